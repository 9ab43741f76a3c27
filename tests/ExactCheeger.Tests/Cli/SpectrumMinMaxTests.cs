using System.Text.Json;
using ExactCheeger.Cli.Commands;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.MinMax;
using static ExactCheeger.Tests.Support.Fixtures;

namespace ExactCheeger.Tests.Cli;

public class SpectrumMinMaxTests
{
    [Fact]
    public void Json_Paw_HasBothEndsAndTheMultiplicities()
    {
        var result = Tool.Run("spectrum", "g6:CV", "--min-max", "--json");
        Assert.Equal(0, result.Status);
        Assert.Equal(["1/4 1/4", "1/2 1/2", "1 1", "1 1"], Ends(result.Json));
        Assert.Equal(["1", "0", "1", "2"], Multiplicities(result.Json));
        Assert.Null(result.Json.Text("minMaxDetail"));
    }

    [Fact]
    public void Json_WithoutTheOption_HasNoNewField() => Assert.DoesNotMatch(
        "minMax|variational", Tool.Run("spectrum", "g6:CV", "--json").Output);

    [Fact]
    public void Json_NoEdges_IsAnEmptyList()
    {
        var result = Tool.Run("spectrum", "g6:B?", "--min-max", "--json");
        Assert.Equal((0, 0), (result.Status, result.Json.At("minMax").GetArrayLength()));
    }

    [Theory]
    [InlineData("path:11", "signless", "at most 10 vertices with an edge, and the graph has 11")]
    [InlineData("path:9", "modified", "at most 8 vertices with an edge, and the graph has 9")]
    [InlineData("random:60,0.5,1", "laplacian", "at most 10 vertices with an edge, and the graph has 60")]
    public void Command_PastTheLimit_IsRefusedBeforeAnyWork(string graph, string op, string cause)
    {
        var result = Tool.Run("spectrum", graph, "--min-max", "--operator", op);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(cause, result.Error);
    }

    [Fact]
    public void Report_OpenInterval_GivesNoValueAndIsUndecided()
    {
        var paw = Graph.Load("g6:CV");
        var minMax = MinMaxEigenvalues.Of(paw, SpectralOperator.Signless, OneThread);
        var c = minMax.Intervals;
        var open = minMax with { Enclosure = new([c[0], new(Exact.Ratio(1, 4), Exact.Ratio(1, 2)), c[2], c[3]]) };
        var report = new SpectrumReport(paw, open.Operator, Spectrum.Of(paw, open.Operator, OneThread), open);
        Assert.Equal(ExitStatus.Undecided, report.Status);

        using var text = new StringWriter();
        report.WriteText(text);
        Assert.Matches(@"1/4 .* c1, multiplicity 1 to 2 .*\s+1/3 .* may be c2 .*\s+1/2 .* may be c2 ", text.ToString());
        Assert.Contains("c1 to c4: 1/4, [1/4, 1/2], 1, 1", text.ToString());

        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            writer.WriteStartObject();
            report.WriteJson(writer);
            writer.WriteEndObject();
        }

        var json = JsonElement.Parse(stream.ToArray());
        Assert.Equal(["1/4 1/4", "1/4 1/2", "1 1", "1 1"], Ends(json));
        Assert.Equal(["null", "null", "null", "2"], Multiplicities(json));
        Assert.Contains("no labelling", json.Text("minMaxDetail"));
    }

    private static IEnumerable<string> Ends(JsonElement json) =>
        json.At("minMax").EnumerateArray().Select(c => $"{c.Text("lower")} {c.Text("upper")}");

    private static IEnumerable<string> Multiplicities(JsonElement json) =>
        json.At("eigenvalues").EnumerateArray().Select(each => each.At("variationalMultiplicity").GetRawText());
}
