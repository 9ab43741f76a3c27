namespace ExactCheeger.Input.Text;

/// <summary>
/// Ends reading when the token is cancelled, even while a terminal or an idle pipe keeps a read waiting.
/// </summary>
internal sealed class InterruptibleStream(Stream inner, bool leaveOpen, CancellationToken cancellation) : ForwardStream
{
    private const int PollMilliseconds = 200;

    private readonly byte[] received = new byte[1 << 14];

    // The end of the input is reported even after an interrupt, so that a run which has read everything keeps its
    // results.
    public override int Read(Span<byte> buffer)
    {
        int count = inner.CanSeek ? inner.Read(buffer) : ReadInBackground(buffer);
        if (count > 0)
            cancellation.ThrowIfCancellationRequested();
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !leaveOpen)
            inner.Dispose();
        base.Dispose(disposing);
    }

    private int ReadInBackground(Span<byte> buffer)
    {
        int most = Math.Min(buffer.Length, received.Length);
        var read = Task.Run(() => inner.Read(received, 0, most));
        while (Task.WaitAny([read], PollMilliseconds) < 0)
            cancellation.ThrowIfCancellationRequested();
        int count = read.GetAwaiter().GetResult();
        received.AsSpan(0, count).CopyTo(buffer);
        return count;
    }
}
