using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Paper.Theorems;
using FsCheck;
using static ExactCheeger.Tests.Support.Fixtures;

namespace ExactCheeger.Tests.Paper.Theorems;

public class CrossCheckTests
{
    [Fact]
    public void Run_EveryGraphUpToFiveVertices_ConfirmsEachCheckAndRefutesNone()
    {
        var results = GraphsUpTo(5).SelectMany(graph => RunAll(graph)).ToArray();
        Assert.DoesNotContain(results, check => check.Verdict is Verdict.Refuted or Verdict.Undecided);
        Assert.Equal(
            CrossCheck.Checks.Select(check => check.Name).Order(),
            results.Where(check => check.Verdict == Verdict.Confirmed).Select(check => check.Name).Distinct().Order());
    }

    [SeededProperty(MaxTest = 40)]
    public Property Run_WeightedAndSignedGraphs_RefutesNothing() => RandomGraphs.ForAll(6, graph =>
        Assert.DoesNotContain(RunAll(graph), check => check.Verdict is Verdict.Refuted or Verdict.Undecided));

    [Theory]
    [InlineData("2 0\n", "ip-engines", "the graph has no edges")]
    [InlineData("3 2\n1 2 1\n2 3 -1\n", "cheeger-inequality", "the graph has negative weights")]
    [InlineData("4 2\n1 2 1\n3 4 1\n", "cheeger-equals-mu2", "the graph is not connected")]
    public void Crosscheck_FailedHypothesis_IsNotApplicable(string graph, string check, string reason)
    {
        var result = Tool.RunWithInput(graph, "crosscheck", "-", "--format", "gset", "--check", check, "--json");
        Assert.Equal(0, result.Status);
        Assert.Equal(("not-applicable", reason), (Only(result).Text("verdict"), Only(result).Text("detail")));
    }

    [Fact]
    public void Crosscheck_PastTheDefaultSize_RunsOnlyOnRequest()
    {
        string[] command = ["crosscheck", "cycle:11", "--check", "theorem-1.2", "--json"];
        Assert.Equal("past the default size of 10 vertices", Only(Tool.Run(command)).Text("detail"));
        Assert.Equal("confirmed", Only(Tool.Run([.. command, "--any-size"])).Text("verdict"));
    }

    [Fact]
    public void Crosscheck_Karate_ConfirmsAllThatIsWithinItsSize()
    {
        var result = Tool.Run("crosscheck", "karate");
        Assert.Equal(0, result.Status);
        Assert.Contains("hMax 61/78, hPlus 61/78, hHatPlus 61/78", result.Output);
        Assert.EndsWith("16 confirmed, 0 refuted, 0 undecided", result.Output.TrimEnd());
    }

    [Fact]
    public void Crosscheck_TimeLimit_IsUndecided()
    {
        var result = Tool.Run(
            "crosscheck", "random:60,0.5,1", "--check", "theorem-1.2", "--any-size", "--time-limit", "0.05", "--json");
        Assert.Equal((3, "undecided"), (result.Status, Only(result).Text("verdict")));
    }

    [Fact]
    public void Crosscheck_UnknownCheck_ListsTheNames()
    {
        var result = Tool.Run("crosscheck", "karate", "--check", "theorem-9");
        Assert.Equal(2, result.Status);
        Assert.Contains("ip-engines, ip-descent", result.Error);
    }

    [Fact]
    public void ExactAgainstFast_Petersen_LeavesOutTheTheorems() => Assert.Equal(
        Enumerable.Repeat(Verdict.Confirmed, 6),
        CrossCheck.ExactAgainstFast(GraphSource.Load("petersen"), OneThread).Select(check => check.Verdict));

    // 1 − ε + ε·ln 2ε is 0.576713204860… at ε = 1/4, and 0.992785391… at ε = 1/1000.
    [Theory]
    [InlineData("0.576713204861", "1/4", true)]
    [InlineData("0.576713204860", "1/4", false)]
    [InlineData("0.992785392", "1/1000", true)]
    [InlineData("0.992785391", "1/1000", false)]
    [InlineData("1/2", "1/2", true)]
    [InlineData("0.499", "1/2", false)]
    [InlineData("1", "0", true)]
    [InlineData("0.999", "0", false)]
    public void ReachesLogarithmicBound_NearTheBound_IsExact(string value, string epsilon, bool reaches) =>
        Assert.Equal(
            reaches, Guarantees.ReachesLogarithmicBound(NumberParser.Parse(value), NumberParser.Parse(epsilon)));

    private static IReadOnlyList<CheckResult> RunAll(Graph graph) =>
        CrossCheck.Run(new GraphAnalysis(graph, OneThread), CrossCheck.Checks, anySize: false);

    private static System.Text.Json.JsonElement Only(ToolResult result) =>
        Assert.Single(result.Json.At("checks").EnumerateArray());
}
