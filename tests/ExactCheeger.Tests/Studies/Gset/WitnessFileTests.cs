using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Studies.Gset;

namespace ExactCheeger.Tests.Studies.Gset;

public sealed class WitnessFileTests : IDisposable
{
    private const string Table = """
        | graph | h⁺ | ĥ⁺ | h_max | maxCut |
        |---|---|---|---|---|
        | C | [0.400000, 0.857143] | 4/5 | [0.400000, 1.000000] | [2, 5] |

        """;

    private static readonly Graph Cycle = NamedGraphs.Cycle(5);
    private static readonly GsetEntry Entry = new("C", 5, 5, Cycle.Fingerprint, BestKnownCut: 4);
    private static readonly GsetEntry Other = Entry with { Name = "D" };

    // Only the second row is closed, and its cut is not the one that a run finds.
    private static readonly string[] Loose =
    [
        Line("hPlus", "2/5", "6/7", "hex:80"),
        Line("hHatPlus", "4/5", "4/5", "hex:68"),
        Line("hMax", "2/5", "1", "hex:80"),
        Line("maxCut", "2", "5", "+----"),
    ];

    private readonly TempFolder folder = new();

    private string Claims => folder.PathOf("claims.jsonl");

    [Fact]
    public void Merge_NoFile_WritesTheFourRows()
    {
        var claims = Open();
        claims.Merge(Result([1, -1, 1, -1, 1], ratioBound: "9/10", cutBound: "4"), Cycle);
        string[] expected =
        [
            Line("hPlus", "4/5", "9/10", "hex:a8"),
            Line("hHatPlus", "4/5", "9/10", "hex:a8"),
            Line("hMax", "4/5", "9/10", "hex:a8"),
            Line("maxCut", "4", "4", "hex:a8"),
        ];
        Assert.Equal(string.Join('\n', expected) + "\n", File.ReadAllText(Claims));
    }

    [Fact]
    public void Merge_StoredRows_ReplacesEachEndOnlyByABetterOneAndKeepsOtherGraphs()
    {
        string[] others = [.. Loose.Select(line => line.Replace("gset:C\"", "gset:D\", \"note\":1"))];
        Open([.. others, .. Loose]).Merge(Result([1, -1, 1, -1, 1], ratioBound: "9/10", cutBound: "4"), Cycle);
        string[] expected =
        [
            Line("hPlus", "4/5", "6/7", "hex:a8"),
            Loose[1],
            Line("hMax", "4/5", "9/10", "hex:a8"),
            Line("maxCut", "4", "4", "hex:a8"),
            .. others,
        ];
        Assert.Equal(expected, File.ReadLines(Claims));
    }

    [Fact]
    public void Merge_StoredUpperEndBelowANewCut_NamesTheLineAndWritesNothing()
    {
        string[] lines = [Loose[0], Loose[1], Line("hMax", "2/5", "3/5", "hex:80"), Loose[3]];
        var claims = Open(lines);
        var error = Assert.Throws<InputException>(() => claims.Merge(Result([1, -1, 1, -1, 1], "1", "5"), Cycle));
        Assert.Contains(":3: hMax of C is in [2/5, 3/5] here, but proven in [4/5, 1]", error.Message);
        Assert.Equal(lines, File.ReadLines(Claims));
    }

