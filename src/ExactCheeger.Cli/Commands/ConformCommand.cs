using System.CommandLine;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using ExactCheeger.Cli.Judging;
using ExactCheeger.Cli.Platform;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Input.Models;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Judging.Conformance;
using ExactCheeger.Judging.Corpus;
using Rationals;

namespace ExactCheeger.Cli.Commands;

internal sealed class ConformCommand : ToolCommand
{
    private const double DefaultSeconds = 10;

    private readonly Argument<string[]> program = new("COMMAND")
    {
        Description = "After --, the program and its arguments, with {} for the graph file. No shell is involved.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly ChoiceOption<Subject> subject;
    private readonly Option<bool> heuristic;
    private readonly ChoiceOption<Protocol> protocol;
    private readonly Option<string?> minRatio, answer, graph, junit, save;
    private readonly SolutionOptions layout;
    private readonly SuiteOption suite = new(CorpusGraph.Quick);
    private readonly ToleranceOption tolerance = new();
    private readonly InputOptions reading;
    private readonly RunOptions run;

    public ConformCommand()
        : base(
            "conform",
            "Run another program on the oracle corpus, and shrink its failure.",
            "conform -- python3 solver.py {}")
    {
        Arguments.Add(program);
        subject = Declare(Choices.Among(
            "--quantity",
            "What the program computes; signless, modified or laplacian makes it an eigenpair of that operator.",
            Subject.All,
            each => each.Name));
        heuristic = DeclareFlag("--heuristic", "Accept any valid answer, and report the approximation ratios.");
        minRatio = DeclareText(
            "--min-ratio", "R", "As --heuristic, but a ratio under R, a number from 0 to 1, is a failure.");
        answer = DeclareText(
            "--answer",
            "REGEX",
            "The answer is in the last match, in one or both of the groups (?<value>...) and (?<solution>...). "
                + "Default: the last line of the output that is not blank.");
        layout = new(this);
        protocol = Declare(Choices.One(
            "--protocol",
            "file starts the program for each graph, on a file in G-set format; "
                + "jsonl starts it once, and exchanges a line for each graph.",
            ("file", Protocol.File),
            ("jsonl", Protocol.Jsonl)));
        Declare(suite);
        graph = DeclareText("--graph", "GRAPH", "Run on this graph, or stream of graphs, instead of the corpus.");
        reading = new(this, takesGraphs: false, takesModels: true);
        Declare(tolerance);
        junit = DeclareText("--junit", "FILE", "Also write JUnit XML, with a test case for each graph.");
        save = DeclareText("--save", "FILE", "Where the counterexample goes. Default: counterexample-HASH.txt.");
        run = new(this, DefaultSeconds, "Time for each graph, the program's start included; 0 for no limit.");
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        string[] command = arguments.GetValue(program) ?? [];
        if (command is [] or ["", ..])
            throw new UsageException($"conform needs a program to run. Try: exact-cheeger {Example}");
        if (command[0].StartsWith('-'))
            throw NoSuchOption(command[0]);
        if (protocol.Read(arguments) == Protocol.Jsonl && command.Contains("{}"))
            throw new UsageException("with --protocol jsonl the graphs come on standard input, so {} has no meaning.");
        var settings = new ConformSettings(subject.Read(arguments), suite.Read(arguments), run.Seconds(arguments))
        {
            IsHeuristic = arguments.GetValue(heuristic) || arguments.GetValue(minRatio) is not null,
            MinRatio = arguments.GetValue(minRatio) is { } ratio ? ParseRatio(ratio) : (Rational?)null,
        };
        if (settings is { MinRatio: not null, Subject.Operator: not null })
            throw new UsageException("an eigenpair has no ratio; for --min-ratio, test its cut as hPlus or hHatPlus.");
        var reader = new AnswerReader(settings.Subject)
        {
            Pattern = arguments.GetValue(answer) is { } pattern ? ParsePattern(pattern) : null,
            Solutions = layout.Read(arguments),
            Tolerance = tolerance.Read(arguments),
        };
        (settings, var cases) = WithCases(settings, arguments.GetValue(graph), reading.Settings(arguments, terminal));

        // The files are opened first, so that a bad path is refused before the work and not after it.
        using var output = run.OpenOutput(arguments, terminal);
        using var xml = arguments.GetValue(junit) is { } path ? new AtomicFile(path) : null;
        using var saved = arguments.GetValue(save) is { } given ? new AtomicFile(given) : null;
        var work = run.Work(arguments, terminal);
        var (result, wasStopped) = RunProgram(command, protocol.Read(arguments), reader, cases, settings, work);
        var report = new ConformReport(settings, arguments.GetValue(graph) ?? $"suite {settings.Suite.Name}", result);

        // The graph is not to blame if the program never answered, so it is saved only on request.
        if (result.Counterexample is { } failure
            && (!result.NeverAnswered || saved is not null)
            && Save(failure.Case, saved, arguments.GetValue(save), terminal) is { } file)
        {
            report = report with { File = file, Replay = Replay(file, command, settings, arguments) };
        }

        if (run.WantsJson(arguments))
            output.WriteJsonLine(report.WriteJson);
        else
            report.WriteText(output.Text);
        if (xml is not null)
            JUnit.Write(xml.Stream, report);
        xml?.Commit();
        output.Commit();
        return wasStopped ? ExitStatus.Interrupted : report.Status;
    }

    private static Rational ParseRatio(string text) =>
        NumberParser.TryParse(text, out var ratio, out _) && ratio >= 0 && ratio <= 1
            ? ratio
            : throw new UsageException($"--min-ratio takes a number from 0 to 1, such as 0.878, not '{text}'.");

    private static Regex ParsePattern(string text)
    {
        try
        {
            return AnswerReader.ParsePattern(text);
        }
        catch (FormatException error)
        {
            throw new UsageException($"--answer: {error.Message}");
        }
    }

    private static (ConformResult Result, bool WasStopped) RunProgram(
        string[] command,
        Protocol protocol,
        AnswerReader reader,
        ConformCase[] cases,
        ConformSettings settings,
        Work work)
    {
        // SIGQUIT too cancels the run instead of ending this process, so that the program under test is ended first.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, context =>
        {
            context.Cancel = true;
            stop.Cancel();
        });

        // These hold for the whole process, so they are left out in a host such as a test runner.
        bool ownsProcess = Assembly.GetEntryAssembly() == typeof(App).Assembly;
        var orphans = ownsProcess ? Orphans.Adopt() : null;
        if (ownsProcess)
            BrokenPipeSignal.RestoreForChildren();
        using var solver = new OutsideSolver(command, protocol, reader, orphans);
        var result = ConformanceRun.Run(solver, cases, settings, work with { Cancellation = stop.Token });
        return (result, stop.IsCancellationRequested);
    }

