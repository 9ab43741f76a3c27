using System.Text;

namespace ExactCheeger.Input.Text;

/// <summary>
/// Opens input as plain bytes: decompressed, without a byte-order mark, and with UTF-16 and UTF-32 turned into UTF-8.
/// </summary>
internal static class ByteSource
{
    private const int MostLayers = 2;

    /// <summary>A file, or standard input for <c>-</c>, which stays open.</summary>
    public static Stream Open(string path, ReadSettings settings)
    {
        bool leaveOpen = path == "-";
        var raw = leaveOpen ? settings.StandardInput : OpenFile(path);
        return settings.Cancellation.CanBeCanceled
            ? Unwrap(new InterruptibleStream(raw, leaveOpen, settings.Cancellation), path, leaveOpen: false)
            : Unwrap(raw, path, leaveOpen);
    }

    public static Stream Unwrap(Stream raw, string name, bool leaveOpen)
    {
        var stream = new PeekableStream(raw, leaveOpen);
        try
        {
            for (int layer = 0; layer < MostLayers && DecompressedStream.IsCompressed(stream); layer++)
                stream = new(new DecompressedStream(stream, name));
            if (UnreadArchive(stream) is { } kind)
            {
                throw new InputException(
                    name, null, $"is {kind}; unpack it first (only gzip, bzip2 and xz are read directly)");
            }

            if (WideEncoding(stream) is { } wide)
                stream = new(Encoding.CreateTranscodingStream(stream, wide, Encoding.UTF8));
            if (stream.StartsWith(Encoding.UTF8.Preamble))
                stream.ReadExactly(stackalloc byte[Encoding.UTF8.Preamble.Length]);
            return stream;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private static FileStream OpenFile(string path)
    {
        if (!File.Exists(path))
            throw new InputException(path, null, Directory.Exists(path) ? "is a folder, not a file" : "no such file");
        try
        {
            // A spreadsheet may still hold the file open.
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error is IOException ? error.Message : "permission to read it is denied";
            throw new InputException(path, null, cause);
        }
    }

    // Names an archive format that is not supported, by its magic number.
    private static string? UnreadArchive(PeekableStream stream)
    {
        if (stream.StartsWith([0x50, 0x4B, 3, 4]))
            return "a zip archive or a spreadsheet (save that as CSV)";
        if (stream.StartsWith([0x28, 0xB5, 0x2F, 0xFD]))
            return "compressed with zstd";
        var head = stream.Peek(1);
        bool isTar = head.Length > 262 && head[257..].StartsWith("ustar"u8) && head[..100].Contains((byte)0);
        return isTar ? "a tar archive" : null;
    }

    // UTF-16 or UTF-32, by the byte-order mark or else by the zero bytes of an ASCII first character.
    private static Encoding? WideEncoding(PeekableStream stream) => stream.Peek(2) switch
    {
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => stream.Peek(4) is [_, _, 0, 0, ..] ? Encoding.UTF32 : Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        [0, 0, ..] when stream.Peek(4) is [_, _, _, not 0, ..] =>
            new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        _ => null,
    };
}
