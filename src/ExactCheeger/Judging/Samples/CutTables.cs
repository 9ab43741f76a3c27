using System.Numerics;

namespace ExactCheeger.Judging.Samples;

/// <summary>
/// Weighs many cuts of one graph. The vertices are taken in blocks of up to four, and each two blocks that have edges
/// between them get a table of the weight that is cut, for all their sides. So the 4,950 edges between 100 vertices
/// take 325 look-ups. An instance serves one thread.
/// </summary>
/// <remarks>
/// A weight of any size is split into limbs of b bits with its sign, and each limb has its own tables. With m edges,
/// b is such that m·2ᵇ ≤ 2⁶³. A sum takes each edge at most once, so none overflows a long.
/// </remarks>
internal sealed class CutTables
{
    // Larger tables would miss the cache, so smaller blocks are faster. Blocks of one vertex are always allowed.
    private const long MostEntries = 1 << 20;

    private readonly int width;
    private readonly int limbBits;
    private readonly (int First, int Second)[] pairs;
    private readonly long[][] limbs;
    private readonly int[] sidesOfBlock;

    public CutTables(Graph graph)
    {
        var edges = Enumerable.Range(0, graph.EdgeCount);
        limbBits = 63 - (int)new BigInteger(graph.EdgeCount).GetBitLength();
        long weightBits = edges.Select(e => BigInteger.Abs(graph.Weights[e]).GetBitLength()).DefaultIfEmpty().Max();
        limbs = new long[(weightBits + limbBits - 1) / limbBits][];
        for (width = 4; ; width /= 2)
        {
            pairs = [.. edges.Select(BlocksOf).Distinct()];
            if (width == 1 || ((long)pairs.Length * limbs.Length) << (2 * width) <= MostEntries)
                break;
        }

        sidesOfBlock = new int[(graph.VertexCount + width - 1) / width];
        var placeOf = pairs.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        int size = 1 << (2 * width);
        for (int limb = 0; limb < limbs.Length; limb++)
        {
            limbs[limb] = new long[pairs.Length * size];
            foreach (int e in edges)
            {
                var magnitude = BigInteger.Abs(graph.Weights[e]) >> (limb * limbBits);
                long weight = graph.Weights.Sign(e) * (long)(magnitude & ((1UL << limbBits) - 1));
                var table = limbs[limb].AsSpan(placeOf[BlocksOf(e)] * size, size);
                var (tail, head) = (width + (graph.Tails[e] % width), graph.Heads[e] % width);
                for (int sides = 0; sides < size; sides++)
                    table[sides] += weight * (((sides >> tail) ^ (sides >> head)) & 1);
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
        for (int limb = limbs.Length - 1; limb >= 0; limb--)
            cut = (cut << limbBits) + Sum(limbs[limb], pairs, blocks, width);
        return cut;
    }

    private static long Sum(long[] tables, (int First, int Second)[] pairs, int[] blocks, int width)
    {
        long sum = 0;
        for (int pair = 0; pair < pairs.Length; pair++)
            sum += tables[(((pair << width) + blocks[pairs[pair].First]) << width) + blocks[pairs[pair].Second]];
        return sum;
    }
}
