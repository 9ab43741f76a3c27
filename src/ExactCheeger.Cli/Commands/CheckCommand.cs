using System.CommandLine;
using ExactCheeger.Cli.Judging;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Text;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Judging.Samples;

namespace ExactCheeger.Cli.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly InputOptions input;
    private readonly RunOptions run;
    private readonly Option<string?> solution, value, claims, samples;
    private readonly ChoiceOption<bool> isRightToLeft;
    private readonly ChoiceOption<Subject> subject;
    private readonly Option<bool> optimal;
    private readonly ToleranceOption tolerance = new();
    private readonly SolutionOptions layout;

    public CheckCommand()
        : base(
            "check",
            "Judge another program's values, cuts, samples and eigenpairs.",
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
                + "with the columns graph, quantity, value, solution and optimal, and a model's options; "
                + "- for standard input.");
        samples = DeclareText(
            "--samples",
            "FILE",
            "Recount many answers and rate them: a JSON dictionary of counts, dimod's SampleSet as CSV or JSON, or one "
                + "solution a line; - for standard input. --value and --optimal are then about the best of them.");
        isRightToLeft = Declare(Choices.One(
            "--bit-order",
            "The order of the vertices in a sample or a vector; right-to-left is Qiskit's.",
            ("left-to-right", false),
            ("right-to-left", true)));
        Declare(tolerance);
        layout = new(this);
        run = new(this, defaultSeconds: 60, "Time for each claim, or for the optimum of samples; 0 for no limit.");
        Offer(new CertificateFile());
    }

    public override ExitStatus Run(ParseResult arguments, Terminal terminal)
    {
        var settings = new ClaimSettings(subject.Read(arguments))
        {
            Graphs = input.Settings(arguments, terminal),
            Solutions = layout.Read(arguments) with { IsRightToLeft = isRightToLeft.Read(arguments) },
            IsOptimal = arguments.GetValue(optimal) ? true : null,
            Tolerance = tolerance.Read(arguments),
        };
        string[] graphs = input.Graphs(arguments);
        string? solutionPath = arguments.GetValue(solution);
        string? samplesPath = arguments.GetValue(samples);
        bool hasClaim = (solutionPath ?? samplesPath ?? arguments.GetValue(value)) is not null;
        if (arguments.GetValue(claims) is { } claimsPath)
        {
            if (graphs.Length == 0 && !hasClaim)
                return CheckFile(claimsPath, settings, arguments, terminal);
            throw new UsageException("each row of a claims file has its own graph, solution and value, "
                + "so --claims takes none, and no --samples.");
        }

        if (graphs is not [var graph])
            throw new UsageException($"check takes one GRAPH, or --claims FILE for many. Try: exact-cheeger {Example}");
        if (graph == "-" && (solutionPath ?? samplesPath) == "-")
            throw new UsageException("the graph and the solution cannot both come from standard input.");
        if (!hasClaim)
        {
            throw new UsageException("there is nothing to check: give --solution FILE, --value V or both, "
                + $"or --samples FILE. Try: exact-cheeger {Example}");
        }

        if (samplesPath is not null && solutionPath is not null)
            throw new UsageException("--solution is one answer and --samples is many; give only one of them.");
        if (samplesPath is not null && settings.Subject.Quantity != Quantity.MaxCut)
            throw new UsageException("--samples rates cuts by weight, or a model's objective; leave out --quantity.");
        return CheckOne(graph, settings, arguments, terminal);
    }

    private ExitStatus CheckOne(string source, ClaimSettings settings, ParseResult arguments, Terminal terminal)
    {
        var work = run.Work(arguments, terminal);
        double seconds = run.Seconds(arguments);
        var wanted = WantedFiles(arguments);
        work = work with { KeepsProofs = wanted.Any(file => file.NeedsProofs) };
        using var output = run.OpenOutput(arguments, terminal);
        var graph = GraphSource.Only(GraphSource.Open(source, settings.Graphs), source);
        string? valueText = arguments.GetValue(value);
        var place = new Place(Name, null);
        var report = arguments.GetValue(samples) is { } samplesPath ? OfSamples(samplesPath) : OfClaim();
        output.WriteReport(graph, report, run.WantsJson(arguments), isFirst: true);
        output.Commit();
        foreach (var file in wanted)
            file.Write(arguments, graph, report, work);
        return report.Status;

        CheckReport OfSamples(string path)
        {
            var best = valueText is null ? null : settings.ReadValue(valueText, place);
            var (claim, judgement, statistics) = SampleChecker.Check(path, graph, settings, best, seconds, work);
            return new(claim, judgement) { Samples = statistics };
        }

        CheckReport OfClaim()
        {
            (string, string)? solutionText =
                arguments.GetValue(solution) is { } path ? (TextFile.ReadAll(path, settings.Graphs), path) : null;
            var claim = settings.Read(graph, place, valueText, solutionText);
            return new(claim, ClaimChecker.For(graph).Check(claim, work.Within(seconds)));
        }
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
