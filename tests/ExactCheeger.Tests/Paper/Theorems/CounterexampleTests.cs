using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Paper.Theorems;
using Rationals;

namespace ExactCheeger.Tests.Paper.Theorems;

/// <summary>The statements that fail as the paper prints them, as listed in docs/methods/paper.md.</summary>
public class CounterexampleTests
{
    private static readonly Graph Triangle = NamedGraphs.Complete(3);

    // At x = (1, 0, 0), λ = 1/2 and ∂I is (2, z − 1, −z − 1) for z in [−1, 1]. The inner minimum is concave in z, so
    // the two ends settle it.
    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void ModifiedIp_WithoutTheFactorOneMinusLambda_StopsAtNoEigenvalue(int z)
    {
        var twiceThePrinted = new InnerProblem(Triangle, EdgeScale: 2, [2, z - 1, -z - 1]);
        Assert.True(SimplexInnerSolver.SolveDual(twiceThePrinted, Work.Default).Minimum.IsZero);
        Assert.True(SimplexInnerSolver.SolveDual(twiceThePrinted with { EdgeScale = 1 }, Work.Default).Minimum < 0);
        var analysis = new GraphAnalysis(Triangle, Work.Default);
        Assert.Equal("1/3, 1", Listed(analysis.Eigenvalues(SpectralOperator.Modified)));
    }

    [Fact]
    public void Lemma22_WeightedTriangle_HasAGapBelowThePrintedOne()
    {
        var graph = Graph.FromWeightedEdges(3, [(0, 1, 100), (0, 2, 101), (1, 2, 102)]);
        var values = new GraphAnalysis(graph, Work.Default).Eigenvalues(SpectralOperator.Signless);
        Assert.Equal("100/303, 1/3", Listed(values[..2]));
        Assert.True(values[1] - values[0] < Exact.Ratio(2, 3 * 3 * 2 * 2));
    }

    private static string Listed(IEnumerable<Rational> values) => string.Join(", ", values.Select(Exact.ToText));
}
