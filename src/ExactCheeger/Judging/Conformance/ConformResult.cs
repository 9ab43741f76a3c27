using ExactCheeger.Input;
using ExactCheeger.Input.Models;
using ExactCheeger.Judging.Claims;
using Rationals;

namespace ExactCheeger.Judging.Conformance;

/// <summary>A graph to ask about, with an optimal cut if one is known.</summary>
internal sealed record ConformCase(string Name, Graph Graph, TernaryCut? Optimum = null)
{
    /// <summary>What the solver gets in place of the graph, which has the same optimal cuts as this model's.</summary>
    public QuadraticModel? Model { get; init; }

    /// <summary>The case as a file for the solver.</summary>
    public string Text => Model is null ? GsetWriter.ToText(Graph) : ModelWriter.ToText(Model);

    /// <summary>The case as a model, where the last vertex is the reference. Without a convention it stays.</summary>
    public ConformCase Under(ModelConvention? convention)
    {
        if (convention is null)
            return this;
        var model = QuadraticModel.OfCuts(Graph, convention.Value);
        var optimum = Optimum is null ? null : TernaryCut.Of(model.Graph, Quantity.MaxCut, Optimum.Vector);
        return this with { Model = model, Optimum = optimum };
    }
}

internal enum Fault
{
    None,
    WrongAnswer,
    LowRatio,
    Nonsense,
    Crash,
    Timeout,
    EndlessOutput,
}

/// <summary>What a program did with one graph.</summary>
/// <param name="Line">Its answer as it gave it, or null if it gave none.</param>
/// <param name="Fault">Why there is no <see cref="Claim"/>.</param>
/// <param name="Problem">The same in words.</param>
/// <param name="Errors">The end of what it wrote to standard error.</param>
internal sealed record Reply(string? Line, Fault Fault = Fault.None, string Problem = "", string Errors = "")
{
    /// <summary>What the answer says. Whether it must be optimal is for the run to say.</summary>
    public Claim? Claim { get; init; }
}

/// <summary>A reply, judged.</summary>
internal sealed record CaseResult(ConformCase Case, Reply Reply, Fault Fault, Judgement Judgement)
{
    /// <summary>The optimum, if it is proven.</summary>
    public Rational? Expected { get; init; }

    /// <summary>The value as the program printed it or, if it printed only a solution, the value of that.</summary>
    public string? Got { get; init; }

    /// <summary>How close a valid answer comes to a positive optimum: 1 when it is optimal.</summary>
    public Rational? Ratio { get; init; }

    /// <summary>Whether a wrong answer would be valid from a heuristic.</summary>
    public bool IsMerelyWorse { get; init; }

    public double Seconds { get; init; }
}

/// <summary>A run of a program over a suite.</summary>
/// <param name="Results">In the order of the cases.</param>
/// <param name="Skipped">The cases left when the run ended early or was interrupted.</param>
internal sealed record ConformResult(IReadOnlyList<CaseResult> Results, IReadOnlyList<ConformCase> Skipped)
{
    /// <summary>
    /// A failure, shrunk as far as the same fault remains. Its case keeps the name of the one it came from.
    /// </summary>
    public CaseResult? Counterexample { get; init; }

    /// <summary>False when the counterexample's graph passed on a second try, in a new process.</summary>
    public bool Repeats { get; init; } = true;

    /// <summary>
    /// Whether the run ended because the program gave no answer, in the same way on every graph tried. The
    /// counterexample is then the first of them.
    /// </summary>
    public bool NeverAnswered { get; init; }

    public IEnumerable<CaseResult> Failures => Results.Where(result => result.Fault != Fault.None);

    public int Passed => Results.Count(result => result.Judgement.Verdict == Verdict.Confirmed);

    public int Undecided => Results.Count(result => result.Judgement.Verdict == Verdict.Undecided);

    public Verdict Verdict
    {
        get
        {
            if (Failures.Any())
                return Verdict.Refuted;
            return Undecided + Skipped.Count > 0 ? Verdict.Undecided : Verdict.Confirmed;
        }
    }

    /// <summary>
    /// The slip that explains the most wrong answers, or null unless it explains more than half. A majority is required
    /// because on one small graph many slips match by chance.
    /// </summary>
    public (Slip Slip, int Explained, int Wrong)? CommonSlip
    {
        get
        {
            var wrong = Failures.Where(result => result.Fault == Fault.WrongAnswer).ToList();

            // One name covers all the conventions of a model, which only the text tells apart.
            bool areModels = wrong.Exists(result => result.Case.Model is not null);
            var commonest = wrong.SelectMany(result => result.Judgement.Slips)
                .GroupBy(slip => areModels && slip.Name != Slip.FloatingPoint ? slip.Text : slip.Name)
                .MaxBy(slips => slips.Count());
            return commonest is null || 2 * commonest.Count() <= wrong.Count
                ? null
                : (commonest.CountBy(slip => slip).MaxBy(pair => pair.Value).Key, commonest.Count(), wrong.Count);
        }
    }
}

internal static class Faults
{
    /// <summary>The spelling in JSON and JUnit.</summary>
    public static string Name(this Fault fault) => fault switch
    {
        Fault.WrongAnswer => "wrong-answer",
        Fault.LowRatio => "low-ratio",
        Fault.EndlessOutput => "endless-output",
        _ => fault.ToString().ToLowerInvariant(),
    };
}
