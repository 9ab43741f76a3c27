using System.Text;
using ExactCheeger.Core.Execution;
using ExactCheeger.Input.Text;
using ExactCheeger.Studies.Census;

namespace ExactCheeger.Tests.Studies.Census;

public class CensusRunTests
{
    [Fact]
    public void Run_StoppedBetweenTwoReads_CountsWhatWasRead()
    {
        using var stop = new CancellationTokenSource();
        using var input = new StoppingHalfway("Bw" + new string('\n', 400_000), stop);
        var work = new Work { Threads = 1, Cancellation = stop.Token };
        var result = CensusRun.Run(["-"], new() { StandardInput = input }, new(), work);
        Assert.Equal((1, false), (result.Tally.Graphs, result.Complete));
    }

    private sealed class StoppingHalfway(string text, CancellationTokenSource stop) : ForwardStream
    {
        private ReadOnlyMemory<byte> unread = Encoding.ASCII.GetBytes(text);

        public override int Read(Span<byte> buffer)
        {
            if (unread.Length < text.Length / 2)
                stop.Cancel();
            int count = Math.Min(buffer.Length, unread.Length);
            unread.Span[..count].CopyTo(buffer);
            unread = unread[count..];
            return count;
        }
    }
}
