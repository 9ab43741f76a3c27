using System.CommandLine;
using System.Text.Json;
using ExactCheeger.Cli.Platform;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Paper.Theorems;

namespace ExactCheeger.Cli.Commands;

internal sealed class CrosscheckCommand : GraphCommand
{
    private readonly Option<string[]> only;
    private readonly Option<bool> anySize;

    public CrosscheckCommand()
        : base(
            "crosscheck",
            "Check the exact algorithms against the fast ones, and the paper's theorems.",
            "crosscheck karate",
            defaultSeconds: 60,
            timeLimitHelp: "Time for all checks of one graph; 0 for no limit.")
    {
        only = Declare(new Option<string[]>("--check")
        {
            Description = "Run only these checks, named as in the results, with commas between. Default: all.",
            HelpName = "NAME",
        });
        anySize = DeclareFlag("--any-size", "Also run the checks that the graph is too large for by default, last.");
    }

    protected override bool Judges => true;

    protected override Func<GraphInput, Work, IReport> Prepare(ParseResult arguments, Terminal terminal)
    {
        string[] lists = arguments.GetValue(only) ?? [];
        string[] names = [.. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];
        var known = CrossCheck.Checks.Select(check => check.Name);
        if (names.Except(known).FirstOrDefault() is { } unknown)
            throw new UsageException($"--check takes {string.Join(", ", known)}, not '{unknown}'.");
        Check[] checks = [.. CrossCheck.Checks.Where(check => names.Length == 0 || names.Contains(check.Name))];
        bool ignoresSize = arguments.GetValue(anySize);
        return (input, work) =>
        {
            var results = CrossCheck.Run(new GraphAnalysis(input.Graph, work), checks, ignoresSize);
            return new CrosscheckReport(input, work.Seed, results);
        };
    }
}

internal sealed record CrosscheckReport(GraphInput Input, ulong Seed, IReadOnlyList<CheckResult> Checks) : IReport
{
    // The most edges written into a reproducing command. A longer command line is of no use to a reader.
    private const int MostSpeltOut = 500;

    public ExitStatus Status =>
        Checks.Aggregate(ExitStatus.Done, (status, check) => status.And(check.Verdict.ToStatus()));

    public void WriteJson(Utf8JsonWriter json) =>
        json.WriteObjects("checks", Checks, check =>
        {
            json.WriteString("name", check.Name);
            json.WriteString("verdict", check.Verdict.Name());
            json.WriteString("detail", check.Detail);
            if (check.Verdict == Verdict.Refuted)
                json.WriteString("reproduce", Reproduction(check));
        });

    public void WriteText(TextWriter text)
    {
        var byRelevance = Checks.ToLookup(check => check.Verdict != Verdict.NotApplicable);
        text.WriteTable(byRelevance[true].Select(check => new[] { check.Verdict.Name(), check.Name, check.Detail }));
        foreach (var (reason, count) in byRelevance[false].CountBy(SharedReason))
            text.WriteLine($"  not-applicable: {Phrases.Count(count, "check")}, {reason}");
        text.WriteLine($"  {Tally(Verdict.Confirmed)}, {Tally(Verdict.Refuted)}, {Tally(Verdict.Undecided)}");
        foreach (var check in Checks.Where(check => check.Verdict == Verdict.Refuted))
            text.WriteLine($"  to reproduce: {Reproduction(check)}");
    }

    private static string SharedReason(CheckResult check) =>
        check.Detail.StartsWith(CrossCheck.PastSize, StringComparison.Ordinal)
            ? $"{CrossCheck.PastSize} (see --any-size)"
            : check.Detail;

    private string Tally(Verdict verdict) => $"{Checks.Count(check => check.Verdict == verdict)} {verdict.Name()}";

    // A small graph is spelt out, since it may have come from a pipe or from the middle of a stream.
    private string Reproduction(CheckResult check)
    {
        var graph = Input.Graph;
        string options = $"--check {check.Name} --any-size --seed {Seed}";
        if (graph.EdgeCount > MostSpeltOut)
            return $"exact-cheeger crosscheck {ShellWords.OfUser.Quote(Input.Name)} {options}";
        var lines = graph.Edges.Select(edge => $"{edge.U + 1} {edge.V + 1} {edge.Weight.ToText()}");
        string print = ShellWords.OfUser.Print(lines.Prepend($"{graph.VertexCount} {graph.EdgeCount}"));
        return $"{print} | exact-cheeger crosscheck - --format gset {options}";
    }
}