    // A file may say itself that it is a model, so the convention is known only with the cases.
    private static (ConformSettings, ConformCase[]) WithCases(
        ConformSettings settings, string? source, ReadSettings read)
    {
        var said = read.Models!;
        var cases = source is null ? null : OwnCases(source, settings.Subject, read);
        settings = settings with { Convention = cases is null ? said.Convention : cases[0].Model?.Convention };
        if (settings.Convention is null && said.HasConvention)
            throw new UsageException(ModelSettings.NeedsKind + ".");
        if (settings.Convention is not null && settings.Subject.Quantity != Quantity.MaxCut)
            throw new UsageException(ModelSettings.OnlyObjective + ".");
        return (settings, cases ?? settings.SuiteCases());
    }

    private static ConformCase[] OwnCases(string source, Subject subject, ReadSettings settings)
    {
        bool pairsTwice = settings.Models!.PairsTwice ?? false;
        ConformCase[] cases = [.. GraphSource.Open(source, settings)
            .Where(input => subject.WhyUndefinedOn(input.Graph) is null)
            .Select(input => new ConformCase(input.Name, input.Graph.NumberedFromOne())
            {
                Model = input.Model?.Relisted(pairsTwice).NumberedFromOne(),
            })];
        if (cases.Length == 0)
            throw new UsageException($"{source} holds no graph on which {subject.Name} is defined.");
        return cases;
    }

    // The default name is a hash of the content, so it replaces no other counterexample, and a replay adds no file.
    private static string? Save(ConformCase counterexample, AtomicFile? opened, string? path, Terminal terminal)
    {
        byte[] content = Encoding.UTF8.GetBytes(counterexample.Text);
        path ??= $"counterexample-{Convert.ToHexStringLower(SHA256.HashData(content))[..8]}.txt";
        try
        {
            using var file = opened ?? new AtomicFile(path);
            file.Stream.Write(content);
            file.Commit();
            return path;
        }
        catch (Exception error) when (error is UsageException or IOException)
        {
            terminal.Warn($"the counterexample is not saved: {error.Message}");
            return null;
        }
    }

    // The command line that repeats this run on the saved counterexample.
    private string[] Replay(string file, string[] command, ConformSettings settings, ParseResult arguments)
    {
        List<string> words = ["exact-cheeger", Name, graph.Name, file];
        Option[] repeated = [subject, minRatio, answer, .. layout.All, protocol, suite, tolerance, save];
        foreach (var option in repeated)
        {
            if (arguments.GetResult(option) is { Tokens: [.., var last] })
                words.AddRange([option.Name, last.Value]);
        }

        if (settings.Convention is { } convention)
            words.AddRange(convention.Options.Split(' '));
        if (settings.Convention?.Offset is { IsZero: false } offset)
            words.AddRange(["--offset", offset.ToText()]);
        if (arguments.GetValue(heuristic))
            words.Add(heuristic.Name);
        if (settings.Seconds != DefaultSeconds)
            words.AddRange(["--time-limit", double.IsFinite(settings.Seconds) ? $"{settings.Seconds}" : "0"]);
        return [.. words, "--", .. command];
    }
}
