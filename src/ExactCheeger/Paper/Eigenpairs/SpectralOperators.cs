using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.Eigenpairs;

internal static class SpectralOperators
{
    /// <summary>The operator whose least eigenvalue is 1 minus the objective's maximum.</summary>
    public static SpectralOperator ToOperator(this Objective objective) =>
        objective == Objective.HPlus ? SpectralOperator.Signless : SpectralOperator.Modified;

    /// <summary>The spelling in options and JSON.</summary>
    public static string Name(this SpectralOperator op) => op switch
    {
        SpectralOperator.Signless => "signless",
        SpectralOperator.Modified => "modified",
        _ => "laplacian",
    };

    /// <summary>Why the graph has no such operator, or null if it has one.</summary>
    public static string? WhyUndefinedOn(this SpectralOperator op, Graph graph) =>
        op == SpectralOperator.Laplacian && !graph.Weights.ArePositive ? "the graph has negative weights" : null;

    /// <summary>The quotient's numerator is Σ|w|·|xᵢ + σ·sign(w)·xⱼ| with this σ.</summary>
    public static int NumeratorSign(this SpectralOperator op) => op == SpectralOperator.Laplacian ? -1 : 1;

    /// <summary>The quotient of a ternary vector, from its tally. The vector must touch an edge.</summary>
    public static Rational QuotientOf(this SpectralOperator op, CutTally tally) => op switch
    {
        SpectralOperator.Signless => tally.Lambda(Objective.HPlus),
        SpectralOperator.Modified => tally.Lambda(Objective.HHatPlus),
        _ => Exact.Ratio(tally.I, tally.Norm),
    };

    public static void ThrowIfUndefinedOn(this SpectralOperator op, Graph graph)
    {
        if (op.WhyUndefinedOn(graph) is { } reason)
            throw new ArgumentException($"The operator '{op.Name()}' is undefined: {reason}.", nameof(graph));
    }
}
