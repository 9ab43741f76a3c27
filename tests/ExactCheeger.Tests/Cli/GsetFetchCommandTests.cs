using ExactCheeger.Tests.Studies.Gset;
using static ExactCheeger.Tests.Studies.Gset.LoopbackServer;

namespace ExactCheeger.Tests.Cli;

public sealed class GsetFetchCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    [FactNeeding(Outside.Data)]
    public void Fetch_PartlyFilledFolder_DownloadsWhatIsMissingOrDamaged()
    {
        using var server = new LoopbackServer((path, _) => Reply(Published(Path.GetFileName(path))));
        folder.Write("G11.txt", Published("G11").ReplaceLineEndings("\r\n"));
        folder.Write("G12", Published("G13"));

        var result = Fetch(server.Url, "G11", "g12", "G13", "--json");

        Assert.Equal(0, result.Status);
        Assert.Equal([false, true, true], result.JsonLines.Select(line => line.At("downloaded").GetBoolean()));
        Assert.Contains($"{folder.PathOf("G12")}: this is not an intact copy of G12", result.Error);
        Assert.Equal(["G11.txt", "G12", "G13", "damaged-G12"], Files());
        Assert.Equal(Published("G12"), File.ReadAllText(folder.PathOf("G12")));
        Assert.Equal(Published("G13"), File.ReadAllText(folder.PathOf("damaged-G12")));

        Assert.Contains("3 of 3 graphs", Fetch(server.Url, "G11,G12,G13").Output);
        Assert.Equal(["/Gset/G12", "/Gset/G13"], server.Requests);
    }

    [FactNeeding(Outside.Data)]
    public void Fetch_OneGraphIsMissingOnTheServer_GetsTheOthers()
    {
        using var server = new LoopbackServer((path, _) =>
            path.EndsWith("G11", StringComparison.Ordinal) ? Reply("", 404) : Reply(Published("G12")));
        Assert.Equal(2, Fetch(server.Url + "/", "G11", "G12").Status);
        Assert.Equal(["G12"], Files());
    }

    [Fact]
    public void Fetch_ResetWithinOneBody_GoesOnToTheNextGraph()
    {
        using var server = new LoopbackServer((_, _) => Reply("800 ", promisedLength: 999)) { Resets = true };
        var result = Tool.RunProgram(
            Tool.Executable, ["gset", "fetch", "G11", "G12", "--url", server.Url, "--dir", folder.Root]);
        Assert.Equal(2, result.Status);
        Assert.Contains("/Gset/G12", server.Requests);
    }

    [Fact]
    public void Fetch_WrongAddress_GivesUpAfterThreeGraphs()
    {
        using var server = new LoopbackServer((_, _) => Reply("", 404));
        Assert.Equal((2, 3), (Fetch(server.Url).Status, server.Requests.Count));
    }

    [Fact]
    public void Fetch_Offline_StopsAtOnceLosesNothingAndPointsAtDir()
    {
        using var server = new LoopbackServer((_, _) => null);
        folder.Write("G1", "my notes");
        var result = Fetch(server.Url, "--time-limit", "0.05");
        Assert.Equal(2, result.Status);
        Assert.Contains("Offline, point --dir", result.Error);
        Assert.DoesNotContain("/Gset/G2", server.Requests);
        Assert.Equal(["G1"], Files());
        Assert.Equal("my notes", File.ReadAllText(folder.PathOf("G1")));
    }

    [Theory]
    [InlineData("G68", "no graph 'G68'")]
    [InlineData("--bogus", "no option --bogus")]
    public void Fetch_BadArgument_IsRefusedBeforeAnyRequest(string word, string cause)
    {
        using var server = new LoopbackServer((_, _) => Reply("", 404));
        var result = Fetch(server.Url, "G1", word);
        Assert.Equal((2, 0), (result.Status, server.Requests.Count));
        Assert.Contains(cause, result.Error);
    }

    [Fact]
    public void Fetch_FolderGivenAsUrl_PointsAtDir() => Assert.Contains("use --dir", Fetch(folder.Root).Error);

    public void Dispose() => folder.Dispose();

    private static string Published(string name) => File.ReadAllText(Outside.DataFile($"gset/{name}"));

    // Every test names its own server, so none can reach the real address.
    private ToolResult Fetch(string url, params string[] more) =>
        Tool.Run(["gset", "fetch", "--url", url, "--dir", folder.Root, .. more]);

    private string[] Files() =>
        [.. Directory.GetFiles(folder.Root).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];
}
