using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving;
using FsCheck;

namespace ExactCheeger.Tests.Solving;

public class ProvenBoundsTests
{
    private static readonly Quantity[] Bounded = [Quantity.HPlus, Quantity.HHatPlus, Quantity.HMax, Quantity.MaxCut];

    [SeededProperty]
    public Property Of_SmallGraphOfAnyWeights_ContainsTheExactValues() => RandomGraphs.ForAll(7, graph =>
    {
        var exact = ExactSolver.Solve(graph, Bounded, Work.Default, ExactMethod.Plain);
        foreach (var work in new[] { Work.Default, Work.Default.Within(0) })
        {
            var bounds = ProvenBounds.Of(graph, work);
            Assert.All(Bounded, quantity =>
                Assert.InRange(exact[quantity]!.Value, bounds[quantity]!.Lower, bounds[quantity]!.Upper));
        }
    });

    [Fact]
    public void Of_TimeLimits_OverlapTheFullIntervals()
    {
        var graph = NamedGraphs.Random(200, 0.05, 2);
        var full = ProvenBounds.Of(graph, Work.Default);
        foreach (double seconds in new[] { 0.001, 0.01, 0.05 })
        {
            var hurried = ProvenBounds.Of(graph, Work.Default.Within(seconds));
            Assert.True(Overlap(hurried.LambdaMax!, full.LambdaMax!));
            Assert.True(Overlap(hurried.Phi!, full.Phi!));
        }

        static bool Overlap(Interval a, Interval b) => a.Lower <= b.Upper && b.Lower <= a.Upper;
    }

    [Fact]
    public void Of_Cancelled_StillEnclosesTheKnownValue()
    {
        var cancelled = Work.Default with { Cancellation = new(canceled: true) };
        var bounds = ProvenBounds.Of(NamedGraphs.Complete(40), cancelled);
        Assert.False(bounds.IsComplete);
        Assert.InRange(Exact.Ratio(40, 39), bounds.LambdaMax!.Lower, bounds.LambdaMax.Upper);
        Assert.InRange(new(400), bounds.MaxCut.Lower, bounds.MaxCut.Upper);
    }

    [Fact]
    public void Bounds_TriangleBesideAnEdge_PrintsTableOne()
    {
        var json = Tool.Run("bounds", "g6:DwC", "--json").Json;
        (string, string)[] known =
            [("lambdaMax", "2"), ("phi", "13/8"), ("hPlus", "1"), ("hHatPlus", "1"), ("hMax", "3/4"), ("maxCut", "3")];
        foreach (var (name, value) in known)
            Assert.Equal((value, value), (json.Text($"{name}.lower"), json.Text($"{name}.upper")));
        Assert.Equal("3/4", json.Text("witnesses.hMax.value"));
    }

    [Fact]
    public void Bounds_NoEdges_HasOnlyAMaximumCut()
    {
        var result = Tool.Run("bounds", "path:1", "--json");
        Assert.Equal((0, "0", null), (result.Status, result.Json.Text("maxCut.upper"), result.Json.Text("phi")));
    }

    [Fact]
    public void Bounds_NoTime_SaysThatItIsIncomplete()
    {
        var result = Tool.Run("bounds", "karate", "--json", "--time-limit", "1e-9");
        Assert.Equal(3, result.Status);
        Assert.False(result.Json.At("complete").GetBoolean());
        Assert.Equal("2", result.Json.Text("lambdaMax.upper"));
    }

    [Fact]
    public void Bounds_AnyThreadsAndVectorWidth_PrintsTheSame()
    {
        string[] args = ["bounds", "random:40,0.15,4", "--json", "--threads"];
        var one = Tool.Run([.. args, "1"]);
        Assert.InRange(NumberParser.Parse(one.Json.Text("phi.upper")!).ToDouble(), 1, 2);
        Assert.Equal(one, Tool.Run([.. args, "3"]));
        var scalar = Tool.RunProgram(
            Tool.Executable, [.. args, "2"], start => start.Environment["DOTNET_EnableHWIntrinsic"] = "0");
        Assert.Equal(one.Output, scalar.Output);
    }
}
