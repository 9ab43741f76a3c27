using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ExactCheeger.Benchmarks;

/// <summary>Us and the peers that are present, on the same inputs in one run.</summary>
internal abstract class Benchmark(string name)
{
    public string Name => name;

    /// <summary>The built command-line tool.</summary>
    protected static string Tool => Path.Combine(AppContext.BaseDirectory, "exact-cheeger");

    public abstract IEnumerable<Row> Run();

    /// <summary>The answer and the median time of some runs.</summary>
    internal static (T Result, double Seconds) Time<T>(Func<T> work, int runs = 1)
    {
        var timed = Enumerable.Range(0, runs).Select(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            return (Result: work(), Seconds: Stopwatch.GetElapsedTime(start).TotalSeconds);
        });
        return timed.OrderBy(run => run.Seconds).ElementAt(runs / 2);
    }

    /// <summary>Whether the regular expression in EXACT_CHEEGER_INSTANCES, if there is one, finds the name.</summary>
    protected static bool IsSelected(string instance) =>
        Regex.IsMatch(instance, Environment.GetEnvironmentVariable("EXACT_CHEEGER_INSTANCES") ?? "");

    /// <summary>A file of the reference data, or null with a remark when it is absent.</summary>
    protected static string? DataFile(string relative)
    {
        string folder = Environment.GetEnvironmentVariable("EXACT_CHEEGER_TEST_DATA") ?? "";
        string path = Path.GetFullPath(Path.Combine(folder, relative));
        return File.Exists(path) ? path : Absent($"{relative} under EXACT_CHEEGER_TEST_DATA");
    }

    /// <summary>The selected instances of one kind in the reference data, as its list of optima states them.</summary>
    protected static IEnumerable<(string Name, string Path, string Optimum, string Standing)> Published(string kind)
    {
        if (DataFile("instances/OPTIMA.tsv") is not { } optima)
            yield break;

        // The columns are file, kind, vertices, entries, optimum and standing.
        var rows = File.ReadLines(optima).Select(line => line.Split('\t'));
        foreach (string[] row in rows.Where(row => row.ElementAtOrDefault(1) == kind && IsSelected(row[0])))
        {
            if (DataFile($"instances/{row[0]}") is { } path)
                yield return (row[0], path, row[4], row[5]);
        }
    }

    /// <summary>
    /// A program on the PATH that <paramref name="works"/>, or null with a remark when there is none.
    /// </summary>
    protected static string? FindProgram(string name, Func<string, bool>? works = null) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(path => File.Exists(path) && (works?.Invoke(path) ?? true)) ?? Absent(name);

    /// <summary>A program that has to be built by its user, whose path is in an environment variable.</summary>
    protected static string? GivenProgram(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { } path && File.Exists(path)
            ? path
            : Absent($"the program named by {variable}");

    /// <summary>What a program prints, or null if it fails or is still running after the limit.</summary>
    internal static string? Output(string program, string[] args, double limitSeconds = 3600, string folder = "")
    {
        using var process = Process.Start(new ProcessStartInfo(program, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        })!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (process.WaitForExit(TimeSpan.FromSeconds(limitSeconds)))
            return process.ExitCode == 0 ? output.Result + error.Result : null;
        process.Kill(entireProcessTree: true);
        return null;
    }

    private static string? Absent(string what)
    {
        Console.Error.WriteLine($"left out: {what} is absent");
        return null;
    }
}

/// <summary>
/// One measurement. <paramref name="Agrees"/> is false when our answer contradicts the peer's or the known one.
/// </summary>
internal sealed record Row(
    string Work, double Seconds, int Threads, string Answer, bool Agrees = true, Peer? Peer = null)
{
    /// <summary>False when a limit ended our run, so that its time is only a lower bound.</summary>
    public bool Finished { get; init; } = true;

    public override string ToString()
    {
        string peer = Peer is null
            ? " | | |"
            : $"{Peer.Name} | {Duration(Peer.Seconds, Peer.Finished)} | {Peer.Threads} | {Ratio(Peer)}";
        string answer = Agrees ? Answer : $"DISAGREES: {Answer}";
        return $"| {Work} | {Duration(Seconds, Finished)} | {Threads} | {peer} | {answer} |";
    }

    private static string Duration(double seconds, bool finished) => $"{(finished ? "" : "over ")}{seconds:G3} s";

    private string Ratio(Peer peer) => (Finished, peer.Finished) switch
    {
        (true, true) => $"{peer.Seconds / Seconds:0.##}",
        (true, false) => $"over {peer.Seconds / Seconds:0.##}",
        (false, true) => $"under {peer.Seconds / Seconds:G2}",
        _ => "neither finished",
    };
}

internal sealed record Peer(string Name, double Seconds, int Threads, bool Finished = true);
