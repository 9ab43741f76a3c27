using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Elimination;

namespace ExactCheeger.Tests.Solving.Elimination;

public class EliminationPlanTests
{
    [Fact]
    public void LowDegree_StoppedWork_GivesUp() =>
        Assert.Null(EliminationPlan.LowDegree(NamedGraphs.Cycle(9), Work.Default.Within(0)));

    // The first table of K₂₄ has 2²³ entries: 67 MB of longs, but 540 MB of BigIntegers.
    [Theory]
    [InlineData(60, true)]
    [InlineData(130, false)]
    public void Everything_WideTable_IsPlannedOnlyIfItsNumbersFitInMemory(int bits, bool fits)
    {
        var entryBytes = IntegerWidth.Bytes(BigInteger.One << bits);
        var plan = EliminationPlan.Everything(NamedGraphs.Complete(24), false, 3e8, entryBytes, Work.Default);
        Assert.Equal(fits, plan is not null);
    }

    // Each vertex outside the clique leaves a table of 2²³ longs, and they all wait for the clique's first vertex.
    [Theory]
    [InlineData(2, true)]
    [InlineData(20, false)]
    public void Everything_TablesThatWaitTogether_CountTogether(int outside, bool fits)
    {
        var edges = NamedGraphs.Complete(outside + 23).Edges.Where(edge => edge.V >= outside);
        var graph = Graph.FromEdges(outside + 23, edges.Select(edge => (edge.U, edge.V)));
        Assert.Equal(fits, EliminationPlan.Everything(graph, false, 3e8, entryBytes: 8, Work.Default) is not null);
    }
}
