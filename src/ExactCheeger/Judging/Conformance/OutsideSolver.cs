using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Models;
using ExactCheeger.Judging.Corpus;

namespace ExactCheeger.Judging.Conformance;

/// <summary>The solver under test.</summary>
internal interface ISolver
{
    /// <exception cref="OperationCanceledException">The work was cancelled. Running out of time is a reply.</exception>
    Reply Ask(ConformCase each, Work work);

    /// <summary>Makes the next answer independent of the graphs before it.</summary>
    void Forget();
}

internal enum Protocol
{
    /// <summary>A process for each graph, which gets a G-set file and prints its answer last.</summary>
    File,

    /// <summary>One process, which reads a line of JSON for each graph and prints a line for each.</summary>
    Jsonl,
}

/// <summary>
/// A solver that is another program. One graph is asked at a time, since programs often share scratch files or a
/// device.
/// </summary>
internal sealed class OutsideSolver(
    IReadOnlyList<string> command, Protocol protocol, AnswerReader reader, Orphans? orphans) : ISolver, IDisposable
{
    private const string Placeholder = "{}";
    private const double GraceSeconds = 0.5;

    // The statuses after SIGHUP, SIGINT and SIGTERM, and after Ctrl-C on Windows.
    private static readonly int?[] StoppedStatuses = [129, 130, 143, unchecked((int)0xC000013A)];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("exact-cheeger-");
    private ChildProcess? child;

    /// <summary>
    /// The command for one graph file. If one argument is <c>{}</c> by itself, braces inside the others are left alone,
    /// as they may be code.
    /// </summary>
    private static string[] WithFile(IReadOnlyList<string> command, string path)
    {
        if (command.Contains(Placeholder))
            return [.. command.Select(word => word == Placeholder ? path : word)];
        if (command.Any(word => word.Contains(Placeholder, StringComparison.Ordinal)))
            return [.. command.Select(word => word.Replace(Placeholder, path, StringComparison.Ordinal))];
        return [.. command, path];
    }

    public Reply Ask(ConformCase each, Work work)
    {
        var running = protocol == Protocol.File ? StartOnFile(each) : SendLine(each);
        running.Wait(work, forLine: protocol == Protocol.Jsonl);
        int? status = running.ExitCode;
        bool staysRunning = protocol == Protocol.Jsonl && status is null && running.HasLine && !running.HasFlooded;
        if (!staysRunning)
            running.End();

        // A signal to the group reaches the program too, whose exit may be seen before our own signal. Wait for that.
        if (StoppedStatuses.Contains(status))
            work.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(GraceSeconds));
        work.Cancellation.ThrowIfCancellationRequested();
        var reply = Read(running, status, staysRunning, each);
        if (!staysRunning || reply.Line is null)
            Forget();
        return reply;
    }

    public void Forget()
    {
        // A program that has answered may still have files to close.
        child?.CloseInput();
        child?.Wait(Work.Default.Within(GraceSeconds), forLine: false);
        child?.Dispose();
        child = null;
    }

    public void Dispose()
    {
        Forget();
        if (Directory.Exists(folder.FullName))
            folder.Delete(recursive: true);
    }

    private ChildProcess StartOnFile(ConformCase each)
    {
        string path = Path.Combine(Directory.CreateDirectory(folder.FullName).FullName, "graph.txt");
        File.WriteAllText(path, each.Text);
        child = new(WithFile(command, path), orphans);
        child.CloseInput();
        return child;
    }

    private ChildProcess SendLine(ConformCase each)
    {
        child ??= new(command, orphans);
        child.Send(CorpusJson.Line(json =>
        {
            if (each.Model is { } model)
            {
                json.WriteConvention(model.Convention);
                json.WriteTerms(model);
                return;
            }

            json.WriteString("quantity", reader.Subject.Name);
            CorpusJson.WriteGraph(json, each.Graph, GsetWriter.Spell);
        }));
        return child;
    }

    private Reply Read(ChildProcess running, int? status, bool staysRunning, ConformCase each)
    {
        bool flooded = running.HasFlooded;
        string errors = running.ErrorTail;
        string output = running.TakeOutput();
        var (fault, problem) = (status, ChildProcess.Lines(output)) switch
        {
            _ when flooded => (Fault.EndlessOutput, $"the program printed more than {ChildProcess.MostMegabytes} MB"),
            (null, _) when !staysRunning => (Fault.Timeout, protocol == Protocol.File
                ? "the program was still running at the time limit"
                : "the program gave no whole line within the time limit; does it flush its output after each answer?"),
            ( > 128 and < 160, _) =>
                (Fault.Crash, $"the program was ended by signal {status - 128} (exit status {status})"),
            (not (null or 0), _) => (Fault.Crash, $"the program exited with status {status}"),
            (_, []) => (Fault.Nonsense, "the program ended without printing an answer"),
            (_, [var first, _, ..]) when protocol == Protocol.Jsonl =>
                (Fault.Nonsense, $"the program printed several lines for one graph, from {Phrases.Quote(first)} on; "
                    + "logs belong on standard error"),
            _ => (Fault.None, ""),
        };
        var answers = reader with { Solutions = reader.Solutions with { Model = each.Model } };
        var reply = fault == Fault.None ? answers.Read(output, each.Graph) : new(null, fault, problem);
        return reply with { Errors = errors };
    }
}
