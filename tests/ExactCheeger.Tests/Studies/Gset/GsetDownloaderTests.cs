using System.Text;
using ExactCheeger.Core.Execution;
using ExactCheeger.Studies.Gset;
using static ExactCheeger.Tests.Studies.Gset.LoopbackServer;

namespace ExactCheeger.Tests.Studies.Gset;

public class GsetDownloaderTests
{
    private const string Intact = GsetEntryTests.TriangleText;

    [Fact]
    public void Download_ServerRecoversOnTheLastTry_GivesTheFile()
    {
        using var server = new LoopbackServer((_, count) => count switch
        {
            1 => Reply("busy", 503),
            2 => Reply(Intact[..9], promisedLength: Intact.Length),
            _ => Reply(Intact),
        });
        Assert.Equal(Intact, Encoding.ASCII.GetString(Download(server)));
        Assert.Equal(["/Gset/T", "/Gset/T", "/Gset/T"], server.Requests);
    }

    [Theory]
    [InlineData("gone", 404, null, 1, "404 NotFound")]
    [InlineData("busy", 503, null, 3, "503 ServiceUnavailable (tried 3 times)")]
    [InlineData("<html>Sign in to the Wi-Fi</html>", 200, null, 3, "not an intact copy of T")]
    [InlineData("3 3\n1 2 1\n1 3 1\n2 3 1\n", 200, null, 3, "not an intact copy of T")]
    [InlineData("3 3\n", 200, 100, 3, "cut short")]
    [InlineData("3 3\n", 200, 1 << 30, 1, "larger than any")]
    public void Download_BadReply_NamesTheCauseAfterBoundedTries(
        string body, int status, int? promised, int tries, string cause)
    {
        using var server = new LoopbackServer((_, _) => Reply(body, status, promised));
        var error = Assert.Throws<DownloadException>(() => Download(server));
        Assert.StartsWith($"{server.Url}/T: ", error.Message);
        Assert.Contains(cause, error.Message);
        Assert.Equal((tries, true), (server.Requests.Count, error.ServerAnswered));
    }

    [Fact]
    public void Download_SilentServer_TimesOut()
    {
        using var server = new LoopbackServer((_, _) => null);
        var error = Assert.Throws<DownloadException>(() => Download(server, seconds: 0.05));
        Assert.Contains("no whole reply within 0.05 s", error.Message);
        Assert.False(error.ServerAnswered);
    }

    [Fact]
    public void Download_Interrupted_StopsWithoutAnotherTry()
    {
        using var interrupt = new CancellationTokenSource();
        using var server = new LoopbackServer((_, _) =>
        {
            interrupt.Cancel();
            return null;
        });
        Assert.ThrowsAny<OperationCanceledException>(() => Download(server, interrupt: interrupt.Token));
        Assert.Single(server.Requests);
    }

    private static byte[] Download(LoopbackServer server, double seconds = 60, CancellationToken interrupt = default)
    {
        using var downloader = new GsetDownloader(new(server.Url), seconds) { Pause = TimeSpan.Zero };
        return downloader.Download(GsetEntryTests.Triangle, new Work { Cancellation = interrupt });
    }
}
