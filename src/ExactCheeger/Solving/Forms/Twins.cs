using System.Numerics;

namespace ExactCheeger.Solving.Forms;

/// <summary>
/// The classes of vertices whose sides can be exchanged without changing a form. docs/reference/proofs.md shows what
/// the search may conclude from them.
/// </summary>
/// <param name="Leaders">For each vertex, the first of its class.</param>
/// <param name="Attracts">For each vertex but a leader, whether its class is all on one side in some minimiser.</param>
internal sealed record Twins(int[] Leaders, bool[] Attracts)
{
    public static Twins Of<T>(PairForm<T> form)
        where T : struct, IBinaryInteger<T>
    {
        int n = form.VertexCount;
        var matrix = form.ToMatrix();
        var twins = new Twins([.. Enumerable.Range(0, n)], new bool[n]);
        for (int v = 0; v < n; v++)
        {
            int leader = 0;
            while (leader < v && !(twins.Leaders[leader] == leader && AreTwins(leader, v)))
                leader++;
            var (same, opposite) = Between(leader, v);
            twins.Leaders[v] = leader;
            twins.Attracts[v] = leader < v && same <= T.Zero && same <= opposite;
        }

        return twins;

        // Without zeros, only the difference of a pair's two costs matters.
        (T Same, T Opposite) Between(int u, int v)
        {
            var (same, opposite) = matrix[(u * n) + v];
            return form.AllowsZeros ? (same, opposite) : (T.Zero, opposite - same);
        }

        bool AreTwins(int u, int v)
        {
            bool agree = !form.AllowsZeros || form.Singles[u] == form.Singles[v];
            for (int other = 0; agree && other < n; other++)
            {
                var (atU, atV) = (Between(u, other), Between(v, other));
                agree = other == u || other == v || (atU.Same == atV.Same && atU.Opposite == atV.Opposite);
            }

            return agree;
        }
    }
}
