using System.Numerics;

namespace ExactCheeger.Solving.Forms;

/// <summary>What two vertices add when neither is 0: one cost if they are on the same side, another if not.</summary>
internal readonly record struct PairCost<T>(int U, int V, T Same, T Opposite);

/// <summary>
/// An integer function f of a ternary (or, without zeros, a ±1) vector: a constant, a cost for each non-zero vertex,
/// and a cost for some pairs of non-zero vertices. A pair may be listed more than once. f(−x) = f(x).
/// </summary>
internal sealed record PairForm<T>(bool AllowsZeros, T Constant, T[] Singles, IReadOnlyList<PairCost<T>> Pairs)
    where T : struct, IBinaryInteger<T>
{
    public int VertexCount => Singles.Length;

    /// <summary>The costs of every pair, added up, at u·n + v and at v·n + u.</summary>
    public (T Same, T Opposite)[] ToMatrix()
    {
        int n = VertexCount;
        var matrix = new (T Same, T Opposite)[n * n];
        foreach (var (u, v, same, opposite) in Pairs)
        {
            var sum = matrix[(u * n) + v];
            matrix[(v * n) + u] = matrix[(u * n) + v] = (sum.Same + same, sum.Opposite + opposite);
        }

        return matrix;
    }

    /// <summary>The form on fewer vertices, when each vertex takes the side of its image.</summary>
    public PairForm<T> Identify(int[] images, int count)
    {
        var singles = new T[count];
        for (int v = 0; v < images.Length; v++)
            singles[images[v]] += Singles[v];
        List<PairCost<T>> pairs = new(Pairs.Count);
        foreach (var pair in Pairs)
        {
            if (images[pair.U] == images[pair.V])
                singles[images[pair.U]] += pair.Same;
            else
                pairs.Add(pair with { U = images[pair.U], V = images[pair.V] });
        }

        return new(AllowsZeros, Constant, singles, pairs);
    }
}
