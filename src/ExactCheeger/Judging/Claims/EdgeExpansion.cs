using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Judging.Claims;

/// <summary>
/// The other Cheeger constant, which divides a cut by the vertices of its smaller side and not by their volume. It
/// serves only to explain a refuted claim.
/// </summary>
/// <param name="Cut">The weight of the cut.</param>
/// <param name="Vertices">How many its smaller side has.</param>
internal sealed record EdgeExpansion(Rational Cut, int Vertices)
{
    private const int MostVerticesEnumerated = 20;

    public Rational Value => (Cut / Vertices).Reduced();

    /// <summary>Of a vector that has both sides, on a graph with positive weights.</summary>
    public static EdgeExpansion Of(Graph graph, sbyte[] x)
    {
        int plus = x.Count(side => side > 0);
        return new(graph.Weights.ToTrueScale(CutTally.Of(graph, x).Cut), Math.Min(plus, x.Length - plus));
    }

    /// <summary>The least over all cuts, or null if the graph is too large to try them all.</summary>
    public static EdgeExpansion? Least(Graph graph)
    {
        int n = graph.VertexCount;
        if (n > MostVerticesEnumerated || graph.Volume > long.MaxValue)
            return null;
        long[] weights = graph.Weights.As<long>();
        var adjacency = graph.Adjacency;
        var least = (Cut: 1L, Vertices: 0);
        long cut = 0;

        // In the Gray code, each step moves one vertex. The last vertex never moves, so no side is empty.
        for (int step = 1; step < 1 << (n - 1); step++)
        {
            int side = step ^ (step >> 1);
            int moved = BitOperations.TrailingZeroCount(step);
            for (int slot = adjacency.Start[moved]; slot < adjacency.Start[moved + 1]; slot++)
            {
                bool isCut = (((side >> moved) ^ (side >> adjacency.Neighbour[slot])) & 1) == 1;
                cut += isCut ? weights[adjacency.Edge[slot]] : -weights[adjacency.Edge[slot]];
            }

            int smaller = Math.Min(int.PopCount(side), n - int.PopCount(side));
            if ((Int128)cut * least.Vertices < (Int128)least.Cut * smaller)
                least = (cut, smaller);
        }

        return new(graph.Weights.ToTrueScale(least.Cut), least.Vertices);
    }
}
