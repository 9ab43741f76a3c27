using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// Exact statements on the eigenvalues λ₁ ≤ … ≤ λₙ of L·x = λ·D·x, where L = D − A with signed weights in A, and
/// isolated vertices are left out. The cost is cubic in n, on numbers that grow with n: this is for graphs of up to
/// about a hundred vertices.
/// </summary>
internal static class LaplacianSpectrum
{
    // At this value of n² times the bits of the largest degree, one elimination takes seconds.
    private const long MostAffordableSize = 1_280_000;

    /// <summary>Whether the weights are short enough for exact elimination to be worth a try.</summary>
    public static bool IsAffordable(Graph graph)
    {
        long degreeBits = graph.Degrees<BigInteger>().Max().GetBitLength();
        return (long)graph.VertexCount * graph.VertexCount * degreeBits <= MostAffordableSize;
    }

    /// <summary>The sign of λₖ − t, for k from 1 to the number of vertices that have an edge.</summary>
    public static int Compare(Graph graph, int k, Rational t, Work? work = null)
    {
        graph = WithoutIsolated(graph).Graph;
        ArgumentOutOfRangeException.ThrowIfLessThan(k, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(k, graph.VertexCount);

        // t·D − L has a positive eigenvalue for each λ below t, and a zero one for each λ at t.
        var (below, equal, _) = ExactMatrices.InertiaOf(Slack(graph, Uniform(graph, t)), work ?? Work.Default);
        if (k <= below)
            return -1;
        return k <= below + equal ? 0 : 1;
    }

    /// <summary>The sign of λₙ − t.</summary>
    public static int CompareLargest(Graph graph, Rational t, Work? work = null) =>
        Compare(graph, WithoutIsolated(graph).Vertices.Length, t, work);

    public static Subgraph WithoutIsolated(Graph graph)
    {
        var kept = Enumerable.Range(0, graph.VertexCount).Where(vertex => !graph.Adjacency.IsIsolated(vertex));
        return Subgraph.Induced(graph, [.. kept]);
    }

    public static Rational[] Uniform(Graph graph, Rational t) => [.. Enumerable.Repeat(t.Reduced(), graph.VertexCount)];

    /// <summary>The dual slack matrix Diag(tᵢ·dᵢ) − L, in the integer weights.</summary>
    public static Rational[][] Slack(Graph graph, Rational[] ratios)
    {
        var degrees = graph.Degrees<BigInteger>();
        var matrix = Array.ConvertAll(ratios, _ => Uniform(graph, Rational.Zero));
        for (int v = 0; v < matrix.Length; v++)
            matrix[v][v] = ((ratios[v] - Rational.One) * degrees[v]).Reduced();
        for (int e = 0; e < graph.EdgeCount; e++)
            matrix[graph.Tails[e]][graph.Heads[e]] = matrix[graph.Heads[e]][graph.Tails[e]] = new(graph.Weights[e]);
        return matrix;
    }

    /// <summary>xᵀLx/xᵀDx, which is at most λₙ.</summary>
    public static Rational RayleighQuotient(Graph graph, BigInteger[] x)
    {
        BigInteger norm = 0, agreement = 0;
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            var (a, b) = (x[graph.Tails[e]], x[graph.Heads[e]]);
            var weight = graph.Weights[e];
            norm += BigInteger.Abs(weight) * ((a * a) + (b * b));
            agreement += weight * a * b;
        }

        return Exact.Ratio(norm - (2 * agreement), norm);
    }
}
