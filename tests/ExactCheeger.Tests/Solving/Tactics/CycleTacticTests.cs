using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Tactics.Cycles;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Solving.Tactics;

public class CycleTacticTests
{
    // A good incumbent would hide an unsound bound or contraction, so they are tried on distorted weights and limits.
    [SeededProperty(MaxTest = 400)]
    public Property Bound_AnyWeightsAndLimit_LosesNoVectorBelowTheLimit() => Forms.ForAll(7, (form, random) =>
    {
        var packing = Packing.For(form);
        packing.Round(random, Fixtures.OneThread);
        var weights = Array.ConvertAll(packing.Propose().Weights, each => each * (0.8 + (random.Next(3) * 0.2)));
        double Flow(int edge) => (random.NextDouble() - 0.5) * packing.Graph.Capacities[edge];
        var proposal = new Proposal(form, packing.Pool, weights, form.AllowsZeros && random.Next(2) == 0 ? Flow : null);
        var bound = new PackingBound(proposal, tolerance: 0.1);
        var least = Forms.Least(form);
        Assert.True(bound.Floor <= least);

        var limit = least + 1 + (random.Next(3) * form.Size / 50);
        var ties = bound.Forced(limit).Substitution;
        var smaller = form.After(ties);
        var kept = Forms.Vectors(smaller.IsBinary).Where(x => smaller.ValueAt(x) < limit).Select(ties.Expand);
        Assert.Equal(Spelt(Forms.Vectors(form.IsBinary).Where(x => form.ValueAt(x) < limit)), Spelt(kept));
    });

    [Theory]
    [InlineData(20, 0.5, 1)]
    [InlineData(30, 0.2, 2)]
    [InlineData(50, 0.1, 3)]
    public void Solve_ForcedOnRatios_AgreesWithBranchingAndIsConfirmed(int order, double density, ulong seed)
    {
        var random = new SeededRandom(seed);
        var graph = NamedGraphs.Random(order, density, seed).Reweighted((_, _) => (2 * random.Next(9)) - 5);
        foreach (var quantity in new[] { Quantity.HPlus, Quantity.HHatPlus })
        {
            var value = ExactSolver.Solve(graph, quantity, Proofs.Proving, ExactMethod.Cycles)!;
            var expected = ExactSolver.Solve(graph, quantity, Fixtures.OneThread, ExactMethod.Semidefinite)!;
            Assert.Equal(expected.Value, value.Value);
            Proofs.AssertConfirmed(graph, value);
        }
    }

    // These are too dense for the bound to be tight, so the proofs split and contract.
    [Theory]
    [InlineData(26, 0.5, 1)]
    [InlineData(40, 0.2, 2)]
    [InlineData(60, 0.1, 3)]
    public void Solve_ForcedOnARandomGraph_AgreesWithBranchingAndIsConfirmed(int order, double density, ulong seed)
    {
        var random = new SeededRandom(seed);
        var graph = NamedGraphs.Random(order, density, seed).Reweighted((_, _) => 1 + random.Next(9));
        var value = ExactSolver.Solve(graph, Quantity.MaxCut, Proofs.Proving, ExactMethod.Cycles)!;
        var expected = ExactSolver.Solve(graph, Quantity.MaxCut, Fixtures.OneThread, ExactMethod.Triangles)!;
        Assert.Equal(expected.Value, value.Value);
        Proofs.AssertConfirmed(graph, value);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 100_000)]
    public void Solve_ShuffledSpinGlass_AgreesWithEliminationOnTheOrderedOne(ulong seed, int largestWeight)
    {
        const int Rows = 60, Columns = 7;
        var random = new SeededRandom(seed);
        int[] image = [.. Enumerable.Range(0, Rows * Columns)];
        var edges = image.SelectMany(v => new[]
        {
            (U: v, V: (v / Columns * Columns) + ((v + 1) % Columns), Weight: Draw()),
            (U: v, V: (v + Columns) % image.Length, Weight: Draw()),
        }).ToArray();
        random.Shuffle<int>(image);
        var shuffled = Graph.FromWeightedEdges(image.Length, edges.Select(e => (image[e.U], image[e.V], e.Weight)));
        var value = ExactSolver.Solve(shuffled, Quantity.MaxCut, Proofs.Proving, ExactMethod.Cycles)!;
        var ordered = Graph.FromWeightedEdges(image.Length, edges);
        var expected = ExactSolver.Solve(ordered, Quantity.MaxCut, Fixtures.OneThread, ExactMethod.Elimination)!;
        Assert.Equal(expected.Value, value.Value);
        Proofs.AssertConfirmed(shuffled, value);

        Rational Draw() => (1 + random.Next(largestWeight)) * ((2 * random.Next(2)) - 1);
    }

    [Fact]
    public void Solve_OutOfReach_HasTheBoundOfItsTrunkConfirmed()
    {
        var graph = NamedGraphs.Random(1500, 0.0025, 1);
        var bounds = ProvenBounds.Of(graph, Proofs.Proving);
        var hMax = bounds.Values[Quantity.HMax]!;
        Assert.True(!hMax.Proven && 2 * hMax.Bound < bounds.Phi!.Lower);
        Proofs.AssertConfirmed(graph, hMax);
    }

    [TheoryNeeding(Outside.Data)]
    [InlineData("instances/t2g20_5555", "24838942")]
    [InlineData("instances/t3g7_5555", "28302918")]
    [InlineData("instances/ising2.5-300_5555", "8579363")]
    [InlineData("instances/mannino_k487b.mc", "3655475")]
    [InlineData("instances/torusg3-8", "41684814")]
    [InlineData("gset/G32", "1410")]
    [InlineData("gset/G50", "5880")]
    [InlineData("gset/G57", "3494")]
    public void Solve_PublishedInstance_ProvesItsOptimum(string name, string optimum)
    {
        var graph = GraphSource.Load(Outside.DataFile(name));
        var value = ExactSolver.Solve(graph, Quantity.MaxCut, Proofs.Proving.Within(120))!;
        Assert.Equal(optimum, value.Value.ToText());
        Proofs.AssertConfirmed(graph, value);
    }

    [TheoryNeeding(Outside.Data)]
    [InlineData("instances/t2g10_5555")]
    [InlineData("instances/t2g20_5555")]
    [InlineData("instances/t3g5_5555")]
    [InlineData("instances/power-US-Grid.mc")]
    [InlineData("gset/G11")]
    public void Solve_SparseInstance_ProvesAllThreeAndIsConfirmed(string name)
    {
        var graph = GraphSource.Load(Outside.DataFile(name));
        var values = ExactSolver.Solve(graph, Quantities.Constants, Proofs.Proving.Within(120)).Values.ToArray();
        Assert.All(values, value => Assert.True(value!.Proven));
        Proofs.AssertConfirmed(graph, values);
    }

    private static IEnumerable<string> Spelt(IEnumerable<sbyte[]> vectors) =>
        vectors.Select(x => string.Join(' ', x)).Order(StringComparer.Ordinal);
}
