using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Enumeration;
using ExactCheeger.Solving.Heuristics;
using FsCheck;
using Rationals;
using static ExactCheeger.Tests.Support.Fixtures;

namespace ExactCheeger.Tests.Solving.Heuristics;

public class LocalSearchTests
{
    private static readonly Quantity[] Constants = [Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus];

    [SeededProperty]
    public Property Run_SmallGraphOfAnyWeights_FindsTheOptimaOfThePlainWalk() => RandomGraphs.ForAll(7, graph =>
    {
        var found = LocalSearch.Run(graph, OneThread);
        Assert.All(Constants, quantity => Assert.Equal(PlainEnumeration.Solve(graph, quantity, OneThread).Value, found[quantity]!.Value));
    });

    [Fact]
    public void Run_GraphsOfTwentyVertices_FindsTheProvenOptima()
    {
        for (ulong seed = 0; seed < 20; seed++)
        {
            var graph = RandomGraphs.Draw(seed, 14, 20, WeightKind.Unit, WeightKind.EitherSign, WeightKind.Fractional);
            var (found, proven) = (LocalSearch.Run(graph, OneThread), ExactSolver.Solve(graph, Constants, OneThread));
            Assert.All(Constants, quantity => Assert.Equal(proven[quantity]!.Value, found[quantity]!.Value));
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    public void Run_CompleteBipartitePieceHiddenInARandomGraph_FindsThePiece(int side)
    {
        const int Rest = 120;
        var piece = Enumerable.Range(0, side).SelectMany(a => Enumerable.Range(0, side).Select(b => (Rest + a, Rest + side + b)));
        var graph = Graph.FromEdges(
            Rest + (2 * side), [.. NamedGraphs.Random(Rest, 0.1, 5).Edges.Select(e => (e.U, e.V)), .. piece, (0, Rest), (1, Rest + 1)]);
        var found = LocalSearch.Run(graph, OneThread);
        Assert.Equal(Exact.Ratio(2 * side * side, (2 * side * side) + 2), found.HPlus!.Value);
        Assert.Equal(Exact.Ratio((2 * side * side) + 2, (2 * side * side) + 4), found.HHatPlus!.Value);
    }

    [Fact]
    public void Run_HubWhoseFieldOverflowsAByte_CutsTheWheelOptimally()
    {
        const int Rim = 150;
        var wheel = Graph.FromEdges(Rim + 1, Enumerable.Range(0, Rim).SelectMany(v => new[] { (v, (v + 1) % Rim), (v, Rim) }));
        Assert.Equal(Rim + (Rim / 2), LocalSearch.Run(wheel, [Quantity.HMax], OneThread).MaxCut.Value);
    }

    [Fact]
    public void Run_WeightsBeyondTheRangeOfDoubles_LeavesOnlyTheLightestEdgeUncut()
    {
        var weights = Enumerable.Range(0, 9).Select(v => new Rational(BigInteger.Pow(10, 100 * ((v + 4) % 9)))).ToArray();
        var cycle = Graph.FromWeightedEdges(9, weights.Select((weight, v) => (v, (v + 1) % 9, weight)));
        Assert.Equal(new Rational(cycle.Weights.Total - 1), LocalSearch.Run(cycle, OneThread).MaxCut.Value);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Search_AnyThreadsAndVectorWidth_PrintsTheSameWitnesses(bool weighted)
    {
        using var folder = new TempFolder();
        var edges = NamedGraphs.Random(36, 0.15, 3).Edges.Select((e, i) => (e.U, e.V, new Rational(weighted ? (i * 7919 % 2001) - 1000 : 1)));
        string file = folder.Write("graph.txt", GsetWriter.ToText(Graph.FromWeightedEdges(36, edges)));
        string expected = Tool.Run("search", file, "--json", "--threads", "1").Output;
        Assert.Contains("hHatPlus", expected, StringComparison.Ordinal);
        foreach (string feature in new[] { "DOTNET_EnableAVX512", "DOTNET_EnableHWIntrinsic" })
        {
            Assert.Equal(
                expected,
                Tool.RunProgram(Tool.Executable, ["search", file, "--json", "--threads", "3"], start => start.Environment[feature] = "0").Output);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Run_TimeLimit_StillAnswersInOrder(double seconds)
    {
        var found = LocalSearch.Run(NamedGraphs.Random(3000, 0.004, 1), Work.Default.Within(seconds), SearchBudget.WholeTime);
        Assert.True(Exact.Ratio(1, 2) <= found.HMax!.Value && found.HMax.Value <= found.HPlus!.Value && found.HPlus.Value <= found.HHatPlus!.Value);
    }

    [Fact]
    public void Join_ParentsWrongInDifferentPlaces_TakesTheGoodPartOfEach()
    {
        var path = NamedGraphs.Path(10);
        var landscape = new Landscape(path);
        sbyte[][] parents = [[-1, 1, 1, -1, 1, -1, 1, -1, 1, -1], [-1, 1, -1, 1, -1, 1, -1, -1, 1, -1]];
        var child = new Crossover(landscape, default).Join(Array.ConvertAll(parents, landscape.FromGraph), OneThread);
        Assert.Equal(9, TernaryCut.Of(path, Quantity.MaxCut, landscape.ToGraph(child, 1)).Value);
    }

    [Fact]
    public void Search_KarateAndNoEdges_PrintsTheKnownValues()
    {
        var lines = Tool.Run("search", "karate", "path:1", "--json").JsonLines;
        Assert.All(Constants, quantity => Assert.Equal("61/78", lines[0].Text($"{quantity.Name()}.value")));
        Assert.Equal(("61", "0", null), (lines[0].Text("cut"), lines[1].Text("cut"), lines[1].Text("hPlus")));
        Assert.False(Tool.Run("search", "karate", "--json", "--quantity", "hMax").Json.TryGetProperty("hPlus", out _));
    }

    [FactNeeding(Outside.Data)]
    public void Run_BiqMacInstances_FindsTheProvenOptima()
    {
        foreach (string[] row in File.ReadLines(Outside.DataFile("expected/biqmac-optima.csv")).Skip(1).Select(line => line.Split(',')))
        {
            Assert.Equal(
                row[1], LocalSearch.Run(GraphSource.Load(Outside.DataFile($"biqmac/{row[0]}")), [Quantity.HMax], OneThread).MaxCut.Value.ToText());
        }
    }
}
