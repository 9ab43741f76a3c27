using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.GZip;
using SharpCompress.Common;
using SharpCompress.Compressors.Xz;

namespace ExactCheeger.Input.Text;

/// <summary>
/// The content of gzip, bzip2 or xz data. Damage and truncation are errors. It uses SharpZipLib, because the
/// framework's gzip reader accepts truncated data silently.
/// </summary>
internal sealed class DecompressedStream(PeekableStream packed, string name) : ForwardStream
{
    private readonly byte[] chunk = new byte[1 << 14];
    private Stream? member;
    private long produced;

    public static bool IsCompressed(PeekableStream stream) => IsGzip(stream) || IsBzip2(stream) || IsXz(stream);

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = ReadMembers(Math.Min(buffer.Length, chunk.Length));
        }
        catch (Exception error) when (error is SharpZipBaseException or SharpCompressException or EndOfStreamException
            or InvalidDataException or IndexOutOfRangeException or ArgumentException or InvalidOperationException)
        {
            // The decoders index their tables with what they read, so damage also causes the last three exceptions.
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

    private static bool IsXz(PeekableStream stream) => stream.StartsWith([0xFD, 0x37, 0x7A, 0x58, 0x5A, 0]);

    // Parallel compressors and `cat` put several members in a file, and the readers of bzip2 and xz stop after one.
    private int ReadMembers(int wanted)
    {
        while (wanted > 0)
        {
            if (member?.Read(chunk, 0, wanted) is > 0 and var count)
                return count;

            // xz allows zeros after a member.
            while (member is XZStream && packed.StartsWith([0]))
                packed.ReadByte();
            if (member is GZipInputStream || packed.Peek(1).IsEmpty)
                break;
            member?.Dispose();
            member = OpenMember();
        }

        return 0;
    }

    private Stream OpenMember()
    {
        if (IsXz(packed))
            return new XZStream(new XzSource(packed));
        return IsGzip(packed)
            ? new GZipInputStream(packed) { IsStreamOwner = false }
            : new BZip2InputStream(packed) { IsStreamOwner = false };
    }

    /// <summary>SharpCompress asks for the position, and does not expect a read to give less than it asked.</summary>
    private sealed class XzSource(PeekableStream packed) : ForwardStream
    {
        public override long Position => packed.BytesTaken;

        public override int Read(Span<byte> buffer)
        {
            packed.ReadExactly(buffer);
            return buffer.Length;
        }

        public override int ReadByte() =>
            packed.ReadByte() is >= 0 and var next ? next : throw new EndOfStreamException();
    }
}
