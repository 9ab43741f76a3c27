using ExactCheeger.Core.Graphs;

namespace ExactCheeger.Solving.Cycles;

/// <summary>
/// The pairs of a form as a graph. Each edge prefers its ends apart or together, and is frustrated when it does not get
/// its way.
/// </summary>
internal class SignedGraph
{
    /// <param name="vertexCount">The number of vertices.</param>
    /// <param name="tails">The smaller end of each edge. Edges are sorted by tail and then head.</param>
    /// <param name="heads">The greater end.</param>
    /// <param name="couplings">Not 0, and positive where an edge prefers its ends together.</param>
    public SignedGraph(int vertexCount, int[] tails, int[] heads, double[] couplings)
    {
        VertexCount = vertexCount;
        Tails = tails;
        Heads = heads;
        Couplings = couplings;
        Adjacency = new(vertexCount, tails, heads);
        double total = couplings.Sum(Math.Abs);
        TypicalCapacity = total == 0 ? 1 : couplings.Sum(coupling => coupling * coupling) / total;
    }

    public int VertexCount { get; }

    public int EdgeCount => Tails.Length;

    public int[] Tails { get; }

    public int[] Heads { get; }

    public double[] Couplings { get; }

    /// <summary>The mean capacity, each weighted by itself, so that many negligible edges do not lower it.</summary>
    public double TypicalCapacity { get; }

    public Adjacency Adjacency { get; }

    /// <summary>A positive edge prefers its ends apart. The weights must fit a long.</summary>
    public static SignedGraph Of(Graph graph) =>
        new(graph.VertexCount, graph.Tails, graph.Heads, Array.ConvertAll(graph.Weights.As<long>(), w => -(double)w));

    /// <summary>The product of its ends' sides that an edge prefers.</summary>
    public int Preference(int edge) => Couplings[edge] < 0 ? -1 : 1;

    /// <summary>About what the edge costs when it does not get its way.</summary>
    public double Capacity(int edge) => Math.Abs(Couplings[edge]);

    /// <summary>The sum of the capacities at each vertex.</summary>
    public double[] Degrees()
    {
        var degrees = new double[VertexCount];
        for (int e = 0; e < EdgeCount; e++)
        {
            degrees[Tails[e]] += Capacity(e);
            degrees[Heads[e]] += Capacity(e);
        }

        return degrees;
    }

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

    /// <summary>The edges without their costs.</summary>
    public Graph ToPattern() => Graph.FromSortedEdges(VertexCount, [.. Tails], [.. Heads]);

    /// <summary>Sorts like the edges.</summary>
    protected static long Key(int u, int v) => ((long)Math.Min(u, v) << 32) + Math.Max(u, v);
}
