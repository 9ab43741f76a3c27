using System.Text.RegularExpressions;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Solutions;

internal readonly record struct Word(string Text, long? Line);

/// <summary>
/// The words of a solution, without the comments, captions and punctuation that solvers print around them.
/// </summary>
internal sealed partial class SolutionWords
{
    private readonly VertexFinder vertices;
    private readonly SolutionSettings settings;
    private readonly bool decimalComma;
    private int openedAt = -1;
    private Columns? columns;
    private bool hasVariables;

    /// <param name="text">With line feeds between its lines.</param>
    /// <param name="vertices">Tells a label from a comment or a caption.</param>
    /// <param name="settings">Says which names a value can have.</param>
    /// <param name="decimalComma">Whether a comma between digits is a decimal point, not a separator.</param>
    public SolutionWords(string text, VertexFinder vertices, SolutionSettings settings, bool decimalComma)
    {
        this.vertices = vertices;
        this.settings = settings;
        this.decimalComma = decimalComma;
        string[] lines = text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        int logLines = SolverLogs.SolutionLine(lines, vertices) ?? 0;
        var variables = SolverLogs.Variables(lines, logLines, vertices);
        string? nameOfSides = SolverLogs.NameOfSides(variables.OfType<Variable>(), vertices);
        foreach (var (index, line) in lines.Index())
        {
            int before = Words.Count;
            if (variables[index] is { } variable)
                AddVariable(variable, nameOfSides, index + 1);
            else if (index >= logLines || !AddLogLine(line, index + 1))
                AddLine(line, index + 1);
            if (Words.Count > before)
                Rows.Add(before..Words.Count);
        }

        // NetworkX returns (value, (side, side)).
        if (Groups is [{ Start.Value: 1 }, _] && NumberParser.TryParse(Words[0].Text, out _, out _))
            PassOverValue(Words[0]);
    }

    public List<Word> Words { get; } = [];

    /// <summary>The words of each line that has any.</summary>
    public List<Range> Rows { get; } = [];

    /// <summary>The words within each innermost pair of brackets.</summary>
    public List<Range> Groups { get; } = [];

    /// <summary>The values in lines such as <c>// obj: 283.0</c>.</summary>
    public List<StatedValue> Values { get; } = [];

    /// <summary>The text that gave no words: comments, captioned numbers, a log, other variables.</summary>
    public List<Word> PassedOver { get; } = [];

    /// <summary>The cells of a table that are neither a vertex nor its side, each with its column's name.</summary>
    public List<(string Column, Word Cell)> OtherCells { get; } = [];

    /// <summary>Whether the words follow the caption <c>hex:</c>.</summary>
    public bool IsMarkedHex { get; private set; }

    /// <summary>Whether the words are vertices and their sides, taken from named columns or variables.</summary>
    public bool IsTable => columns is not null || hasVariables;

    /// <summary>The lines before the data that were passed over as a title or header.</summary>
    public List<Word> Titles { get; } = [];

    public Word[] this[Range range] => [.. Words[range.Start.Value..range.End.Value]];

    [GeneratedRegex(@"^([A-Za-z][A-Za-z_ -]{0,40}?)\s*[:=]\s*(.*)$")]
    private static partial Regex Captioned();

    [GeneratedRegex(@"\b(?:(?:np|numpy)\.\w{1,12}|array|tensor|frozenset|set)(?=\()|\bdtype=[\w.]+|[+-](?=\{)")]
    private static partial Regex Wrapping();

    [GeneratedRegex(@"^(?!(true|false|0x.*|[0-9a-f]+)$)\p{L}", RegexOptions.IgnoreCase)]
    private static partial Regex Prose();

    [GeneratedRegex("^(vertex|node)([ _]?id)?$", RegexOptions.IgnoreCase)]
    private static partial Regex VertexHeader();

    [GeneratedRegex("^(variable|var|qubit|name|label|index|id)$", RegexOptions.IgnoreCase)]
    private static partial Regex VariableHeader();

    [GeneratedRegex(@"^(vertex|node)\s+", RegexOptions.IgnoreCase)]
    private static partial Regex VertexPrefix();

    [GeneratedRegex("^(side|part|partition|set|group|spin|assignment|value|x)$", RegexOptions.IgnoreCase)]
    private static partial Regex SideHeader();

