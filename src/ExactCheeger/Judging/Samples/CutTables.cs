using System.Numerics;

namespace ExactCheeger.Judging.Samples;

/// <summary>
/// Weighs many cuts of one graph. The vertices are taken in blocks of up to four, and each two blocks that have edges
/// between them get a table of the weight that is cut, for all their sides. So the 4,950 edges between 100 vertices
/// take 325 look-ups. An instance serves one thread.
/// </summary>
/// <remarks>
/// A weight of any size is split into limbs of b bits with its sign, which are summed apart. With m edges,
/// b is such that m·2ᵇ ≤ 2⁶³. A sum takes each edge at most once, so none overflows a long.
/// </remarks>
internal sealed class CutTables
{
    // Blocks shrink until the tables fit 8 MB. With one vertex a block, they take four entries an edge and limb.
    private const long MostEntries = 1 << 20;

    private readonly int width;
    private readonly int limbBits, limbs;
    private readonly (int, int)[] pairs;
    private readonly int[] sidesOfBlock;

    // By pair of blocks, then by their sides, then by limb, so that the limbs of an entry share a cache line.
    private readonly long[] tables;

    public CutTables(Graph graph)
    {
        var edges = Enumerable.Range(0, graph.EdgeCount);
        limbBits = 63 - (int)new BigInteger(graph.EdgeCount).GetBitLength();
        long weightBits = edges.Select(e => BigInteger.Abs(graph.Weights[e]).GetBitLength()).DefaultIfEmpty().Max();
        limbs = (int)((weightBits + limbBits - 1) / limbBits);
        for (width = 4; ; width--)
        {
            pairs = [.. edges.Select(BlocksOf).Distinct()];
            if (width == 1 || ((long)pairs.Length * limbs) << (2 * width) <= MostEntries)
                break;
        }

        sidesOfBlock = new int[(graph.VertexCount + width - 1) / width];
        var placeOf = pairs.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        int size = 1 << (2 * width);
        tables = new long[checked(pairs.Length * size * limbs)];
        foreach (int e in edges)
        {
            int start = placeOf[BlocksOf(e)] * size;
            var (tail, head) = (width + (graph.Tails[e] % width), graph.Heads[e] % width);
            var magnitude = BigInteger.Abs(graph.Weights[e]);
            for (int limb = 0; limb < limbs; limb++, magnitude >>= limbBits)
            {
                long weight = graph.Weights.Sign(e) * (long)(magnitude & ((1UL << limbBits) - 1));
                for (int sides = 0; sides < size; sides++)
                    tables[((start + sides) * limbs) + limb] += weight * (((sides >> tail) ^ (sides >> head)) & 1);
            }
        }

        (int, int) BlocksOf(int edge) => (graph.Tails[edge] / width, graph.Heads[edge] / width);
    }

    /// <summary>The sum of the integer weights of the edges whose ends have different sides, each 0 or 1.</summary>
    public BigInteger Weigh(ReadOnlySpan<byte> sides)
    {
        int[] blocks = sidesOfBlock;
        for (int block = 0, vertex = 0; block < blocks.Length; block++)
        {
            int packed = 0;
            for (int bit = 0; bit < width && vertex < sides.Length; bit++)
                packed |= sides[vertex++] << bit;
            blocks[block] = packed;
        }

        BigInteger cut = 0;
        for (int limb = limbs - 1; limb >= 0; limb--)
            cut = (cut << limbBits) + Sum(tables.AsSpan(limb), limbs, pairs, blocks, width);
        return cut;
    }

    private static long Sum(ReadOnlySpan<long> tables, int stride, (int, int)[] pairs, int[] blocks, int width)
    {
        long sum = 0;
        int start = 0;
        foreach (var (first, second) in pairs)
        {
            sum += tables[(start + (blocks[first] << width) + blocks[second]) * stride];
            start += 1 << (2 * width);
        }

        return sum;
    }
}
