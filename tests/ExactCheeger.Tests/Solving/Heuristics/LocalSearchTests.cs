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
        Assert.All(Constants, quantity =>
            Assert.Equal(PlainEnumeration.Solve(graph, quantity, OneThread).Value, found[quantity]!.Value));
    });

    [Fact]
    public void Run_GraphsOfTwentyVertices_FindsTheProvenOptima()
    {
        for (ulong seed = 0; seed < 20; seed++)
        {
            var graph = RandomGraphs.Draw(seed, 14, 20, WeightKind.Unit, WeightKind.EitherSign, WeightKind.Fractional);
            var found = LocalSearch.Run(graph, OneThread);
            var proven = ExactSolver.Solve(graph, Constants, OneThread);
            Assert.All(Constants, quantity => Assert.Equal(proven[quantity]!.Value, found[quantity]!.Value));
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    public void Run_CompleteBipartitePieceHiddenInARandomGraph_FindsThePiece(int side)
    {
        const int Rest = 120;
        var piece =
            from a in Enumerable.Range(0, side)
            from b in Enumerable.Range(0, side)
            select (Rest + a, Rest + side + b);
        var rest = NamedGraphs.Random(Rest, 0.1, 5).Edges.Select(e => (e.U, e.V));
        var graph = Graph.FromEdges(Rest + (2 * side), [.. rest, .. piece, (0, Rest), (1, Rest + 1)]);
        var found = LocalSearch.Run(graph, OneThread);
        Assert.Equal(Exact.Ratio(2 * side * side, (2 * side * side) + 2), found.HPlus!.Value);
        Assert.Equal(Exact.Ratio((2 * side * side) + 2, (2 * side * side) + 4), found.HHatPlus!.Value);
    }

    [Fact]
    public void Run_HubWhoseFieldOverflowsAByte_CutsTheWheelOptimally()
    {
        const int Rim = 150;
        var edges = Enumerable.Range(0, Rim).SelectMany(v => new[] { (v, (v + 1) % Rim), (v, Rim) });
        var wheel = Graph.FromEdges(Rim + 1, edges);
        Assert.Equal(Rim + (Rim / 2), LocalSearch.Run(wheel, [Quantity.HMax], OneThread).MaxCut.Value);
    }

    [Fact]
    public void Run_WeightsBeyondTheRangeOfDoubles_LeavesOnlyTheLightestEdgeUncut()
    {
        var weights = Enumerable.Range(0, 9).Select(v => new Rational(BigInteger.Pow(10, 100 * ((v + 4) % 9))));
        var cycle = Graph.FromWeightedEdges(9, weights.Select((weight, v) => (v, (v + 1) % 9, weight)));
        Assert.Equal(new Rational(cycle.Weights.Total - 1), LocalSearch.Run(cycle, OneThread).MaxCut.Value);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Search_AnyThreadsAndVectorWidth_PrintsTheSameWitnesses(bool weighted)
    {
        using var folder = new TempFolder();
        var edges = NamedGraphs.Random(36, 0.15, 3).Edges
            .Select((e, i) => (e.U, e.V, new Rational(weighted ? (i * 7919 % 2001) - 1000 : 1)));
        string file = folder.Write("graph.txt", GsetWriter.ToText(Graph.FromWeightedEdges(36, edges)));
        string expected = Tool.Run("search", file, "--json", "--threads", "1").Output;
        Assert.Contains("hHatPlus", expected, StringComparison.Ordinal);
        foreach (string feature in new[] { "DOTNET_EnableAVX512", "DOTNET_EnableHWIntrinsic" })
        {
            string[] arguments = ["search", file, "--json", "--threads", "3"];
            var result = Tool.RunProgram(Tool.Executable, arguments, start => start.Environment[feature] = "0");
            Assert.Equal(expected, result.Output);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Run_TimeLimit_StillAnswersInOrder(double seconds)
    {
        var graph = NamedGraphs.Random(3000, 0.004, 1);
        var found = LocalSearch.Run(graph, Work.Default.Within(seconds), SearchBudget.WholeTime);
        Assert.True(Exact.Ratio(1, 2) <= found.HMax!.Value);
        Assert.True(found.HMax.Value <= found.HPlus!.Value);
        Assert.True(found.HPlus.Value <= found.HHatPlus!.Value);
    }

    [Fact]
    public void Join_ParentsWrongInDifferentPlaces_TakesTheGoodPartOfEach()
    {
        var path = NamedGraphs.Path(10);
        var searchGraph = new SearchGraph(path);
        sbyte[][] parents = [[-1, 1, 1, -1, 1, -1, 1, -1, 1, -1], [-1, 1, -1, 1, -1, 1, -1, -1, 1, -1]];
        var renumbered = Array.ConvertAll(parents, searchGraph.FromOriginal);
        var child = new Crossover(searchGraph, default).Join(renumbered, OneThread);
        Assert.Equal(9, TernaryCut.Of(path, Quantity.MaxCut, searchGraph.ToOriginal(child, 1)).Value);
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
        var lines = File.ReadLines(Outside.DataFile("expected/biqmac-optima.csv")).Skip(1);
        foreach (string[] row in lines.Select(line => line.Split(',')))
        {
            var graph = GraphSource.Load(Outside.DataFile($"biqmac/{row[0]}"));
            Assert.Equal(row[1], LocalSearch.Run(graph, [Quantity.HMax], OneThread).MaxCut.Value.ToText());
        }
    }
}
