using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Tests.Solving.Goals;

public class EliminationPlanTests
{
    [Fact]
    public void LowDegree_StoppedWork_GivesUp() => Assert.Null(
        EliminationPlan.LowDegree(RatioProblem.FrustratedWeight(NamedGraphs.Cycle(9)), Work.Default.Within(0)));

    // The first table of K₂₄ has 2²³ entries: 67 MB of longs, but 540 MB of BigIntegers.
    [Theory]
    [InlineData(50, true)]
    [InlineData(130, false)]
    public void Everything_WideTable_IsPlannedOnlyIfItsNumbersFitInMemory(int bits, bool fits) =>
        Assert.Equal(fits, Fits(NamedGraphs.Complete(24).Reweighted((_, e) => (BigInteger.One << bits) + e)));

    // Each vertex outside the clique leaves a table of 2²³ longs, and they all wait for the clique's first vertex.
    [Theory]
    [InlineData(2, true)]
    [InlineData(20, false)]
    public void Everything_TablesThatWaitTogether_CountTogether(int outside, bool fits)
    {
        var edges = NamedGraphs.Complete(outside + 23).Edges.Where(edge => edge.V >= outside);
        Assert.Equal(fits, Fits(Graph.FromEdges(outside + 23, edges.Select(edge => (edge.U, edge.V)))));
    }

    private static bool Fits(Graph graph) =>
        EliminationPlan.Everything(RatioProblem.FrustratedWeight(graph), 3e8, 450_000_000, Work.Default) is not null;
}
