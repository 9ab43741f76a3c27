using System.IO.Compression;
using System.Text;
using ExactCheeger.Checker;
using ExactCheeger.Input.Text;
using ExactCheeger.Tests.Checker;

namespace ExactCheeger.Tests.Cli.Verifying;

/// <summary>Short files that would take much time or memory.</summary>
public class LimitTests
{
    private static readonly string Long = new('7', 30_000);

    [Theory]
    [InlineData("lambdaMaxAtMost value:1/#")]
    [InlineData("notEigenpair operator:modified value:# vector:[*] farkas:[*]")]
    [InlineData("notEigenpair operator:signless value:# vector:[*] farkas:[*]")]
    public void Check_LongNumberTimesEveryTerm_IsUndecided(string claim)
    {
        const int Order = 90_000;
        string ones = string.Join(',', Enumerable.Repeat(1, Order));
        string matching = string.Join(' ', Enumerable.Range(0, Order / 2).Select(i => $"{2 * i}-{(2 * i) + 1}"));
        string json = Sketch.Json($"{Order} {matching}", claim.Replace("#", Long).Replace("*", ones));
        Assert.Equal(Finding.NeedsTooMuchMemory, Sketch.Check(json).Claims[0].Finding);
    }

    [Fact]
    public void Check_LongWeightInEveryQuotient_IsUndecided()
    {
        const string Claim = "minMaxAtLeast operator:signless k:1 value:0 labels:[]";
        string json = Sketch.Json($"{Sketch.Tadpole(10)}:{Long}", Claim);
        var finding = Sketch.Check(json.Replace("\"version\":1", "\"version\":2")).Claims[0].Finding;
        Assert.Equal(Finding.NeedsTooMuchMemory, finding);
    }

    [Fact]
    public void Check_LongDenominatorOnTheLastOfManyEdges_IsRefused()
    {
        string json = Sketch.Json($"{Sketch.Complete(310)}:1/{Long}", "noBetter quantity:hMax value:1");
        Assert.Contains("too large a common denominator", Sketch.Refusal(json).Message);
    }

    [Fact]
    public void Verify_TwoLayersOfCompression_DoNotMultiplyTheLimit()
    {
        // Tabs now and then keep each layer under its own limit.
        var random = new Random(1);
        var blanks = Enumerable.Range(0, 1 << 16).Select(_ => random.Next(100) == 0 ? (byte)'\t' : (byte)' ');
        byte[] member = Packed([.. blanks]);
        using var bomb = new MemoryStream(Packed([.. Enumerable.Repeat(member, 1500).SelectMany(bytes => bytes)]));
        Assert.Contains("expands too far", Assert.Throws<InputException>(() => Oracle.Verify(bomb)).Message);

        static byte[] Packed(byte[] bytes)
        {
            using var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionLevel.SmallestSize))
                gzip.Write(bytes);
            return packed.ToArray();
        }
    }

    [Fact]
    public void Verify_StreamThatStalls_EndsAtTheTimeLimit()
    {
        var release = new TaskCompletionSource();
        using var stalled = new StalledStream(release.Task);
        Assert.Throws<TimeoutException>(() => Oracle.Verify(stalled, new() { TimeLimit = TimeSpan.Zero }));
        release.SetResult();
    }

    [Fact]
    public void Verify_ClaimThatStalls_KeepsTheEarlierFindings()
    {
        string json = Sketch.Json(Sketch.Triangle, "noBetter quantity:hMax value:1", "noBetter quantity:hPlus value:1");
        var release = new TaskCompletionSource();
        using var stop = new CancellationTokenSource();
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(json));
        var result = ExactCheeger.Solving.Certificates.Verification.Run(
            stream, "c", new() { Cancellation = stop.Token, Progress = StallAtTheSecond });
        release.SetResult();
        Assert.Equal([Verdict.Confirmed, Verdict.Undecided], result.Claims.Select(claim => claim.Verdict));
        Assert.Null(result.Settled["hPlus"].Upper);

        void StallAtTheSecond(string line)
        {
            if (!line.Contains("hPlus", StringComparison.Ordinal))
                return;
            stop.Cancel();
            release.Task.Wait();
        }
    }

    private sealed class StalledStream(Task released) : ForwardStream
    {
        public override int Read(Span<byte> buffer)
        {
            released.Wait();
            return 0;
        }
    }
}
