using ExactCheeger.Studies.Gset;
using Rationals;

namespace ExactCheeger.Tests.Studies.Gset;

public sealed class StageStoreTests : IDisposable
{
    private const string Search = "search-seed0", Bounds = "bounds-seed0";

    private static readonly GsetEntry Entry = GsetEntryTests.Triangle;
    private static readonly Graph Triangle = Graph.FromWeightedEdges(3, [(0, 1, 1), (0, 2, -1), (1, 2, 1)]);

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    private StageStore Store => new(folder.Root, File.WriteAllText, warnings.Add) { ToolVersion = "1.0.0" };

    [Fact]
    public void Load_StoredExamplesOfVersionOne_AreReadAndWrittenAlike()
    {
        var search = Load(Search, Example(Search))!;
        var bounds = Load(Bounds, Example(Bounds))!;
        Assert.Equal<sbyte>([1, -1, 1], search.Cuts["maxCut"].Vector);
        Assert.Equal(
            (new Rational(2), new Rational(2)),
            (search.Cuts["maxCut"].Value, bounds.Intervals["maxCut"].Upper));
        foreach (var (name, stage) in new[] { (Search, search), (Bounds, bounds) })
        {
            File.Delete(folder.PathOf($"T.{name}.json"));
            Store.Save(Entry, name, stage);
            Assert.Equal(Example(name), File.ReadAllText(folder.PathOf($"T.{name}.json")));
        }
    }

    [Fact]
    public void Load_ReindentedWithAByteOrderMark_IsRead() =>
        Assert.NotNull(Load(Search, "\ufeff" + Example(Search).Replace(",", ",\r\n  ", StringComparison.Ordinal)));

    [Theory]
    [InlineData(Search)]
    [InlineData(Bounds)]
    public void Load_TruncatedOrWithOneCharacterChanged_IsNeverUsed(string stage)
    {
        string text = Example(stage).TrimEnd();
        for (int i = 0; i < text.Length; i += 3)
        {
            Assert.Null(Load(stage, text[..i]));
            Assert.Null(Load(stage, $"{text[..i]}{(text[i] == '0' ? '1' : '0')}{text[(i + 1)..]}"));
        }

        Assert.All(warnings, warning =>
            Assert.EndsWith($"T.{stage}.json is damaged, so it is computed again", warning));
    }

    [Theory]
    [InlineData("[]")]
    [InlineData("null")]
    [InlineData("""{"format": 1, "format": 2}""")]
    public void Load_OtherJson_IsComputedAgain(string text) => Assert.Null(Load(Search, text));

    [Fact]
    public void Load_SavedForSomethingElse_IsComputedAgain()
    {
        Assert.Null(Load("search-seed1", Example(Search)));
        Assert.NotNull(Load(Search, Example(Search)));
        Assert.Null(Store.Load(Entry with { Fingerprint = "0" }, Triangle, Search));
        Assert.Null(Store.Load(Entry, Graph.FromEdges(3, [(0, 1), (0, 2), (1, 2)]), Search));
        Assert.Equal(
            ["stage", "fingerprint", "damaged"],
            warnings.Select(warning => warning.Split(',')[^2].Split(' ')[^1]));
    }

    [Fact]
    public void Load_SavedByAnEarlierRelease_IsUsedWithAWarning()
    {
        folder.Write($"T.{Search}.json", Example(Search));
        Assert.Equal(2, (Store with { ToolVersion = "1.1.0" }).Load(Entry, Triangle, Search)!.Cuts["maxCut"].Value);
        Assert.Contains("release 1.0.0", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Load_LaterFormat_IsRefused()
    {
        string later = Example(Search).Replace("\"version\":1", "\"version\":2", StringComparison.Ordinal);
        Assert.Contains("a later release", Assert.Throws<InputException>(() => Load(Search, later)).Message);
    }

    public void Dispose() => folder.Dispose();

    private static string Example(string stage) =>
        File.ReadAllText(Repository.PathOf($"tests/ExactCheeger.Tests/Studies/Gset/Stored/T.{stage}.json"));

    private Stage? Load(string stage, string text)
    {
        folder.Write($"T.{stage}.json", text);
        return Store.Load(Entry, Triangle, stage);
    }
}
