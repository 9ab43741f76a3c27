using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using Rationals;

namespace ExactCheeger;

/// <summary>
/// An immutable undirected graph without loops or repeated edges, whose weights are exact rationals of either sign.
/// </summary>
/// <remarks>Vertices are numbered from 0; <see cref="Labels"/> gives their names as the input spelt them.</remarks>
public sealed partial class Graph
{
    private Adjacency? adjacency;

    /// <summary>
    /// Takes over the arrays, which list each edge once with tail below head, sorted by tail and then head.
    /// </summary>
    internal Graph(VertexLabels labels, int[] tails, int[] heads, EdgeWeights weights)
    {
        Names = labels;
        Tails = tails;
        Heads = heads;
        Weights = weights;
    }

    /// <summary>The number of vertices, isolated ones included.</summary>
    public int VertexCount => Names.Count;

    /// <summary>The number of edges.</summary>
    public int EdgeCount => Tails.Length;

    /// <summary>The name of each vertex.</summary>
    public IReadOnlyList<string> Labels => Names;

    /// <summary>The edges with <c>U &lt; V</c>, sorted by <c>U</c> and then <c>V</c>. No weight is zero.</summary>
    public IEnumerable<(int U, int V, Rational Weight)> Edges =>
        Enumerable.Range(0, EdgeCount).Select(e => (Tails[e], Heads[e], Weights.TrueWeight(e)));

    /// <summary>
    /// 16 hexadecimal digits that identify the graph, whatever the order of its edges: the <c>fingerprint</c> that the
    /// command line prints.
    /// </summary>
    public string Fingerprint => field ??= new CanonicalForm(this).Fingerprint();

    internal VertexLabels Names { get; }

    internal int[] Tails { get; }

    internal int[] Heads { get; }

    internal EdgeWeights Weights { get; }

    internal Adjacency Adjacency =>
        LazyInitializer.EnsureInitialized(ref adjacency, () => new Adjacency(VertexCount, Tails, Heads));

    /// <summary>vol(V) = Σdᵢ in integer weights. It bounds I⁺, I, their sum and ‖x‖ for every x in the cube.</summary>
    internal BigInteger Volume => 2 * Weights.Total;

    /// <summary>
    /// A graph on the vertices 0 to <paramref name="vertexCount"/> − 1 whose edges all have weight 1.
    /// </summary>
    /// <exception cref="ArgumentException">An edge is a loop, is repeated, or has an end that is no vertex.</exception>
    public static Graph FromEdges(int vertexCount, IEnumerable<(int U, int V)> edges) =>
        FromWeightedEdges(vertexCount, edges.Select(edge => (edge.U, edge.V, Rational.One)));

    /// <summary>
    /// A weighted graph on the vertices 0 to <paramref name="vertexCount"/> − 1. An edge of weight 0 is no edge.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// An edge is a loop, is repeated, has an end that is no vertex, or its weight is NaN.
    /// </exception>
    public static Graph FromWeightedEdges(int vertexCount, IEnumerable<(int U, int V, Rational Weight)> edges)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(vertexCount);
        var given = edges.ToArray();
        long[] pairs = Array.ConvertAll(given, edge => PairKey(edge.U, edge.V));
        Array.Sort(pairs, given);
        for (int e = 0; e < given.Length; e++)
        {
            var (u, v, weight) = given[e];
            if ((uint)u >= (uint)vertexCount || (uint)v >= (uint)vertexCount)
                throw BadEdge(u, v, $"has an end outside 0 to {vertexCount - 1}");
            if (u == v)
                throw BadEdge(u, v, "is a loop");
            if (e > 0 && pairs[e] == pairs[e - 1])
                throw BadEdge(u, v, "is given twice");
            if (weight.Denominator.IsZero)
                throw BadEdge(u, v, "has a weight that is not a number");
        }

        var kept = Array.FindAll(given, edge => !edge.Weight.Numerator.IsZero);
        return new(
            VertexLabels.Numbered(vertexCount, 0),
            Array.ConvertAll(kept, edge => Math.Min(edge.U, edge.V)),
            Array.ConvertAll(kept, edge => Math.Max(edge.U, edge.V)),
            EdgeWeights.FromRationals(kept.Select(edge => edge.Weight)));

        static long PairKey(int u, int v) => ((long)Math.Min(u, v) << 32) | (uint)Math.Max(u, v);

        static ArgumentException BadEdge(int u, int v, string problem) =>
            new($"The edge ({u}, {v}) {problem}.", nameof(edges));
    }

    /// <summary>The size and the first edges, such as <c>3 vertices, 2 edges: 0-1, 1-2 (-1/2)</c>.</summary>
    public override string ToString()
    {
        string size = $"{Phrases.Vertices(VertexCount)}, {Phrases.Count(EdgeCount, "edge")}";
        var edges = Edges.Select(edge =>
            $"{Names[edge.U]}-{Names[edge.V]}{(edge.Weight == 1 ? "" : $" ({edge.Weight.ToText()})")}");
        return EdgeCount == 0 ? size : $"{size}: {Phrases.Abridged(edges, ", ")}";
    }

    /// <summary>The degrees dᵢ = Σⱼ|wᵢⱼ| in integer weights. The type must hold <see cref="Volume"/>.</summary>
    internal T[] Degrees<T>()
        where T : struct, IBinaryInteger<T>
    {
        var weights = Weights.As<T>();
        var degrees = new T[VertexCount];
        for (int e = 0; e < weights.Length; e++)
        {
            degrees[Tails[e]] += T.Abs(weights[e]);
            degrees[Heads[e]] += T.Abs(weights[e]);
        }

        return degrees;
    }

    /// <summary>An unweighted graph numbered from 0, from edges that are already in the constructor's order.</summary>
    internal static Graph FromSortedEdges(int vertexCount, List<int> tails, List<int> heads) =>
        new(VertexLabels.Numbered(vertexCount, 0), [.. tails], [.. heads], EdgeWeights.Ones(tails.Count));

    internal Graph WithLabels(VertexLabels labels) => new(labels, Tails, Heads, Weights);

    /// <summary>The same graph with the labels that a G-set file gives it.</summary>
    internal Graph NumberedFromOne() => WithLabels(VertexLabels.Numbered(VertexCount, 1));

    internal Graph WithWeights(EdgeWeights weights) => new(Names, Tails, Heads, weights);

    /// <summary>
    /// Replaces each weight by a function of it and the edge's index. An edge whose new weight is 0 is dropped.
    /// </summary>
    internal Graph Reweighted(Func<Rational, int, Rational> change)
    {
        var changed = Edges.Select((edge, e) => (edge.U, edge.V, change(edge.Weight, e)));
        return FromWeightedEdges(VertexCount, changed).WithLabels(Names);
    }
}
