using System.Text.RegularExpressions;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>
/// Where the parts of an edge stand in a row. Without a <paramref name="Width"/>, a row has two or three cells.
/// </summary>
internal sealed record EdgeColumns(int From, int To, int? Weight, int? Width);

/// <summary>Finds the title, the header and the columns of an edge list.</summary>
internal sealed partial class EdgeListDetector(List<SampleRow> rows, Preamble preamble, Origin origin)
{
    private static readonly (string From, string To)[] EndWords =
    [
        ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"),
        ("source", "dest"), ("origin", "dest"), ("start", "end"), ("tail", "head"), ("parent", "child"),
        ("sender", "receiver"),
    ];

    private static readonly (string From, string To)[] EndLetters = [("u", "v"), ("i", "j")];

    /// <summary>The row that names both ends of an edge in the usual words, or −1.</summary>
    public static int FindNamedHeader(List<SampleRow> rows)
    {
        for (int at = 0; at < Math.Min(rows.Count, Sample.MostTitleLines + 1); at++)
        {
            if (NamedEnds(rows, at) is var (from, to) && !Recurs(rows, at, from, to)
                && (at + 1 == rows.Count || NamedEnds(rows, at + 1) is null))
            {
                return at;
            }
        }

        return -1;
    }

    public Layout Detect()
    {
        if (preamble.HasTwoNumberings && origin.Settings.Format is null)
        {
            throw origin.Error(1, "a bipartite KONECT file numbers its two sides separately; give them distinct names, "
                + "or if they have them use --format edgelist");
        }

        if (origin.Settings.HasHeader == false)
            return WithoutHeader(rows[0]);
        if (FindNamedHeader(rows) is >= 0 and var named)
            return WithHeader(named, NamedEnds(rows, named)!.Value);

        int at = 0;
        while (at < Math.Min(rows.Count - 1, Sample.MostTitleLines) && IsTitle(at))
            at++;
        if (origin.Settings.HasHeader == true)
            return WithHeader(at, NamedEnds(rows, at) ?? EndsByPlace(rows[at]));
        var row = rows[at];
        bool isLast = at + 1 == rows.Count;
        if (isLast || Sample.IsNumber(row[0]) || Sample.IsNumber(row[1]) || Recurs(rows, at, 0, 1))
            return WithoutHeader(row);

        var below = rows[(at + 1)..];
        if (Enumerable.Range(0, row.Width).Any(IsTextAboveNumbers))
        {
            if (!row.Cells.Any(WeightNames.IsUsual))
                Warn("is read as a header; --header no reads it as an edge");
            return WithHeader(at, EndsByPlace(row));
        }

        // The other rows have enough edges to connect their vertices, yet this row touches none of them.
        bool standsApart = row.Width == 2
            && below.Count > 2
            && below.SelectMany(edge => edge.Cells).Distinct().Count() <= below.Count + 1;
        if (standsApart)
            Warn("is read as an edge that touches no other; --header yes reads it as a header");
        return WithoutHeader(row);

        bool IsTextAboveNumbers(int column) =>
            row[column].Length > 0 && !Sample.IsNumber(row[column]) && IsNumeric(below, column);

        void Warn(string remark) => origin.Warn(row.Line, $"{Origin.Quote(string.Join(' ', row.Cells))} {remark}");
    }

    private static (int From, int To)? NamedEnds(List<SampleRow> rows, int at)
    {
        if (rows[at].Cells.Any(Sample.IsNumber))
            return null;
        string[] names = Array.ConvertAll(rows[at].Cells, WeightNames.Normalise);
        bool isAboveNumbers = at + 1 < rows.Count && rows[at + 1].StartsWithTwoNumbers;
        bool acceptsLetters = isAboveNumbers || names.Any(WeightNames.IsUsual);
        foreach (var ends in acceptsLetters ? EndWords.Concat(EndLetters) : EndWords)
        {
            int from = FindColumn(names, ends.From);
            int to = FindColumn(names, ends.To);
            if (from >= 0 && to >= 0 && from != to)
                return (from, to);
        }

        // A pair such as node1 and node2 is a header, unless node3 follows as a column of a matrix or as a vertex.
        for (int from = 0; from + 1 < Math.Min(names.Length, 100); from++)
        {
            var match = NumberedEnds().Match($"{names[from]} {names[from + 1]}");
            if (!match.Success)
                continue;
            string stem = match.Groups[1].Value;
            if (names.Count(name => name.TrimEnd("0123456789".ToCharArray()) == stem) > 2)
                continue;
            var namesBelow = rows.Skip(at + 1).Select(row => WeightNames.Normalise(row[from]));
            if (!namesBelow.Any(name => name.StartsWith(stem, StringComparison.Ordinal)))
                return (from, from + 1);
        }

        return null;
    }

