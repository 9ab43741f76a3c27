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
    [InlineData("<html>Sign in to the Wi-Fi</html>", 200, null, 3, "an HTML page")]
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
        Assert.Equal((tries, true), (server.Requests.Count, error.OthersMaySucceed));
    }

    [Theory]
    [InlineData("br")]
    [InlineData("gzip")]
    [InlineData("deflate")]
    public void Download_GarbledEncoding_IsAClearError(string encoding)
    {
        using var server = new LoopbackServer((_, _) => Reply("not packed", header: $"Content-Encoding: {encoding}"));
        Assert.Contains("garbled", Assert.Throws<DownloadException>(() => Download(server)).Message);
    }

    [Theory]
    [InlineData("3 3\n1 2 1\n")]
    [InlineData("3 3\n1 2 1\n1 2 5\n2 3 1\n")]
    [InlineData("3 3\n0 1 1\n0 2 1\n1 2 x\n")]
    [InlineData("<?xml version=\"1.0\"?>\n<html>")]
    public void Download_WrongContent_AdvisesNoOptionOfOtherCommands(string body)
    {
        using var server = new LoopbackServer((_, _) => Reply(body));
        Assert.DoesNotMatch("--(?!url)", Assert.Throws<DownloadException>(() => Download(server)).Message);
    }

    [Fact]
    public void Download_ResetWithinTheBody_LeavesHopeForOtherGraphs()
    {
        using var server = new LoopbackServer((_, _) => Reply("3 3\n", promisedLength: 100)) { Resets = true };
        Assert.True(Assert.Throws<DownloadException>(() => Download(server)).OthersMaySucceed);
    }

    [Theory]
    [InlineData("Retry-After: 7", 7)]
    [InlineData("Date: Sun, 06 Nov 1994 08:49:37 GMT\r\nRetry-After: Sun, 06 Nov 1994 08:50:07 GMT", 30)]
    [InlineData("Retry-After: soon", 0.5)]
    public void Download_RetryAfter_IsHonoured(string header, double seconds)
    {
        using var server =
            new LoopbackServer((_, count) => count == 1 ? Reply("", 429, header: header) : Reply(Intact));
        List<double> waits = [];
        using var downloader =
            new GsetDownloader(new(server.Url), 60) { Wait = (time, _) => waits.Add(time.TotalSeconds) };
        downloader.Download(GsetEntryTests.Triangle, Work.Default);
        Assert.Equal([seconds], waits);
    }

    [Fact]
    public void Download_RetryAfterBeyondTheLimit_GivesUpAndSaysWhen()
    {
        using var server = new LoopbackServer((_, _) => Reply("", 503, header: "Retry-After: 3600"));
        var error = Assert.Throws<DownloadException>(() => Download(server));
        Assert.Contains("3600 s", error.Message);
        Assert.Equal((1, false), (server.Requests.Count, error.OthersMaySucceed));
    }

    [Fact]
    public void Download_SilentServer_TimesOut()
    {
        using var server = new LoopbackServer((_, _) => null);
        var error = Assert.Throws<DownloadException>(() => Download(server, seconds: 0.05));
        Assert.Contains("no whole reply within 0.05 s", error.Message);
        Assert.False(error.OthersMaySucceed);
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
