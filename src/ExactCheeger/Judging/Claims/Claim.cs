using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Paper.Eigenpairs;
using Rationals;

namespace ExactCheeger.Judging.Claims;

/// <summary>
/// What a claim is about: the optimum of a quantity, or an eigenvalue of an operator. Exactly one is set.
/// </summary>
internal sealed record Subject
{
    public Subject(Quantity quantity)
    {
        Quantity = quantity;
        Name = quantity.Name();
    }

    public Subject(SpectralOperator op)
    {
        Operator = op;
        Name = op.Name();
    }

    /// <summary>The default, <c>maxCut</c>, comes first.</summary>
    public static IReadOnlyList<Subject> All { get; } =
    [
        .. Enum.GetValues<Quantity>()
            .OrderBy(quantity => quantity != ExactCheeger.Quantity.MaxCut)
            .Select(quantity => new Subject(quantity)),
        .. Enum.GetValues<SpectralOperator>().Select(op => new Subject(op)),
    ];

    public Quantity? Quantity { get; }

    public SpectralOperator? Operator { get; }

    public string Name { get; }

    /// <summary>Why the graph has no such optimum or eigenvalue, or null if it has one.</summary>
    public string? WhyUndefinedOn(Graph graph)
    {
        if (Operator is not { } op)
            return Quantity!.Value.WhyUndefinedOn(graph);
        return graph.EdgeCount == 0 ? "the graph has no edges" : op.WhyUndefinedOn(graph);
    }
}

/// <summary>Another program's answer. It has a value, a solution or both.</summary>
/// <param name="Subject">What the value is.</param>
/// <param name="Value">
/// With a solution, the value that it attains. Without one, the optimum or, unless <paramref name="IsOptimal"/>, a
/// value that some cut reaches or beats.
/// </param>
/// <param name="Solution">A cut, or an eigenvector.</param>
/// <param name="IsOptimal">Whether the answer is claimed to be optimal. It has no meaning for an eigenvalue.</param>
internal sealed record Claim(Subject Subject, ClaimedValue? Value, Solution? Solution, bool IsOptimal)
{
    /// <summary>How far the entries of an eigenvector may be moved.</summary>
    public Rational? Tolerance { get; init; }

    /// <summary>
    /// Whether a value alone is that of a cut which a program found, so that it cannot be worse than every cut.
    /// </summary>
    public bool IsAttained { get; init; }
}

/// <summary>The verdict on a claim, and its evidence.</summary>
/// <param name="Verdict">Rests on proof alone, never on <see cref="Slips"/>.</param>
/// <param name="Finding">One sentence on what was proven.</param>
internal sealed record Judgement(Verdict Verdict, string Finding)
{
    /// <summary>
    /// What should have been claimed: the recount of a solution, or the optimum where only optimality fails. Null when
    /// unknown.
    /// </summary>
    public Rational? Actual { get; init; }

    /// <summary>The exact value of the claim's solution.</summary>
    public Rational? Recount { get; init; }

    /// <summary>What is proven about the optimum, where it was looked for.</summary>
    public ExactValue? Known { get; init; }

    /// <summary>The same as an interval.</summary>
    public Interval? Optimum => Known is { Witness.Value: var found, Bound: var bound }
        ? new(Exact.Min(found, bound), Exact.Max(found, bound))
        : null;

    /// <summary>
    /// Set for a claim about a model. <see cref="Actual"/> and <see cref="Recount"/> are then values of its objective,
    /// while the cuts here are those of its graph.
    /// </summary>
    public QuadraticModel? Model { get; init; }

    /// <summary><see cref="Known"/> in the terms of the model.</summary>
    public ModelValue? KnownOfModel => Model is null || Known is null ? null : new(Model, Known);

    /// <summary><see cref="Better"/> as an assignment of the model. Its bound has no meaning.</summary>
    public ModelValue? BetterOfModel => Better is null || Model is null ? null : new(Model, ExactValue.Optimal(Better));

    /// <summary>On a refutation, a cut that beats the solution or, without one, the best cut known.</summary>
    public TernaryCut? Better { get; init; }

    /// <summary>On a refutation, each mistake that explains the number, the commonest first.</summary>
    public IReadOnlyList<Slip> Slips { get; init; } = [];

    /// <summary>Under any verdict, a sign that the claim may not say what its author meant.</summary>
    public string? Hint { get; init; }

    /// <summary>The vector that was decided in place of the claim's, which is within the tolerance of it.</summary>
    public Rational[]? Snapped { get; init; }

    /// <summary>The finding, the likeliest slips and the hint.</summary>
    public string Detail
    {
        get
        {
            string slips = string.Join("; or ", Slips.Take(3).Select(slip => slip.Text));
            string detail = Slips.Count == 0 ? Finding : $"{Finding}. Likely slip: {slips}";
            return Hint is null ? detail : $"{detail}. Hint: {Hint}";
        }
    }
}
