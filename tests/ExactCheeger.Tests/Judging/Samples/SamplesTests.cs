using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Judging.Samples;
using ExactCheeger.Tests.Input.Solutions;
using ExactCheeger.Tests.Judging.Claims;
using Rationals;

namespace ExactCheeger.Tests.Judging.Samples;

public sealed class SamplesTests : IDisposable
{
    private const string OfModel = "model.coo --samples FILE";
    private const string Qiskit = "--bit-order right-to-left";
    private const string Csv = ",0,1,2,3,4,energy,num_occurrences\n0,1,1,0,0,1,-7.0,6\n1,1,0,0,0,1,-5.0,4\n";
    private const string Counts = """{"10011": 700, "00100": 200, "10001": 124}""";

    private const string SampleSet = """
        {"type": "SampleSet", "version": {"sampleset_schema": "3.2.0"}, "num_variables": 5, "num_rows": 1,
        "sample_data": {"type": "array", "data": [[19]], "data_type": "uint32", "shape": [1, 1], "use_bytes": false},
        "sample_type": "int8", "sample_packed": true, "vectors": {"energy": {"type": "array", "data": [-7.0],
        "data_type": "float64", "shape": [1], "use_bytes": false}}, "variable_labels": [0, 1, 2, 3, 4],
        "variable_type": "BINARY", "info": {}}
        """;

    private const string Unpacked = """
        {"sample_data": {"data": [[1, 1, -1, -1, 1], [1, -1, -1, -1, 1]]}, "sample_packed": false, "type": "SampleSet",
        "variable_labels": [4, 1, 2, 3, 0], "variable_type": "SPIN",
        "vectors": {"energy": {"data": [-7, -5]}, "num_occurrences": {"data": [6, 4]}}}
        """;

    private readonly SmallInputs inputs = new();

    public void Dispose() => inputs.Dispose();

