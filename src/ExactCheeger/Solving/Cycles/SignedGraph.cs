using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving.Forms;

namespace ExactCheeger.Solving.Cycles;

/// <summary>
/// A form on ±1 vectors as a graph. Each edge prefers its ends apart or together, and costs its capacity when it is
/// frustrated, which means that it does not get its way. The form is <see cref="Floor"/> plus those costs.
/// </summary>
internal sealed class SignedGraph
{
    private SignedGraph(int vertexCount, long atOnes, int[] tails, int[] heads, long[] cutCosts)
    {
        VertexCount = vertexCount;
        Tails = tails;
        Heads = heads;
        CutCosts = cutCosts;
        AtOnes = atOnes;
        Floor = atOnes + cutCosts.Sum(cost => Math.Min(cost, 0));
        Adjacency = new(vertexCount, tails, heads);
        Period = FindPeriod();
        double total = cutCosts.Sum(cost => (double)Math.Abs(cost));
        TypicalCapacity = total == 0 ? 1 : cutCosts.Sum(cost => (double)cost * cost) / total;
    }

    public int VertexCount { get; }

    public int EdgeCount => Tails.Length;

    /// <summary>The smaller end of each edge. Edges are sorted by tail and then head.</summary>
    public int[] Tails { get; }

    public int[] Heads { get; }

    /// <summary>What cutting each edge adds to the form. None is 0, and the absolute value is the capacity.</summary>
    public long[] CutCosts { get; }

    /// <summary>The form at (1, …, 1).</summary>
    public long AtOnes { get; }

    /// <summary>The form's value if no edge were frustrated.</summary>
    public long Floor { get; }

    /// <summary>The mean capacity, each weighted by itself, so that many negligible edges do not lower it.</summary>
    public double TypicalCapacity { get; }

    public Adjacency Adjacency { get; }

    /// <summary>
    /// All values of the form differ by multiples of this. Flipping a vertex changes the form by the sum of its edges'
    /// costs, give or take twice any of them.
    /// </summary>
    public long Period { get; }

    public static SignedGraph Of(PairForm<long> form)
    {
        long atOnes = form.Constant + form.Singles.Sum() + form.Pairs.Sum(pair => pair.Same);
        var edges = form.Pairs.Select(pair => (pair.U, pair.V, pair.Opposite - pair.Same));
        return Merged(form.VertexCount, atOnes, [.. edges]);
    }

    /// <summary>The product of its ends' sides that an edge prefers.</summary>
    public int Preference(int edge) => Math.Sign(CutCosts[edge]);

    public int OtherEnd(int edge, int vertex) => Tails[edge] ^ Heads[edge] ^ vertex;

    /// <summary>The vertex from which a cycle's first edge leads to its second.</summary>
    public int FirstVertex(ReadOnlySpan<int> cycle)
    {
        int tail = Tails[cycle[0]];
        return tail == Tails[cycle[1]] || tail == Heads[cycle[1]] ? Heads[cycle[0]] : tail;
    }

    /// <summary>The edge between two vertices, or a negative number.</summary>
    public int EdgeBetween(int u, int v)
    {
        int place = Adjacency.NeighboursOf(u).BinarySearch(v);
        return place < 0 ? -1 : Adjacency.Edge[Adjacency.Start[u] + place];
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
    public SignedGraph Contract(Substitution substitution)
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

    public PairForm<long> ToForm() => new(
        AllowsZeros: false,
        AtOnes,
        new long[VertexCount],
        [.. CutCosts.Select((cost, e) => new PairCost<long>(Tails[e], Heads[e], 0, cost))]);

    /// <summary>The edges without their costs.</summary>
    public Graph ToPattern() => Graph.FromSortedEdges(VertexCount, [.. Tails], [.. Heads]);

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
    private static SignedGraph Merged(int vertexCount, long atOnes, List<(int U, int V, long CutCost)> edges)
    {
        var keys = new long[edges.Count];
        var costs = new long[edges.Count];
        for (int e = 0; e < keys.Length; e++)
        {
            var (u, v, cost) = edges[e];
            keys[e] = ((long)Math.Min(u, v) << 32) + Math.Max(u, v);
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
