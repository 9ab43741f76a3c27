using System.IO.Compression;
using System.Text;
using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Studies.Census;
using ExactCheeger.Tests.Studies.Census;
using Rationals;
using static ExactCheeger.Tests.Studies.Census.Streams;

namespace ExactCheeger.Tests.Cli;

public class CensusCommandTests
{
    [TheoryNeeding("geng")]
    [InlineData("6", 112, 0, 1)]
    [InlineData("7", 853, 4, 30)]
    [InlineData("8", 11117, 48, 328)]
    public void Census_ConnectedGraphs_GivesTheCountsOfASeparateBruteForce(
        string order, int graphs, int belowHPlus, int belowHHatPlus)
    {
        var result = Count(Geng("-c", order).Output);
        Assert.Equal((0, ""), (result.Status, result.Error));
        Assert.Equal(graphs, result.Number("graphs"));
        Assert.Equal(belowHPlus, result.Number("counts.hMaxBelowHPlus"));
        Assert.Equal(belowHHatPlus, result.Number("counts.hPlusBelowHHatPlus"));
    }

    [FactNeeding("geng")]
    public void Census_Sparse6_GivesWhatGraph6Gives()
    {
        string dense = Geng("7").Output;
        string sparse = Geng("-s", "-h", "7").Output;
        Assert.Equal(Tool.RunWithInput(dense, "census"), Tool.RunWithInput(sparse, "census"));
        Assert.Equal(
            Tool.RunWithInput(dense, "census", "--where", "hMax<hPlus"),
            Tool.RunWithInput(sparse, "census", "--where", "hMax<hPlus"));
    }

    [Fact]
    public void Census_TinyAndLargerGraphs_TalliesWhatExactPrints()
    {
        string stream = Random(300, 8) + Random(3, 17) + Random(5, 2);
        var census = Count(stream).Json;
        var lines = Tool.RunWithInput(stream, "exact", "-", "--json").JsonLines;
        var answers = Array.FindAll(lines, line => line.At("graph.edges").GetInt32() > 0);
        Assert.Equal(308 - answers.Length, census.At("counts.withoutEdges").GetInt32());
        Assert.Equal(
            """[{"vertices":2,"graphs":5},{"vertices":8,"graphs":300},{"vertices":17,"graphs":3}]""",
            census.At("orders").GetRawText());
        Assert.All(["hMax", "hPlus", "hHatPlus"], name => Assert.Equal(
            answers.CountBy(line => line.Text($"{name}.value")!).OrderBy(row => NumberParser.Parse(row.Key)),
            census.At($"distributions.{name}").EnumerateArray()
                .Select(row => KeyValuePair.Create(row.Text("value")!, row.At("graphs").GetInt32()))));
        var widths = answers
            .Select(line => (Name(line), Value(line, "hHatPlus.value") - Value(line, "hMax.value")))
            .ToArray();
        AssertExtreme(widths, widths.Max(row => row.Item2), census.At("widestGaps.hMaxBelowHHatPlus"));
    }

    [Fact]
    public void Census_Heuristics_TalliesWhatRscAndIpPrint()
    {
        string stream = Random(150, 9);
        var census = Count(stream, "--rsc", "--ip", "--seed", "5").Json;
        var optima = Tool.RunWithInput(stream, "exact", "-", "--json").JsonLines;
        Assert.Equal((6, 2), (census.At("rsc").GetArrayLength(), census.At("ip").GetArrayLength()));
        foreach (var row in census.At("rsc").EnumerateArray())
            AssertRow(row, "hMax", "rsc", "--partition", row.Text("partition")!);
        foreach (var row in census.At("ip").EnumerateArray())
            AssertRow(row, row.Text("objective")!, "ip");
        Assert.InRange(census.At("ip")[0].At("optimal").GetInt32(), 1, 149);

        void AssertRow(JsonElement row, string optimum, params string[] command)
        {
            string[] args = [.. command, "-", "--json", "--seed", "5", "--objective", row.Text("objective")!];
            var ratios = Tool.RunWithInput(stream, args).JsonLines
                .Zip(optima, (ours, best) =>
                    (Name(ours), Value(ours, "result.value") / Value(best, $"{optimum}.value")))
                .ToArray();
            Assert.Equal(ratios.Count(ratio => ratio.Item2 == 1), row.At("optimal").GetInt32());
            if (ratios.Min(ratio => ratio.Item2) is var worst && worst < 1)
                AssertExtreme(ratios, worst, row.At("worst"));
            else
                Assert.Equal(JsonValueKind.Null, row.At("worst").ValueKind);
        }
    }

    [Fact]
    public void Census_AnyThreadCount_PrintsTheSame()
    {
        string stream = Random(9000, 7);
        Assert.Equal(Count(stream, "--threads", "1"), Count(stream, "--threads", "5"));
        Assert.Equal(
            stream.Lines().Where(line => Graph6.Decode(line).EdgeCount >= 8),
            Tool.RunWithInput(stream, "census", "--where", "edges>=8", "--threads", "5").Output.Lines());
    }

