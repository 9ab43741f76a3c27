using System.Numerics;
using Fractions;

namespace ExactCheeger.Checker;

/// <summary>
/// A connected component that has an edge. Its vertices are numbered from 0 in the graph's order, and its weights are
/// the coprime integers that give the graph's weights when multiplied by <see cref="Unit"/>.
/// </summary>
internal sealed class Component
{
    private Component(Edge[] edges)
    {
        Vertices = [.. edges.SelectMany(edge => new[] { edge.I, edge.J }).Distinct().Order()];
        Unit = edges.Select(edge => edge.Size).CommonUnit();
        Edges = Array.ConvertAll(edges, edge => (Place(edge.I), Place(edge.J), edge.Sign * edge.Size.Units(Unit)));
        Total = Edges.Aggregate(BigInteger.Zero, (sum, edge) => sum + BigInteger.Abs(edge.Weight));

        int Place(int vertex) => Array.BinarySearch(Vertices, vertex);
    }

    /// <summary>The graph's number of each vertex.</summary>
    public int[] Vertices { get; }

    public (int I, int J, BigInteger Weight)[] Edges { get; }

    public Fraction Unit { get; }

    /// <summary>Σ|w| in the integer weights.</summary>
    public BigInteger Total { get; }

    /// <summary>The components by their first vertices, found by union–find with path halving.</summary>
    public static Dictionary<int, Component> Of(WeightedGraph graph)
    {
        int[] parents = [.. Enumerable.Range(0, graph.Order)];
        foreach (var edge in graph.Edges)
        {
            var (a, b) = (First(edge.I), First(edge.J));
            parents[Math.Max(a, b)] = Math.Min(a, b);
        }

        return graph.Edges.GroupBy(edge => First(edge.I))
            .ToDictionary(part => part.Key, part => new Component([.. part]));

        int First(int vertex)
        {
            while (parents[vertex] != vertex)
                vertex = parents[vertex] = parents[parents[vertex]];
            return vertex;
        }
    }

    /// <summary>The most integer weight that a ±1 vector satisfies if h_max is at most this, from 0 to 1.</summary>
    public BigInteger MostSatisfied(Fraction hMax) => hMax.Numerator * Total / hMax.Denominator;
}
