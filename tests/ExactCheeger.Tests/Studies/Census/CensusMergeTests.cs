using static ExactCheeger.Tests.Studies.Census.Streams;

namespace ExactCheeger.Tests.Studies.Census;

public sealed class CensusMergeTests : IDisposable
{
    private static readonly string Stream = Random(200, 8);
    private static readonly string StoredParts =
        Repository.PathOf("tests/ExactCheeger.Tests/Studies/Census/parts-schema-1.jsonl");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Merge_ShardsInAnyOrder_EqualsOneRun()
    {
        string[] parts = [Shard("2/3", "--rsc", "--ip"), Shard("0/3", "--rsc", "--ip"), Shard("1/3", "--rsc", "--ip")];
        Assert.Equal(Count(Stream, "--rsc", "--ip"), Merge(parts));
        Assert.Equal(
            Tool.RunWithInput(Stream, "census", "--rsc", "--ip"),
            Tool.RunWithInput(string.Concat(parts), "census", "--merge", "-"));
    }

    [Fact]
    public void Merge_MoreShardsThanGraphs_EqualsOneRun()
    {
        var parts = Enumerable.Range(0, 3).Select(index => Count("Bw\n", "--shard", $"{index}/3").Output);
        Assert.Equal(Count("Bw\n"), Merge([.. parts]));
    }

    [Fact]
    public void Shard_WithWhere_TakesEveryNthGraph() =>
        Assert.Equal(
            Stream.Lines().Where((_, i) => i % 7 == 3),
            Tool.RunWithInput(Stream, "census", "--shard", "3/7", "--where", "edges>=0").Output.Lines());

    [Fact]
    public void Merge_WrongSetOfShards_IsRefused()
    {
        var (first, second) = (Shard("0/2"), Shard("1/2"));
        AssertRefused("2 of the 4 parts of its job are missing: 0, 2.", Shard("1/4"), Shard("3/4"));
        AssertRefused("missing: 1, 2, 3", Shard("0/2000000000"));
        AssertRefused("part 0/2 is repeated", first, second, first);
        AssertRefused("one of 3 parts, not of 2", first, Shard("1/3"));
        AssertRefused("differ in --rsc", first, Shard("1/2", "--ip"));
        AssertRefused("differ in --rsc", Shard("0/2", "--ip"), Shard("1/2", "--ip", "--seed", "1"));
        AssertRefused("only one of them", first, second, Count("Bw").Output);
        AssertRefused("'a stream of 199 graphs", first, Count(Random(199, 8), "--shard", "1/2").Output);
        string reversed = string.Join('\n', Stream.Lines().Reverse());
        AssertRefused("different job", first, Count(reversed, "--shard", "1/2").Output);
        AssertRefused("part 1/2 is incomplete", first, Count(Stream[..^3], "--shard", "1/2").Output);
    }

    [Fact]
    public void Merge_DamagedFile_IsRefused()
    {
        var (first, second) = (Shard("0/2"), Shard("1/2"));
        AssertRefused("is empty", first, "");
        AssertRefused("cut short", first, second[..^40]);
        AssertRefused("cut short", first, Tool.RunWithInput(Stream, "census", "--shard", "1/2").Output);
        AssertRefused("a field is missing", first, Tool.Run("exact", "petersen", "--json").Output);
        AssertRefused("has schema 2", first, Altered("\"schema\":1", "\"schema\":2"));
        AssertRefused("do not add up", first, Altered("\"undecided\":0", "\"undecided\":1"));
        AssertRefused("wrong value", first, Altered("\"undecided\":0", "\"undecided\":-1"));
        AssertRefused("wrong value", first, Altered("\"value\":\"1\"", "\"value\":\"1/0\""));
        AssertRefused("wrong value", first, Altered("\"value\":\"1\"", "\"value\":\"1000000000\""));
        AssertRefused("wrong value", first, Altered("\"share\":\"1/2\"", "\"share\":\"2/2\""));

        string Altered(string from, string to) => second.Replace(from, to, StringComparison.Ordinal);
    }

