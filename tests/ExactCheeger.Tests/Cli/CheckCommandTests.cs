using System.Text;
using ExactCheeger.Core.Execution;
using ExactCheeger.Tests.Input.Solutions;

namespace ExactCheeger.Tests.Cli;

public sealed class CheckCommandTests : IDisposable
{
    private const string Csv =
        "graph,quantity,value,solution,optimal\n"
        + "petersen,maxCut,12,,\n"
        + "cycle:5,hMax,0.4,\"1,1,1,1,-1\",no\n"
        + "petersen,hMax,0.75,,\n";

    private const string JsonLines = """
        {"graph": "petersen", "value": 12}
        {"graph": "cycle:5", "quantity": "hMax", "value": 0.4, "solution": [1, 1, 1, 1, -1]}
        {"graph": "petersen", "quantity": "hMax", "value": "0.75", "solution": null}
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [TheoryNeeding(Outside.Data)]
    [InlineData("G23", "G23_opt_cut.txt", "13327")]
    [InlineData("G70", "G70_9595.txt", "9595")]
    [InlineData("G63", "G63_maxcut_27050.txt", "27050")]
    [InlineData("G63", "G63_maxcut_27050.hex", "27050")]
    public void Check_PublishedCut_IsConfirmed(string graph, string solution, string value)
    {
        string graphFile = Outside.DataFile($"gset/{graph}");
        string solutionFile = Outside.DataFile($"samples/solutions/{solution}");
        var result = Tool.Run("check", graphFile, "--solution", solutionFile, "--value", value, "--json");
        Assert.Equal((0, "confirmed", value), (result.Status, result.Json.Text("verdict"), result.Json.Text("actual")));
    }

    [FactNeeding(Outside.Data)]
    public void Check_VerticesInOrderOfFirstAppearance_IsRefutedAndDiagnosed()
    {
        string graphFile = Outside.DataFile("samples/BA_100_ID0.txt");
        string solutionFile = Outside.DataFile("samples/solutions/BA_100_ID0_0.txt");
        var result = Tool.Run("check", graphFile, "--solution", solutionFile, "--json");
        Assert.Equal((1, "283.0", "204"), (result.Status, result.Json.Text("claimed"), result.Json.Text("actual")));
        Assert.Contains("first appearance", result.Json.Text("detail"), StringComparison.Ordinal);
    }

    [Fact]
    public void Check_EdgeListNamingItsVerticesOutOfOrder_CountsByLabel()
    {
        var result = Tool.RunWithInput("001", "check", folder.Write("g", "0 2\n2 1\n"), "--solution", "-", "--json");
        Assert.Equal("2", result.Json.Text("actual"));
    }

    [Theory]
    [InlineData("exact", "maxCut", "7")]
    [InlineData("exact", "hPlus", "8/9")]
    [InlineData("search", "maxCut", "7")]
    [InlineData("search", "hHatPlus", "9/10")]
    [InlineData("bounds", "hMax", "7/8")]
    [InlineData("ip", "hHatPlus", "9/10")]
    [InlineData("ip", "modified", "1/10")]
    [InlineData("rsc", "maxCut", "7")]
    [InlineData("rsc", "hMax", "7/8")]
    public void Check_OurOwnJson_IsConfirmedUntilItsValueIsChanged(string command, string quantity, string value)
    {
        string answer = Tool.Run(command, "g6:FCXe_", "--json").Output;
        foreach (string[] how in new string[][] { ["g6:FCXe_", "--solution"], ["--claims"] })
        {
            string[] args = ["check", .. how, "-", "--quantity", quantity, "--json"];
            var result = Tool.RunWithInput(answer, args);
            Assert.Equal((0, value), (result.Status, result.Json.Text("claimed")));
            string altered = answer.Replace($"\"{value}\"", "\"10/11\"", StringComparison.Ordinal);
            Assert.Equal(1, Tool.RunWithInput(altered, args).Status);
        }
    }

    // On the path 0-1-2-3-4 the cut 10100 weighs 3.
    [Theory]
    [InlineData("{\"objective\": 4, \"solution\": \"10100\"}", 1, "")]
    [InlineData("{\"cut_size\": 4, \"cut\": [0, 2]}", 1, "")]
    [InlineData("{\"value\": 3, \"solution\": \"10100\", \"optimal\": true}", 1, "")]
    [InlineData("{\"value\": 3, \"solution\": \"10100\", \"optimal\": 1}", 1, "")]
    [InlineData("{\"value\": 3, \"solution\": \"10100\", \"optimal\": \"True\"}", 1, "")]
    [InlineData("{\"value\": 3, \"solution\": \"10100\", \"optimal\": 0}", 0, "")]
    [InlineData("{\"value\": [4], \"solution\": \"10100\"}", 2, "'[4]'")]
    [InlineData("{\"plus\": [0, 2], \"minus\": \"1\"}", 2, "no list")]
    [InlineData(
        "{\"objective\": \"hPlus\", \"result\": {\"value\": 1, \"plus\": [0], \"minus\": [1]}}", 2, "--quantity hPlus")]
    [InlineData("cut: 3\ncut: 4\n10100", 2, "--value")]
    [InlineData("# cut: 4 (optimal)\n10100", 0, "is not checked")]
    public void Check_ClaimInsideTheSolution_IsNeverDroppedSilently(string text, int status, string remark)
    {
        var result = Tool.RunWithInput(text, "check", "path:5", "--solution", "-");
        Assert.Equal(status, result.Status);
        Assert.Contains(remark, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Maximum value = 92\nSolution = ( 1 3 )\nTime = 0.25 s\n")]
    [InlineData("Input file: g.txt\n\nGraph has 5 vertices and 6 edges.\n*****\nNode 1 Feasible solution 70\n\n"
        + "Root node bound = 92.310\nMaximum value = 92\nSolution = ( 1 3 )\nWall clock time = 0.01 s\n\n")]
    [InlineData("0.1,BURER2002,\"g.txt\",92,0.100031,[0:0;92:4.1e-05]\n\nSolution:\n1 -1 1 -1 -1\n")]
    [InlineData("# Objective value = 92\nx[1] 1\nx[2] 0\nx[3] 1\nx[4] 0\nx[5] 0\n")]
    [InlineData("92\n1 0 1 0 0\n")]
    [InlineData("92\r\n1\r\n0\r\n1\r\n0\r\n0\r\n")]
    [InlineData("10100\n92\n")]
    [InlineData("{\"partition_0\": [0, 2], \"partition_1\": [1, 3, 4], \"cut\": 92}")]
    public void Check_SolutionAsASolverPrintsIt_IsJudgedWithItsValue(string text)
    {
        string graph = folder.Write("g.txt", "5 6\n1 2 17\n2 3 29\n3 4 41\n1 4 5\n1 3 22\n4 5 -11\n");
        string[] args = ["check", graph, "--solution", "-", "--json"];
        var result = Tool.RunWithInput(text, args);
        Assert.Equal((0, "92", "92"), (result.Status, result.Json.Text("claimed"), result.Json.Text("recount")));
        Assert.Equal(1, Tool.RunWithInput(text.Replace("92", "93", StringComparison.Ordinal), args).Status);
    }

    [Theory]
    [InlineData("cycle:21,hMax,1.0,", 1)]
    [InlineData("cycle:21,signless,0.0,", 1)]
    [InlineData("complete:3,maxCut,-1,false", 0)]
    [InlineData("complete:3,cheeger,2,false", 0)]
    [InlineData("complete:3,cheeger,1/2,false", 1)]
    public void Check_Row_HasItsVerdict(string row, int status) => Assert.Equal(
        status, Tool.RunWithInput($"graph,quantity,value,optimal\n{row}", "check", "--claims", "-").Status);

    [Fact]
    public void Check_ValueWithThousands_IsQuotedAsTyped() => Assert.Contains(
        "'1,234.5'",
        Tool.RunWithInput("graph,value\npetersen,\"1,234.5\"", "check", "--claims", "-").Error,
        StringComparison.Ordinal);

    [Fact]
    public void Check_SnappedEigenvector_SaysSoAndIsCertified()
    {
        string certificate = folder.PathOf("proof.json");
        var result = Tool.RunWithInput(
            "0.1666666671 0.1666666662 -0.1666666667",
            ["check", "complete:3", "--quantity", "signless", "--solution", "-", "--value", "0.33333334",
                "--tolerance", "1e-6", "--certificate", certificate, "--json"]);
        Assert.Equal((0, true), (result.Status, result.Json.At("snapped").GetBoolean()));
        Assert.Contains("snapped", result.Json.Text("detail"), StringComparison.Ordinal);
        Assert.Contains("\"eigenpair\"", File.ReadAllText(certificate), StringComparison.Ordinal);
        Assert.Equal(0, Tool.Run("verify", certificate).Status);
    }

    [Fact]
    public void Check_SolutionUnderAnotherColumnName_Warns() => Assert.Contains(
        "ignoring 'file'; no row has 'quantity' or 'solution'",
        Tool.RunWithInput("graph,value,file\npath:5,4,cut.txt", "check", "--claims", "-").Error,
        StringComparison.Ordinal);

    [Fact]
    public void Check_Tolerance_DoesNotMakeAWorseCutOptimal()
    {
        string[] args = ["check", "path:5", "--solution", "-", "--value", "3", "--optimal", "--tolerance", "5"];
        Assert.Equal(1, Tool.RunWithInput("10100", args).Status);
    }

    [FactNeeding(Outside.Unix)]
    public void Check_EscapesInLabelsAndFileNames_StayText()
    {
        var result = Tool.Run("check", folder.Write("[red]\e[2J.txt", "a\u202eb [bold]c 5\n"), "--value", "4");
        Assert.Contains(@"[red]\u001b[2J.txt", result.Output, StringComparison.Ordinal);
        Assert.All([@"a\u202eb", "[bold]c"], label => Assert.Contains(label, result.Output, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Check_FilesAsSpreadsheetsSaveThem_ReadTheSame(string encoding)
    {
        string semicolons = "Our results\n\nGraph;Quantity;Value;Solution;Optimal\n"
            + "petersen;MAXCUT;12,0;;\ncycle:5;hMax;0,4;cut.txt;FALSE\n;;;;\npetersen;hMax;0,75;;";
        File.WriteAllText(folder.PathOf("cut.txt"), "1,0\r\n1,0\r\n1,0\r\n1,0\r\n-1,0", Encoding.GetEncoding(encoding));
        string wrapped = Csv.Replace("1,1,1,1,-1", "[ 1  1  1\n  1 -1]", StringComparison.Ordinal);
        string array = $"[\n{JsonLines.ReplaceLineEndings(",\n")}\n]";
        foreach (string text in new[] { Csv, JsonLines, semicolons, wrapped, array })
        {
            File.WriteAllText(folder.PathOf("claims"), text.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
            var result = Tool.Run("check", "--claims", folder.PathOf("claims"), "--json");
            Assert.Equal((1, ""), (result.Status, result.Error));
            Assert.Equal(
                ["confirmed 12", "confirmed 2/5", "refuted 4/5"],
                result.JsonLines.Select(line => $"{line.Text("verdict")} {line.Text("actual")}"));
        }
    }

    [Fact]
    public void Check_BadRows_AreNamedAndTheRestIsJudged()
    {
        folder.Write("edge.txt", "2 1\n1 2 5\n");
        string path = folder.Write(
            "claims.csv",
            "graph,value,quantity\nabsent.txt,1\nedge.txt,five\nedge.txt,5,cut\nedge.txt,\"5,000\"\nedge.txt,5\n");
        var result = Tool.Run("check", "--claims", path, "--json");
        Assert.Equal((2, 6), (result.Status, result.Json.At("line").GetInt32()));
        Assert.All(
            [2, 3, 4, 5],
            line => Assert.Contains($"claims.csv:{line}: ", result.Error, StringComparison.Ordinal));
    }

    [Fact]
    public void Check_RepeatedGraph_IsReadOnce()
    {
        folder.Write("loop.txt", "1 1\n1 2\n");
        string claims = folder.Write("claims.csv", "graph,value\nloop.txt,1\npetersen,12\n./loop.txt,1\n");
        var result = Tool.Run("check", "--claims", claims);
        Assert.Equal(0, result.Status);
        Assert.Single(result.Error.Split('\n'), line => line.Contains("loop", StringComparison.Ordinal));
    }

    [Fact]
    public void Check_MutatedClaims_NeverCrashes()
    {
        var random = new SeededRandom(7);
        var statuses = Enumerable.Range(0, 400)
            .Select(round => SolutionReaderTests.Mutate(
                (round % 2 == 0 ? Csv : JsonLines).Replace("cycle:5", "g6:Dhc", StringComparison.Ordinal), random))
            .Select(text => Tool.RunWithInput(text, "check", "--claims", "-").Status);
        Assert.Equal([0, 1, 2], statuses.Distinct().Order());
    }

    [Theory]
    [InlineData("petersen", "nothing to check")]
    [InlineData("--value 3", "one GRAPH")]
    [InlineData("petersen --claims x", "--claims takes none")]
    [InlineData("petersen --value many", "'many'")]
    [InlineData("petersen --value 1 --tolerance -1", "--tolerance")]
    [InlineData("petersen --solution absent.txt", "absent.txt")]
    [InlineData("--claims -", "no claims")]
    public void Check_BadUsage_SaysWhatIsWrong(string args, string cause)
    {
        var result = Tool.Run(["check", .. args.Split(' ')]);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }
}
