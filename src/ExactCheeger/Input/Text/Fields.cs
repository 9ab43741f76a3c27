namespace ExactCheeger.Input.Text;

/// <summary>
/// The fields of one line, trimmed and unquoted as in RFC 4180. The buffers are reused, so splitting allocates nothing.
/// </summary>
internal sealed class Fields
{
    /// <summary>The separator that stands for any run of white space.</summary>
    public const char Blanks = ' ';

    private char[] text = new char[256];
    private int[] ends = new int[16];

    public int Count { get; private set; }

    /// <summary>Empty past the last field.</summary>
    public ReadOnlySpan<char> this[int index] => index < Count ? text.AsSpan(ends[index]..ends[index + 1]) : [];

    /// <summary>False if a quote is not closed, or text follows it in the same field.</summary>
    public bool Split(ReadOnlySpan<char> line, char separator)
    {
        if (text.Length < line.Length)
            text = new char[Math.Max(line.Length, 2 * text.Length)];
        Count = 0;
        for (int at = 0, length = 0; at <= line.Length; at++)
        {
            at = SkipPadding(line, at, separator);
            if (separator == Blanks && at == line.Length)
                break;
            if (at < line.Length && line[at] == '"')
            {
                if (!CopyQuoted(line, ref at, ref length))
                    return false;
                at = separator == Blanks ? at : SkipPadding(line, at, separator);
                if (at < line.Length && !Separates(line[at], separator))
                    return false;
            }
            else
            {
                // NetworkX ends a line with a dictionary, which holds separators and quotes of its own.
                int least = Count == 2 && line[at..] is ['{', ..] ? line.LastIndexOf('}') : 0;
                while (at < line.Length && (at < least || !Separates(line[at], separator)))
                    text[length++] = line[at++];
                while (length > ends[Count] && char.IsWhiteSpace(text[length - 1]))
                    length--;
            }

            if (++Count == ends.Length)
                Array.Resize(ref ends, 2 * Count);
            ends[Count] = length;
        }

        return true;
    }

    /// <summary>Drops a closing comment, and the empty cells with which spreadsheets pad short rows.</summary>
    /// <returns>That comment, if there is one.</returns>
    public string? TrimEnd(char separator)
    {
        string? comment = null;

        // The first two fields may be labels such as #tag.
        for (int index = 2; separator == Blanks && index < Count; index++)
        {
            if (this[index] is not (['#' or '%', ..] or ['/', '/', ..]))
                continue;
            comment = string.Join(' ', ToArray()[index..]);
            Count = index;
        }

        while (Count > 0 && this[Count - 1].IsEmpty)
            Count--;
        return comment;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => this[index].ToString())];

    private static bool Separates(char c, char separator) =>
        separator == Blanks ? char.IsWhiteSpace(c) : c == separator;

    private static int SkipPadding(ReadOnlySpan<char> line, int at, char separator)
    {
        while (at < line.Length && char.IsWhiteSpace(line[at]) && (separator == Blanks || line[at] != separator))
            at++;
        return at;
    }

    private bool CopyQuoted(ReadOnlySpan<char> line, ref int at, ref int length)
    {
        for (at++; at < line.Length; at++)
        {
            if (line[at] == '"' && (++at == line.Length || line[at] != '"'))
                return true;
            text[length++] = line[at];
        }

        return false;
    }
}
