using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Enumeration;
using ExactCheeger.Tests.Checker.Proofs;
using FsCheck;
using Rationals;
using Outcome = ExactCheeger.Checker.Outcome;

namespace ExactCheeger.Tests.Solving.Bounds;

public class FiedlerMethodTests
{
    private static readonly WeightKind[] Positive = [WeightKind.Unit, WeightKind.Positive];

    [SeededProperty(MaxTest = 120)]
    public Property Narrow_AnyGraph_GivesBothEndsOfCheegersInequality() => RandomGraphs.ForAll(
        10,
        whole =>
        {
            var graph = Subgraph.Components(whole)[0].Graph;
            var value = FiedlerMethod.Narrow(graph, Proofs.Unknown(graph, Quantity.Cheeger), Proofs.Proving);
            var h = PlainEnumeration.Solve(graph, Quantity.Cheeger, Fixtures.OneThread).Value;
            Assert.InRange(h, value.Bound, value.Witness.Value);

            // The exact inertia places λ₂ just above twice the bound, and above half the sweep cut's square.
            Assert.True(LaplacianSpectrum.Compare(graph, 2, 2 * value.Bound) >= 0);
            Assert.True(LaplacianSpectrum.Compare(graph, 2, (2 * value.Bound) + new Rational(1, 100_000)) < 0);
            Assert.True(LaplacianSpectrum.Compare(graph, 2, value.Witness.Value * value.Witness.Value / 2) >= 0);
            Proofs.AssertConfirmed(graph, value);
        },
        Positive);

    // On the Petersen graph λ₂ = 2/3, and any grouping must do.
    [Theory]
    [InlineData("1/3", "fiedler 0 1 2 3 4 5 6 7 8 9", Outcome.Confirmed)]
    [InlineData("1/3", "fiedler 7 1 9 3 0 5 6 4 8 2", Outcome.Confirmed)]
    [InlineData("333333334/1000000000", "fiedler 0 1 2 3 4 5 6 7 8 9", Outcome.Refuted)]
    [InlineData("1/4", "fiedler 0 1 2 3 4 5 6 7 8", Outcome.Refuted)]
    [InlineData("1/4", "fiedler 0 1 2 3 4 5 6 7 8 8", Outcome.Refuted)]
    internal void Rule_Petersen_HoldsUpToHalfOfLambda2(string value, string script, Outcome expected)
    {
        var edges = GraphSource.Load("petersen").Edges.Select(edge => $"{edge.U}-{edge.V}");
        Assert.Equal(expected, Script.Judge($"10 {string.Join(' ', edges)}", "cheeger", value, script).Outcome);
    }

    // The a × b torus has λ₂ = (1 − cos(2π/b))/2 for a ≤ b, and its sparsest cut halves the longer side.
    [Fact]
    public void Solve_TorusPastBranching_HasHalfOfLambda2AndTheSweepCut()
    {
        const int Short = 30, Long = 50;
        var edges = Enumerable.Range(0, Short * Long).SelectMany(v =>
            new[] { (v, (v / Short * Short) + ((v + 1) % Short)), (v, (v + Short) % (Short * Long)) });
        var graph = Graph.FromEdges(Short * Long, edges);
        var value = ExactSolver.Solve(graph, Quantity.Cheeger, Proofs.Proving)!;
        Assert.Equal((1 - Math.Cos(2 * Math.PI / Long)) / 4, value.Bound.ToDouble(), tolerance: 1e-6);
        Assert.Equal(Exact.Ratio(1, Long), value.Witness.Value);
        Proofs.AssertConfirmed(graph, value);
    }
}
