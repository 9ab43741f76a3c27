using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ExactCheeger.Input.Text;

/// <summary>
/// The lines of a <see cref="ByteSource"/>, ended by LF, CRLF or CR. A line is valid until the next is read.
/// </summary>
internal sealed class LineReader(Stream stream, Origin origin)
{
    private const byte DosEndOfFile = 0x1A;

    private byte[] bytes = new byte[1 << 15];
    private char[] chars = new char[256];
    private int lineStart, lineEnd, next, filled;
    private int decodedLength = -1;
    private long lastNoted;
    private (int Start, long Number)? kept;
    private bool isPastDetection, isExhausted, followsReturn, warnedOfEncoding;

    /// <summary>Is replaced when the file itself says how it is to be read.</summary>
    public Origin Origin { get; set; } = origin;

    /// <summary>Whether each comment line goes to the notes of the origin, once, whoever reads it.</summary>
    public bool NotesComments { get; init; }

    /// <summary>The number of the current line, counted from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The code page that the file declares, if it is not UTF-8.</summary>
    public Encoding? DeclaredEncoding { get; set; }

    /// <summary>The bytes held in memory since <see cref="LookAhead"/>.</summary>
    public int BytesKept => next - kept?.Start ?? 0;

    public ReadOnlySpan<byte> Bytes => bytes.AsSpan(lineStart..lineEnd);

    public ReadOnlySpan<char> Text
    {
        get
        {
            if (decodedLength < 0)
                Decode();
            return chars.AsSpan(0, decodedLength);
        }
    }

    public InputException Error(string cause) => Origin.Error(Number, cause);

    /// <summary>Keeps the current line and all that follow, until <see cref="Rewind"/>.</summary>
    public void LookAhead() => kept = (lineStart, Number);

    /// <summary>Goes back so that the next line read is the given one, which must have been kept.</summary>
    public void Rewind(long line)
    {
        var (keptStart, keptNumber) = kept!.Value;
        next = keptStart;
        Number = keptNumber - 1;
        followsReturn = false;
        while (Number + 1 < line)
            ReadUnchecked();
        kept = null;
        isPastDetection = true;
    }

    /// <summary>A reader of its own for the kept lines, from the given one on.</summary>
    public LineReader Replay(long line, Origin under)
    {
        var (keptStart, keptNumber) = kept!.Value;
        var copy = new LineReader(new MemoryStream(bytes, keptStart, BytesKept), under) { Number = keptNumber - 1 };
        while (copy.Number + 1 < line)
            copy.ReadUnchecked();
        return copy;
    }

    /// <summary>
    /// Moves to the next line of a file that holds one graph. Too many lines, or a zero byte, are an error.
    /// </summary>
    public bool Read()
    {
        if (!ReadUnchecked())
            return false;
        if (Number > InputLimits.Lines)
            throw Error($"the file has more than the limit of {InputLimits.Lines} lines");
        return Bytes.Contains((byte)0) ? throw Error("this is not a text file: it holds a zero byte") : true;
    }

    /// <summary>Moves to the next line, whatever it holds and however many came before.</summary>
    public bool ReadUnchecked()
    {
        if (followsReturn && (next < filled || Fill()) && bytes[next] == '\n')
            next++;
        int length = 0;
        int found;
        while ((found = bytes.AsSpan((next + length)..filled).IndexOfAny((byte)'\n', (byte)'\r')) < 0)
        {
            length = filled - next;
            if (length > InputLimits.LineBytes)
            {
                throw Origin.Error(Number + 1,
                    $"the line is longer than the limit of {InputLimits.LineBytes >> 20} MiB");
            }

            if (!Fill())
                break;
        }

        if (found < 0 && length == 0)
            return false;
        lineStart = next;
        lineEnd = next + length + Math.Max(found, 0);
        followsReturn = found >= 0 && bytes[lineEnd] == '\r';
        next = found < 0 ? lineEnd : lineEnd + 1;
        if (found < 0 && bytes[lineEnd - 1] == DosEndOfFile)
            lineEnd--;

        // Files joined by `cat` have byte-order marks in the middle.
        if (Bytes is [0xEF, 0xBB, 0xBF, ..])
            lineStart += 3;
        decodedLength = -1;
        Number++;
        if (NotesComments && Number > lastNoted)
            NoteComment();
        return true;
    }

    private void NoteComment()
    {
        lastNoted = Number;

        // The first byte rules out most lines, which then need not be decoded.
        if (Bytes is [< (byte)'0', ..] && RowReader.IsComment(Text))
            Origin.Notes.AddComment(Number, Text);
    }

    private bool Fill()
    {
        if (isExhausted)
            return false;
        if (kept is null && next > 0)
        {
            bytes.AsSpan(next..filled).CopyTo(bytes);
            filled -= next;
            next = 0;
        }

        if (filled == bytes.Length)
            Array.Resize(ref bytes, Math.Min(4 * bytes.Length, next + InputLimits.LineBytes + (1 << 15)));
        int count = stream.Read(bytes.AsSpan(filled));
        filled += count;
        isExhausted = count == 0;
        return count > 0;
    }

    private void Decode()
    {
        if (chars.Length < Bytes.Length)
            chars = new char[Math.Max(Bytes.Length, Math.Min(2 * chars.Length, InputLimits.LineBytes))];
        var status = Utf8.ToUtf16(Bytes, chars, out _, out decodedLength, replaceInvalidSequences: false);
        if (status == OperationStatus.Done && DeclaredEncoding is null)
            return;

        decodedLength = DeclaredEncoding?.GetChars(Bytes, chars) ?? DecodeMixed(Bytes, chars);
        if (DeclaredEncoding is null && isPastDetection && !warnedOfEncoding && !RowReader.IsComment(Text))
        {
            warnedOfEncoding = true;
            Origin.Warn(Number,
                "text that is not UTF-8 is read as Windows-1252; save the file as UTF-8 if labels look wrong");
        }
    }

    // Only the bytes that are invalid as UTF-8 are taken as Windows-1252, which has a character for each. So even if
    // that guess is wrong, a label reads the same whatever else is on its line.
    private static int DecodeMixed(ReadOnlySpan<byte> source, Span<char> target)
    {
        var legacy = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        int length = 0;
        while (!source.IsEmpty)
        {
            Utf8.ToUtf16(source, target[length..], out int read, out int written, replaceInvalidSequences: false);
            int stray = read < source.Length ? 1 : 0;
            length += written + legacy.GetChars(source.Slice(read, stray), target[(length + written)..]);
            source = source[(read + stray)..];
        }

        return length;
    }
}
