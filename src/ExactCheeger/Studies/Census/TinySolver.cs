using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// The three constants of an unweighted graph of at most 16 vertices, without witnesses and without allocation. One
/// solver serves one thread.
/// </summary>
/// <remarks>
/// The maximum cut M of the m edges is found by enumeration, and then each support of a ternary cut is tested.
/// Let a support hold W edges, C of them cut, with X edges on its boundary and R among the rest of the vertices. Then
/// r = 2C/(2W + X) and r̂ = (2C + X)/(2W + 2X) ≥ r, so a support matters only if r̂ can exceed h_max = M/m.
/// Two bounds prune nearly all supports. First, C ≤ W. Second, C + X/2 + C′ ≤ M for every cut C′ of the rest, since one
/// of its two orientations cuts half the boundary; so r̂ > M/m needs C′/R &lt; M/m.
/// There are at most 120 edges, so counts fit a byte and products 16 bits.
/// </remarks>
internal sealed class TinySolver
{
    public const int MostVertices = 16;

    // Vertex sets are bit masks. The 16 that differ only in the first four vertices are the lanes of one SIMD vector.
    private const int LaneVertices = 4;
    private const int Lanes = 1 << LaneVertices;

    // For each set of the first four vertices, how many of them lie in the set of each lane.
    private static readonly byte[] Overlaps =
        [.. Enumerable.Range(0, Lanes * Lanes).Select(i => (byte)int.PopCount((i / Lanes) & i))];

    // The edges inside each vertex set: all of them, and those that one maximum cut cuts.
    private readonly byte[] inside = new byte[1 << MostVertices];
    private readonly byte[] cutInside = new byte[1 << MostVertices];
    private int all;

    /// <param name="neighbours">For each vertex, a bit for each of its neighbours.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Constants Solve(ReadOnlySpan<uint> neighbours)
    {
        // Isolated vertices change no constant, and pad the smallest graphs to two vectors.
        Span<uint> rows = stackalloc uint[MostVertices];
        neighbours.CopyTo(rows);
        rows = rows[..Math.Max(neighbours.Length, LaneVertices + 1)];
        all = (1 << rows.Length) - 1;
        CountInside(rows, inside);
        int edges = inside[all];
        var (uncut, side) = LeastUncut();
        var hMax = new Fraction(edges - uncut, edges);
        var constants = new Constants(neighbours.Length, edges, edges - uncut, hMax, hMax);
        if (uncut == 0)
            return constants;

        for (int v = 0; v < rows.Length; v++)
            rows[v] &= (uint)(((side >> v) & 1) == 0 ? side : ~side);
        CountInside(rows, cutInside);
        for (int first = 0; first < all; first += Lanes)
        {
            for (uint lanes = Promising(first, (ushort)edges, (ushort)constants.MaxCut); lanes != 0; lanes &= lanes - 1)
                Improve(ref constants, rest: first + BitOperations.TrailingZeroCount(lanes));
        }

        return constants;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountInside(ReadOnlySpan<uint> rows, byte[] counts)
    {
        var start = Vector128<byte>.Zero;
        for (int v = 1; v < LaneVertices; v++)
            start += Overlap(rows[v] & ((1u << v) - 1)) * Overlap(1u << v);
        start.CopyTo(counts);
        for (int v = LaneVertices; v < rows.Length; v++)
        {
            var inLanes = Overlap(rows[v] % Lanes);
            for (int lower = 0; lower < 1 << v; lower += Lanes)
            {
                var added = inLanes + Vector128.Create((byte)BitOperations.PopCount(rows[v] & (uint)lower));
                (Vector128.Create(counts, lower) + added).CopyTo(counts, (1 << v) + lower);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Overlap(uint set) => Vector128.Create(Overlaps, (int)set * Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<byte> InsideComplements(int first) =>
        Vector128.Shuffle(
            Vector128.Create(inside, all + 1 - Lanes - first),
            Vector128.Create((byte)15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));

    /// <summary>How many edges a maximum cut leaves uncut, and the side of it that lacks the last vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Uncut, int Side) LeastUncut()
    {
        byte least = byte.MaxValue;
        int side = 0;
        for (int first = 0; first < all / 2; first += Lanes)
        {
            var uncut = Vector128.Create(inside, first) + InsideComplements(first);
            while (true)
            {
                uint lanes = Vector128.LessThan(uncut, Vector128.Create(least)).ExtractMostSignificantBits();
                if (lanes == 0)
                    break;
                side = first + BitOperations.TrailingZeroCount(lanes);
                least = (byte)(inside[side] + inside[all ^ side]);
            }
        }

        return (least, side);
    }

    /// <summary>
    /// Tests the 16 supports whose complements start at <paramref name="first"/>, and sets a bit for each that neither
    /// bound prunes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Promising(int first, ushort edges, ushort maxCut)
    {
        var rest = Vector128.Create(inside, first);
        var within = InsideComplements(first);

        // Every graph of R > 0 edges has a cut of more than R/2.
        var restCut = Vector128.Max(Vector128.Create(cutInside, first), (rest >> 1) + Vector128<byte>.One);
        var lower = Test(
            Vector128.WidenLower(rest), Vector128.WidenLower(restCut), Vector128.WidenLower(within), edges, maxCut);
        var upper = Test(
            Vector128.WidenUpper(rest), Vector128.WidenUpper(restCut), Vector128.WidenUpper(within), edges, maxCut);
        return Vector128.Narrow(lower, upper).ExtractMostSignificantBits();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector128<ushort> Test(
            Vector128<ushort> rest, Vector128<ushort> restCut, Vector128<ushort> within, ushort edges, ushort maxCut)
        {
            var touched = Vector128.Create(edges) - rest;
            return Vector128.GreaterThan((within + touched) * edges, (touched + touched) * maxCut)
                & Vector128.LessThan(restCut * edges, rest * maxCut);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Improve(ref Constants best, int rest)
    {
        int within = inside[all ^ rest];
        int boundary = best.Edges - within - inside[rest];
        int volume = within + within + boundary;
        int touched = volume + boundary;

        // 2C: first its upper bound, and its exact value only if the bound could improve on a ratio.
        int doubled = 2 * Math.Min(within, best.MaxCut - MaxCutOf(rest) - ((boundary + 1) / 2));
        if (!IsBelow(best.HPlus, doubled, volume) && !IsBelow(best.HHatPlus, doubled + boundary, touched))
            return;
        doubled = 2 * MaxCutOf(all ^ rest);
        if (IsBelow(best.HPlus, doubled, volume))
            best = best with { HPlus = new(doubled, volume) };
        if (IsBelow(best.HHatPlus, doubled + boundary, touched))
            best = best with { HHatPlus = new(doubled + boundary, touched) };

        static bool IsBelow(Fraction ratio, int numerator, int denominator) =>
            ratio.Numerator * denominator < numerator * ratio.Denominator;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MaxCutOf(int set)
    {
        var counts = inside;
        int others = set & (set - 1);
        int least = counts[set];
        for (int side = others; side != 0; side = (side - 1) & others)
        {
            // A minimum without a branch, which would be mispredicted often.
            int gain = counts[side] + counts[set ^ side] - least;
            least += gain & (gain >> 31);
        }

        return counts[set] - least;
    }
}
