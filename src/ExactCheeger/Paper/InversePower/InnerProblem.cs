using System.Numerics;

namespace ExactCheeger.Paper.InversePower;

/// <summary>Minimise F(x) = EdgeScale·I⁺(x) − ⟨Linear, x⟩ over a unit ball, with I⁺ in the graph's integer weights and EdgeScale ≥ 0.</summary>
internal sealed record InnerProblem(Graph Graph, BigInteger EdgeScale, BigInteger[] Linear)
{
    /// <summary>The iterate that the step starts from, if any. A solver may start there too; its answer never depends on it.</summary>
    public int[]? Current { get; init; }
}
