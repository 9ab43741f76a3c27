using System.Text.Json;
using ExactCheeger.Judging.Corpus;

namespace ExactCheeger.Tests.Project;

/// <summary>
/// Results of schema 1 as the first release printed them, each with its command, and rows of its oracle files. None is
/// ever rewritten: later releases may add fields, and must keep these with their types and meanings.
/// </summary>
public class StoredResultsTests
{
    private static readonly string Folder = Repository.PathOf("tests/ExactCheeger.Tests/Project/Stored");

    // Another optimal witness, another wording or another path to the same end is no break.
    private static readonly string[] FreeToChange =
        ["plus", "minus", "detail", "trace", "levels", "threshold", "lower", "upper", "checks", "statement"];

    public static TheoryData<string, string> Stored
    {
        get
        {
            var stored = new TheoryData<string, string>();
            foreach (string[] pair in File.ReadLines(Path.Combine(Folder, "results-1.txt")).Chunk(2))
                stored.Add(pair[0], pair[1]);
            return stored;
        }
    }

    [Theory]
    [MemberData(nameof(Stored))]
    public void Command_Today_PrintsEveryStoredField(string command, string stored)
    {
        using var folder = new TempFolder();
        string[] words = command.Split(' ')
            .Select(word => word.Replace("$REPO", Repository.Root).Replace("$TEMP", folder.Root))
            .ToArray();
        var today = Tool.Run([words[0], "--json", .. words[1..]]).Json;

        // The counts that conform prints grow with the corpus, so only their types are compared.
        AssertKept(JsonElement.Parse(stored), today, command, valueToo: words[0] != "conform");
    }

    [Theory]
    [InlineData("exact", "hHatPlus")]
    [InlineData("ip", "hHatPlus")]
    [InlineData("rsc", "maxCut")]
    [InlineData("search", "hPlus")]
    public void Check_StoredResult_IsReadAsASolution(string name, string quantity)
    {
        string[] pair = File.ReadLines(Path.Combine(Folder, "results-1.txt")).Chunk(2)
            .First(pair => pair[0].StartsWith(name + " ", StringComparison.Ordinal));
        using var folder = new TempFolder();
        string graph = pair[0].Split(' ')[1];
        string solution = folder.Write("stored.json", pair[1]);
        var result = Tool.Run("check", graph, "--solution", solution, "--quantity", quantity, "--json");
        Assert.Equal("confirmed", result.Json.Text("verdict"));
    }

    [Fact]
    public void Corpus_StoredRows_AreReadAndKeepTheirGraphsAndValues()
    {
        var today = OracleCorpus.Lines().Select(line => JsonElement.Parse(line)).ToDictionary(row => row.Text("name")!);
        Assert.All(File.ReadLines(Path.Combine(Folder, "corpus-1.jsonl")), line =>
        {
            string name = CorpusJson.Read(line).Source.Name;
            AssertKept(JsonElement.Parse(line), today[name], name, valueToo: true);
        });
    }

    [FactNeeding(Outside.Data)]
    public void Check_StoredGsetWitnesses_AreConfirmed()
    {
        var result = Tool.RunProgram(
            Tool.Executable,
            ["check", "--claims", Path.Combine(Folder, "gset-witnesses-1.jsonl"), "--json"],
            start => start.Environment["EXACT_CHEEGER_GSET"] = Outside.DataFile("gset"));
        Assert.Equal(Enumerable.Repeat("confirmed", 4), result.JsonLines.Select(line => line.Text("verdict")));
    }

    private static void AssertKept(JsonElement stored, JsonElement today, string path, bool valueToo)
    {
        Assert.True(stored.ValueKind == today.ValueKind, $"{path} changed its type");
        if (stored.ValueKind == JsonValueKind.Object)
        {
            foreach (var field in stored.EnumerateObject())
            {
                Assert.True(today.TryGetProperty(field.Name, out var kept), $"{path} lost {field.Name}");
                AssertKept(field.Value, kept, $"{path}.{field.Name}", valueToo && !FreeToChange.Contains(field.Name));
            }
        }
        else if (stored.ValueKind == JsonValueKind.Array)
        {
            Assert.True(!valueToo || stored.GetArrayLength() == today.GetArrayLength(), $"{path} changed its length");
            foreach (var (old, kept) in stored.EnumerateArray().Zip(today.EnumerateArray()))
                AssertKept(old, kept, $"{path}[]", valueToo);
        }
        else
        {
            Assert.True(!valueToo || JsonElement.DeepEquals(stored, today), $"{path} changed from {stored} to {today}");
        }
    }
}
