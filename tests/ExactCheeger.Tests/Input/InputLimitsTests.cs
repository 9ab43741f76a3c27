using System.Text;
using ExactCheeger.Input;
using ExactCheeger.Input.Text;
using ExactCheeger.Tests.Input.Graphs;

namespace ExactCheeger.Tests.Input;

public class InputLimitsTests
{
    [Theory]
    [InlineData("2000000000 1¶1 2 1")]
    [InlineData("99999999999999999999999 1¶1 2 1")]
    [InlineData("3 2000000000¶1 2 1")]
    [InlineData("2 1¶1 2 1e999999999")]
    [InlineData("p edge 2000000000 1¶e 1 2")]
    [InlineData("2000000000 1 0¶2¶1")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general¶2000000000 2000000000 1¶1 2")]
    [InlineData("*Vertices 2000000000¶*Edges")]
    [InlineData(":~~~~~~~~")]
    [InlineData("~~~~~~~~")]
    public void Read_PastALimit_IsRefusedInLittleMemory(string text) =>
        AssertAllocatesAtMost(1 << 20, () => Reading.IsRefused(text, "", "limit"));

    [Theory]
    [InlineData("10000000 100000000¶1 2 1")]
    [InlineData("%%MatrixMarket matrix array real general¶10000000 10000000¶1")]
    [InlineData("*Vertices 10000000¶*Matrix¶0 1")]
    public void Read_LargePromiseNotKept_ReservesNothing(string text) =>
        AssertAllocatesAtMost(1 << 20, () => Reading.IsRefused(() => Reading.Of(text), "truncated"));

    [Theory]
    [InlineData("1 2 ", "1", 10_001, "", "digits")]
    [InlineData("a ", "b", 5000, "", "4096")]
    [InlineData("graph [ ", "a [ ", 200, "", "nested")]
    [InlineData("<graphml>", "<a>", 200, "", "nested")]
    public void Read_TooLongOrDeep_IsRefused(string start, string piece, int count, string end, string cause) =>
        Reading.IsRefused(start + string.Concat(Enumerable.Repeat(piece, count)) + end, "", $"limit|{cause}");

    [Fact]
    public void Read_OneTinyWeightAmongMany_IsRefusedBeforeAllAreScaled()
    {
        string text = "a b 1e-10000¶" + string.Concat(Enumerable.Range(0, 40_000).Select(v => $"{v} a 1¶"));
        AssertAllocatesAtMost(64 << 20, () => Reading.IsRefused(text, "", "weights|limit"));
    }

    [Fact]
    public void Read_EndlessLine_IsRefused()
    {
        byte[] digits = [.. Enumerable.Repeat((byte)'1', 4096)];
        Reading.IsRefused(() => Reading.Of(new Endless(digits)), "file:1:|longer than the limit");
    }

    [Fact]
    public void Read_EndlessCompressedStream_IsRefused()
    {
        string comments = string.Concat(Enumerable.Repeat("#" + new string('x', 2000) + "\n", 500));
        byte[] member = RoundTripTests.Gzip(Encoding.ASCII.GetBytes(comments));
        AssertAllocatesAtMost(
            16 << 20, () => Reading.IsRefused(() => Reading.Of(new Endless(member)), "expands beyond the limit"));
    }

    [Fact]
    public void Open_EndlessGraph6_IsStreamed()
    {
        var inputs = GraphSource.Open(new Endless("Bw\n"u8.ToArray()), "-", new());
        Assert.Equal(5000, inputs.Take(5000).Count(input => input.Graph.EdgeCount == 3));
    }

    private static void AssertAllocatesAtMost(long bytes, Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, bytes);
    }

    private sealed class Endless(byte[] period) : ForwardStream
    {
        private int at;

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(buffer.Length, period.Length - at);
            period.AsSpan(at, count).CopyTo(buffer);
            at = (at + count) % period.Length;
            return count;
        }
    }
}
