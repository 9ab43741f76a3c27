using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Paper.RecursiveCut;
using ExactCheeger.Solving;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Paper.RecursiveCut;

public class RecursiveSpectralCutTests
{
    [SeededProperty]
    public Property Run_EveryVariant_CutsHalfTheWeightAndNoMoreThanTheOptimum() => RandomGraphs.ForAll(10, graph =>
    {
        var optimum = ExactSolver.Solve(graph, Quantity.HMax, Work.Default, ExactMethod.Plain)!.Value;
        var variants =
            from partition in Enum.GetValues<Partition>()
            from objective in Enum.GetValues<Objective>()
            select (partition, objective);
        foreach (var (partition, objective) in variants)
        {
            var run = RecursiveSpectralCut.Run(graph, partition, objective, new MinCutInnerSolver(), Work.Default);
            Assert.True(run is { Finished: true, Converged: true, Levels.Count: > 0 });
            Assert.InRange(run.Cut.As(Quantity.HMax).Value, optimum == 1 ? optimum : Exact.Ratio(1, 2), optimum);
            var exact = RecursiveSpectralCut.Run(graph, partition, objective, new SimplexInnerSolver(), Work.Default);
            Assert.Equal(run.Cut.Vector, exact.Cut.Vector);
        }
    });

    // Each level takes the heaviest remaining pair, whose ratio is nearest to 1, so the depth is the number of pairs.
    [Fact]
    public void Run_PairsOfFallingWeight_TakesALevelForEach()
    {
        const int Pairs = 40;
        const int Hub = 2 * Pairs;
        var edges = Enumerable.Range(0, Pairs).SelectMany(k => new (int, int, Rational)[]
        {
            (2 * k, (2 * k) + 1, new(BigInteger.One << (2 * k))), (2 * k, Hub, 1), ((2 * k) + 1, Hub, 1),
        });
        var graph = Graph.FromWeightedEdges(Hub + 1, edges);
        var solver = new MinCutInnerSolver();
        var run = RecursiveSpectralCut.Run(graph, Partition.Optimal, Objective.HPlus, solver, Work.Default);
        Assert.Equal(Pairs, run.Levels.Count);
        Assert.Equal(ExactSolver.Solve(graph, Quantity.MaxCut, Work.Default)!.Value, run.Cut.Value);
    }

    [Fact]
    public void Run_Stopped_PlacesTheRestGreedilyAndSaysSo()
    {
        var graph = GraphSource.Load("complete:6");
        var stopped = new Work { Cancellation = new(canceled: true) };
        var run = RecursiveSpectralCut.Run(graph, Partition.Optimal, Objective.HPlus, new MinCutInnerSolver(), stopped);
        Assert.Equal((false, 0, "9"), (run.Finished, run.Levels.Count, run.Cut.Value.ToText()));
    }

    [TheoryNeeding(Outside.Data)]
    [InlineData("G1", "11221")]
    [InlineData("G14", "2889")]
    [InlineData("G48", "6000")]
    public void Rsc_Gset_GivesTheKnownCut(string graph, string expected)
    {
        string path = Outside.DataFile($"gset/{graph}");
        var json = Tool.Run("rsc", path, "--partition", "2tsc", "--objective", "hPlus", "--json").Json;
        Assert.Equal(expected, json.Text("cut"));
    }

    [FactNeeding(Outside.Data)]
    public void Rsc_SignedGraph_ReportsTheSignedWeightAcrossItsSides()
    {
        string path = Outside.DataFile("gset/G11");
        var json = Tool.Run("rsc", path, "--json").Json;
        var plus = json.At("result.plus").EnumerateArray().Select(label => label.GetString()).ToHashSet();
        int across = File.ReadLines(path).Skip(1)
            .Select(line => line.Split(' '))
            .Where(edge => plus.Contains(edge[0]) != plus.Contains(edge[1]))
            .Sum(edge => edge[2] == "1" ? 1 : -1);
        Assert.Equal($"{across}", json.Text("cut"));
        Assert.InRange(across, 500, 564);
    }

    [Fact]
    public void Rsc_NoEdges_CutsNothing() => Assert.Equal("0", Tool.Run("rsc", "g6:B?", "--json").Json.Text("cut"));
}
