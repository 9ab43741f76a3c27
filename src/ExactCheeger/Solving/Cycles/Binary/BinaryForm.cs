using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Forms;

namespace ExactCheeger.Solving.Cycles.Binary;

/// <summary>A form on ±1 vectors: its <see cref="Floor"/>, plus the capacities of the frustrated edges.</summary>
internal sealed class BinaryForm : SignedGraph
{
    private BinaryForm(int vertexCount, long atOnes, int[] tails, int[] heads, long[] cutCosts)
        : base(vertexCount, tails, heads, Array.ConvertAll(cutCosts, cost => (double)cost))
    {
        CutCosts = cutCosts;
        AtOnes = atOnes;
        Floor = atOnes + cutCosts.Sum(cost => Math.Min(cost, 0));
        Period = FindPeriod();
    }

    /// <summary>What cutting each edge adds to the form. None is 0, and the absolute value is the capacity.</summary>
    public long[] CutCosts { get; }

    /// <summary>The form at (1, …, 1).</summary>
    public long AtOnes { get; }

    /// <summary>The form's value if no edge were frustrated.</summary>
    public long Floor { get; }

    /// <summary>
    /// All values of the form differ by multiples of this. Flipping a vertex changes the form by the sum of its edges'
    /// costs, give or take twice any of them.
    /// </summary>
    public long Period { get; }

    public static BinaryForm Of(PairForm<long> form)
    {
        long atOnes = form.Constant + form.Singles.Sum() + form.Pairs.Sum(pair => pair.Same);
        var edges = form.Pairs.Select(pair => (pair.U, pair.V, pair.Opposite - pair.Same));
        return Merged(form.VertexCount, atOnes, [.. edges]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long ValueAt(sbyte[] x)
    {
        long value = AtOnes;
        for (int e = 0; e < CutCosts.Length; e++)
            value += x[Tails[e]] == x[Heads[e]] ? 0 : CutCosts[e];
        return value;
    }

    /// <summary>The least value from here on that the form could take, by its <see cref="Period"/>.</summary>
    public long LeastValueFrom(long start) => start + ((((AtOnes - start) % Period) + Period) % Period);

    public long GreatestValueBelow(long limit) => LeastValueFrom(limit) - Period;

    /// <summary>The form after a substitution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BinaryForm Contract(Substitution substitution)
    {
        var (images, signs) = (substitution.Images, substitution.Signs);
        var edges = new List<(int U, int V, long CutCost)>(EdgeCount);
        long atOnes = AtOnes;
        for (int e = 0; e < CutCosts.Length; e++)
        {
            // If one end is negated, the edge is cut exactly when its image is not.
            int sign = signs[Tails[e]] * signs[Heads[e]];
            atOnes += sign < 0 ? CutCosts[e] : 0;
            if (images[Tails[e]] != images[Heads[e]])
                edges.Add((images[Tails[e]], images[Heads[e]], sign * CutCosts[e]));
        }

        return Merged(substitution.Count, atOnes, edges);
    }

    public PairForm<long> ToPairForm() => new(
        AllowsZeros: false,
        AtOnes,
        new long[VertexCount],
        [.. CutCosts.Select((cost, e) => new PairCost<long>(Tails[e], Heads[e], 0, cost))]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long FindPeriod()
    {
        var sums = new long[VertexCount];
        long period = 0;
        for (int e = 0; e < CutCosts.Length; e++)
        {
            sums[Tails[e]] += CutCosts[e];
            sums[Heads[e]] += CutCosts[e];
            period = period == 2 ? 2 : Divisor(period, 2 * CutCosts[e]);
        }

        return Math.Max(1, sums.Aggregate(period, Divisor));

        static long Divisor(long a, long b) => a == 1 ? 1 : (long)BigInteger.GreatestCommonDivisor(a, b);
    }

    // Adds up parallel edges, and drops those that cancel.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BinaryForm Merged(int vertexCount, long atOnes, List<(int U, int V, long CutCost)> edges)
    {
        var keys = new long[edges.Count];
        var costs = new long[edges.Count];
        for (int e = 0; e < keys.Length; e++)
        {
            var (u, v, cost) = edges[e];
            keys[e] = Key(u, v);
            costs[e] = cost;
        }

        Array.Sort(keys, costs);
        var tails = new int[keys.Length];
        var heads = new int[keys.Length];
        int count = 0;
        long sum = 0;
        for (int e = 0; e < keys.Length; e++)
        {
            sum += costs[e];
            if ((e + 1 < keys.Length && keys[e + 1] == keys[e]) || sum == 0)
                continue;
            (tails[count], heads[count]) = ((int)(keys[e] >> 32), (int)keys[e]);
            costs[count++] = sum;
            sum = 0;
        }

        return new(vertexCount, atOnes, tails[..count], heads[..count], costs[..count]);
    }
}
