using System.Text.Json;

namespace ExactCheeger.Tests.Cli;

public class IpCommandTests
{
    [Theory]
    [InlineData("karate", "hPlus")]
    [InlineData("karate", "hHatPlus")]
    [InlineData("random:100,0.1,1", "hHatPlus")]
    public void Ip_BothEngines_PrintTheSameLine(string graph, string objective)
    {
        var fast = Tool.Run("ip", graph, "--objective", objective, "--json");
        Assert.Equal(0, fast.Status);
        Assert.Equal(fast, Tool.Run("ip", graph, "--objective", objective, "--json", "--engine", "exact"));
        Assert.Equal(fast.Json.At("trace").EnumerateArray().Last().GetString(), fast.Json.Text("eigenvalue"));
    }

    [TheoryNeeding(Outside.Data)]
    [InlineData("G14", "linf", 0.6161)]
    [InlineData("G14", "l2", 0.6161)]
    [InlineData("G15", "l2", 0.5990)]
    public void Ip_Gset_GivesTheKnownRatio(string graph, string ball, double expected)
    {
        string file = Outside.DataFile($"gset/{graph}");
        var result = Tool.Run("ip", file, "--objective", "hPlus", "--ball", ball, "--json");
        Assert.Equal((0, expected), (result.Status, Math.Round(result.Json.At("result.approx").GetDouble(), 4)));
    }

    [Fact]
    public void Ip_StartFile_IsThresholded()
    {
        using var folder = new TempFolder();
        var json = Tool.Run("ip", "complete:3", "--start", folder.Write("x.txt", "0.5 0 0"), "--json").Json;
        Assert.Equal(("1/2", "1/3"), (json.Text("threshold.value"), json.Text("eigenvalue")));
        var zero = Tool.Run("ip", "complete:3", "--start", folder.Write("zero.txt", "0 0 0"));
        Assert.Equal(2, zero.Status);
        Assert.Contains("zero.txt", zero.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Ip_NoEdges_IsUndefined() =>
        Assert.Equal(JsonValueKind.Null, Tool.Run("ip", "g6:B?", "--json").Json.At("result").ValueKind);

    [Fact]
    public void Ip_EuclideanBallOnTheExactEngine_IsRefused() =>
        Assert.Equal(2, Tool.Run("ip", "karate", "--ball", "l2", "--engine", "exact").Status);

    [Fact]
    public void Ip_LanczosDoesNotConverge_WarnsAndStillEndsInAnEigenpair()
    {
        var result = Tool.Run("ip", "cycle:12001", "--objective", "hPlus", "--json");
        Assert.Equal((0, false), (result.Status, result.Json.At("converged").GetBoolean()));
        Assert.Contains("did not converge", result.Error, StringComparison.Ordinal);
    }
}
