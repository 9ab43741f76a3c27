using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Judging.Conformance;

/// <summary>
/// Somebody else's program, started without a shell. Its output is bounded, and nothing of it outlives
/// <see cref="End"/>.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    public const int MostMegabytes = 16;
    public const string NoShell = "No shell is involved: give the program and each argument as a word of its own, "
        + "as in -- python3 solver.py {}";

    private const int ErrorLinesKept = 8;
    private const int ErrorBytesKept = 2000;
    private const int PollMilliseconds = 50;
    private static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(2);

    private readonly object gate = new();
    private readonly Process process;
    private readonly Orphans? orphans;
    private readonly List<byte> output = [];
    private readonly List<byte> errors = [];
    private readonly Thread[] readers;
    private bool hasEnded;

    /// <exception cref="InputException">The program cannot be started.</exception>
    public ChildProcess(IReadOnlyList<string> command, Orphans? orphans)
    {
        this.orphans = orphans;
        var start = ProgramSearch.OfProcess.StartInfo(command);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        process = new() { StartInfo = start, EnableRaisingEvents = true };
        process.Exited += (_, _) => Notify(() => { });
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            process.Dispose();
            string cause = Marshal.GetPInvokeErrorMessage(error.NativeErrorCode);
            throw new InputException(command[0], null, $"cannot be started ({cause}). {NoShell}");
        }

        readers = [Read(process.StandardOutput.BaseStream, output), Read(process.StandardError.BaseStream, errors)];
    }

    public int? ExitCode => process.HasExited ? process.ExitCode : null;

    /// <summary>Whether the unread output exceeds <see cref="MostMegabytes"/>.</summary>
    public bool HasFlooded => Locked(() => output.Count + errors.Count > MostMegabytes << 20);

    /// <summary>Whether a whole line that is not blank is waiting.</summary>
    public bool HasLine => Locked(() => CollectionsMarshal.AsSpan(output).TrimStart(" \t\r\n"u8).Contains((byte)'\n'));

    public string ErrorTail => Locked(() =>
    {
        var tail = errors[Math.Max(0, errors.Count - ErrorBytesKept)..];
        return string.Join('\n', Lines(Text(tail)).TakeLast(ErrorLinesKept));
    });

    /// <summary>Writes in the background, since a program that does not read must not block us.</summary>
    public void Send(byte[] bytes) =>
        new Thread(() => UsePipe(() => process.StandardInput.BaseStream.Write(bytes))) { IsBackground = true }.Start();

    public void CloseInput() => UsePipe(process.StandardInput.BaseStream.Close);

    /// <summary>Waits until the program exits or floods, the work is stopped or, if asked, a line is waiting.</summary>
    public void Wait(Work work, bool forLine)
    {
        while (!process.HasExited && !work.IsStopped)
        {
            lock (gate)
            {
                if (HasFlooded || (forLine && HasLine))
                    return;
                Monitor.Wait(gate, PollMilliseconds);
            }
        }
    }

    /// <summary>
    /// What was printed since the last call, with line feeds between its lines, or nothing if the program has flooded.
    /// Both output and standard error are then cleared.
    /// </summary>
    public string TakeOutput() => Locked(() =>
    {
        string text = HasFlooded ? "" : Text(output);
        output.Clear();
        errors.Clear();
        return text;
    });

    /// <summary>Ends the program and all that it started, and reads what is left in its pipes.</summary>
    public void End()
    {
        if (hasEnded)
            return;
        hasEnded = true;
        if (!process.HasExited)
            process.Kill(entireProcessTree: orphans is null);
        process.WaitForExit();
        orphans?.Sweep();

        // Where orphans cannot be adopted, one may hold the pipes open for good.
        foreach (var reader in readers)
            reader.Join(DrainLimit);
    }

    public void Dispose()
    {
        End();
        CloseInput();
        process.StandardOutput.Dispose();
        process.StandardError.Dispose();
        process.Dispose();
    }

    /// <summary>The lines that are not blank.</summary>
    public static string[] Lines(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static string Text(List<byte> bytes) => Encoding.UTF8.GetString(CollectionsMarshal.AsSpan(bytes))
        .TrimStart('\uFEFF')
        .Replace("\r\n", "\n", StringComparison.Ordinal)
        .Replace('\r', '\n');

    private static void UsePipe(Action use)
    {
        try
        {
            use();
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or OperationCanceledException)
        {
            // The program has gone, which its exit status reports.
        }
    }

    private Thread Read(Stream pipe, List<byte> into)
    {
        var reader = new Thread(() => UsePipe(() =>
        {
            var buffer = new byte[1 << 16];
            for (int count; !HasFlooded && (count = pipe.Read(buffer)) > 0;)
                Notify(() => into.AddRange(buffer.AsSpan(0, count)));
        }))
        { IsBackground = true };
        reader.Start();
        return reader;
    }

    private void Notify(Action change)
    {
        lock (gate)
        {
            change();
            Monitor.PulseAll(gate);
        }
    }

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
            return read();
    }
}
