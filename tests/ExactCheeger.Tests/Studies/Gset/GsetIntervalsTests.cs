using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving;
using ExactCheeger.Studies.Gset;
using Rationals;

namespace ExactCheeger.Tests.Studies.Gset;

/// <summary>The published intervals, their witnesses and the graphs, against each other.</summary>
public class GsetIntervalsTests
{
    private static readonly string ClaimsFile = Repository.PathOf("oracle/gset-witnesses.jsonl");

    private static readonly ILookup<string, JsonElement> Claims = File.ReadLines(ClaimsFile)
        .Select(line => JsonElement.Parse(line))
        .ToLookup(claim => claim.Text("graph")!["gset:".Length..]);

    [Fact]
    public void Page_EveryRow_IsItsClaimsRoundedOutwards()
    {
        var rows = File.ReadLines(Repository.PathOf("docs/results/gset-intervals.md"))
            .Where(line => line.StartsWith("| G", StringComparison.Ordinal));
        Assert.Equal(71, Claims.Count);
        Assert.Equal(Claims.Select(graph => $"| {graph.Key} | {string.Join(" | ", graph.Select(Cell))} |"), rows);
        Assert.All(Claims, graph =>
            Assert.Equal(["hPlus", "hHatPlus", "hMax", "maxCut"], graph.Select(claim => claim.Text("quantity"))));
        Assert.All(Claims.Select(graph => graph.Key), name =>
            Assert.InRange(End(name, "hPlus", "value"), End(name, "hMax", "value"), End(name, "hHatPlus", "value")));
    }

    [Fact]
    public void Page_RewrittenFromTheClaims_IsUnchanged()
    {
        var claims = new WitnessFile(ClaimsFile, GsetCatalog.All, _ => null, (_, _) => Assert.Fail("written"));
        string page = File.ReadAllText(Repository.PathOf("docs/results/gset-intervals.md")).ReplaceLineEndings("\n");
        Assert.Equal(page, IntervalTable.InPage(page, claims));
    }

    [FactNeeding(Outside.Data)]
    public void Claims_RecountedAndSpeltAgain_AreTheSameLines()
    {
        var claims = new WitnessFile(ClaimsFile, GsetCatalog.All, _ => null, (_, _) => Assert.Fail("written"));
        foreach (var rows in claims.Graphs)
        {
            var entry = rows[0].Entry;
            var cuts = claims.Recount(entry, entry.Load(Outside.DataFile("gset")));
            Assert.Equal(
                rows.Select(row => row.Text),
                rows.Zip(cuts, (row, cut) => WitnessRow.Of(entry, cut, row.Interval.Upper).Text));
        }
    }

    [FactNeeding(Outside.Data)]
    public void Check_TheWitnesses_ConfirmsAll()
    {
        var result = Tool.RunProgram(
            Tool.Executable,
            ["check", "--claims", ClaimsFile, "--json"],
            start => start.Environment["EXACT_CHEEGER_GSET"] = Outside.DataFile("gset"));
        Assert.Equal((0, ""), (result.Status, result.Error));
        var judged = result.JsonLines.Where(line => line.TryGetProperty("actual", out _));
        Assert.Equal(4 * 71, judged.Count(line => line.Text("verdict") == "confirmed"));
    }

    [FactNeeding(Outside.Data)]
    public void Claims_PublishedFigures_LieBelowTheUpperEndsAndThePapersBelowTheLower()
    {
        Assert.All(Rows("gset-best-known"), row =>
            Assert.True(NumberParser.Parse(row[1]) <= End(row[0], "maxCut", "upper")));
        string[] columns = ["hPlus", "hPlus", "hHatPlus", "hHatPlus", "maxCut", "maxCut", "maxCut", "maxCut"];
        foreach (string[] row in Rows("paper-tables"))
        {
            Assert.All(columns.Zip(row.Skip(1)), entry =>
                Assert.True(NumberParser.Parse(entry.Second) < End(row[0], entry.First, "value")));
        }
    }

    // The published ends took longer than this, but a few seconds must come close to them.
    [TheoryNeeding(Outside.Data)]
    [InlineData("G14")]
    [InlineData("G43")]
    public void Claims_UpperEnds_AreNearlyProvenAgain(string name)
    {
        var bounds = ProvenBounds.Of(GraphSource.Load(Outside.DataFile($"gset/{name}")), Work.Default);
        Assert.All(Quantities.Constants, quantity => Assert.Equal(
            bounds[quantity]!.Upper.ToDouble(), End(name, quantity.Name(), "upper").ToDouble(), tolerance: 0.006));
    }

    private static IEnumerable<string[]> Rows(string table) =>
        File.ReadLines(Outside.DataFile($"expected/{table}.csv")).Skip(1).Select(line => line.Split(','));

    private static Rational End(string graph, string quantity, string end) =>
        NumberParser.Parse(Claims[graph].Single(claim => claim.Text("quantity") == quantity).Text(end)!);

    private static string Cell(JsonElement claim)
    {
        const int Million = 1_000_000;
        var interval = new Interval(NumberParser.Parse(claim.Text("value")!), NumberParser.Parse(claim.Text("upper")!));
        if (interval.IsExact)
            return interval.Lower.ToText();
        if (claim.Text("quantity") == "maxCut")
            return interval.ToString();
        var lower = Exact.Ratio((interval.Lower * Million).Floor(), Million);
        var upper = Exact.Ratio((interval.Upper * Million).Ceiling(), Million);
        return $"[{lower.ToDecimalText(6)}, {upper.ToDecimalText(6)}]";
    }
}
