using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Solving;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Paper.InversePower;

public class InversePowerMethodTests
{
    [SeededProperty]
    public Property Run_AnyStart_DescendsAlikeOnBothEnginesToAnEigenpair() => RandomGraphs.ForAll(9, graph =>
    {
        foreach (var objective in Enum.GetValues<Objective>())
        {
            var start = RandomStart(graph, objective);
            var fast = InversePowerMethod.Run(graph, start, new MinCutInnerSolver(), Work.Default);
            var exact = InversePowerMethod.Run(graph, start, new SimplexInnerSolver(), Work.Default);
            Assert.Equal(exact.Trace, fast.Trace);
            Assert.Equal(exact.Result.Vector, fast.Result.Vector);
            AssertDescends(graph, fast);
            Assert.Equal(fast.Trace[^1], fast.Lambda);
            var op = objective.ToOperator();
            Assert.True(Eigenpair.Decide(graph, op, fast.Lambda, fast.Result.Vector, Work.Default).IsEigenpair);
        }
    });

    [SeededProperty]
    public Property RunEuclidean_AnyStart_DescendsAndEndsNoWorseThanItsLastIterate() => RandomGraphs.ForAll(9, graph =>
    {
        foreach (var objective in Enum.GetValues<Objective>())
        {
            var run = InversePowerMethod.RunEuclidean(graph, RandomStart(graph, objective), Work.Default);
            AssertDescends(graph, run);
            Assert.True(run.Lambda <= run.Trace[^1]);
        }
    });

    // On one edge of capacity 1 with g = (5, 1), the dual takes f = 1 and leaves r = (4, 0).
    [Fact]
    public void EuclideanSolve_OneEdge_MatchesTheClosedForm()
    {
        var edge = Graph.FromEdges(2, [(0, 1)]);
        Assert.Equal([4096, 0], EuclideanInnerSolver.Solve(new(edge, 1, [5, 1]), Work.Default));
        Assert.Equal([4096, -4096], EuclideanInnerSolver.Solve(new(edge, 9, [5, 1]), Work.Default));
        Assert.Equal([0, 0], EuclideanInnerSolver.Solve(new(edge, 9, [5, 5]), Work.Default));
    }

    // Without the factor 1 − λ this run could stop at 1/2, which is no eigenvalue.
    [Fact]
    public void Run_TriangleFromOneVertex_ReachesOneThird()
    {
        var triangle = GraphSource.Load("complete:3");
        var start = TernaryCut.Of(triangle, Quantity.HHatPlus, [1, 0, 0]);
        var run = InversePowerMethod.Run(triangle, start, new MinCutInnerSolver(), Work.Default);
        Assert.Equal([Exact.Ratio(1, 2), Exact.Ratio(1, 3)], run.Trace);
    }

    [Fact]
    public void Run_WeightsBeyondTheRangeOfDoubles_FindsTheHeavyEdge()
    {
        var huge = BigInteger.Pow(10, 400);
        var graph = Graph.FromWeightedEdges(4, [(0, 1, new Rational(huge)), (1, 2, 1), (0, 2, 1), (2, 3, 1)]);
        var run = InversePowerMethod.Run(graph, Objective.HPlus, new MinCutInnerSolver(), Work.Default);
        Assert.InRange(run.Lambda, Exact.Ratio(1, huge + 3), Exact.Ratio(3, huge));
    }

    [Fact]
    public void Run_Stopped_KeepsItsStartAndSaysSo()
    {
        var karate = GraphSource.Load("karate");
        var start = RandomStart(karate, Objective.HPlus);
        var stopped = new Work { Cancellation = new(canceled: true) };
        var run = InversePowerMethod.Run(karate, start, new MinCutInnerSolver(), stopped);
        Assert.False(run.Finished);
        Assert.Equal(start.Vector, run.Result.Vector);
    }

    private static TernaryCut RandomStart(Graph graph, Objective objective)
    {
        var random = new SeededRandom((ulong)graph.EdgeCount);
        sbyte[] x = [.. graph.Labels.Select((_, vertex) => (sbyte)(vertex == graph.Tails[0] ? 1 : random.Next(3) - 1))];
        return TernaryCut.Of(graph, objective.ToQuantity(), x);
    }

    private static void AssertDescends(Graph graph, InversePowerRun run)
    {
        Assert.True(run.Finished);
        Assert.Equal(Rational.One - run.Threshold.Value, run.Trace[0]);
        Assert.All(run.Trace.Zip(run.Trace.Skip(1)), step => Assert.True(step.Second < step.First));
        Assert.True(run.Result.Value <= ExactSolver.Solve(graph, run.Result.Quantity, Work.Default)!.Value);
    }
}
