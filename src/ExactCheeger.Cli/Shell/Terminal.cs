using System.Diagnostics;
using ExactCheeger.Cli.Platform;
using ExactCheeger.Core.Writing;
using Microsoft.Win32.SafeHandles;

namespace ExactCheeger.Cli.Shell;

/// <summary>
/// The three standard streams and Ctrl-C. Warnings, errors and the progress line share standard error, from any thread.
/// </summary>
internal sealed class Terminal(Stream input, Stream output, Func<TextWriter> openError, CancellationToken interrupt)
    : IDisposable
{
    private const string ClearLine = "\r\e[K";
    private static readonly TimeSpan QuietStart = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(200);

    private readonly Lock gate = new();
    private readonly long started = Stopwatch.GetTimestamp();
    private Timer? redraw;
    private string? progress;
    private bool progressIsShown;

    public Stream Input => input;

    public Stream Output => output;

    public CancellationToken Interrupt => interrupt;

    /// <summary>Whether a person is watching standard error. A pipe gets no progress.</summary>
    public bool IsInteractive { get; init; }

    public bool UsesColour { get; init; }

    public bool IsInputClosed { get; init; }

    public bool IsOutputClosed { get; init; }

    /// <summary>Replaces the progress line, which appears once the run is a second old. Null in a pipe.</summary>
    public Action<string>? Progress => IsInteractive ? SetProgress : null;

    public static Terminal OfProcess(CancellationToken interrupt)
    {
        bool hasInput = !StandardHandles.IsClosed(StandardHandles.Input);
        bool hasOutput = !StandardHandles.IsClosed(StandardHandles.Output);
        bool hasError = !StandardHandles.IsClosed(StandardHandles.Error);
        bool interactive = hasError && StandardHandles.TakesEscapeCodes();
        return new(
            hasInput ? Console.OpenStandardInput() : Stream.Null,
            hasOutput ? OpenStandardOutput() : Stream.Null,
            () => hasError ? Console.Error : TextWriter.Null,
            interrupt)
        {
            IsInputClosed = !hasInput,
            IsOutputClosed = !hasOutput,
            IsInteractive = interactive,
            UsesColour = interactive && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
    }

    /// <exception cref="UsageException">Standard input is closed.</exception>
    public void RequireInput()
    {
        if (IsInputClosed)
            throw new UsageException("standard input is closed, so there is nothing to read; name a file.");
    }

    public void Warn(string message) => WriteLine(Label("warning", colour: 33), message);

    public void Fail(string message) => WriteLine(Label("error", colour: 31), message);

    /// <summary>A remark that is no result, such as where a file was saved.</summary>
    public void Note(string message) => WriteLine("", message);

    /// <summary>Removes the progress line, before results are printed.</summary>
    public void EndProgress()
    {
        lock (gate)
        {
            if (progressIsShown)
                WriteError(ClearLine);
            progress = null;
            progressIsShown = false;
        }
    }

    public void Dispose()
    {
        EndProgress();
        redraw?.Dispose();
    }

    // The console stream hides a closed pipe, so the run would go on with no reader. A file stream reports it, but is
    // used only for pipes: in a seekable file it keeps its own offset, which would break `>>` and shared redirections.
    private static Stream OpenStandardOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        var handle = new SafeFileHandle(StandardHandles.Output, ownsHandle: false);
        var pipe = new FileStream(handle, FileAccess.Write, bufferSize: 0);
        return pipe.CanSeek ? Console.OpenStandardOutput() : pipe;
    }

    private string Label(string word, int colour) => UsesColour ? $"\e[{colour}m{word}:\e[0m " : $"{word}: ";

    private void WriteLine(string label, string message)
    {
        lock (gate)
        {
            EndProgress();
            WriteError($"{label}{Phrases.OnOneLine(message)}\n");
        }
    }

    private void WriteError(string text)
    {
        try
        {
            openError().Write(text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Standard error is full, or its terminal is gone. The results and the exit status still count.
        }
    }

    private void SetProgress(string line)
    {
        lock (gate)
        {
            progress = line;
            redraw ??= new Timer(_ => DrawProgress(), null, RedrawInterval, RedrawInterval);
        }
    }

    private void DrawProgress()
    {
        lock (gate)
        {
            var elapsed = Stopwatch.GetElapsedTime(started);
            if (progress is null || elapsed < QuietStart)
                return;

            // Wrapping is switched off for the line, so that one clear removes it at any terminal width.
            WriteError($"{ClearLine}\e[?7l[{elapsed.TotalSeconds:F0} s] {Phrases.OnOneLine(progress)}\e[?7h");
            progressIsShown = true;
        }
    }
}