    // Six times 11001, which attains the minimum −7, and four times 10001, which attains −5.
    [Theory]
    [InlineData(Csv, "")]
    [InlineData(Unpacked, "")]
    [InlineData("x4;x3;x2;x1;x0;energy;count\r\n1;0;0;1;1;-7,0;6\r\n;;;;;;\r\n1;0;0;0;1,0;-5;4", "")]
    [InlineData("1,2,3,4,5,num_occurrences\n1,1,0,0,1,6\n1,0,0,0,1,4", "")]
    [InlineData("sample,count\n\"{4: 1, 0: 1, 1: 1, 2: 0, 3: 0}\",6\n\"{0: 1, 1: 0, 2: 0, 3: 0, 4: 1}\",4", "")]
    [InlineData("bitstring count\n10011 6\n10001 4", Qiskit)]
    [InlineData("""{"11001": 6, "10001": 4.0, "00000": 0}""", "")]
    [InlineData("""{"10 011": 6, "10 001": 4}""", Qiskit)]
    [InlineData("""{"0x13": 6, "0b10001": 4}""", Qiskit)]
    [InlineData("""{"shots": 10, "counts": {"0x13": 6, "0x11": 4}}""", Qiskit)]
    [InlineData("{\"solution\": [1,1,0,0,1], \"cost\": -7, \"count\": 6}\n{\"count\": 4, \"x\": \"10001\"}", "")]
    [InlineData("11001\n1 1 0 0 1\n[1, 1, -1, -1, 1]\n++--+\n# half\n1.0 1.0 0.0 0.0 1.0\n{0, 1, 4}\n"
        + "10001\n0x11\n[True, False, False, False, True]\n{\"0\": 1, \"1\": 0, \"2\": 0, \"3\": 0, \"4\": 1}", "")]
    public void Check_AnyFormat_GivesTheSameStatistics(string text, string options)
    {
        var result = inputs.Check($"{OfModel} {options}", text);
        Assert.Equal((0, "10 -7 -31/5 3/5 31/35"), (result.Status, Statistics(result.Json)));
        Assert.DoesNotContain("not used", result.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("Hint", result.Json.Text("detail"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(OfModel, SampleSet, "1 -7 -7 1 1")]
    [InlineData(OfModel + " " + Qiskit, Counts, "1024 -7 -395/64 175/256 395/448")]
    [InlineData(OfModel + " --offset 7", "11001\n10001", "2 0 1 1/2 null")]
    [InlineData(OfModel + " --offset 7", "11001", "1 0 0 1 1")]
    [InlineData(OfModel + " --offset 9", "10001", "1 4 4 0 2")]
    [InlineData("graph.txt --samples FILE", "01101\n10010\n00000", "3 20 40/3 2/3 2/3")]
    [InlineData("path:2 --samples FILE", "0,1,\n1,1,", "2 1 1/2 1/2 1/2")]
    [InlineData("path:2 --samples FILE --solution-format set", "[]\n[1]", "2 1 1/2 1/2 1/2")]
    public void Check_Samples_HaveTheirStatistics(string arguments, string text, string expected) =>
        Assert.Equal(expected, Statistics(inputs.Check(arguments, text).Json));

    [Fact]
    public void Check_PackedWords_HoldTheFirstVariableInTheLowestBit()
    {
        // On a path, vertex 0 alone cuts one edge, and the vertices 31 and 33 cut two each.
        string labels = string.Join(',', Enumerable.Range(0, 40));
        string text = $$"""{"sample_data": {"data": [[2147483649, 2]]}, "variable_labels": [{{labels}}]}""";
        Assert.Equal("5", inputs.Check("path:40 --samples FILE", text).Json.Text("samples.best"));
    }

    [Fact]
    public void Check_OptimumNotProven_GivesNoRatioAndNoShare()
    {
        var random = new SeededRandom(1);
        var pairs = Enumerable.Range(0, 300).SelectMany(v => Enumerable.Range(0, v).Select(u => $"{u} {v}"));
        inputs.Folder.Write("dense.txt", string.Join('\n', pairs.Where(_ => random.Next(4) == 0)));
        var result = inputs.Check("dense.txt --samples FILE --time-limit 0.01", new string('0', 300));
        Assert.Equal((0, "1 0 0 null null"), (result.Status, Statistics(result.Json)));
    }

    [Theory]
    [InlineData(OfModel, "solution,energy\n11001,-7.000000000000001\n10001,-5", 0, "every stated value is right")]
    [InlineData(OfModel, "solution,energy\n11001,-7.000000001", 1, "--tolerance")]
    [InlineData(OfModel + " --tolerance 1e-6", "solution,energy\n11001,-7.000000001", 0, "is right")]
    [InlineData(OfModel, "solution,energy,count\n11001,-7,5\n10001,-99,0", 1, "line 3 attains -5, not -99")]
    [InlineData(OfModel, "solution,energy\n10011,-7\n10001,-5", 1, "every stated value is right; try " + Qiskit)]
    [InlineData(OfModel, Counts, 0, "fits much better, with the best -7")]
    [InlineData(OfModel + " --value -7 --optimal", Csv, 0, "nothing does better")]
    [InlineData(OfModel + " --value -5", Csv, 1, "the best sample attains -7, not -5")]
    [InlineData(OfModel + " --optimal", "10001", 1, "not optimal")]
    [InlineData("graph.txt --samples FILE", "solution,energy\n01101,-17\n00000,23", 0, "as the Ising energy")]
    [InlineData("graph.txt --samples FILE", "solution,energy\n01101,-20\n00000,0", 0, "as minus the cut")]
    [InlineData("graph.txt --samples FILE", "solution,energy\n01101,-20\n00000,23", 1, "1 of 2")]
    [InlineData("graph.txt --samples FILE", "solution,cut\n01101,-20", 1, "attains 20, not -20")]
    public void Check_Samples_HaveTheirVerdict(string arguments, string text, int status, string remark)
    {
        var result = inputs.Check(arguments, text);
        Assert.Equal(status, result.Status);
        Assert.Contains(remark, result.Json.Text("detail"), StringComparison.Ordinal);
    }

    [Fact]
    public void Check_OtherColumn_IsNamed() => Assert.Contains(
        "'quality: -99' (line 2)",
        inputs.Check(OfModel, "solution,quality\n11001,-99").Error,
        StringComparison.Ordinal);

    [Fact]
    public void Check_Certificate_ProvesTheOptimum()
    {
        string certificate = inputs.Folder.PathOf("proof.json");
        Assert.Equal(0, inputs.Check($"{OfModel} --certificate {certificate}", "10001").Status);
        var verified = Tool.Run("verify", certificate);
        Assert.Equal(0, verified.Status);
        Assert.Contains(">= -7", verified.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Csv, "samples")]
    [InlineData(SampleSet, "samples")]
    [InlineData(Counts, "counts")]
    [InlineData("11001\n10001", "samples")]
    [InlineData("{\"solution\": \"11001\"}\n{\"solution\": \"10001\"}", "samples")]
    public void Check_SamplesAsASolution_AreRefusedByName(string text, string name)
    {
        var result = inputs.Check("model.coo --solution FILE", text);
        Assert.Equal(2, result.Status);
        Assert.Contains($"{name}, not one solution; judge it with --samples", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "", "no samples")]
    [InlineData("""{"11001": 0}""", "", "no samples")]
    [InlineData("""{"11001": 0.5}""", "", "whole number")]
    [InlineData("""{"11001": -1}""", "", "whole number")]
    [InlineData("""{"1100": 1}""", "", "'1100' is not one bit for each: the model has 5 variables")]
    [InlineData("""{"0x20": 1}""", "", "'0x20'")]
    [InlineData("""{"11001": 1, "10""", "", "cut short")]
    [InlineData("{'11001': 1}", "", "json.dump")]
    [InlineData("11001\n1", "", "FILE:2: the solution has 1 entry")]
    [InlineData("11001 700", "", "need a header")]
    [InlineData("1 0 -1 1 1", "", "mixes 0 with -1")]
    [InlineData("0,1,2,3,energy\n1,1,0,0,-5", "", "FILE:1: the solution gives a side to 4 of 5")]
    [InlineData("Our run\n11001", "", "put # before a title")]
    [InlineData("solution,energy\n11001,nan", "", "FILE:2: the value 'nan'")]
    [InlineData("solution,energy\n11001", "", "FILE:2: the row has 1 fields")]
    [InlineData("""{"sample_data": {"data": [[51]]}, "variable_labels": [0, 1, 2, 3, 4]}""", "", "not 5 bits")]
    [InlineData(Csv, Qiskit, "leave out --bit-order")]
    [InlineData("11001", "--solution FILE", "only one")]
    [InlineData("11001", "--quantity hPlus", "leave out --quantity")]
    [InlineData("11001", "--claims FILE", "no --samples")]
    public void Check_BadSamples_AreRefusedWithTheCause(string text, string options, string cause)
    {
        var result = inputs.Check($"{OfModel} {options}", text);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Check_MutatedSamples_NeverCrashes()
    {
        var random = new SeededRandom(24);
        const string Lines = "{\"sample\": {\"0\": 1, \"1\": 0, \"2\": 0, \"3\": 0, \"4\": 1}}\n11001";
        string[] seeds = [Csv, Counts, SampleSet, Unpacked, Lines];
        var results = Enumerable.Range(0, 300)
            .Select(round => inputs.Check(OfModel, SolutionReaderTests.Mutate(seeds[round % seeds.Length], random)))
            .ToArray();
        Assert.Equal([0, 2], results.Select(result => result.Status).Except([1]).Order());
        Assert.All(results.Where(result => result.Status == 2), bad => Assert.Contains("FILE", bad.Error));
    }

    // The terms nearly cancel, so the sum in doubles is hundreds of its own ulps away from 0.3.
    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e-9, 1)]
    public void Samples_EnergyAddedUpInDoubles_IsAllowedThatRoundingAndNoMore(double error, int status)
    {
        using var folder = new TempFolder();
        double[] terms = [1000.1, 0.3, -1000.1];
        string energy = (terms.Sum() + error).ToString("R", System.Globalization.CultureInfo.InvariantCulture);
        Assert.NotEqual("0.3", energy);
        string model = folder.Write("m", "# vartype=BINARY\n0 0 1000.1\n0 1 0.3\n1 1 -1000.1\n");
        string samples = folder.Write("s", $"bitstring,energy\n11,{energy}\n");
        Assert.Equal(status, Tool.Run("check", model, "--samples", samples).Status);
    }

    [Fact]
    public void Weigh_AnyWeightsAndSizeOfBlocks_IsTheDefinition()
    {
        var random = new SeededRandom(3);
        var small = Enumerable.Range(0, 60).Select(seed => RandomGraphs.Draw((ulong)seed, 2, 25));

        // Scattered edges need too many tables for blocks of four, then of three, then of two.
        Graph[] large = [Scattered(6_000), Scattered(20_000), Scattered(70_000)];
        foreach (var graph in small.Concat([.. large, Graph.FromEdges(3, [])]))
        {
            byte[] sides = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => (byte)random.Next(2))];
            var expected = graph.Edges.Where(edge => sides[edge.U] != sides[edge.V])
                .Aggregate(Rational.Zero, (sum, edge) => (sum + edge.Weight).Reduced());
            Assert.Equal(expected, graph.Weights.ToTrueScale(new CutTables(graph).Weigh(sides)));
        }

        static Graph Scattered(int edges) => Graph.FromWeightedEdges(
            2 * edges,
            Enumerable.Range(0, edges).Select(v => (v, edges + (v * 37 % edges), new Rational((v % 5) + 1))));
    }

    private static string Statistics(JsonElement json) => string.Join(
        ' ', "count best mean optimalShare meanRatio".Split().Select(name => json.Text($"samples.{name}") ?? "null"));
}
