using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Cycles;
using ExactCheeger.Solving.Cycles.Binary;
using ExactCheeger.Solving.Forms;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Solving.Cycles;

public class CycleMethodTests
{
    private static readonly WeightKind[] Narrow =
        [WeightKind.Unit, WeightKind.Positive, WeightKind.PlusMinusOne, WeightKind.EitherSign, WeightKind.Fractional];

    // The limit starts above every value, so the search has to find the least one as well as prove it.
    [SeededProperty(MaxTest = 200)]
    public Property Search_AnyGraph_EndsAtThePlainMinimum() => RandomGraphs.ForAll(
        11,
        graph =>
        {
            var form = FormOf(graph);
            var search = new CycleSearch(BinaryNode.Root(form), log: null, eliminates: false) { Limit = 1L << 40 };
            while (!search.IsDone)
                search.Step(Fixtures.OneThread);
            Assert.Equal(Vectors(graph).Min(form.ValueAt), search.Limit);
            Assert.Equal(search.Limit, form.ValueAt(search.TakeBest()!));
        },
        Narrow);

    // A good incumbent would hide an unsound bound or contraction, so they are tried on distorted weights and limits.
    [SeededProperty(MaxTest = 200)]
    public Property Proof_AnyWeightsAndLimit_LosesNoVectorBelowTheLimit() => RandomGraphs.ForAll(
        9,
        graph =>
        {
            var form = FormOf(graph);
            var random = new SeededRandom((ulong)graph.EdgeCount);
            var packing = new CyclePacking(form);
            packing.Round(random, Fixtures.OneThread);
            var weights = Array.ConvertAll(packing.Estimate().Weights, each => each * (0.8 + (random.Next(3) * 0.2)));
            var proof = new PackingProof(form, packing.Pool, weights, tolerance: 0.1);
            long least = Vectors(graph).Min(form.ValueAt);
            Assert.InRange(proof.Bound, long.MinValue, least);

            long limit = least + 1 + random.Next(3);
            var ties = proof.Contraction(limit).Cases[0];
            var smaller = form.Contract(ties);
            var kept = Vectors(ties.Count).Where(x => smaller.ValueAt(x) < limit).Select(ties.Expand);
            Assert.Equal(Spelt(Vectors(graph).Where(x => form.ValueAt(x) < limit)), Spelt(kept));
        },
        Narrow);

    [SeededProperty]
    public Property Period_AnyGraph_DividesEveryDifferenceOfValues() => RandomGraphs.ForAll(
        8,
        graph =>
        {
            var form = FormOf(graph);
            Assert.All(Vectors(graph).Select(form.ValueAt), value => Assert.Equal(value, form.LeastValueFrom(value)));
        },
        Narrow);

    [Fact]
    public void Period_EvenDegreesAndOddWeights_IsTwo() => Assert.Equal(2, FormOf(NamedGraphs.Complete(5)).Period);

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

    private static BinaryForm FormOf(Graph graph) =>
        BinaryForm.Of(new RatioProblem(graph, Quantity.HMax).FormBelow<long>(Rational.Zero));

    private static IEnumerable<sbyte[]> Vectors(Graph graph) => Vectors(graph.VertexCount);

    private static IEnumerable<sbyte[]> Vectors(int length) => Enumerable.Range(0, 1 << length)
        .Select(bits => Enumerable.Range(0, length).Select(v => (sbyte)(1 - (2 * ((bits >> v) & 1)))).ToArray());

    private static IEnumerable<string> Spelt(IEnumerable<sbyte[]> vectors) =>
        vectors.Select(x => string.Join(' ', x)).Order(StringComparer.Ordinal);
}