    [Fact]
    public void Run_TenTimesTheGraphs_AllocatesNoMore()
    {
        string stream = "FCXe_\n" + string.Concat(Enumerable.Repeat("Bw\n:An\nIheA@GUAo\n", 1000));
        Allocated(1);
        Assert.InRange(Allocated(30) - Allocated(3), -20_000, 20_000);

        long Allocated(int copies)
        {
            string repeated = string.Concat(Enumerable.Repeat(stream, copies));
            using var input = new MemoryStream(Encoding.ASCII.GetBytes(repeated));
            long before = GC.GetAllocatedBytesForCurrentThread();
            var result = CensusRun.Run(["-"], new() { StandardInput = input }, new(), new Work { Threads = 1 });
            Assert.Equal(3001 * copies, result.Tally.Graphs);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void Census_NamesAndCompressedFilesAsUsersSaveThem_AreOneStream()
    {
        using var folder = new TempFolder();
        using (var packed = new GZipStream(File.Create(folder.PathOf("a.g6.gz")), CompressionLevel.Fastest))
            packed.Write("\uFEFF>>graph6<<Bw\r\n\r\n# note\r\n ECZW "u8);
        Assert.Equal(Count("Bw\nECZW\nFCXe_\n@\n"), Count("@", folder.PathOf("a.g6.gz"), "g6:FCXe_", "-"));
        Assert.Equal("61/78", Count("", "karate").Json.At("distributions.hHatPlus")[0].Text("value"));
    }

    [Fact]
    public void Census_EmptyStream_CountsNothing() => Assert.Equal(new(0, "0 graphs\n", ""), Tool.Run("census"));

    [Fact]
    public void Census_BadLines_AreNamedInOrderAndTheRestIsCounted()
    {
        var result = Count("D?\n" + Random(3000, 6) + "not a graph\nBw\n", "--threads", "3");
        Assert.Equal(
            (2, 3001, false),
            (result.Status, result.Number("graphs"), result.Json.At("complete").GetBoolean()));
        Assert.Matches("^error: -:1: .*truncated.*\nerror: -:3002: .*\n$", result.Error.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Census_EdgeList_IsRefusedBrieflyAndKeepsEarlierResults()
    {
        using var folder = new TempFolder();
        string earlier = folder.Write("census.json", "earlier");
        var result = Count(string.Concat(Enumerable.Repeat("1 2\n", 500)), "--output", earlier);
        Assert.Equal((2, 11, "earlier"), (result.Status, result.Error.Lines().Length, File.ReadAllText(earlier)));
        Assert.Contains("is not graph6 or sparse6", result.Error.Lines()[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void Census_RepeatedEdge_IsOneEdgeAndNeverAWeight()
    {
        // A path on three vertices whose first edge is listed twice.
        const string Multigraph = ":B_n\n";
        var once = Tool.RunWithInput(Multigraph, "census", "--where", "edges=2");
        Assert.Equal((0, "Bg\n", 1), (once.Status, once.Output, once.Error.Lines().Length));
        var summed = Count(Multigraph, "--duplicates", "sum");
        Assert.Equal(2, summed.Status);
        Assert.Contains("unweighted", summed.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Census_GraphPastTheTimeLimit_IsUndecided()
    {
        string stream = $"Bw\n{Graph6.Encode(NamedGraphs.Random(90, 0.5, 1))}\n";
        var result = Count(stream, "--time-limit", "0.01");
        Assert.Equal((3, 2, 1), (result.Status, result.Number("graphs"), result.Number("counts.undecided")));
        Assert.Equal("""[{"value":"2/3","graphs":1}]""", result.Json.At("distributions.hMax").GetRawText());
        Assert.Contains("-:2: undecided", result.Error, StringComparison.Ordinal);
        var merged = Count(result.Output, "--merge", "-");
        Assert.Equal((3, result.Output), (merged.Status, merged.Output));
    }

    [Fact]
    public void Census_Interrupted_LeavesNoFile()
    {
        using var folder = new TempFolder();
        var result = Tool.RunWithInput(
            "Bw\n", ["census", "--output", folder.PathOf("census.txt")], new CancellationToken(canceled: true));
        Assert.Equal(130, result.Status);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [FactNeeding(Outside.Linux, "bash")]
    public void Where_ClosedPipe_EndsALongStreamQuietly()
    {
        const string Pipeline = "yes FCXe_ 2>/dev/null | timeout 60 \"$0\" census --where 'hMax<hPlus' "
            + "| head -n 1; echo ${PIPESTATUS[1]}";
        Assert.Equal(new(0, "FCXe_\n0\n", ""), Tool.RunProgram("bash", ["-c", Pipeline, Tool.Executable]));
    }

    [Theory]
    [InlineData("--shard 4/4", "--shard takes I/N")]
    [InlineData("--shard 1", "--shard takes I/N")]
    [InlineData("--shard 0/0", "--shard takes I/N")]
    [InlineData("--shard 0/2 --geng-log x", "cannot be used together")]
    [InlineData("--merge x --rsc", "cannot be used together")]
    [InlineData("x --merge y", "put it right after --merge")]
    [InlineData("--where hMax", "--where: 'hMax' compares nothing")]
    [InlineData("--where hMax<1 --json", "prints graph6")]
    [InlineData("--where hMax<1 --ip", "cannot be used together")]
    [InlineData("--format metis", "graph6 and sparse6 only")]
    [InlineData("absent.g6", "no such file")]
    [InlineData("path:5000", "at most 4096 vertices")]
    public void Census_BadUsage_IsRefused(string args, string message)
    {
        var result = Tool.RunWithInput("Bw\n", ["census", .. args.Split(' ')]);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    private static string Name(JsonElement line) => line.Text("graph.name")!["g6:".Length..];

    private static Rational Value(JsonElement json, string path) => NumberParser.Parse(json.Text(path)!);

    private static void AssertExtreme((string Graph, Rational Value)[] rows, Rational value, JsonElement extreme)
    {
        string[] graphs = [.. rows.Where(row => row.Value == value).Select(row => row.Graph)];
        Assert.Equal((value.ToText(), graphs.Length), (extreme.Text("value"), extreme.At("graphs").GetInt32()));
        Assert.Equal(
            graphs.Distinct().Order(StringComparer.Ordinal).Take(5),
            extreme.At("examples").EnumerateArray().Select(example => example.GetString()));
    }
}
