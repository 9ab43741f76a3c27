using System.Globalization;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Models;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>A line of a <see cref="Sample"/>, and its number in the file.</summary>
internal sealed record SampleLine(long Line, string Text);

/// <summary>A line of a <see cref="Sample"/> with its cells, of which a blank line has none.</summary>
internal sealed record SampleRow(long Line, string[] Cells)
{
    public int Width => Cells.Length;

    public bool IsNumeric => Array.TrueForAll(Cells, Sample.IsNumber);

    public bool StartsWithTwoNumbers => Width >= 2 && Sample.IsNumber(Cells[0]) && Sample.IsNumber(Cells[1]);

    public string Quoted => Origin.Quote(string.Join(' ', Cells).Trim());

    /// <summary>Empty past the last cell.</summary>
    public string this[int index] => index < Width ? Cells[index] : "";

    /// <summary>The cell as a count or vertex number, or −1.</summary>
    public long Whole(int index) => RowReader.TryWhole(this[index], out long value) ? value : -1;

    /// <inheritdoc cref="Sample.ToDouble"/>
    public double Value(int index) => Sample.ToDouble(this[index]);
}

/// <summary>The first lines of a file, which every proposed reading must explain.</summary>
internal sealed partial class Sample
{
    /// <summary>How many lines of title may stand above the data.</summary>
    public const int MostTitleLines = 5;

    public const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private const int MostLines = 1000;
    private const int MostBytes = 4 << 20;
    private const int LongestLine = 1 << 20;
    private const int LinesForSeparator = 30;
    private const int LinesOfStart = 20;
    private const int CharactersOfStart = 400;

    private readonly GraphFormat? suggested;
    private readonly string start;

    private Sample(Origin origin, List<SampleLine> lines, Comments comments, bool isComplete)
    {
        Origin = origin;
        Lines = lines;
        Comments = comments;
        IsComplete = isComplete;
        suggested = FileFormat.SuggestedBy(origin.Name);
        var filled = lines.Where(line => line.Text.Length > 0);
        Head = [.. filled.Take(MostTitleLines + 1)];
        var first = filled.Take(LinesOfStart).Select(line => line.Text.TrimStart());
        start = string.Concat(first.Select(text => text[..Math.Min(text.Length, CharactersOfStart)] + "\n"));
    }

    public Origin Origin { get; }

    public ReadSettings Settings => Origin.Settings;

    /// <summary>The user has named the format, so it alone is asked, and must propose a reading.</summary>
    public bool IsForced => Settings.Format is not null;

    /// <summary>The lines that are not comments, from the first that is not blank.</summary>
    public List<SampleLine> Lines { get; }

    /// <summary>The data starts within these lines, none of which is blank. Any before it are a title.</summary>
    public List<SampleLine> Head { get; }

    public Comments Comments { get; }

    /// <summary>Whether this is the whole file.</summary>
    public bool IsComplete { get; }

    public Table Table => field ??= new(this);

    /// <summary>From the current line on. The lines stay in the reader until it is rewound.</summary>
    public static Sample Take(LineReader lines, Comments comments)
    {
        List<SampleLine> taken = [];
        bool isFull;
        lines.LookAhead();
        do
        {
            var text = lines.Text[..Math.Min(lines.Text.Length, LongestLine)];
            if (RowReader.IsComment(text))
                comments.Add(lines.Number, text);
            else
                taken.Add(new(lines.Number, text.TrimEnd().TrimStart(' ').ToString()));
            isFull = taken.Count == MostLines || lines.BytesKept > MostBytes;
        }
        while (!isFull && lines.ReadUnchecked());
        lines.Origin = ModelSettings.UnderVartype(lines.Origin, taken is [var first, ..] ? first.Text : "");
        return new(lines.Origin, taken, comments, isComplete: !isFull);
    }

    public static bool IsNumber(string cell) =>
        RowReader.TryWhole(cell, out _) || (cell is [var first, ..] && !char.IsLetter(first) && Number().IsMatch(cell));

    /// <summary>
    /// Matches in any letter case. A signature is tried on a few lines, where compiling it would cost more than it
    /// saves. None is made of numbers alone, which spares the commonest files the search.
    /// </summary>
    public static bool HasSignature(string text, string pattern)
    {
        foreach (char c in text)
        {
            if (c is not ((>= '0' and <= '9') or '-' or '.' or ',' or ' ' or '\t' or '\n'))
                return Regex.IsMatch(text, pattern, AnyCase);
        }

        return false;
    }

    /// <summary>The cell as a double, which is precise enough to recognise a format; NaN for text.</summary>
    public static double ToDouble(string cell)
    {
        if (double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return value;
        return NumberParser.TryParse(cell, out var exact, out _) ? exact.ToDouble() : double.NaN;
    }

    /// <summary>Whether the file's extension is one of this format's.</summary>
    public bool Suggests(GraphFormat format) => suggested == format;

    /// <summary>Matches the first lines. They are trimmed, and each is ended by LF.</summary>
    public bool StartMatches(string pattern) => HasSignature(start, pattern);

    /// <summary>The line of the <see cref="Head"/> that matches.</summary>
    public long? FindLine(string pattern) =>
        Head.FindIndex(line => HasSignature(line.Text, pattern)) is >= 0 and var at ? Head[at].Line : null;

    /// <summary>
    /// The reading of a format whose signature was found on a line. Without the signature there is none, unless the
    /// user chose the format, whose reader then says what is missing.
    /// </summary>
    public Candidate[] IfMarked(
        long? line, Func<LineReader, GraphInput> read, Func<string, bool>? isPreamble = null) =>
        line is null && !IsForced
            ? []
            : [new(Fit.Marked, "", line ?? Head[0].Line, lines => [read(lines)]) { IsPreamble = isPreamble }];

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
