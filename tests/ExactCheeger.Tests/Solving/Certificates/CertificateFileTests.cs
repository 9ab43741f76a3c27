using ExactCheeger.Input;
using ExactCheeger.Tests.Checker;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Certificates;

public sealed class CertificateFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Certificate => folder.PathOf("certificate.json");

    public void Dispose() => folder.Dispose();

    [SeededProperty(MaxTest = 25)]
    public Property Certificate_OfEveryCommandOnASmallGraph_IsConfirmed() => RandomGraphs.ForAll(6, graph =>
    {
        List<string> commands =
        [
            "exact --quantity hPlus,hHatPlus,hMax,cheeger", "ip --objective hPlus", "ip --engine exact", "ip",
            "bounds", "spectrum", "spectrum --operator modified",
        ];
        if (graph.Weights.ArePositive)
            commands.Add("spectrum --operator laplacian");
        string file = folder.Write("graph.txt", GsetWriter.ToText(graph));
        foreach (string command in commands)
        {
            var verified = Verify([.. command.Split(' '), file, "--format", "gset", "--threads", "1"]);
            Assert.True(verified.Status == 0, $"{command}: {verified}");
        }
    });

    [Fact]
    public void Certificate_OfKarate_IsConfirmedInFull()
    {
        var verified = Verify("exact", "karate", "--quantity", "hPlus");
        Assert.Equal((0, "confirmed"), (verified.Status, verified.Json.Text("verdict")));
        Assert.Equal(["confirmed: a cut attains hPlus 61/78", "confirmed: hPlus <= 61/78"], Findings(verified));
    }

    [Theory]
    [InlineData("bounds")]
    [InlineData("ip")]
    public void Certificate_WithEvidenceOnKarate_IsConfirmed(string command) =>
        Assert.Equal(0, Verify(command, "karate").Status);

    [Theory]
    [InlineData("1 -1 1", "0.333", "signless", "1/3 and its vector are an eigenpair of the signless operator")]
    [InlineData("1 -1 1", "1/2", "signless", "1/2 and its vector are no eigenpair of the signless operator")]
    [InlineData("1 0 0", "1/2", "modified", "1/2 and its vector are no eigenpair of the modified operator")]
    [InlineData("1 -1 1", "3", "maxCut", "a cut attains maxCut 2")]
    public void Certificate_OfAJudgedClaim_ProvesTheJudgement(
        string solution, string value, string quantity, string statement)
    {
        string file = folder.Write("x.txt", solution);
        var verified = Verify("check", "complete:3", "--solution", file, "--value", value, "--quantity", quantity);
        Assert.Equal(0, verified.Status);
        Assert.Contains($"confirmed: {statement}", Findings(verified));
    }

    [Fact]
    public void Certificate_OfNothing_IsAnErrorAndNoFile()
    {
        Assert.Equal(2, Tool.Run("exact", "path:1", "--quantity", "hPlus", "--certificate", Certificate).Status);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void Verify_FalseClaim_IsRefutedWithItsCause()
    {
        string json = Sketch.Json(Sketch.Triangle, "noBetter quantity:maxCut value:1");
        var result = Tool.RunWithInput(json, "verify", "-", "--json");
        Assert.Equal(1, result.Status);
        Assert.Equal("0 of 1 claim proved; not \"maxCut <= 1\": a cut attains 2", result.Json.Text("detail"));
    }

    [Fact]
    public void Verify_TruncatedOrMissingFile_NamesItAndPrintsNoResult()
    {
        Assert.Contains("no such file", Tool.Run("verify", Certificate).Error);
        var result = Tool.Run("verify", folder.Write("cut.json", Sketch.Json(Sketch.Triangle)[..80]));
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains("cut.json:2: not a certificate: truncated", result.Error);
    }

    [Fact]
    public void Verify_TimeLimitOrInterrupt_ConfirmsNothing()
    {
        string json = Sketch.Json(Sketch.Triangle, "noBetter quantity:maxCut value:2");
        Assert.Equal(3, Tool.RunWithInput(json, "verify", "-", "--time-limit", "1e-12").Status);
        var interrupted = Tool.RunWithInput(json, ["verify", "-", "--json"], new CancellationToken(canceled: true));
        Assert.Equal((130, "undecided"), (interrupted.Status, interrupted.Json.Text("verdict")));
    }

    private static IEnumerable<string> Findings(ToolResult verified) =>
        from claim in verified.Json.At("claims").EnumerateArray()
        select $"{claim.Text("verdict")}: {claim.Text("statement")}";

    private ToolResult Verify(params string[] command)
    {
        File.Delete(Certificate);
        Assert.DoesNotContain("error", Tool.Run([.. command, "--certificate", Certificate]).Error);
        return Tool.Run("verify", Certificate, "--json");
    }
}