    [FactNeeding("geng")]
    public void Merge_ClassesOfGeng_EqualsOneRunAndRefusesAWrongSet()
    {
        string[] parts = [.. Enumerable.Range(0, 3).Select(index => Class("-c", "7", $"{index}/3"))];
        Assert.Equal(Count(Geng("-c", "7").Output), Merge(parts));
        Assert.Equal(Merge(parts), Merge(Class("-c", "7")));
        AssertRefused("is missing: 1.", parts[0], parts[2]);
        AssertRefused("part 2/3 is repeated", [.. parts, parts[2]]);
        AssertRefused("different job", parts[0], parts[1], Class("-C", "7", "2/3"));
        AssertRefused("different job", parts[0], parts[1], Class("-c", "7", "6:10", "2/3"));
    }

    [FactNeeding("geng")]
    public void Merge_FlagsThatGengPrintsAsTwoWords_AreAllCompared()
    {
        string[] parts = [.. Enumerable.Range(0, 3).Select(index => Class("-cP", "7", $"{index}/3"))];
        string other = Class("-ckP", "7", "2/3");
        Assert.Equal(Count(Geng("-cP", "7").Output), Merge(parts));
        AssertRefused("different job", parts[0], parts[1], other);
        AssertRefused("different job", parts[0], parts[1], Class("-P", "7", "2/3"));

        // Release 1.0.0 stored only the last word.
        string stored = parts[0].Replace("geng -c -P", "geng -P", StringComparison.Ordinal);
        var merged = Merge(stored, parts[1], parts[2]);
        Assert.Equal((0, Merge(parts).Output), (merged.Status, merged.Output));
        Assert.Contains("1.0.0", merged.Error, StringComparison.Ordinal);
        AssertRefused("different job", stored, parts[1], other);
    }

    [Theory]
    [InlineData(">A geng -cd1D2 n=3 e=2-3\n", "geng did not finish")]
    [InlineData(
        ">A geng -cd1D2 n=3 e=2-3\n>Z 2 graphs generated in 0.00 sec\n", "geng wrote 2 graphs, but 1 were read")]
    [InlineData(">A geng -cd1D2 n=3 e=2-3\n>A geng -cd1D2 n=3 e=2-3\n", "several runs")]
    [InlineData("", "without -q")]
    public void GengLog_ThatDoesNotVouchForTheGraphs_MakesThePartIncomplete(string log, string message)
    {
        var part = Count("BW\n", "--geng-log", folder.Write("geng.log", log));
        Assert.Equal(2, part.Status);
        Assert.Contains(message, part.Error, StringComparison.Ordinal);
        AssertRefused("is incomplete", part.Output);
    }

    [Fact]
    public void Merge_PartsWithoutLabels_WarnsAndRefusesWhatItCanSee()
    {
        string first = Count(Random(120, 8)).Output;
        string second = Count(Random(80, 8, firstSeed: 120)).Output;
        string empty = Count("").Output;
        var merged = Merge(empty, second, empty, first);
        Assert.Equal((0, Count(Stream).Output), (merged.Status, merged.Output));
        Assert.Contains("a missing or shortened one would go unnoticed", merged.Error, StringComparison.Ordinal);
        AssertRefused("is repeated", first, second, first);
        AssertRefused("different numbers of vertices", first, Count(Random(5, 7)).Output);
    }

    [FactNeeding("geng")]
    public void Merge_StoredPartsOfSchemaOne_StillJoinWithNewOnes()
    {
        var merged = Merge(File.ReadLines(StoredParts).First(), Class(["-c", "7", "1/2"], "--rsc", "--ip"));
        Assert.Equal((0, 853), (merged.Status, merged.Number("graphs")));
        Assert.Equal((4, 30), (merged.Number("counts.hMaxBelowHPlus"), merged.Number("counts.hPlusBelowHHatPlus")));
        Assert.Equal(Count(Geng("-c", "7").Output).Json.Text("fingerprint"), merged.Json.Text("fingerprint"));
    }

    private static string Shard(string share, params string[] options) =>
        Count(Stream, ["--shard", share, .. options]).Output;

    private string Class(params string[] gengArgs) => Class(gengArgs, []);

    private string Class(string[] gengArgs, params string[] options)
    {
        var geng = Geng(gengArgs);
        return Count(geng.Output, ["--geng-log", folder.Write("geng.log", geng.Error), .. options]).Output;
    }

    private ToolResult Merge(params string[] parts) =>
        Count("", ["--merge", .. parts.Select((part, i) => folder.Write($"part-{i}.json", part))]);

    private void AssertRefused(string message, params string[] parts)
    {
        var result = Merge(parts);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }
}
