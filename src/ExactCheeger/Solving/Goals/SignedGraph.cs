using System.Runtime.CompilerServices;
using ExactCheeger.Core.Graphs;

namespace ExactCheeger.Solving.Goals;

/// <summary>
/// A graph in which each edge prefers its ends apart or together, and is frustrated when it does not get its way.
/// </summary>
internal sealed class SignedGraph
{
    /// <param name="vertexCount">The number of vertices.</param>
    /// <param name="tails">The smaller end of each edge.</param>
    /// <param name="heads">The greater end.</param>
    /// <param name="preferences">The product of its ends' sides that each edge prefers.</param>
    /// <param name="capacities">About what each edge costs when it does not get its way.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SignedGraph(int vertexCount, int[] tails, int[] heads, sbyte[] preferences, double[] capacities)
    {
        Tails = tails;
        Heads = heads;
        Preferences = preferences;
        Capacities = capacities;
        Adjacency = new(vertexCount, tails, heads);
        Degrees = new double[vertexCount];
        var squares = new double[vertexCount];
        for (int e = 0; e < tails.Length; e++)
        {
            foreach (int end in (ReadOnlySpan<int>)[tails[e], heads[e]])
            {
                Degrees[end] += capacities[e];
                squares[end] += capacities[e] * capacities[e];
            }
        }

        double volume = 0, allSquares = 0;
        for (int v = 0; v < vertexCount; v++)
        {
            volume += Degrees[v];
            allSquares += squares[v];
            EffectiveDegree += squares[v] > 0 ? Degrees[v] * Degrees[v] / squares[v] / vertexCount : 0;
        }

        TypicalCapacity = volume == 0 ? 1 : allSquares / volume;
    }

    public int VertexCount => Degrees.Length;

    public int EdgeCount => Tails.Length;

    public int[] Tails { get; }

    public int[] Heads { get; }

    public sbyte[] Preferences { get; }

    public double[] Capacities { get; }

    /// <summary>The sum of the capacities at each vertex.</summary>
    public double[] Degrees { get; }

    /// <summary>The mean capacity, each weighted by itself, so that many negligible edges do not lower it.</summary>
    public double TypicalCapacity { get; }

    /// <summary>The mean of (Σc)²/Σc² over the vertices: a degree in which light edges hardly count.</summary>
    public double EffectiveDegree { get; }

    /// <summary>About what a split on an edge adds to a bound, as measured on random graphs and lattices.</summary>
    public double GainPerSplit => TypicalCapacity * Math.Max(EffectiveDegree, 2) / 6;

    public Adjacency Adjacency { get; }

    public int Preference(int edge) => Preferences[edge];

    public int OtherEnd(int edge, int vertex) => Tails[edge] ^ Heads[edge] ^ vertex;

    /// <summary>The vertex from which a cycle's first edge leads to its second.</summary>
    public int FirstVertex(ReadOnlySpan<int> cycle)
    {
        int tail = Tails[cycle[0]];
        return tail == Tails[cycle[1]] || tail == Heads[cycle[1]] ? Heads[cycle[0]] : tail;
    }

    /// <summary>The edge between two vertices, or a negative number. The edges must be in ascending order.</summary>
    public int EdgeBetween(int u, int v)
    {
        int place = Adjacency.NeighboursOf(u).BinarySearch(v);
        return place < 0 ? -1 : Adjacency.Edge[Adjacency.Start[u] + place];
    }

    /// <summary>An undecided edge between two heavy vertices, since tying those moves many cycles either way.</summary>
    public int EdgeToSplit(Func<int, double> undecided) => Enumerable.Range(0, EdgeCount).MaxBy(e =>
    {
        var (a, b) = (Degrees[Tails[e]], Degrees[Heads[e]]);
        return (1e-9 + undecided(e)) * (Math.Min(a, b) + (Math.Max(a, b) / 10));
    });
}
