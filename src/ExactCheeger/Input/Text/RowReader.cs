using System.Globalization;

namespace ExactCheeger.Input.Text;

/// <summary>The lines of a table split into fields, without its comments.</summary>
internal sealed class RowReader(LineReader lines, char separator)
{
    public const int MostLinesInCell = 100;

    private readonly Fields fields = new();
    private long? lineOfSetRow;

    public Origin Origin => lines.Origin;

    /// <summary>Recognises the comments that only this format has.</summary>
    public Func<ReadOnlySpan<char>, bool>? IsOwnComment { get; init; }

    /// <summary>The line of the first comment that could be an edge from a vertex with a name like #tag.</summary>
    public long? LineOfTag { get; private set; }

    public char Separator => separator;

    public long Line => lineOfSetRow ?? lines.Number;

    public ReadOnlySpan<char> Text => lines.Text;

    public int Count => fields.Count;

    /// <summary>Empty past the last field.</summary>
    public ReadOnlySpan<char> this[int index] => fields[index];

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['#' or '%', ..] or ['/', '/', ..] or ['s', 'e', 'p', '=', _];

    /// <summary>
    /// Parses text that holds only digits. A number too large for a long becomes its largest value, which every limit
    /// refuses.
    /// </summary>
    public static bool TryWhole(ReadOnlySpan<char> text, out long value)
    {
        value = 0;
        foreach (char c in text)
        {
            if (!char.IsAsciiDigit(c))
                return false;
            value = value < long.MaxValue / 10 ? (10 * value) + (c - '0') : long.MaxValue;
        }

        return !text.IsEmpty;
    }

    public InputException Error(string cause) => Origin.Error(Line, cause);

    public InputException Unexpected(string wanted) => Error($"expected {wanted}, found {Origin.Quote(Text.Trim())}");

    public string[] ToArray() => fields.ToArray();

    public bool Is(int index, string word) => this[index].Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Moves to the next row that has a field.</summary>
    public bool Read()
    {
        while (ReadEvenBlank())
        {
            if (Count > 0)
                return true;
        }

        return false;
    }

    /// <summary>Makes a row that was found in a comment the current one.</summary>
    public void SetRow(long line, string text)
    {
        lineOfSetRow = line;
        fields.Split(text, separator);
    }

    public bool ReadEvenBlank()
    {
        lineOfSetRow = null;
        while (lines.Read())
        {
            if (IsComment(lines.Text) || IsOwnComment?.Invoke(lines.Text) == true)
            {
                if (!IsComment(Text))
                    Origin.Notes.AddComment(Line, Text);
                bool startsAsTag = Text is [_, var second, ..] && char.IsLetter(second);
                if (startsAsTag && fields.Split(Text, separator) && Count is 2 or 3)
                    LineOfTag ??= Line;
                continue;
            }

            if (!fields.Split(lines.Text, separator))
                JoinQuotedLines();
            if (fields.TrimEnd(separator) is { } closing && Origin.Settings.ReadsModel)
                Origin.Notes.Unused.AddText(Line, closing);
            return true;
        }

        return false;
    }

    /// <summary>
    /// A count or a vertex number. Programs that hold everything in a matrix of doubles write <c>3.0</c> or
    /// <c>3e+00</c>.
    /// </summary>
    public long Whole(int index, string what)
    {
        if (TryWhole(this[index], out long value))
            return value;
        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (long.TryParse(this[index], Styles, CultureInfo.InvariantCulture, out value))
            return value;
        if (this[index].IsEmpty)
            throw Error($"{what} is missing");
        throw Error($"expected {what}, found {Origin.Quote(this[index])}");
    }

    public int VertexCount(int index) => Limited(index, "vertices", InputLimits.Vertices);

    public int EdgeCount(int index) => Limited(index, "edges", InputLimits.Edges);

    public int Limited(int index, string plural, int limit)
    {
        long count = Whole(index, $"the number of {plural}");
        if (count > limit)
            throw Error($"{Origin.Quote(this[index])} {plural} are more than the limit of {limit}");
        return (int)count;
    }

    // A spreadsheet cell may hold line breaks.
    private void JoinQuotedLines()
    {
        long first = Line;
        string row = lines.Text.ToString();
        while (separator != Fields.Blanks && Line - first < MostLinesInCell && row.Length < 1 << 20 && lines.Read())
        {
            row = $"{row}\n{lines.Text}";
            if (fields.Split(row, separator))
                return;
        }

        throw Origin.Error(first, "a quote is not closed, or text follows it in the same field");
    }
}
