using System.CommandLine;
using ExactCheeger.Cli.Judging;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Text;
using ExactCheeger.Judging.Claims;

namespace ExactCheeger.Cli.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly InputOptions input;
    private readonly RunOptions run;
    private readonly Option<string?> solution, value, claims;
    private readonly ChoiceOption<Subject> subject;
    private readonly Option<bool> optimal;
    private readonly ToleranceOption tolerance = new();
    private readonly SolutionOptions layout;

    public CheckCommand()
        : base(
            "check",
            "Judge another program's values, cuts and eigenpairs.",
            "check graph.txt --solution cut.txt --value 27 --optimal")
    {
        input = new(this, takesModels: true);
        solution = DeclareText("--solution", "FILE", "A cut or an eigenvector; - for standard input.");
        value = DeclareText("--value", "V", "What the solution attains or, without one, the optimum.");
        subject = Declare(Choices.Among(
            "--quantity",
            "What the value is; signless, modified or laplacian makes it an eigenvalue of that operator.",
            Subject.All,
            each => each.Name));
        optimal = DeclareFlag("--optimal", "Also check that nothing does better than the solution.");
        claims = DeclareText(
            "--claims",
            "FILE",
            "Judge each row of a CSV, JSON Lines or JSON file, "
                + "with the columns graph, quantity, value, solution and optimal; - for standard input.");
        Declare(tolerance);
        layout = new(this);
        run = new(this, defaultSeconds: 60, "Time for each claim; 0 for no limit.");
        Offer(new CertificateFile());
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        var settings = new ClaimSettings(subject.Read(arguments))
        {
            Graphs = input.Settings(arguments, terminal),
            Solutions = layout.Read(arguments),
            IsOptimal = arguments.GetValue(optimal) ? true : null,
            Tolerance = tolerance.Read(arguments),
        };
        string[] graphs = input.Graphs(arguments);
        string? solutionPath = arguments.GetValue(solution);
        string? valueText = arguments.GetValue(value);
        bool hasClaim = solutionPath is not null || valueText is not null;
        if (arguments.GetValue(claims) is { } claimsPath)
        {
            if (graphs.Length == 0 && !hasClaim)
                return CheckFile(claimsPath, settings, arguments, terminal);
            throw new UsageException(
                "each row of a claims file has its own graph, solution and value, so --claims takes none.");
        }

        if (graphs is not [var graph])
            throw new UsageException($"check takes one GRAPH, or --claims FILE for many. Try: exact-cheeger {Example}");
        if (graph == "-" && solutionPath == "-")
            throw new UsageException("the graph and the solution cannot both come from standard input.");
        if (!hasClaim)
        {
            throw new UsageException(
                $"there is nothing to check: give --solution FILE, --value V or both. Try: exact-cheeger {Example}");
        }

        return CheckOne(graph, solutionPath, valueText, settings, arguments, terminal);
    }

    private ExitStatus CheckOne(
        string source,
        string? solutionPath,
        string? valueText,
        ClaimSettings settings,
        ParseResult arguments,
        Terminal terminal)
    {
        var work = run.Work(arguments, terminal);
        double seconds = run.Seconds(arguments);
        var wanted = WantedFiles(arguments);
        work = work with { KeepsProofs = wanted.Any(file => file.NeedsProofs) };
        using var output = run.OpenOutput(arguments, terminal);
        var graph = GraphSource.Only(GraphSource.Open(source, settings.Graphs), source);
        (string, string)? solutionText =
            solutionPath is null ? null : (TextFile.ReadAll(solutionPath, settings.Graphs), solutionPath);
        var claim = settings.Read(graph, new(Name, null), valueText, solutionText);
        var checker = ClaimChecker.For(graph);
        var report = new CheckReport(claim, checker.Check(claim, work.Within(seconds)));
        output.WriteReport(graph, report, run.WantsJson(arguments), isFirst: true);
        output.Commit();
        foreach (var file in wanted)
            file.Write(arguments, graph, report, work);
        return report.Status;
    }

    private ExitStatus CheckFile(string path, ClaimSettings settings, ParseResult arguments, Terminal terminal)
    {
        if (WantedFiles(arguments).FirstOrDefault() is { } file)
            throw new UsageException($"{file.Option.Name} writes one file, so it takes one claim and not --claims.");
        var work = run.Work(arguments, terminal);
        double seconds = run.Seconds(arguments);
        using var output = run.OpenOutput(arguments, terminal);
        var status = ExitStatus.Done;
        int unread = 0;
        List<Verdict> verdicts = [];
        foreach (var (line, graph, claim, judgement) in ClaimsFile.Check(path, settings, seconds, work, Refuse))
        {
            var report = new CheckReport(claim, judgement);
            status = status.And(report.Status);
            verdicts.Add(judgement.Verdict);
            if (run.WantsJson(arguments))
            {
                output.WriteJsonLine(json =>
                {
                    json.WriteGraph(graph);
                    json.WriteNumber("line", line);
                    report.WriteJson(json);
                });
            }
            else
            {
                string summary = $"line {line}: {judgement.Verdict.Name()}: {graph.Name}: {judgement.Finding}";
                output.Text.WriteLine(Display.Printable(summary));
                output.Text.WriteTable(report.Help());
            }

            // Without a reader the rows are still judged for the exit status, until one fails.
            output.Flush();
            if (output.HasLostItsReader && status is (ExitStatus.Refuted or ExitStatus.BadInput))
                return status;
        }

        if (!run.WantsJson(arguments))
        {
            var counts = verdicts.CountBy(verdict => verdict.Name())
                .Append(new("unreadable", unread))
                .Where(count => count.Value > 0);
            string tally = string.Join(", ", counts.Select(count => $"{count.Value} {count.Key}"));
            output.Text.WriteLine($"{Phrases.Count(verdicts.Count + unread, "claim")}: {tally}");
        }

        // A run that judged nothing must not replace earlier results, and an interrupted one not pass for the whole.
        if (verdicts.Count > 0 && work.IsStopped)
            output.Flush();
        else if (verdicts.Count > 0)
            output.Commit();
        return status;

        void Refuse(InputException error)
        {
            terminal.Fail(error.Message);
            status = status.And(ExitStatus.BadInput);
            unread++;
        }
    }
}
