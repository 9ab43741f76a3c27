using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Forms;

namespace ExactCheeger.Solving.Cycles.Ternary;

/// <summary>
/// A form on ternary vectors as a graph, in which some vertices may be known not to be 0. Those are called binary.
/// </summary>
internal sealed class TernaryForm : SignedGraph
{
    private const int MostPasses = 20;

    private TernaryForm(bool[] isBinary, Int128 constant, Int128[] singles, PairCost<Int128>[] pairs)
        : base(
            isBinary.Length,
            Array.ConvertAll(pairs, pair => pair.U),
            Array.ConvertAll(pairs, pair => pair.V),
            Array.ConvertAll(pairs, Coupling))
    {
        IsBinary = isBinary;
        Constant = constant;
        Singles = singles;
        IfSatisfied = Array.ConvertAll(pairs, pair => Int128.Min(pair.Same, pair.Opposite));
        IfFrustrated = Array.ConvertAll(pairs, pair => Int128.Max(pair.Same, pair.Opposite));
        Size = 1 + Int128.Abs(constant);
        foreach (var single in singles)
            Size += Int128.Abs(single);
        foreach (var pair in pairs)
            Size += Int128.Abs(pair.Same) + Int128.Abs(pair.Opposite);
    }

    public bool[] IsBinary { get; }

    public Int128 Constant { get; }

    /// <summary>What each vertex costs if it is not 0.</summary>
    public Int128[] Singles { get; }

    /// <summary>What each edge costs if neither end is 0, and it gets its way.</summary>
    public Int128[] IfSatisfied { get; }

    public Int128[] IfFrustrated { get; }

    /// <summary>More than the sum of all absolute costs. No substitution raises it.</summary>
    public Int128 Size { get; }

    public static TernaryForm Of(PairForm<Int128> form) =>
        Merged(new bool[form.VertexCount], form.Constant, form.Singles, [.. form.Pairs]);

    /// <summary>What an edge costs where its ends have this product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int128 Cost(int edge, int product)
    {
        if (product == 0)
            return 0;
        return product == Preference(edge) ? IfSatisfied[edge] : IfFrustrated[edge];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Int128 ValueAt(sbyte[] x)
    {
        var value = Constant;
        for (int v = 0; v < x.Length; v++)
            value += x[v] == 0 ? 0 : Singles[v];
        for (int e = 0; e < EdgeCount; e++)
            value += Cost(e, x[Tails[e]] * x[Heads[e]]);
        return value;
    }

    /// <summary>Moves single vertices of x to their best sides while that pays, for a few passes. Returns x.</summary>
    public sbyte[] Descend(sbyte[] x)
    {
        bool moved = true;
        for (int pass = 0; moved && pass < MostPasses; pass++)
        {
            moved = false;
            for (int v = 0; v < x.Length; v++)
                moved |= MoveToBestSide(x, v);
        }

        return x;
    }

    /// <summary>The form after a substitution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TernaryForm Contract(Substitution substitution)
    {
        var (images, signs) = (substitution.Images, substitution.Signs);
        var isBinary = new bool[substitution.Count];
        var singles = new Int128[substitution.Count];
        for (int v = 0; v < VertexCount; v++)
        {
            if (signs[v] == 0)
                continue;
            isBinary[images[v]] |= IsBinary[v] || v == substitution.NonZero;
            singles[images[v]] += Singles[v];
        }

        var pairs = new List<PairCost<Int128>>(EdgeCount);
        for (int e = 0; e < EdgeCount; e++)
        {
            var (u, v) = (images[Tails[e]], images[Heads[e]]);
            int sign = signs[Tails[e]] * signs[Heads[e]];
            if (sign != 0 && u == v)
                singles[u] += Cost(e, sign);
            else if (sign != 0)
                pairs.Add(new(u, v, Cost(e, sign), Cost(e, -sign)));
        }

        return Merged(isBinary, Constant, singles, [.. pairs]);
    }

    /// <summary>A form with the same least value, in which a binary vertex pays too much for being 0.</summary>
    public PairForm<Int128> ToPairForm() => new(
        AllowsZeros: true,
        Constant + (2 * Size * IsBinary.Count(isBinary => isBinary)),
        [.. Singles.Select((single, v) => IsBinary[v] ? single - (2 * Size) : single)],
        [.. Tails.Select((tail, e) => new PairCost<Int128>(tail, Heads[e], Cost(e, 1), Cost(e, -1)))]);

    // An edge matters as much as frustrating it costs, or twice what it costs to put one end at 0.
    private static double Coupling(PairCost<Int128> pair)
    {
        var least = Int128.Min(pair.Same, pair.Opposite);
        double size = (double)Int128.Max(Int128.Abs(pair.Opposite - pair.Same), Int128.Abs(least));
        return pair.Opposite < pair.Same ? -size : size;
    }

    // Adds up parallel edges, and drops those that cancel.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TernaryForm Merged(bool[] isBinary, Int128 constant, Int128[] singles, PairCost<Int128>[] pairs)
    {
        var keys = Array.ConvertAll(pairs, pair => Key(pair.U, pair.V));
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, order);
        var merged = new List<PairCost<Int128>>(pairs.Length);
        Int128 same = 0, opposite = 0;
        for (int e = 0; e < keys.Length; e++)
        {
            same += pairs[order[e]].Same;
            opposite += pairs[order[e]].Opposite;
            if ((e + 1 < keys.Length && keys[e + 1] == keys[e]) || (same == 0 && opposite == 0))
                continue;
            merged.Add(new((int)(keys[e] >> 32), (int)keys[e], same, opposite));
            same = opposite = 0;
        }

        return new(isBinary, constant, singles, [.. merged]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveToBestSide(sbyte[] x, int vertex)
    {
        var atPlus = Singles[vertex];
        var atMinus = atPlus;
        for (int slot = Adjacency.Start[vertex]; slot < Adjacency.Start[vertex + 1]; slot++)
        {
            atPlus += Cost(Adjacency.Edge[slot], x[Adjacency.Neighbour[slot]]);
            atMinus += Cost(Adjacency.Edge[slot], -x[Adjacency.Neighbour[slot]]);
        }

        var (side, cost) = atPlus <= atMinus ? (1, atPlus) : (-1, atMinus);
        if (cost > 0 && !IsBinary[vertex])
            (side, cost) = (0, 0);
        bool pays = cost < x[vertex] switch { 1 => atPlus, -1 => atMinus, _ => 0 };
        x[vertex] = pays ? (sbyte)side : x[vertex];
        return pays;
    }
}
