using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Enumeration;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Bounds;

public class SharingFlowTests
{
    [SeededProperty(MaxTest = 120)]
    public Property Narrow_AnyGraph_BoundsThePlainOptimumAndIsConfirmed() => RandomGraphs.ForAll(8, whole =>
    {
        var graph = Subgraph.Components(whole)[0].Graph;
        foreach (var quantity in new[] { Quantity.HPlus, Quantity.HHatPlus })
        {
            var value = Narrowed(graph, quantity);
            Assert.InRange(PlainEnumeration.Solve(graph, quantity, Fixtures.OneThread).Value, 0, value.Bound);
            Proofs.AssertConfirmed(graph, value);
        }
    });

    [Fact]
    public void Narrow_RandomGraph_ReachesHalfOfPhi()
    {
        var graph = NamedGraphs.Random(60, 0.3, 1);
        var spectral = SpectralBounds.Of(graph, Fixtures.OneThread)!;
        var bound = Narrowed(graph, Quantity.HHatPlus).Bound;
        Assert.Equal(spectral.Phi.Interval.Upper.ToDouble() / 2, bound.ToDouble(), 1e-9);
        Assert.True(bound < spectral.LambdaMax.Interval.Lower / 2);
    }

    private static ExactValue Narrowed(Graph graph, Quantity quantity)
    {
        var ratios = SpectralBounds.Of(graph, Fixtures.OneThread)!.Phi.Ratios;
        return CutBound.OfRatios(graph, ratios).Narrow(Proofs.Unknown(graph, quantity), Fixtures.OneThread);
    }
}
