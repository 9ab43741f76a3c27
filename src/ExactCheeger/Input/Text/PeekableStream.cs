namespace ExactCheeger.Input.Text;

/// <summary>Shows the next bytes of a stream, a pipe included, without taking them.</summary>
internal sealed class PeekableStream(Stream inner, bool leaveOpen = false) : ForwardStream
{
    private readonly byte[] held = new byte[1 << 14];
    private int start;
    private int end;

    public long BytesTaken { get; private set; }

    /// <summary>At least this many bytes, unless the stream ends first.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (end - start < count)
        {
            held.AsSpan(start..end).CopyTo(held);
            end -= start;
            start = 0;
            end += inner.ReadAtLeast(held.AsSpan(end), count - end, throwOnEndOfStream: false);
        }

        return held.AsSpan(start..end);
    }

    /// <summary>
    /// Stops reading at the first byte that differs, since the writer of a pipe may be waiting for our answer.
    /// </summary>
    public bool StartsWith(ReadOnlySpan<byte> prefix)
    {
        for (int length = 1; length <= prefix.Length; length++)
        {
            if (!Peek(length).StartsWith(prefix[..length]))
                return false;
        }

        return true;
    }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, Peek(1).Length);
        held.AsSpan(start, count).CopyTo(buffer);
        start += count;
        BytesTaken += count;
        return count;
    }

    public override int ReadByte()
    {
        if (start == end && Peek(1).IsEmpty)
            return -1;
        BytesTaken++;
        return held[start++];
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !leaveOpen)
            inner.Dispose();
        base.Dispose(disposing);
    }
}
