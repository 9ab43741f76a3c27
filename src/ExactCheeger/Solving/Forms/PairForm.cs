using System.Numerics;

namespace ExactCheeger.Solving.Forms;

/// <summary>What two vertices add when both are non-zero: one cost if they are on the same side, another if not.</summary>
internal readonly record struct PairCost<T>(int U, int V, T Same, T Opposite);

/// <summary>
/// An integer function f of a ternary (or, without zeros, a ±1) vector: a constant, a cost for each non-zero vertex,
/// and a cost for some pairs of non-zero vertices. A pair may be listed more than once. f(−x) = f(x).
/// </summary>
internal sealed record PairForm<T>(bool AllowsZeros, T Constant, T[] Singles, IReadOnlyList<PairCost<T>> Pairs)
    where T : struct, IBinaryInteger<T>
{
    public int VertexCount => Singles.Length;
}
