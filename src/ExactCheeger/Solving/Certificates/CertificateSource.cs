using ExactCheeger.Input;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Solving.Certificates;

/// <summary>
/// A certificate that can be read several times, decompressed. What comes from a pipe is copied as it comes: to memory
/// at first, and then to a temporary file.
/// </summary>
/// <param name="source">Stays open.</param>
/// <param name="name">What errors call it.</param>
/// <param name="progress">Hears how far the first reading has come.</param>
/// <param name="abandoned">Ends every reading.</param>
internal sealed class CertificateSource(
    Stream source, string name, Action<string>? progress, CancellationToken abandoned) : IDisposable
{
    private const int MostBytesInMemory = 8 << 20;

    private readonly long start = source.CanSeek ? source.Position : 0;
    private Stream? copy = source.CanSeek ? null : new MemoryStream();
    private Stream? unpacked;

    /// <summary>Ends the last reading, which must have reached the end if it was the first.</summary>
    public Stream OpenAtStart()
    {
        bool isFirst = unpacked is null;
        unpacked?.Dispose();
        var raw = isFirst ? source : copy ?? source;
        if (!isFirst)
            raw.Position = start;
        var packed = new WatchedStream(raw, (piece, _) => Keep(isFirst ? piece : []));
        unpacked = ByteSource.Unwrap(packed, name, leaveOpen: true);

        // Each layer of compression has this limit too, but two layers would multiply theirs.
        return new WatchedStream(unpacked, (piece, bytes) =>
        {
            abandoned.ThrowIfCancellationRequested();
            if (bytes > 2L * Math.Max(InputLimits.FreelyExpandedBytes, InputLimits.Expansion * packed.BytesRead))
                throw new InputException(name, null, "expands too far; if that is meant, decompress it first");
            if (isFirst && bytes >> 24 > (bytes - piece.Length) >> 24)
                progress?.Invoke($"reading {name}, {bytes / 1_000_000} MB so far");
        });
    }

    public void Dispose()
    {
        unpacked?.Dispose();
        copy?.Dispose();
    }

    private void Keep(ReadOnlySpan<byte> piece)
    {
        abandoned.ThrowIfCancellationRequested();
        try
        {
            copy?.Write(piece);
            if (copy is not MemoryStream { Length: > MostBytesInMemory } full)
                return;
            copy = new FileStream(ProofStore.OpenNameless(), FileAccess.ReadWrite, bufferSize: 0);
            full.WriteTo(copy);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string remedy = "name the file itself, or set TMPDIR to a folder with room";
            throw new InputException(name, null, $"cannot keep a copy of what is piped in ({error.Message}); {remedy}");
        }
    }

    /// <summary>Reports each piece, and how many bytes have come with it. The inner stream stays open.</summary>
    private sealed class WatchedStream(Stream inner, Action<ReadOnlySpan<byte>, long> watch) : ForwardStream
    {
        public long BytesRead { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            int count = inner.Read(buffer);
            watch(buffer[..count], BytesRead += count);
            return count;
        }
    }
}
