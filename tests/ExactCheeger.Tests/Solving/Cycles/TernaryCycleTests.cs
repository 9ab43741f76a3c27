using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Cycles;
using ExactCheeger.Solving.Cycles.Ternary;
using ExactCheeger.Solving.Forms;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Cycles;

public class TernaryCycleTests
{
    private static readonly Quantity[] Ratios = [Quantity.HPlus, Quantity.HHatPlus];

    // The level is far from the optimum, so the search has to find the least value as well as prove it.
    [SeededProperty(MaxTest = 120)]
    public Property Search_AnyForm_EndsAtThePlainMinimum() => ForAllForms(7, (form, _) =>
    {
        var root = TernaryNode.Root(form, [.. Enumerable.Repeat((sbyte)1, form.VertexCount)]);
        var search = new CycleSearch(root, log: null, eliminates: false) { Limit = form.Size };
        while (!search.IsDone)
            search.Step(Fixtures.OneThread);
        Assert.Equal(Vectors(form).Min(form.ValueAt), search.Limit);
        Assert.Equal(search.Limit, form.ValueAt(search.TakeBest()!));
    });

    // A good incumbent would hide an unsound bound or contraction, so they are tried on distorted weights and limits.
    [SeededProperty(MaxTest = 200)]
    public Property Proof_AnyWeightsAndLimit_LosesNoVectorBelowTheLimit() => ForAllForms(6, (form, random) =>
    {
        var packing = new AnchoredPacking(form);
        packing.Round(random, Fixtures.OneThread);
        for (int cycle = 0; cycle < packing.Pool.Count; cycle++)
            packing.Pool.Anchors(cycle)[0] *= 0.8 + (random.Next(3) * 0.2);
        var proof = new AnchoredProof(form, packing, tolerance: 0.1);
        var limit = Vectors(form).Min(form.ValueAt) + 1 + random.Next(3);
        Assert.False(proof.Reaches(limit));

        var ties = proof.Contraction(limit).Cases[0];
        var smaller = form.Contract(ties);
        var kept = Vectors(smaller).Where(x => smaller.ValueAt(x) < limit).Select(ties.Expand);
        Assert.Equal(Spelt(Vectors(form).Where(x => form.ValueAt(x) < limit)), Spelt(kept));
    });

    // These are too dense for the bound to be tight, so the proofs split and contract.
    [Theory]
    [InlineData(20, 0.5, 1)]
    [InlineData(30, 0.2, 2)]
    [InlineData(50, 0.1, 3)]
    public void Solve_ForcedOnARandomGraph_AgreesWithBranchingAndIsConfirmed(int order, double density, ulong seed)
    {
        var random = new SeededRandom(seed);
        var graph = NamedGraphs.Random(order, density, seed).Reweighted((_, _) => (2 * random.Next(9)) - 5);
        foreach (var quantity in Ratios)
        {
            var value = ExactSolver.Solve(graph, quantity, Proofs.Proving, ExactMethod.Cycles)!;
            var expected = ExactSolver.Solve(graph, quantity, Fixtures.OneThread, ExactMethod.Semidefinite)!;
            Assert.Equal(expected.Value, value.Value);
            Proofs.AssertConfirmed(graph, value);
        }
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

    // Some vertices are made binary, as a split would.
    private static Property ForAllForms(int most, Action<TernaryForm, SeededRandom> test) => RandomGraphs.ForAll(
        most,
        graph =>
        {
            var random = new SeededRandom((ulong)graph.EdgeCount + (ulong)graph.Volume);
            var problem = new RatioProblem(graph, Ratios[random.Next(2)]);
            var form = TernaryForm.Of(problem.FormBelow<Int128>(Exact.Ratio(1 + random.Next(6), 13)));
            var identity = Substitution.Identity(form.VertexCount);
            for (int count = random.Next(3); count > 0; count--)
                form = form.Contract(identity with { NonZero = random.Next(form.VertexCount) });
            test(form, random);
        },
        [WeightKind.Unit, WeightKind.Positive, WeightKind.PlusMinusOne, WeightKind.EitherSign]);

    private static IEnumerable<sbyte[]> Vectors(TernaryForm form) => form.IsBinary.Aggregate(
        (IEnumerable<sbyte[]>)[[]],
        (starts, isBinary) =>
            from start in starts
            from side in isBinary ? (sbyte[])[1, -1] : [1, -1, 0]
            select (sbyte[])[.. start, side]);

    private static IEnumerable<string> Spelt(IEnumerable<sbyte[]> vectors) =>
        vectors.Select(x => string.Join(' ', x)).Order(StringComparer.Ordinal);
}
