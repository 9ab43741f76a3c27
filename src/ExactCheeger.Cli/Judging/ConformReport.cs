using System.Text.Json;
using ExactCheeger.Cli.Models;
using ExactCheeger.Cli.Platform;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Models;
using ExactCheeger.Judging.Conformance;

namespace ExactCheeger.Cli.Judging;

/// <summary>A program's run over a suite.</summary>
/// <param name="Settings">What was asked.</param>
/// <param name="Source">Where the graphs came from.</param>
/// <param name="Result">What happened.</param>
internal sealed record ConformReport(ConformSettings Settings, string Source, ConformResult Result) : IReport
{
    private const int MostEdgesShown = 30;

    /// <summary>Where the counterexample is saved.</summary>
    public string? File { get; init; }

    /// <summary>The command that runs the program on that file.</summary>
    public string[]? Replay { get; init; }

    public ExitStatus Status => Result.Verdict.ToStatus();

    public string? ReplayLine => Replay is null ? null : ShellWords.OfUser.Join(Replay);

    private CaseResult[] Rated =>
        Settings.IsHeuristic ? [.. Result.Results.Where(result => result.Ratio is not null)] : [];

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("quantity", Settings.Convention is null ? Settings.Subject.Name : "objective");
        if (Settings.Convention is { } convention)
        {
            json.WriteConvention(convention);
            json.WriteString("objective", convention.Objective);
        }

