using System.Numerics;

namespace ExactCheeger.Paper.InversePower;

/// <summary>
/// Minimise F(x) = EdgeScale·I⁺(x) − ⟨Linear, x⟩ over a unit ball. I⁺ is in the graph's integer weights, and
/// EdgeScale ≥ 0.
/// </summary>
internal sealed record InnerProblem(Graph Graph, BigInteger EdgeScale, BigInteger[] Linear)
{
    /// <summary>The current iterate, if any. A solver may use it as a warm start; its answer is the same.</summary>
    public int[]? Current { get; init; }
}