    // Prefers source to source_id, and that to source_name. Only known suffixes count, so "to" does not find "total",
    // and a single letter takes none.
    private static int FindColumn(string[] names, string word)
    {
        int exact = Array.IndexOf(names, word);
        if (exact >= 0 || word.Length == 1)
            return exact;
        int withId = Array.IndexOf(names, word + "id");
        if (withId >= 0)
            return withId;
        return Array.FindIndex(names, name =>
            name.StartsWith(word, StringComparison.Ordinal) && EndSuffix().IsMatch(name.AsSpan(word.Length)));
    }

    // The first two columns, skipping the weight and the unnamed column of row numbers that pandas and R write.
    private static (int From, int To) EndsByPlace(SampleRow header)
    {
        int[] columns = Enumerable.Range(0, header.Width)
            .Where(column => header[column].Length > 0 && !WeightNames.IsUsual(header[column]))
            .ToArray();
        return columns is [var from, var to, ..] ? (from, to) : (0, 1);
    }

    // Whether a word in these two columns of the row comes again in a different row, as a vertex would.
    private static bool Recurs(List<SampleRow> rows, int at, int from, int to)
    {
        var candidate = rows[at];
        return rows
            .Where(row => !row.Cells.SequenceEqual(candidate.Cells))
            .Any(row => IsInCandidate(row[from]) || IsInCandidate(row[to]));

        bool IsInCandidate(string cell) => cell.Length > 0 && (cell == candidate[from] || cell == candidate[to]);
    }

    private static bool IsNumeric(List<SampleRow> rows, int column) =>
        rows.Exists(row => row[column].Length > 0)
        && rows.TrueForAll(row => row[column].Length == 0 || Sample.IsNumber(row[column]));

    // Half the cells are enough, so that a few such as NA cannot make a column of weights be ignored silently.
    private static bool MayHoldWeights(List<SampleRow> rows, int column)
    {
        int numbers = rows.Count(row => Sample.IsNumber(row[column]));
        int filled = rows.Count(row => row[column].Length > 0);
        return numbers > 0 && 2 * numbers >= filled;
    }

    [GeneratedRegex("^(node|vertex|v|n|id|name|person|user|character|protein|gene|city|item|actor|author)"
        + "(1 \\1[2]|a \\1b|0 \\1[1])$")]
    private static partial Regex NumberedEnds();

    [GeneratedRegex("^(ination)?(node|vertex|name|[a-z]*id|index|idx)?$")]
    private static partial Regex EndSuffix();

    private bool IsTitle(int at)
    {
        var row = rows[at];
        int dataWidth = rows[^1].Width;
        if (Sample.IsNumber(row[0]) || row.Width == dataWidth || dataWidth <= 1 || Recurs(rows, at, 0, 0))
            return false;
        bool mayBeEdge = row.Width == 2 || (row.Width == 3 && (Sample.IsNumber(row[2]) || row[2] is ['{', ..]));
        return !mayBeEdge || rows.Skip(at + 1).All(below => below.StartsWithTwoNumbers);
    }

    private Layout WithHeader(int at, (int From, int To) ends)
    {
        var header = rows[at];
        var body = rows[(at + 1)..].FindAll(row => !row.Cells.SequenceEqual(header.Cells));
        if (header.Width == 2 && header.Cells.Any(name => WeightNames.Normalise(name) == "weight"))
            throw origin.Error(header.Line, "an edge needs two columns of vertices beside its weight");
        var others = Enumerable.Range(0, header.Width)
            .Where(column => column != ends.From && column != ends.To && header[column].Length > 0).ToArray();
        var fields = Array.ConvertAll(others, column => (header[column], MayHoldWeights(body, column)));
        int? chosen = WeightNames.Choose(fields, origin, header.Line);
        var columns = new EdgeColumns(ends.From, ends.To, chosen is { } index ? others[index] : null, header.Width);
        return new(GraphFormat.EdgeList, header.Line) { HasHeader = true, Columns = columns };
    }

    private Layout WithoutHeader(SampleRow first)
    {
        var layout = new Layout(GraphFormat.EdgeList, first.Line);
        string? name = origin.Settings.WeightName;
        if (name is not null && RowReader.TryWhole(name, out long column))
        {
            return column >= 3 && column <= first.Width
                ? layout with { Columns = new(0, 1, (int)column - 1, first.Width) }
                : throw origin.Error(first.Line, $"--weight {name} names no column after the two vertices");
        }

        if (name is not null && first[2] is not ['{', ..])
        {
            throw origin.Error(first.Line,
                $"no header names a column {Origin.Quote(name)}; --weight also takes a column's number");
        }

        bool hasSpareColumns = first.Width > 3
            && (preamble.IsKonect || origin.Settings.Unweighted)
            && rows[^1].Width == first.Width;
        return hasSpareColumns ? layout with { Columns = new(0, 1, 2, first.Width) } : layout;
    }
}