        json.WriteString("verdict", Result.Verdict.Name());
        json.WriteNumber("passed", Result.Passed);
        json.WriteNumber("failed", Result.Failures.Count());
        json.WriteNumber("undecided", Result.Undecided);
        json.WriteNumber("skipped", Result.Skipped.Count);
        json.WriteBoolean("neverAnswered", Result.NeverAnswered);
        json.WriteStrings("failures", Result.Failures.Select(failure => failure.Case.Name));
        json.WriteString("slip", Result.CommonSlip?.Slip.Name);
        json.WriteObject("counterexample", Result.Counterexample, failure =>
        {
            if (failure.Case.Model is { } model)
                json.WriteTerms(model);
            else
                WriteEdges(json, failure.Case.Graph);
            json.WriteExact("expected", failure.Expected);
            json.WriteString("got", failure.Got);
            json.WriteString("fault", failure.Fault.Name());
            json.WriteString("detail", failure.Judgement.Finding);
            json.WriteString("stderr", failure.Reply.Errors);
            json.WriteBoolean("repeats", Result.Repeats);
            json.WriteString("file", File);
            json.WriteString("replay", ReplayLine);
        });
        json.WriteObject("ratios", Rated.MinBy(result => result.Ratio), worst =>
        {
            json.WriteExact("worst", worst.Ratio);
            json.WriteString("worstOn", worst.Case.Name);
            json.WriteNumber("mean", MeanRatio());
            json.WriteNumber("optimal", Rated.Count(result => result.Ratio == 1));
            json.WriteNumber("graphs", Rated.Length);
        });
    }

    public void WriteText(TextWriter text)
    {
        (int Count, string What)[] counts =
        [
            .. Result.Failures.CountBy(failure => failure.Fault)
                .Select(count => (count.Value, $"failed ({count.Key.Name()})")),
            (Result.Undecided, "undecided"),
            (Result.Skipped.Count, "not run"),
        ];
        var convention = Settings.Convention;
        int total = Result.Results.Count + Result.Skipped.Count;
        string graphs = Phrases.Count(total, convention is null ? "graph" : "model");
        string subject = convention is { } asked ? $"the {asked.Optimum} of {asked.Noun}" : Settings.Subject.Name;
        string mode = Settings.IsHeuristic ? " as a heuristic" : "";
        text.WriteLine(Display.Printable($"{subject}{mode} on {Source}: {graphs}"));
        var others = counts.Where(count => count.Count > 0).Select(count => $", {count.Count} {count.What}");
        text.WriteTable([
            .. WithoutBlanks([["objective", convention?.Objective ?? ""]]),
            [Result.Verdict.Name(), $"{Result.Passed} passed{string.Concat(others)}"],
            .. Summary(),
            .. Hints().Select(hint => new[] { "hint", hint }),
        ]);
        if (Result.Counterexample is not { } failure)
            return;
        if (Result.NeverAnswered)
        {
            text.WriteLine("\nthe program gave no answer, in the same way on each graph tried");
            text.WriteTable(Describe(failure).Where(row => row[0] is not ("edges" or "terms" or "expected")));
            return;
        }

        var input = new GraphInput("counterexample", failure.Case.Graph);
        text.WriteLine($"\n{Display.Heading(failure.Case.Model is { } model ? input.With(model) : input)}");
        text.WriteTable(WithoutBlanks([
            .. Describe(failure),
            ["shrunk from", failure.Case.Name],
            ["saved as", File ?? ""],
            ["replay", ReplayLine ?? ""],
        ]));
    }

    /// <summary>The rows that describe one failure, without anything that only shrinking adds.</summary>
    public static IEnumerable<string[]> Describe(CaseResult failure) => WithoutBlanks(
    [
        failure.Case.Model is { } model
            ? ["terms", model.Spell(model.ListedTerms)]
            : ["edges", EdgeList(failure.Case.Graph)],
        ["expected", failure.Expected is { } expected ? Phrases.Number(expected) : ""],
        ["got", failure.Reply.Line is { } line ? Phrases.Quote(line) : ""],
        [failure.Fault.Name(), failure.Judgement.Finding],
        failure.Judgement.BetterOfModel is { } better
            ? ["best solution", ModelFields.Shown(better)]
            : ["best cut", failure.Judgement.Better is { } cut ? Display.Sides(cut) : ""],
        .. failure.Reply.Errors.Split('\n').Select((line, index) => new[] { index == 0 ? "stderr" : "", line }),
    ]);

    private static void WriteEdges(Utf8JsonWriter json, Graph graph)
    {
        json.WriteNumber("vertices", graph.VertexCount);
        json.WriteStartArray("edges");
        foreach (var (u, v, weight) in graph.Edges)
        {
            json.WriteStartArray();
            json.WriteStringValue(graph.Labels[u]);
            json.WriteStringValue(graph.Labels[v]);
            json.WriteStringValue(weight.ToText());
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static IEnumerable<string[]> WithoutBlanks(IEnumerable<string[]> rows) =>
        rows.Where(row => row[1].Length > 0);

    private static string EdgeList(Graph graph)
    {
        if (graph.EdgeCount == 0)
            return "none";
        var shown = graph.Edges.Take(MostEdgesShown).Select(edge =>
        {
            string weight = edge.Weight == 1 ? "" : $" ({GsetWriter.Spell(edge.Weight)})";
            return $"{edge.U + 1}-{edge.V + 1}{weight}";
        });
        return string.Join(", ", shown) + (graph.EdgeCount > MostEdgesShown ? ", ..." : "");
    }

    private double MeanRatio() => Rated.Average(result => Math.Max(result.Ratio!.Value.ToDouble(), float.MinValue));

    private IEnumerable<string[]> Summary()
    {
        if (Result.CommonSlip is var (slip, explained, wrong))
        {
            string share = $"{explained} of {Phrases.Count(wrong, "wrong answer")}";
            yield return ["likely slip", $"{slip.Text} (explains {share})"];
        }

        if (Result.Results.Count(result => result.Judgement.Snapped is not null) is > 0 and var snapped)
            yield return ["snapped", $"{Phrases.Count(snapped, "vector")}, within the tolerance"];
        if (Rated.MinBy(result => result.Ratio) is not { } worst)
            yield break;
        yield return ["optimal", $"on {Rated.Count(result => result.Ratio == 1)} of {Rated.Length}"];
        yield return ["mean ratio", $"{MeanRatio():F6}"];
        string worstOn = worst.Ratio == 1 ? "" : $" on {worst.Case.Name}";
        yield return ["worst ratio", Phrases.Number(worst.Ratio!.Value) + worstOn];
    }

    private IEnumerable<string> Hints()
    {
        string[] hints = [.. Result.Results.Select(result => result.Judgement.Hint).OfType<string>()];
        if (2 * hints.Length > Result.Results.Count)
            yield return hints[0];
        if (Settings.MinRatio is null && Rated.Any(result => 2 * result.Ratio < 1))
            yield return "--heuristic accepts a valid answer however poor; --min-ratio sets a floor";
        if (Result is { NeverAnswered: true, Counterexample: { Fault: Fault.Nonsense, Reply.Line: not null } })
            yield return "the answer is the last line of the output, or what the groups of --answer REGEX match";

        CaseResult[] failures = [.. Result.Failures];
        if (failures.Length == 0)
            yield break;
        if (!Result.Repeats)
        {
            yield return "the counterexample did not fail again in a new process: "
                + "the program is random, or depends on earlier graphs";
        }

        if (failures[^1].Fault == Fault.Timeout)
        {
            yield return "the run ends at the first timeout; "
                + $"--time-limit gives more than {Settings.Seconds} s for each graph";
        }

        if (Result.CommonSlip is null && Array.TrueForAll(failures, failure => failure.IsMerelyWorse))
        {
            yield return "every answer is valid, and only falls short of the optimum; --heuristic accepts that";
        }
        else if (Result.Skipped.Count == 0
            && Suite.RestrictionAvoiding(failures.Select(failure => failure.Case.Graph)) is { } restriction
            && Result.Passed > 0)
        {
            yield return "if the program is not meant for the graphs on which it fails, "
                + $"--suite {Settings.Suite.Name},{restriction} leaves them out";
        }
    }
}
