using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving;

namespace ExactCheeger.Tests.Solving.Tree;

/// <summary>These count effort, which is the same on every machine, and never time.</summary>
public class SchedulerTests
{
    // Differences below this are lost in the start of the process.
    private const double Unnoticed = 0.1 * Effort.PerSecond;

    // So that a cliff fails its test, and does not hang it.
    private const double MostEffort = 6 * Effort.PerSecond;

    [Theory]
    [InlineData(20, 2, 1)]
    [InlineData(20, 2, 2)]
    [InlineData(20, 2, 5)]
    [InlineData(6, 3, 1)]
    public void Effort_WeightsWithAllTheirDigits_IsWithinTwiceThatOfEight(int side, int dimensions, ulong seed)
    {
        foreach (var quantity in Quantities.Constants)
        {
            double narrow = EffortToProve(quantity, GraphFamilies.GaussianTorus(side, dimensions, decimals: 8, seed));
            double wide = EffortToProve(quantity, GraphFamilies.GaussianTorus(side, dimensions, decimals: 19, seed));
            Assert.InRange(wide, narrow / 2, narrow * 2);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Effort_UnderALimitThatIsAFifthLonger_StaysWithinIt(ulong seed)
    {
        Graph[] graphs =
        [
            GraphFamilies.Qubo(150, 0.25, seed), GraphFamilies.GaussianTorus(7, 3, decimals: 5, seed),
            NamedGraphs.Random(78, 0.5, seed), GraphFamilies.Planted(400, 0.05, noise: 0.2, seed),
        ];
        foreach (var graph in graphs)
        {
            double limit = 1.2 * (Unnoticed + EffortToProve(Quantity.HMax, graph));
            Assert.InRange(Unnoticed + EffortToProve(Quantity.HMax, graph, limit: limit), 0, limit);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Effort_WithEveryTactic_IsLittleMoreThanWithTheRightOneAlone(ulong seed)
    {
        (Graph, ExactMethod)[] cases =
        [
            (GraphFamilies.Qubo(200, 0.1, seed), ExactMethod.Semidefinite),
            (GraphFamilies.Qubo(140, 0.25, seed), ExactMethod.Semidefinite),
            (GraphFamilies.GaussianTorus(7, 3, decimals: 5, seed), ExactMethod.Cycles),
        ];
        foreach (var (graph, method) in cases)
        {
            double alone = EffortToProve(Quantity.HMax, graph, method: method);
            Assert.InRange(EffortToProve(Quantity.HMax, graph), 0, (1.3 * alone) + Unnoticed);
        }
    }

    // ĥ⁺ is far the hardest here, and is still open when the others are proven.
    [Theory]
    [InlineData(Quantity.HMax, 1)]
    [InlineData(Quantity.HPlus, 1)]
    [InlineData(Quantity.HPlus, 2)]
    public void Effort_AskedWithTheOthers_IsAtMostAboutThreeTimesThatAlone(Quantity quantity, ulong seed)
    {
        var graph = NamedGraphs.Random(76, 0.5, seed);
        double alone = EffortToProve(quantity, graph);
        Assert.InRange(EffortToProve(quantity, graph, asked: Quantities.Constants), 0, 3 * (alone + Unnoticed));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.2)]
    public void Effort_FromTwoHundredToSixHundredVertices_NeverJumps(double noise) =>
        AssertNoJumps(Enumerable.Range(5, 11).Select(step => GraphFamilies.Planted(40 * step, 0.05, noise, seed: 1)));

    [Theory]
    [InlineData(150, 0.2)]
    [InlineData(70, 0.5)]
    public void Effort_FromSparseToComplete_NeverJumps(int order, double noise) =>
        AssertNoJumps(Enumerable.Range(0, 18)
            .Select(step => GraphFamilies.Planted(order, Math.Pow(0.8, step), noise, seed: 1)));

    [Fact]
    public void Effort_FromSubsetTablesToBranching_NeverJumps() =>
        AssertNoJumps(Enumerable.Range(2, 16)
            .Select(step => GraphFamilies.Planted(5 * step, 0.3, noise: 0.5, seed: 1)));

    // Neighbours differ in hardness by chance too, but a tactic that is wrongly left out costs ten times and more.
    private static void AssertNoJumps(IEnumerable<Graph> family)
    {
        double[] efforts = [.. family.Select(graph => Unnoticed + EffortToProve(Quantity.HMax, graph))];
        Assert.All(efforts.Zip(efforts[1..]), pair => Assert.InRange(pair.Second / pair.First, 1 / 4.0, 4));
    }

    private static double EffortToProve(
        Quantity quantity,
        Graph graph,
        IReadOnlyCollection<Quantity>? asked = null,
        ExactMethod method = ExactMethod.Auto,
        double limit = double.PositiveInfinity)
    {
        var planner = new Planner(graph, method);
        bool IsOver() => planner.Known[quantity]!.Proven || planner.Spent > MostEffort;
        planner.Narrow(asked ?? [quantity], Work.Default, Round.ForProof(limit / Effort.PerSecond), IsOver);
        Assert.True(planner.Known[quantity]!.Proven);
        return planner.Spent;
    }
}