    [Theory]
    [InlineData("\"}", "", "not a whole JSON object")]
    [InlineData("\"schema\":1", "\"schema\":2", "'schema' is not 1")]
    [InlineData("gset:C", "karate", "is not a graph")]
    [InlineData("maxCut", "cheeger", "is not hPlus")]
    [InlineData("maxCut", "hMax", "a second row for hMax of C")]
    [InlineData("upper", "bound", "'upper' is missing")]
    [InlineData("\"2\"", "\"2/0\"", "'value' is not a number")]
    [InlineData("\"2\"", "\"6\"", "'value' is above 'upper'")]
    [InlineData("\"5\"", "\"3\"", "below the published cut 4")]
    [InlineData("\"2\"", "\"4\"", "maxCut of C recounts to 2, not 4")]
    [InlineData("+----", "+---0", "recounts to no value")]
    [InlineData("+----", "+---", "not a side for each of 5 vertices")]
    [InlineData("+----", "hex:8g", "not a side for each of 5 vertices")]
    public void Open_DamagedRow_NamesItsLineAndTheCause(string sound, string damaged, string cause)
    {
        var error = Assert.Throws<InputException>(() => Open([.. Loose[..3], Loose[3].Replace(sound, damaged)]));
        Assert.StartsWith($"{Claims}:4: ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Open_CutShortAtTheEndOfALine_IsDamaged() =>
        Assert.Contains(":3: C has no row for maxCut", Assert.Throws<InputException>(() => Open(Loose[..3])).Message);

    [Fact]
    public void Run_SavedBoundsOfRelease1_TakesTheWitnessesOfTheSearch()
    {
        var store = new StageStore(folder.Root, File.WriteAllText, Assert.Fail);
        var saved = Result([1, -1, 1, -1, 1], "1", "5").Bounds!;
        store.Save(Entry, "search-seed0", saved with { Intervals = new Dictionary<string, Interval>() });
        store.Save(Entry, "bounds-seed0", saved with { Cuts = new Dictionary<string, TernaryCut>() });
        Run(store, Open());
        Assert.Equal(Line("maxCut", "4", "5", "hex:a8"), File.ReadLines(Claims).Last());
    }

    [Fact]
    public void Run_StoredWitnessBetterThanTheSavedBounds_ComputesThemAgain()
    {
        var store = new StageStore(folder.Root, File.WriteAllText, Assert.Fail);
        store.Save(Entry, "bounds-seed0", Result([1, -1, -1, -1, -1], "1", "5").Bounds!);
        Assert.True(Run(store, Open(Loose)).IsClosed(Quantity.MaxCut));
    }

    // Annealing does not run again after a search, and no other method finds cuts on so wide a graph.
    [Fact]
    public void Run_StoredWitnessBetterThanTheSearch_IsTheLowerEnd()
    {
        var graph = NamedGraphs.Random(520, 0.05, 1);
        var entry = new GsetEntry("R", 520, graph.EdgeCount, graph.Fingerprint, BestKnownCut: 0);
        var store = new StageStore(folder.Root, File.WriteAllText, Assert.Fail);
        var claims = new WitnessFile(Claims, [entry], _ => graph, File.WriteAllText);
        var runner = new GsetRunner(store, GsetDepth.Bounds, double.PositiveInfinity) { Witnesses = claims };
        var good = runner.Run(entry, graph, Work.Default).Bounds!;

        sbyte[] poor = [.. Enumerable.Repeat((sbyte)1, 520)];
        var cuts = Quantities.ConstantsAndMaxCut.Select(each => (each.Name(), TernaryCut.Of(graph, each, poor)));
        store.Save(entry, "search-seed0", Stage.OfCuts(cuts));
        File.Delete(folder.PathOf("R.bounds-seed0.json"));
        var again = runner.Run(entry, graph, Work.Default).Bounds!;
        Assert.All(good.Cuts, cut => Assert.True(again.Intervals[cut.Key].Lower >= cut.Value.Value));
    }

    [Theory]
    [InlineData("", Table)]
    [InlineData("# Title", "# Title\n\n" + Table)]
    [InlineData("Text\n\n" + Table + "| D | 1 | 1 | 1 | 4 |\n", "Text\n\n" + Table)]
    [InlineData(Table + "| D | 1 | 1 | 1 | 4 |\n\nAfter\n", Table + "\nAfter\n")]
    public void InPage_AnyPage_ChangesOnlyTheTable(string page, string expected) =>
        Assert.Equal(expected, IntervalTable.InPage(page, Open(Loose)));

    public void Dispose() => folder.Dispose();

    private static string Line(string quantity, string value, string upper, string solution) =>
        $$"""{"schema":1,"graph":"gset:C","quantity":"{{quantity}}","value":"{{value}}","upper":"{{upper}}","""
        + $"\"optimal\":false,\"solution\":\"{solution}\"}}";

    private static GsetResult Result(sbyte[] sides, string ratioBound, string cutBound)
    {
        var cuts = Quantities.ConstantsAndMaxCut.ToDictionary(q => q.Name(), q => TernaryCut.Of(Cycle, q, sides));
        var intervals = cuts.ToDictionary(cut => cut.Key, cut => Enclose(cut.Value));
        return new(Entry, IsSigned: false) { Bounds = new(cuts, intervals) };

        Interval Enclose(TernaryCut cut) =>
            new(cut.Value, NumberParser.Parse(cut.Quantity == Quantity.MaxCut ? cutBound : ratioBound));
    }

    private static GsetResult Run(StageStore store, WitnessFile claims)
    {
        var runner = new GsetRunner(store, GsetDepth.Bounds, double.PositiveInfinity) { Witnesses = claims };
        return runner.Run(Entry, Cycle, Work.Default);
    }

    private WitnessFile Open(string[]? lines = null)
    {
        if (lines is not null)
            File.WriteAllLines(Claims, lines);
        return new(Claims, [Entry, Other], _ => Cycle, File.WriteAllText);
    }
}
