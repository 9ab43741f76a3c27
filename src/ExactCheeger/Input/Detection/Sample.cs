using System.Globalization;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>A line of a <see cref="Sample"/> with its cells, of which a blank line has none.</summary>
internal sealed record SampleRow(long Line, string[] Cells)
{
    public int Width => Cells.Length;

    public bool IsNumeric => Array.TrueForAll(Cells, Sample.IsNumber);

    public bool StartsWithTwoNumbers => Width >= 2 && Sample.IsNumber(Cells[0]) && Sample.IsNumber(Cells[1]);

    /// <summary>Empty past the last cell.</summary>
    public string this[int index] => index < Width ? Cells[index] : "";

    /// <summary>The cell as a count or vertex number, or −1.</summary>
    public long Whole(int index) => RowReader.TryWhole(this[index], out long value) ? value : -1;

    /// <summary>The cell as a double, which is precise enough to recognise a format; NaN for text.</summary>
    public double Value(int index)
    {
        string withPoint = this[index].Replace(',', '.');
        if (double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return value;
        return NumberParser.TryParse(this[index], out var exact, out _) ? exact.ToDouble() : double.NaN;
    }
}

/// <summary>
/// The first lines of a file, by which its format is recognised. <paramref name="IsComplete"/> says that they are the
/// whole file.
/// </summary>
internal sealed partial record Sample(List<(long Line, string Text)> Lines, bool IsComplete)
{
    /// <summary>How many lines of title may stand above the data.</summary>
    public const int MostTitleLines = 5;

    private const int MostLines = 1000;
    private const int MostBytes = 4 << 20;
    private const int LongestLine = 1 << 20;
    private const int LinesForSeparator = 30;

    /// <summary>From the current line on.</summary>
    public static Sample Take(LineReader lines)
    {
        List<(long, string)> taken = [];
        do
        {
            if (!RowReader.IsComment(lines.Text) || Preamble.IsBanner(lines.Text))
            {
                var text = lines.Text[..Math.Min(lines.Text.Length, LongestLine)];
                taken.Add((lines.Number, text.TrimEnd().TrimStart(' ').ToString()));
            }

            if (taken.Count == MostLines || lines.BytesKept > MostBytes)
                return new(taken, IsComplete: false);
        }
        while (lines.ReadUnchecked());
        return new(taken, IsComplete: true);
    }

    public static bool IsNumber(string cell) => RowReader.TryWhole(cell, out _) || Number().IsMatch(cell);

    /// <summary>The separator under which most lines are rows of two or more cells.</summary>
    public char FindSeparator()
    {
        var nonBlank = Lines.Select(line => line.Text).Where(text => text.Length > 0);
        string[] texts = [.. nonBlank.TakeLast(LinesForSeparator)];
        var fields = new Fields();
        foreach (char separator in "\t;,|")
        {
            int rows = texts.Count(text => IsRowUnder(separator, text, fields));
            if (2 * rows > texts.Length || (rows > 0 && texts.Length <= 4 && IsRowUnder(separator, texts[^1], fields)))
                return separator == '\t' && texts.Any(text => MixesBlanks(text, fields)) ? Fields.Blanks : separator;
        }

        return Fields.Blanks;
    }

    public List<SampleRow> Split(char separator)
    {
        var fields = new Fields();
        List<SampleRow> rows = [];
        for (int at = 0; at < Lines.Count;)
        {
            int taken = SplitJoined(at, separator, fields);
            fields.TrimEnd(separator);
            rows.Add(new(Lines[at].Line, taken > 0 ? fields.ToArray() : [Lines[at].Text]));
            at += Math.Max(taken, 1);
        }

        return rows;
    }

    // A quoted cell may hold line breaks. Returns the number of lines in the row, or 0 if its quoting is broken.
    private int SplitJoined(int at, char separator, Fields fields)
    {
        string text = Lines[at].Text;
        for (int taken = 1; ; text += "\n" + Lines[at + taken++].Text)
        {
            if (fields.Split(text, separator))
                return taken;
            if (separator == Fields.Blanks || taken == RowReader.MostLinesInCell || at + taken == Lines.Count)
                return 0;
        }
    }

    // Commas and the like also occur in rows split by blanks: in weights, dictionaries and closing comments.
    private static bool IsRowUnder(char separator, string text, Fields fields) =>
        fields.Split(text, separator) && fields.Count >= 2 && (separator == '\t' || !RowOfBlanks().IsMatch(text));

    // Tabs that are doubled, or mixed with spaces between numbers, only align the columns and count as blanks.
    private static bool MixesBlanks(string text, Fields fields)
    {
        if (!fields.Split(text, '\t'))
            return false;
        bool hasDoubledTab = fields[1].IsEmpty && fields.Count > 2;
        return hasDoubledTab || TwoNumbers().IsMatch(fields[0]) || TwoNumbers().IsMatch(fields[1]);
    }

    [GeneratedRegex(@"^[-+\u2212]?([0-9]+/[0-9]+|([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?)$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^[0-9]+ +-?[0-9][0-9.,]*( |$)")]
    private static partial Regex TwoNumbers();

    [GeneratedRegex(@"^([0-9]+\s+-?[0-9]|[^\s,;|]+\s+[^\s,;|]+\s+([{#]|-?[0-9]+,[0-9]+$))")]
    private static partial Regex RowOfBlanks();
}
