using System.CommandLine;
using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input;

namespace ExactCheeger.Cli.Shell;

/// <summary>
/// A command that answers each graph of its input in turn. A bad graph is reported, and the others are still answered.
/// </summary>
internal abstract class GraphCommand : ToolCommand
{
    protected GraphCommand(
        string name,
        string description,
        string example,
        double defaultSeconds = 0,
        string timeLimitHelp = RunOptions.TimeForEachGraph,
        bool takesModels = false)
        : base(name, description, example)
    {
        InputOptions = new(this, takesModels: takesModels);
        RunOptions = new(this, defaultSeconds, timeLimitHelp);
    }

    protected InputOptions InputOptions { get; }

    protected RunOptions RunOptions { get; }

    /// <summary>Whether the status is a verdict on all graphs, so that it cannot be 0 if one is left out.</summary>
    protected virtual bool Judges => false;

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        string[] sources = InputOptions.Graphs(arguments);
        if (sources.Length == 0)
        {
            throw new UsageException(
                $"{Name} needs a GRAPH: a file, - for standard input, or a name. Try: exact-cheeger {Example}");
        }

        var status = ExitStatus.Done;
        var settings = InputOptions.Settings(arguments, terminal) with { SkipBadGraph = Refuse };
        var work = RunOptions.Work(arguments, terminal);
        double seconds = RunOptions.Seconds(arguments);
        bool wantsJson = RunOptions.WantsJson(arguments);
        var answer = Prepare(arguments, terminal);
        var wanted = WantedFiles(arguments);
        string? whyOnlyOne =
            wanted.Length > 0 ? $"{wanted[0].Option.Name} writes one file" : OptionForOneGraph(arguments);
        work = work with { KeepsProofs = wanted.Any(file => file.NeedsProofs) };
        using var output = RunOptions.OpenOutput(arguments, terminal);
        int answered = 0;
        foreach (string source in sources)
        {
            try
            {
                var inputs = GraphSource.Open(source, settings);
                foreach (var input in whyOnlyOne is null ? inputs : [OnlyGraph(inputs, sources, whyOnlyOne)])
                    Answer(input);
            }
            catch (InputException error)
            {
                Refuse(error);
            }
            catch (ClosedPipeException)
            {
                return Judges ? status.And(ExitStatus.Undecided) : status;
            }
        }

        // A run that answered nothing must not replace earlier results with an empty file.
        if (answered > 0 || status == ExitStatus.Done)
            output.Commit();
        return status;

        void Answer(GraphInput input)
        {
            // Throwing skips the commit, so an interrupted run leaves no file that could pass for the whole.
            work.ThrowIfStopped();
            if (output.HasLostItsReader)
                throw new ClosedPipeException();
            foreach (var file in wanted)
                file.RequireSuitable(input);
            work.Progress?.Invoke($"{Name} {input.Name}");
            var report = AnswerOrStop(answer, input, work.Within(seconds));
            status = status.And(report.Status);
            output.WriteReport(input, report, wantsJson, isFirst: answered++ == 0);
            output.Flush();
            foreach (var file in report is StoppedReport ? [] : wanted)
                file.Write(arguments, input, report.Findings, work);
        }

        void Refuse(InputException error)
        {
            terminal.Fail(error.Message);
            status = status.And(ExitStatus.BadInput);
        }
    }

    /// <summary>
    /// Reads and checks the command's own options once, and returns what answers one graph. That function may throw
    /// <see cref="InputException"/> for a graph it cannot take, and <see cref="OperationCanceledException"/> when
    /// stopped.
    /// </summary>
    protected abstract Func<GraphInput, Work, IReport> Prepare(ParseResult arguments, Terminal terminal);

    /// <summary>Why an option of the command's own allows only one graph, or null if none is given that does.</summary>
    protected virtual string? OptionForOneGraph(ParseResult arguments) => null;

    private static GraphInput OnlyGraph(IEnumerable<GraphInput> inputs, string[] sources, string reason) =>
        sources.Length == 1 && inputs.Take(2).ToArray() is [var only]
            ? only
            : throw new UsageException($"{reason}, so it takes exactly one graph.");

    private static IReport AnswerOrStop(Func<GraphInput, Work, IReport> answer, GraphInput input, Work work)
    {
        try
        {
            return answer(input, work);
        }
        catch (OperationCanceledException)
        {
            bool isInterrupted = work.Cancellation.IsCancellationRequested;
            return new StoppedReport(isInterrupted ? "interrupted" : "the time limit was reached");
        }
    }

    private sealed record StoppedReport(string Reason) : IReport
    {
        public ExitStatus Status => ExitStatus.Undecided;

        public void WriteJson(Utf8JsonWriter json)
        {
            json.WriteString("verdict", Verdict.Undecided.Name());
            json.WriteString("detail", Reason);
        }

        public void WriteText(TextWriter text) => text.WriteLine($"  undecided: {Reason}");
    }
}
