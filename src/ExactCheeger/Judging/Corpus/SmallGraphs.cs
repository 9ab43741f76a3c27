using System.Collections;

namespace ExactCheeger.Judging.Corpus;

/// <summary>Every graph on a few vertices, once up to isomorphism.</summary>
internal static class SmallGraphs
{
    /// <summary>There are 2²¹ labelled graphs on this many vertices, and 2²⁸ on one more.</summary>
    public const int MostVertices = 7;

    /// <summary>
    /// An edge set is a bit mask. Each graph is the least mask of its orbit under renumbering; fewer edges come first.
    /// </summary>
    public static IEnumerable<Graph> On(int n)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(n, MostVertices);
        (int U, int V)[] pairs = [.. from v in Enumerable.Range(0, n) from u in Enumerable.Range(0, v) select (u, v)];

        // For each permutation of the vertices, the bit to which it sends each pair.
        int[][] images =
            [.. Permutations(n).Select(to => Array.ConvertAll(pairs, pair => 1 << Bit(to[pair.U], to[pair.V])))];
        var seen = new BitArray(1 << pairs.Length);
        List<Graph> graphs = [];
        for (int mask = 0; mask < seen.Length; mask++)
        {
            if (seen[mask])
                continue;
            int[] bits = Bits(mask, pairs.Length);
            graphs.Add(Graph.FromEdges(n, bits.Select(bit => pairs[bit])));
            foreach (int[] image in images)
            {
                int renumbered = 0;
                foreach (int bit in bits)
                    renumbered |= image[bit];
                seen[renumbered] = true;
            }
        }

        return graphs.OrderBy(graph => graph.EdgeCount);
    }

    private static int[] Bits(int mask, int count) =>
        [.. Enumerable.Range(0, count).Where(bit => ((mask >> bit) & 1) == 1)];

    private static int Bit(int u, int v) => u > v ? Bit(v, u) : (v * (v - 1) / 2) + u;

    private static IEnumerable<int[]> Permutations(int n) => n == 0
        ? [[]]
        : from rest in Permutations(n - 1)
          from at in Enumerable.Range(0, n)
          select (int[])[.. rest[..at], n - 1, .. rest[at..]];
}
