using System.Diagnostics;
using System.Text;
using System.Text.Json;
using ExactCheeger.Cli;
using ExactCheeger.Cli.Shell;

namespace ExactCheeger.Tests.Support;

internal sealed record ToolResult(int Status, string Output, string Error)
{
    public JsonElement[] JsonLines =>
        [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    /// <summary>The only line of the output.</summary>
    public JsonElement Json => Assert.Single(JsonLines);
}

/// <summary>Runs the command line as a user does.</summary>
internal static class Tool
{
    /// <summary>
    /// The built tool, for tests that need a process of their own: signals, pipes, environment variables.
    /// </summary>
    public static string Executable { get; } = Path.Combine(
        AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "exact-cheeger.exe" : "exact-cheeger");

    /// <summary>In this process.</summary>
    public static ToolResult Run(params string[] args) => RunWithInput("", args);

    public static ToolResult RunWithInput(string input, params string[] args) =>
        RunWithInput(input, args, CancellationToken.None);

    public static ToolResult RunWithInput(string input, string[] args, CancellationToken interrupt)
    {
        using MemoryStream stdin = new(Encoding.UTF8.GetBytes(input)), stdout = new();
        using var stderr = new StringWriter();
        using var terminal = new Terminal(stdin, stdout, () => stderr, interrupt);
        int status = (int)App.Run(args, terminal);
        return new(status, Encoding.UTF8.GetString(stdout.ToArray()), stderr.ToString());
    }

    /// <summary>Any program, in a process of its own with an empty standard input.</summary>
    public static ToolResult RunProgram(string program, string[] args, Action<ProcessStartInfo>? adjust = null)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        adjust?.Invoke(start);
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        string error = "";
        var errorReader = new Thread(() => error = process.StandardError.ReadToEnd());
        errorReader.Start();
        string output = process.StandardOutput.ReadToEnd();
        errorReader.Join();
        process.WaitForExit();
        return new(process.ExitCode, WithLineFeeds(output), WithLineFeeds(error));

        static string WithLineFeeds(string text) => text.Replace(Environment.NewLine, "\n", StringComparison.Ordinal);
    }

    /// <summary>A bash script in a folder, with the built tool as <c>$0</c>. It is killed after two minutes.</summary>
    public static ToolResult RunScript(string script, TempFolder folder) => RunProgram(
        "timeout",
        ["--signal=KILL", "120", "env", "--default-signal", "bash", "-c", script, Executable],
        start => start.WorkingDirectory = folder.Root);

    /// <summary>The string at a dotted path, such as <c>hPlus.value</c>.</summary>
    public static string? Text(this JsonElement json, string path) => json.At(path).GetString();

    public static JsonElement At(this JsonElement json, string path) =>
        path.Split('.').Aggregate(json, (inner, name) => inner.GetProperty(name));
}
