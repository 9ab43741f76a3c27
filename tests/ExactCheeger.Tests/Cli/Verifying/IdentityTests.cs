using System.Security.Cryptography;
using System.Text;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Tests.Checker;
using FsCheck;

namespace ExactCheeger.Tests.Cli.Verifying;

/// <summary>What ties a certificate to a graph: --graph, the fingerprint and known names.</summary>
public sealed class IdentityTests : IDisposable
{
    private const string Paw = "ann bob 2\nbob cy 1/2\ncy ann -1\ncy dee 3\n";
    private const string Terms = "0 0 -3\n0 1 2\n1 1 -1\n1 2 -4\n2 2 5/2\n";
    private const string AsModel = "--format edgelist --model qubo --offset 9";

    private readonly TempFolder folder = new();

    private string Certificate => folder.PathOf("proof.json");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("dee cy 3\nann cy -1\ncy bob 0.5\nbob ann 2\n", 0, "every edge was compared")]
    [InlineData("ann bob 2\nbob cy 1/2\ncy ann 1\ncy dee 3\n", 1, "the edge 'cy ann' the weight -1, but")]
    [InlineData("ann bob 4\nbob cy 1\ncy ann -2\ncy dee 6\n", 1, "; 3 more edges too")]
    [InlineData(Paw + "bob dee 1\n", 1, "the edge 'bob dee' no weight")]
    [InlineData(Paw + "eve dee 1\n", 1, "has 4 vertices, but")]
    [InlineData("ann bob 2\nbob cy 1/2\ncy ann -1\ncy eve 3\n", 1, "has no vertex 'eve'")]
    [InlineData("bob ann 2\nann cy 1/2\ncy bob -1\ncy dee 3\n", 1, "; 1 more edge too")]
    public void Verify_WithAGraph_SaysWhatDiffers(string given, int status, string finding)
    {
        string fingerprint = Certify(folder.Write("paw.txt", Paw));
        string file = folder.Write("given.txt", given);
        var result = Tool.Run("verify", Certificate, "--graph", file, "--json");
        Assert.Equal(status, result.Status);
        Assert.Contains(finding, result.Json.At("identity")[0].Text("detail"));
        Assert.Equal(status == 0 ? "11/2" : null, result.Json.Text("settled.maxCut.upper"));
        Assert.Equal(fingerprint, result.Json.Text("fingerprint"));
    }

    [Theory]
    [InlineData("2 1 -4\n2 2 2.5\n1 0 2\n1 1 -1\n0 0 -3\n", AsModel, 0, "every term was compared")]
    [InlineData("0 0 -3\n0 1 1\n1 1 -1\n1 2 -2\n2 2 5/2\n", AsModel + " --pairs twice", 0, "every term")]
    [InlineData(Terms, AsModel + " --pairs twice", 1, "the term '0 1' the weight 2, but")]
    [InlineData(Terms, AsModel + " --sense max", 1, "seeks the minimum")]
    [InlineData(Terms, "--format edgelist --model qubo", 1, "has the offset 9, but")]
    [InlineData(Terms, "--format edgelist --model ising --offset 9", 1, "is read as an Ising model")]
    [InlineData("0 1 2\n1 2 -4\n", "--format edgelist", 1, "is read as a graph")]
    [InlineData("0 0 -3\n0 1 2\n1 2 -4\n2 2 5/2\n", AsModel, 1, "the term '1' the weight -1")]
    public void Verify_WithAModel_SaysWhatDiffers(string given, string options, int status, string finding)
    {
        string fingerprint = Certify([folder.Write("model.txt", Terms), .. AsModel.Split(' ')]);
        var result = Tool.Run(["verify", Certificate, "--graph", folder.Write("q", given), .. options.Split(' ')]);
        Assert.Equal(status, result.Status);
        Assert.Contains(finding, result.Output);
        Assert.Contains($"fingerprint {fingerprint}", result.Output);
    }

    [Theory]
    [InlineData("--model qubo", "says how to read --graph")]
    [InlineData("--graph -", "not both")]
    [InlineData("--graph no-such-graph", "no such file")]
    public void Verify_BadUseOfGraph_IsRefused(string options, string message)
    {
        var result = Tool.RunWithInput(Named("g", Sketch.Triangle), ["verify", "-", .. options.Split(' ')]);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(message, result.Error);
    }

    [Theory]
    [InlineData(Paw, "--format edgelist", "4 4\n1 2 -1\n1 3 1/2\n1 4 3\n2 3 2\n")]
    [InlineData("10 9 1\n9 8 2\n", "--format edgelist", "3 2\n1 2 2\n2 3 1\n")]
    [InlineData(Terms, AsModel, "qubo min 9\n4 5\n1 2 2\n1 4 -3\n2 3 -4\n2 4 -1\n3 4 5/2\n")]
    public void Fingerprint_InJson_IsTheHashOfTheSpecifiedText(string file, string options, string text) =>
        Assert.Equal(Hash(text), Certify([folder.Write("input", file), .. options.Split(' ')]));

    [Fact]
    public void Fingerprint_OfManyEdges_IsTheHashOfItsGsetFile()
    {
        var graph = GraphSource.Load("complete:50");
        Assert.Equal(Hash(GsetWriter.ToText(graph)), graph.Fingerprint);
    }

    [SeededProperty(MaxTest = 30)]
    public Property Against_EdgesInAnotherOrder_IsConfirmedUnlessAWeightChanged() => RandomGraphs.ForAll(7, graph =>
    {
        string[] lines = [.. graph.Edges.Select(edge => $"v{edge.U} v{edge.V} {edge.Weight.ToText()}")];
        string[] turned = [.. graph.Edges.Select(edge => $"v{edge.V} v{edge.U} {edge.Weight.ToText()}")];
        new Random(lines.Length).Shuffle(turned);
        var (first, second) = (Parse(lines), Parse(turned));
        var changed = second.Reweighted((weight, e) => e == 0 ? -weight : weight);
        using var stream = new MemoryStream();
        Oracle.Certify(first, [Quantity.MaxCut], stream);
        stream.Position = 0;
        var result = Oracle.Verify(stream);
        Assert.Equal(Verdict.Confirmed, result.Against(second).Verdict);
        Assert.Equal(Verdict.Refuted, result.Against(changed).Verdict);
        Assert.Equal(second.Fingerprint, result.Fingerprint);
        Assert.NotEqual(changed.Fingerprint, result.Fingerprint);

        static Graph Parse(string[] lines) =>
            GraphSource.Parse(string.Join('\n', lines), new() { Format = GraphFormat.EdgeList, HasHeader = false });
    });

    [Fact]
    public void Verify_EveryKindOfBuiltInName_IsConfirmedForItsGraphAndRefutedWithAnotherWeight()
    {
        string[] names = ["karate", "petersen", "complete:5", "cycle:5", "path:5", "random:9,0.5,3", "g6:FCXe_"];
        Assert.Equal(GraphNames.Patterns.Select(Kind), names.Select(Kind).Append("gset"));
        foreach (string name in names)
        {
            Certify(name);
            Assert.Equal("confirmed", NameVerdict(File.ReadAllText(Certificate)));
            string json = File.ReadAllText(Certificate);
            Assert.Equal("refuted", NameVerdict(json.Insert(json.IndexOf("1\"]]", StringComparison.Ordinal), "-")));
        }

        static string Kind(string name) => name.Split(':')[0];

        static string? NameVerdict(string json) =>
            Tool.RunWithInput(json, "verify", "-", "--json").Json.At("identity")[0].Text("verdict");
    }

    [Theory]
    [InlineData("gset:G81", 1)]
    [InlineData(" GSET: g081.txt", 1)]
    [InlineData(@"gset:G8\u200b1\n", 1)]
    [InlineData(@"gset:\u050c81", 1)]
    [InlineData("Karate", 1)]
    [InlineData("path:3", 1)]
    [InlineData("complete:100000", 1)]
    [InlineData("complete:99999999999999999999999", 1)]
    [InlineData("complete:03", 0)]
    [InlineData("g6:Bw", 0)]
    [InlineData("G81", 0)]
    [InlineData("gset:G99", 0)]
    [InlineData("cycle:three", 0)]
    public void Verify_TriangleUnderAName_IsRefutedIfThatIsAnotherKnownGraph(string name, int status) =>
        Assert.Equal(status, Tool.RunWithInput(Named(name, Sketch.Triangle), "verify", "-").Status);

    [Theory]
    [InlineData("complete:30000")]
    [InlineData("random:30000,0.9,1")]
    public void Verify_DenseNameOnManyVertices_IsRefutedWithoutBuildingIt(string name) => Assert.Contains(
        "has 1 edge, but that graph has more", Tool.RunWithInput(Named(name, "30000 0-1"), "verify", "-").Output);

    [Theory]
    [InlineData("data/G11.txt", 800, "gset:G11")]
    [InlineData(@"gs\u0435t:G11", 800, "gset:G11")]
    [InlineData(@"p\u0435t\u0435rsen", 10, "petersen")]
    [InlineData("G11.txt", 5, null)]
    public void Verify_LookalikeOfAKnownName_WarnsIfItHasThatSize(string name, int vertices, string? known)
    {
        var result = Tool.RunWithInput(Named(name, $"{vertices} 0-1"), "verify", "-");
        Assert.Equal(0, result.Status);
        Assert.Contains("the name is only a label", result.Output);
        Assert.Matches(known is null ? "^$" : $"looks like {known}, but", result.Error);
    }

    [FactNeeding(Outside.Data)]
    public void Verify_GsetGraphWithOneSignFlipped_IsRefutedByItsName()
    {
        string[] lines = File.ReadAllLines(Outside.DataFile("gset/G11"));
        foreach (int status in new[] { 0, 1 })
        {
            Certify(folder.Write("copy", string.Join('\n', lines)));
            string json = File.ReadAllText(Certificate).Replace(folder.PathOf("copy"), "gset:G11");
            Assert.Equal(status, Tool.RunWithInput(json, "verify", "-").Status);
            lines[1] = lines[1].Contains('-') ? lines[1].Replace("-", "") : lines[1].TrimEnd()[..^1] + "-1";
        }
    }

    [FactNeeding(Outside.Linux, "bash")]
    public void Certificate_OfOwnFileWithAKnownName_IsNotRefuted()
    {
        folder.Write("karate", Paw);
        var result = Tool.RunScript(
            """
            "$0" exact karate --certificate c > /dev/null && "$0" verify c | head -1
            sed -i 's|./karate|karate|' c
            "$0" verify c > /dev/null; echo $?
            "$0" verify c --graph karate > /dev/null; echo $?
            """,
            folder);
        Assert.Equal("./karate: 4 vertices, 4 edges\n1\n0\n", result.Output);
    }

    [Theory]
    [InlineData("once")]
    [InlineData("twice")]
    public void Verify_ModelOfANamedGraph_IsConfirmed(string pairs)
    {
        Certify("petersen", "--model", "ising", "--pairs", pairs);
        Assert.Contains("confirmed  its pairs are the graph named", Tool.Run("verify", Certificate).Output);
    }

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(text)))[..16];

    private static string Named(string name, string graph) =>
        Sketch.Json(graph, "noBetter quantity:hMax value:1").Replace("\"g\"", $"\"{name}\"");

    // Returns the fingerprint that exact prints.
    private string Certify(params string[] input) =>
        Tool.Run(["exact", .. input, "--quantity", "maxCut", "--certificate", Certificate, "--json"])
            .Json.Text("fingerprint")!;
}
