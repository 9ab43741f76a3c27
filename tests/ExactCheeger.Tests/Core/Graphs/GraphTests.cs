using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Core.Graphs;

public class GraphTests
{
    [Theory]
    [InlineData(0, 0, "loop")]
    [InlineData(1, 0, "twice")]
    [InlineData(0, 3, "outside")]
    [InlineData(-1, 2, "outside")]
    public void FromEdges_BadEdge_NamesTheCause(int u, int v, string cause)
    {
        var error = Assert.Throws<ArgumentException>(() => Graph.FromEdges(3, [(0, 1), (u, v)]));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void FromWeightedEdges_NaNWeight_IsRefused() =>
        Assert.Throws<ArgumentException>(() => Graph.FromWeightedEdges(2, [(0, 1, default)]));

    [Fact]
    public void FromWeightedEdges_Fractions_AreScaledToCoprimeIntegers()
    {
        var graph = Graph.FromWeightedEdges(4, [(2, 1, new Rational(-4, 3)), (0, 1, new Rational(2, 5)), (0, 3, 0)]);
        Assert.Equal([3L, -10L], graph.Weights.As<long>());
        Assert.Equal(["0 1 2/5", "1 2 -4/3"], graph.Edges.Select(e => $"{e.U} {e.V} {e.Weight.ToText()}"));
    }

    [SeededProperty]
    public Property Components_AnyGraph_HoldEachEdgeOnce() => RandomGraphs.ForAll(10, graph =>
    {
        var edges =
            from part in Subgraph.Components(graph)
            from edge in part.Graph.Edges
            select (part.Vertices[edge.U], part.Vertices[edge.V], edge.Weight);
        Assert.Equal(graph.Edges, edges.Order());
    });

    [Fact]
    public void Random_ManyPairs_HasTheExpectedDensityAndOrder()
    {
        var graph = NamedGraphs.Random(400, 0.25, 7);
        Assert.InRange(graph.EdgeCount, 19950 - 500, 19950 + 500);
        Assert.Equal(Graph.FromWeightedEdges(400, graph.Edges).Edges, graph.Edges);
        Assert.Equal(21, NamedGraphs.Complete(7).EdgeCount);
        Assert.Equal(0, NamedGraphs.Random(7, 0, 1).EdgeCount);
    }

    [Fact]
    public void TernaryCut_PathWithAnEndLeftOut_FollowsThePapersFormulas()
    {
        sbyte[] x = [1, -1, 0];
        Assert.Equal("2/3", TernaryCut.Of(NamedGraphs.Path(3), Quantity.HPlus, x).Value.ToText());
        Assert.Equal("3/4", TernaryCut.Of(NamedGraphs.Path(3), Quantity.HHatPlus, x).Value.ToText());
        Assert.Null(TernaryCut.TryOf(NamedGraphs.Path(3), Quantity.HMax, x));
    }
}