    private void AddVariable(Variable variable, string? nameOfSides, long number)
    {
        hasVariables = true;
        if (nameOfSides is null || variable.Name == nameOfSides)
            Words.AddRange([new(variable.Index, number), new(variable.Value, number)]);
        else
            OtherCells.Add((variable.Name, new(variable.Value, number)));
    }

    // A number whose place says that it is the value.
    private void PassOverValue(Word word) => PassOver($"value: {word.Text}", word.Line);

    private void PassOver(string text, long? number)
    {
        PassedOver.Add(new(text, number));
        if (Captioned().Match(text) is { Success: true, Groups: [_, var caption, var rest] }
            && !vertices.IsName(caption.Value)
            && StatedValue.OfCaption(caption.Value, WithDecimalPoint(rest.Value), settings) is { } value)
        {
            Values.Add(value);
        }
    }

    private string WithDecimalPoint(string text) => decimalComma ? text.Replace(',', '.') : text;

    // Of a log, only the values count. False for a comment or a lone number, which are read as anywhere else.
    private bool AddLogLine(string line, long number)
    {
        if (SolverLogs.MqLibValue(line) is { } reported)
            PassOverValue(new(reported, number));
        else if (IsComment(line) || NumberParser.TryParse(line, out _, out _))
            return false;
        else
            PassOver(line, number);
        return true;
    }

    private bool IsComment(string line) =>
        line is ['#' or '%', ..] or ['/', '/', ..] || (line is ['c', ' ', ..] && !vertices.IsName("c"));

    private void AddLine(string line, long number)
    {
        if (line.Length == 0)
            return;
        bool isComment = IsComment(line);
        if ((!isComment && AddTableLine(line, number)) || AddLabelledLine(line, number))
            return;
        if (isComment)
        {
            PassOver(line[1..].TrimStart('#', '%', '/', ' ', '\t'), number);
            return;
        }

        if (Captioned().Match(line) is { Success: true, Groups: [_, var caption, var rest] }
            && !vertices.IsName(caption.Value))
        {
            bool isHex = caption.Value.Equals("hex", StringComparison.OrdinalIgnoreCase);
            if (!isHex && IsRemark(caption.Value, WithDecimalPoint(rest.Value)))
            {
                PassOver(line, number);
                return;
            }

            line = rest.Value;
            IsMarkedHex |= isHex;
        }

        AddWords(Wrapping().Replace(line, ""), number);
    }

    // A lone number after a caption is a value, a time or a seed, unless it is as long as a bit string.
    private bool IsRemark(string caption, string text)
    {
        bool namesValue = StatedValue.NamesACutWeight(caption) || StatedValue.NamesAnEnergy(caption)
            || StatedValue.NamesACost(caption);
        return NumberParser.TryParse(text, out _, out _)
            ? namesValue || text.Length != vertices.Count
            : !namesValue && SolverLogs.IsMeasurement(text, vertices);
    }

    // A header that names the columns of the vertex and of its side allows them in any order, and among others.
    private bool AddTableLine(string line, long number)
    {
        if (columns is null)
        {
            if (Words.Count == 0)
                columns = ",;\t ".Select(separator => FindColumns(line, separator)).FirstOrDefault(any => any != null);
            return columns is not null;
        }

        var cells = Csv.Split(line, columns.Separator);
        if (cells is null || cells.Count <= Math.Max(columns.Vertex, columns.Side))
            return false;
        if (cells.TrueForAll(cell => cell.Length == 0))
            return true;
        string vertex = SolverLogs.Indexed(cells[columns.Vertex], vertices)?.Index ?? cells[columns.Vertex];
        Words.AddRange([new(vertex, number), new(cells[columns.Side].Replace(',', '.'), number)]);
        foreach (var (index, cell) in cells.Index())
        {
            // A first column without a name is pandas' index.
            string name = columns.Names.ElementAtOrDefault(index) ?? "";
            if (index != columns.Vertex && index != columns.Side && (index, name) != (0, ""))
                OtherCells.Add((name.Length > 0 ? name : $"column {index + 1}", new(cell, number)));
        }

        return true;
    }

