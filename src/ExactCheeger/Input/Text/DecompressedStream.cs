using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.GZip;

namespace ExactCheeger.Input.Text;

/// <summary>
/// The content of gzip or bzip2 data. Damage and truncation are errors. It uses SharpZipLib, because the framework's
/// gzip reader accepts truncated data silently.
/// </summary>
internal sealed class DecompressedStream(PeekableStream packed, string name) : ForwardStream
{
    private readonly byte[] chunk = new byte[1 << 14];
    private Stream? member;
    private long produced;

    public static bool IsCompressed(PeekableStream stream) => IsGzip(stream) || IsBzip2(stream);

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = ReadMembers(Math.Min(buffer.Length, chunk.Length));
        }
        catch (Exception error) when (error is SharpZipBaseException or EndOfStreamException or IndexOutOfRangeException
            or ArgumentException or InvalidOperationException)
        {
            // SharpZipLib indexes its tables with what it reads, so damage also causes the last three exceptions.
            throw new InputException(name, null, "the compressed data is damaged or truncated");
        }

        produced += count;
        if (produced > InputLimits.FreelyExpandedBytes && produced > InputLimits.Expansion * packed.BytesTaken)
        {
            throw new InputException(name, null, $"expands beyond the limit of {InputLimits.Expansion} times its size; "
                + "if that is meant, decompress it first");
        }

        chunk.AsSpan(0, count).CopyTo(buffer);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            member?.Dispose();
            packed.Dispose();
        }

        base.Dispose(disposing);
    }

    private static bool IsGzip(PeekableStream stream) => stream.StartsWith([0x1F, 0x8B]);

    private static bool IsBzip2(PeekableStream stream) =>
        stream.StartsWith("BZh"u8) && stream.Peek(4) is [_, _, _, >= (byte)'1' and <= (byte)'9', ..];

    // Parallel compressors and `cat` put several members in a file, and the bzip2 reader stops after one.
    private int ReadMembers(int wanted)
    {
        while (wanted > 0)
        {
            if (member?.Read(chunk, 0, wanted) is > 0 and var count)
                return count;
            if (member is GZipInputStream || packed.Peek(1).IsEmpty)
                break;
            member?.Dispose();
            member = IsGzip(packed)
                ? new GZipInputStream(packed) { IsStreamOwner = false }
                : new BZip2InputStream(packed) { IsStreamOwner = false };
        }

        return 0;
    }
}
