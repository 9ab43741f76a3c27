using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// The graph with weights in doubles, which guide the search and decide no value. Isolated vertices are left out. The
/// others are sorted by their number of neighbours, so that the processor predicts a sweep's loops, and then by a
/// colouring, so that a vertex seldom has to wait for the result of the one before.
/// </summary>
internal sealed class SearchGraph
{
    private const int ExactFloatBits = 24;

    // Lighter edges are raised to this, so that none vanishes in single precision.
    private const double LeastWeight = 1e-25;

    private readonly int[] original;

    public SearchGraph(Graph graph)
    {
        Original = graph;
        var rows = graph.Adjacency;
        var colours = Colours(graph);
        original = Enumerable.Range(0, graph.VertexCount)
            .Where(v => !rows.IsIsolated(v))
            .OrderBy(v => (rows.NeighboursOf(v).Length, colours[v]))
            .ToArray();
        var position = new int[graph.VertexCount];
        for (int v = 0; v < Count; v++)
            position[original[v]] = v;

        var weights = ScaledWeights(graph.Weights);
        LightWeight = weights.Select(Math.Abs).Order().ElementAt(weights.Length / 4);
        Start = new int[Count + 1];
        Degree = new double[Count];
        Neighbour = new int[rows.Neighbour.Length];
        Weight = new double[rows.Neighbour.Length];
        for (int v = 0, next = 0; v < Count; v++)
        {
            for (int slot = rows.Start[original[v]]; slot < rows.Start[original[v] + 1]; slot++, next++)
            {
                Neighbour[next] = position[rows.Neighbour[slot]];
                Weight[next] = weights[rows.Edge[slot]];
                Degree[v] += Math.Abs(Weight[next]);
            }

            Start[v + 1] = next;
        }
    }

    public Graph Original { get; }

    public int Count => original.Length;

    public int[] Start { get; }

    public int[] Neighbour { get; }

    /// <summary>For each slot. These are the graph's integer weights wherever those are below 2²⁴.</summary>
    public double[] Weight { get; }

    public double[] Degree { get; }

    /// <summary>The lower quartile of |w|.</summary>
    public double LightWeight { get; }

    /// <summary>The work of one pass over the graph, in visits of a neighbour.</summary>
    public long SweepCost => Neighbour.Length + (4L * Count);

    public sbyte[] FromOriginal(sbyte[] x) => Array.ConvertAll(original, vertex => x[vertex]);

    /// <summary>The vector in the original numbering, with <paramref name="isolated"/> at isolated vertices.</summary>
    public sbyte[] ToOriginal(sbyte[] x, sbyte isolated)
    {
        var lifted = new sbyte[Original.VertexCount];
        Array.Fill(lifted, isolated);
        for (int v = 0; v < Count; v++)
            lifted[original[v]] = x[v];
        return lifted;
    }

    /// <summary>Σ w·xⱼ and Σ |w|·|xⱼ| over the neighbours of a vertex.</summary>
    public (double Field, double Placed) Around(int vertex, sbyte[] x)
    {
        double field = 0, placed = 0;
        for (int slot = Start[vertex]; slot < Start[vertex + 1]; slot++)
        {
            double term = Weight[slot] * x[Neighbour[slot]];
            field += term;
            placed += Math.Abs(term);
        }

        return (field, placed);
    }

    private static double[] ScaledWeights(EdgeWeights weights)
    {
        var edges = Enumerable.Range(0, weights.Count);
        int mostBits = edges.Max(e => (int)BigInteger.Abs(weights[e]).GetBitLength());
        var divisor = BigInteger.One << Math.Max(0, mostBits - ExactFloatBits);
        return [.. edges.Select(e => weights.Sign(e) * ScaledSize(e))];

        double ScaledSize(int e) => Math.Max(LeastWeight, Math.Abs(Exact.Quotient(weights[e], divisor)));
    }

    // A greedy colouring. Beyond 64 colours neighbours may share one, which costs only speed.
    private static int[] Colours(Graph graph)
    {
        var colours = new int[graph.VertexCount];
        for (int vertex = 0; vertex < colours.Length; vertex++)
        {
            ulong taken = 0;
            foreach (int neighbour in graph.Adjacency.NeighboursOf(vertex))
                taken |= neighbour < vertex ? 1UL << colours[neighbour] : 0;
            colours[vertex] = BitOperations.TrailingZeroCount(~taken);
        }

        return colours;
    }
}
