using ExactCheeger.Core.Execution;

namespace ExactCheeger.Core.Graphs;

/// <summary>Graphs that need no file. Their vertices are numbered from 0.</summary>
internal static class NamedGraphs
{
    /// <summary>Zachary's karate club (J. Anthropol. Res. 33, 1977), unweighted.</summary>
    public static Graph Karate() => FromLaterNeighbours(
    [
        [1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 17, 19, 21, 31], [2, 3, 7, 13, 17, 19, 21, 30],
        [3, 7, 8, 9, 13, 27, 28, 32], [7, 12, 13], [6, 10], [6, 10, 16], [16], [], [30, 32, 33], [33],
        [], [], [], [33], [32, 33], [32, 33], [], [], [32, 33], [33],
        [32, 33], [], [32, 33], [25, 27, 29, 32, 33], [25, 27, 31], [31], [29, 33], [33], [31, 33], [32, 33],
        [32, 33], [32, 33], [33], [],
    ]);

    public static Graph Petersen() =>
        FromLaterNeighbours([[1, 4, 5], [2, 6], [3, 7], [4, 8], [9], [7, 8], [8, 9], [9], [], []]);

    public static Graph Complete(int n) => Random(n, 1, 0);

    public static Graph Path(int n) =>
        Graph.FromEdges(n, Enumerable.Range(1, Math.Max(0, n - 1)).Select(v => (v - 1, v)));

    /// <summary>Needs at least three vertices.</summary>
    public static Graph Cycle(int n) => Graph.FromEdges(n, Enumerable.Range(0, n).Select(v => (v, (v + 1) % n)));

    /// <summary>
    /// The Erdős–Rényi graph G(n, p), in time linear in its size. Instead of deciding each pair, it draws the
    /// geometrically distributed gap to the next edge, as Batagelj and Brandes do.
    /// It stops early at <paramref name="mostEdges"/>.
    /// </summary>
    public static Graph Random(int n, double probability, ulong seed, int mostEdges = int.MaxValue)
    {
        var random = new SeededRandom(seed);
        List<int> tails = [];
        List<int> heads = [];
        var powers = SquaredPowers(1 - probability);
        long head = 0;
        for (int tail = 0; probability > 0 && tail < n - 1 && tails.Count < mostEdges;)
        {
            head += 1 + Gap(powers, 1 - random.NextDouble());
            while (head >= n && tail < n - 1)
            {
                tail++;
                head += tail + 1 - n;
            }

            if (tail < n - 1)
            {
                tails.Add(tail);
                heads.Add((int)head);
            }
        }

        return Graph.FromSortedEdges(n, tails, heads);
    }

    // q, q², q⁴, … for a binary search that replaces log(draw)/log(q). Products round alike on every platform and
    // logarithms do not, and a seed must give the same graph everywhere.
    private static double[] SquaredPowers(double q)
    {
        List<double> powers = [];
        for (double power = q; power > 1e-17 && powers.Count < 56; power *= power)
            powers.Add(power);
        return [.. powers];
    }

    // The largest k with qᵏ ≥ draw, which is geometrically distributed for a uniform draw.
    private static long Gap(double[] powers, double draw)
    {
        long gap = 0;
        double reached = 1;
        for (int bit = powers.Length - 1; bit >= 0; bit--)
        {
            if (reached * powers[bit] >= draw)
            {
                reached *= powers[bit];
                gap += 1L << bit;
            }
        }

        return gap;
    }

    // Row v lists the neighbours of v that have a higher number.
    private static Graph FromLaterNeighbours(int[][] rows)
    {
        List<int> tails = [];
        List<int> heads = [];
        for (int tail = 0; tail < rows.Length; tail++)
        {
            foreach (int head in rows[tail])
            {
                tails.Add(tail);
                heads.Add(head);
            }
        }

        return Graph.FromSortedEdges(rows.Length, tails, heads);
    }
}
