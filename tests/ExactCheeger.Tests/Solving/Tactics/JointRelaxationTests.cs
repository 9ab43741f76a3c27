using ExactCheeger.Core.Graphs;
using ExactCheeger.Input;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Enumeration;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tactics.Joint;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Tactics;

public class JointRelaxationTests
{
    // Few rounds leave the weights far from their optimum, which must only weaken the bounds.
    [SeededProperty(MaxTest = 150)]
    public Property Narrow_AfterAnyRounds_BoundsThePlainOptimumAndIsConfirmed() => RandomGraphs.ForAll(
        9,
        whole =>
        {
            var graph = Subgraph.Components(whole)[0].Graph;
            var dual = JointProof.Of(Relaxed(graph, 1 + (graph.EdgeCount % 5)), 1e5, Fixtures.OneThread)!;
            foreach (var quantity in Quantities.Constants)
            {
                var optimum = PlainEnumeration.Solve(graph, quantity, Fixtures.OneThread).Value;
                foreach (var each in quantity == Quantity.HMax ? [dual] : new[] { dual, dual with { Diagonal = null } })
                {
                    var value = each.Narrow(Proofs.Unknown(graph, quantity), Proofs.Proving);
                    Assert.InRange(optimum, 0, value.Bound);
                    if (value.Bound < 1)
                        Proofs.AssertConfirmed(graph, value);
                }
            }
        });

    // The cycle's own inequality makes the relaxation exact, where φ leaves 0.48.
    [Fact]
    public void Round_Pentagon_NearsOneFrustratedEdge() =>
        Assert.Equal(1, Relaxed(GraphSource.Load("cycle:5"), rounds: 30).Estimate, tolerance: 0.1);

    [Fact]
    public void Bounds_RandomGraph_AreBelowHalfOfPhiAndConfirmed()
    {
        var graph = NamedGraphs.Random(300, 0.06, 1);
        var bounds = ProvenBounds.Of(graph, Proofs.Proving);
        Assert.True(2 * bounds[Quantity.HPlus]!.Upper < bounds.Phi!.Lower);
        Proofs.AssertConfirmed(graph, [.. Quantities.Constants.Select(quantity => bounds.Values[quantity])]);
    }

    private static JointRelaxation Relaxed(Graph graph, int rounds)
    {
        var relaxation = new JointRelaxation(RatioProblem.FrustratedWeight(graph), Fixtures.OneThread);
        for (int round = 0; round < rounds; round++)
            relaxation.Round(Fixtures.OneThread);
        return relaxation;
    }
}
