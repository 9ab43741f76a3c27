using System.Text.RegularExpressions;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Tests.Checker;

namespace ExactCheeger.Tests.Cli.Verifying;

public sealed class VerifyCommandTests : IDisposable
{
    private const string Attains2 = "attains quantity:maxCut value:2 vector:[1,-1,1]";
    private static readonly string WithOffset = File.ReadAllText(StoredCertificateTests.PathOf("Version3/offset"));

    private readonly TempFolder folder = new();

    private string Certificate => folder.PathOf("proof.json");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("newline-error", 2, @"\Aerror: .*\$\.format is 'x\\u000agset:G81.*\n\z")]
    [InlineData("minmax-31", 3, "undecided .*takes 10 vertices, not 31")]
    [InlineData("isolated-spectrum", 1, "refuted .* is an eigenvalue")]
    [InlineData("open-gap", 0, @"confirmed: 2 of 2 claims proved\nsettled: maxCut in \[0, 3\]\n\z")]
    [InlineData("lazy-malformed", 2, @"steps\[1\] has no space after its rule")]
    public void Verify_AwkwardCertificate_GetsItsVerdict(string name, int status, string pattern)
    {
        string path = Repository.PathOf($"tests/ExactCheeger.Tests/Cli/Verifying/Inputs/cert-{name}.json");
        var result = Tool.Run("verify", path);
        Assert.Equal(status, result.Status);
        Assert.Matches(pattern, result.Output + result.Error);
    }

    [Theory]
    [InlineData("maxCut = 2", Attains2, "noBetter quantity:maxCut value:3", "noBetter quantity:maxCut value:2")]
    [InlineData("maxCut >= 2", Attains2, "attains quantity:maxCut value:0 vector:[1,1,1]")]
    [InlineData("maxCut >= 2", Attains2, "noBetter quantity:maxCut value:1")]
    [InlineData("no bound", "attains quantity:maxCut value:3 vector:[1,-1,1]")]
    [InlineData("hPlus <= 1; lambdaMax >= 3/2", "noBetter quantity:hPlus value:1", "lambdaMaxAtLeast value:3/2")]
    [InlineData(
        "cheeger in [1/2, 1]",
        "attains quantity:cheeger value:1 vector:[1,-1,1]",
        "noBetter quantity:cheeger value:1/2")]
    public void Verify_LastLine_IsWhatTheConfirmedClaimsSettle(string settled, params string[] claims)
    {
        var result = Tool.RunWithInput(Sketch.Json(Sketch.Triangle, claims), "verify", "-");
        Assert.EndsWith($"\nsettled: {settled}\n", result.Output);
    }

    [Fact]
    public void Settled_InJsonAndTheLibrary_HasNullForAnEndThatNoClaimGives()
    {
        string json = Sketch.Json(Sketch.Triangle, Attains2, "noBetter quantity:maxCut value:1");
        var settled = Tool.RunWithInput(json, "verify", "-", "--json").Json.At("settled");
        Assert.Equal("""{"maxCut":{"lower":"2","upper":null}}""", settled.GetRawText());
        using var file = File.OpenRead(folder.Write("c.json", json));
        var (lower, upper) = Oracle.Verify(file).Settled["maxCut"];
        Assert.Equal(("2", null), (lower?.ToText(), upper?.ToText()));
    }

    [Fact]
    public void Settled_MinMaxEigenvalues_AreThoseThatSpectrumPrints()
    {
        var printed = Tool.Run("spectrum", "cycle:5", "--min-max", "--json", "--certificate", Certificate).Json;
        var settled = Tool.Run("verify", Certificate, "--json").Json.At("settled");
        Assert.Equal(
            printed.At("minMax").EnumerateArray().Select(interval => interval.GetRawText()),
            Enumerable.Range(1, 5).Select(k => settled.At($"signlessC{k}").GetRawText()));
    }

    // The terms are least at 1 1 1, where they add up to −7/2.
    [Theory]
    [InlineData("\"offset\":\"9\"", "\"offset\":\"9\"", 0, "settled: objective = 11/2")]
    [InlineData("\"offset\":\"9\"", "\"offset\":\"10\"", 1, "the vector's value is 13/2")]
    [InlineData("\"offset\":\"9\"", "\"offset\":\"8\"", 1, "refuted: 0 of 2")]
    [InlineData("\"offset\":\"9\",", "", 1, "refuted: 0 of 2")]
    [InlineData("\"version\":3", "\"version\":2", 2, "$.model has the unknown field 'offset'")]
    public void Verify_Offset_CountsInEveryClaimOfVersion3(string part, string replacement, int status, string text)
    {
        var result = Tool.RunWithInput(WithOffset.Replace(part, replacement), "verify", "-");
        Assert.Equal(status, result.Status);
        Assert.Contains(text, result.Output + result.Error);
    }

    [Theory]
    [InlineData("0", 2)]
    [InlineData("-1/2", 3)]
    public void Certificate_OfAModel_HasTheLowestVersionAndKeepsTheOffset(string offset, int version)
    {
        Tool.Run("exact", "path:3", "--model", "ising", $"--offset={offset}", "--certificate", Certificate);
        Assert.Contains($"\"version\":{version},", File.ReadAllText(Certificate));
        using var file = File.OpenRead(Certificate);
        var result = Oracle.Verify(file);
        Assert.Equal((Verdict.Confirmed, offset), (result.Verdict, result.Model!.Offset.ToText()));
        Assert.Equal(Verdict.Refuted, result.Against(result.Model.WithOffset(1)).Verdict);
    }

    [Theory]
    [InlineData("spectrum cycle:11", 3)]
    [InlineData("spectrum cycle:5 --min-max", 0)]
    [InlineData("exact cycle:30 --quantity hPlus,hHatPlus,hMax,maxCut,cheeger", 0)]
    [InlineData("exact path:2100 --quantity cheeger", 0)]
    [InlineData("exact random:40,0.5,1 --method plain --time-limit 0.01 --quantity hPlus,maxCut,cheeger", 0)]
    [InlineData("bounds karate", 0)]
    public void Certificate_Written_WarnsExactlyIfVerifyIsUndecided(string command, int status)
    {
        string warnings = Tool.Run([.. command.Split(' '), "--certificate", Certificate]).Error;
        Assert.Equal(status, Tool.Run("verify", Certificate).Status);
        Assert.Equal(status == 3, warnings.Contains("verify cannot decide", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(11, Quantity.MaxCut, Verdict.Confirmed)]
    [InlineData(23, Quantity.MaxCut, Verdict.Undecided)]
    [InlineData(15, Quantity.HPlus, Verdict.Undecided)]
    public void Undecidable_BoundWithoutItsProof_IsForeseen(int order, Quantity quantity, Verdict verdict)
    {
        var graph = NamedGraphs.Cycle(order);
        var cut = TernaryCut.Of(graph, quantity, [.. Enumerable.Range(0, order).Select(v => (sbyte)(1 - (v % 2 * 2)))]);
        var certificate = new CertificateWriter(graph).Add([ExactValue.Optimal(cut)]);
        Assert.Equal(verdict, Verification.Run(certificate, Fixtures.OneThread).Verdict);
        Assert.Equal(verdict == Verdict.Undecided, certificate.Undecidable.Any());
    }

    [Theory]
    [InlineData("exact #")]
    [InlineData("exact # --json")]
    [InlineData("exact # --model ising")]
    [InlineData("exact # --weight cost")]
    [InlineData("ip #")]
    [InlineData("rsc #")]
    [InlineData("spectrum #")]
    [InlineData("bounds #")]
    [InlineData("crosscheck #")]
    [InlineData("check # --value 0")]
    [InlineData("check # --solution #")]
    [InlineData("check --claims #")]
    [InlineData("census --merge #")]
    [InlineData("verify #")]
    [InlineData("verify proof --graph #")]
    public void Output_OfAFileWithControlCharacters_HasNoLineOfItsMaking(string command)
    {
        const string Label = @"\nforged\r\u001b[8m\u0085\u009b\u2028\u007f";
        string graph = folder.Write("graph.json", $$"""
            {"nodes": [{"id": "a{{Label}}"}, {"id": "b"}, {"id": "c"}],
             "links": [{"source": "a{{Label}}", "target": "b", "{{Label}}": 2}, {"source": "b", "target": "c"}]}
            """);
        string claims = folder.Write("claims.jsonl", $$"""{"graph": "x{{Label}}", "value": 1}""");
        File.WriteAllText(Certificate, Sketch.Json(Sketch.Triangle, Attains2).Replace("\"g\"", $"\"{Label}\""));
        string file = command.Contains("--claims", StringComparison.Ordinal) ? claims : graph;
        var result = Tool.Run([.. command.Split(' ').Select(word => word switch
        {
            "#" => file,
            "proof" => Certificate,
            _ => word,
        })]);
        Assert.NotEqual("", result.Output + result.Error);
        Assert.DoesNotMatch(
            new Regex(@"^\s*forged|[\p{Cc}\p{Zl}-[\n]]", RegexOptions.Multiline), result.Output + result.Error);
    }
}