    private Columns? FindColumns(string line, char separator)
    {
        var names = Csv.Split(line, separator);
        if (names is null || names.TrueForAll(vertices.IsName))
            return null;
        var header = names.Exists(VertexHeader().IsMatch) ? VertexHeader() : VariableHeader();
        if (names.FindAll(header.IsMatch) is not [var vertex] || names.FindAll(SideHeader().IsMatch) is not [var side])
            return null;

        // Between blanks a name may hold blanks too, so the header counts only where the order of the columns needs it.
        bool isNeeded = separator != Fields.Blanks || (names.Count == 2 && names[0] == side);
        return isNeeded ? new(separator, names, names.IndexOf(vertex), names.IndexOf(side)) : null;
    }

    // A line that is one vertex name, alone or followed by its side. Such a name may contain any punctuation.
    private bool AddLabelledLine(string line, long number)
    {
        if (vertices.IsName(line))
        {
            Words.Add(new(line, number));
            return true;
        }

        int last = line.AsSpan().LastIndexOfAny(" \t,;:");
        string name = line[..Math.Max(0, last)].TrimEnd(' ', '\t', ',', ';', ':');

        // As a caption, "node Ann" would be dropped, and the sides taken in the order of the lines.
        if (vertices.HasNames && !vertices.IsName(name) && line.Contains(':'))
            name = VertexPrefix().Replace(name, "");
        if (!vertices.IsName(name))
            return false;
        Words.Add(new(name, number));
        string side = line[(last + 1)..].Trim('"');
        if (side.Length > 0)
            Words.Add(new(side, number));
        return true;
    }

    private void AddWords(string line, long number)
    {
        int first = Words.Count;
        int at = 0;
        while (at < line.Length && line[at] != '#')
        {
            char c = line[at];
            int end = c is '"' or '\'' ? ClosingQuote(line, at) : -1;
            if (end > 0)
            {
                Words.Add(new(Unquote(line[at..++end]), number));
            }
            else if (IsPunctuation(line, at))
            {
                end = at + 1;
                TrackBracket(c);
            }
            else
            {
                for (end = at + 1; end < line.Length && !IsPunctuation(line, end);)
                    end++;
                Words.Add(new(line[at..end].Replace(',', '.'), number));
            }

            at = end;
        }

        if (at < line.Length)
            PassedOver.Add(new(line[at..], number));

        // Among named vertices a lone unknown word may be a mistyped name, which must not vanish as a title.
        int fewestTitleWords = vertices.HasNames ? 2 : 1;
        bool mayBeTitle = first == 0 && Words.Count >= fewestTitleWords && Groups.Count == 0;
        if (mayBeTitle && Prose().IsMatch(Words[0].Text) && !Words.Exists(word => vertices.IsName(word.Text)))
        {
            Titles.Add(new(line, number));
            Words.Clear();
        }
    }

    private void TrackBracket(char c)
    {
        if (c is '(' or '[' or '{')
        {
            openedAt = Words.Count;
        }
        else if (c is ')' or ']' or '}' && openedAt >= 0)
        {
            Groups.Add(openedAt..Words.Count);
            openedAt = -1;
        }
    }

    private bool IsPunctuation(string line, int at)
    {
        char c = line[at];
        if (c == ',')
            return !(decimalComma && IsBetweenDigits(line, at));
        return char.IsWhiteSpace(c) || c is ';' or ':' or '(' or ')' or '[' or ']' or '{' or '}';
    }

    private static bool IsBetweenDigits(string line, int at) =>
        at > 0 && at + 1 < line.Length && char.IsAsciiDigit(line[at - 1]) && char.IsAsciiDigit(line[at + 1]);

    private static int ClosingQuote(string line, int open)
    {
        for (int at = open + 1; at < line.Length; at++)
        {
            bool isQuote = line[at] == line[open];
            if (line[at] == '\\' || (isQuote && at + 1 < line.Length && line[at + 1] == line[open]))
                at++;
            else if (isQuote)
                return at;
        }

        return line.IndexOf(line[open], open + 1);
    }

    private string Unquote(string quoted)
    {
        string text = quoted.Contains('\\') && JsonText.TryParse(quoted) is { } json
            ? json.AsTyped()
            : quoted[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal);
        if (vertices.IsName(text))
            return text;
        return WithDecimalPoint(text.Trim());
    }

    private sealed record Columns(char Separator, List<string> Names, int Vertex, int Side);
}
