using System.Collections;

namespace ExactCheeger.Judging.Corpus;

/// <summary>Every graph on a few vertices, once up to isomorphism.</summary>
internal static class SmallGraphs
{
    /// <summary>There are 2²¹ labelled graphs on this many vertices, and 2²⁸ on one more.</summary>
    public const int MostVertices = 7;

    /// <summary>An edge set is a bit mask. Each graph is the least mask of its orbit under renumbering; fewer edges come first.</summary>
    public static IEnumerable<Graph> On(int n)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(n, MostVertices);
        (int U, int V)[] pairs = [.. Enumerable.Range(0, n).SelectMany(v => Enumerable.Range(0, v).Select(u => (u, v)))];
        int[][] images = [.. Permutations(n).Select(to => Array.ConvertAll(pairs, pair => 1 << Bit(to[pair.U], to[pair.V])))];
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

    private static int[] Bits(int mask, int count) => [.. Enumerable.Range(0, count).Where(bit => ((mask >> bit) & 1) == 1)];

    private static int Bit(int u, int v) => u > v ? Bit(v, u) : (v * (v - 1) / 2) + u;

    private static IEnumerable<int[]> Permutations(int n) => n == 0
        ? [[]]
        : Permutations(n - 1).SelectMany(rest => Enumerable.Range(0, n).Select(at => (int[])[.. rest[..at], n - 1, .. rest[at..]]));
}
