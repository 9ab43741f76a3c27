using System.Text.RegularExpressions;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>Where the parts of an edge stand in a row. Without a <paramref name="Width"/>, a row has two or three cells.</summary>
internal sealed record EdgeColumns(int From, int To, int? Weight, int? Width);

/// <summary>Finds the title, the header and the columns of an edge list.</summary>
internal sealed partial class EdgeListDetector(List<SampleRow> rows, Preamble preamble, Origin origin)
{
    private static readonly (string From, string To)[] EndWords =
    [
        ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"), ("source", "dest"),
        ("origin", "dest"), ("start", "end"), ("tail", "head"), ("parent", "child"), ("sender", "receiver"),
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
        if (at + 1 == rows.Count || Sample.IsNumber(row[0]) || Sample.IsNumber(row[1]) || Recurs(rows, at, 0, 1))
            return WithoutHeader(row);

        // Text above a column of numbers is a heading.
        var below = rows[(at + 1)..];
        if (Enumerable.Range(0, row.Width)
            .Any(column => row[column].Length > 0 && !Sample.IsNumber(row[column]) && IsNumeric(below, column)))
        {
            if (!row.Cells.Any(WeightNames.IsUsual))
                origin.Warn(row.Line, $"{Origin.Quote(string.Join(' ', row.Cells))} is read as a header; --header no reads it as an edge");
            return WithHeader(at, EndsByPlace(row));
        }

        if (row.Width == 2 && below.Count > 2 && below.SelectMany(edge => edge.Cells).Distinct().Count() <= below.Count + 1)
        {
            origin.Warn(row.Line, $"{Origin.Quote(string.Join(' ', row.Cells))} is read as an edge that touches no other; "
                + "--header yes reads it as a header");
        }

        return WithoutHeader(row);
    }

    private static (int From, int To)? NamedEnds(List<SampleRow> rows, int at)
    {
        if (rows[at].Cells.Any(Sample.IsNumber))
            return null;
        string[] names = Array.ConvertAll(rows[at].Cells, WeightNames.Normalise);
        bool isAboveNumbers = at + 1 < rows.Count && rows[at + 1].StartsWithTwoNumbers;
        foreach (var ends in isAboveNumbers || names.Any(WeightNames.IsUsual) ? EndWords.Concat(EndLetters) : EndWords)
        {
            if ((Find(ends.From), Find(ends.To)) is ( >= 0 and var from, >= 0 and var to) && from != to)
                return (from, to);
        }

        // node1 and node2, unless node3 follows, as a vertex or as a column of a matrix.
        for (int from = 0; from + 1 < Math.Min(names.Length, 100); from++)
        {
            if (NumberedEnds().Match($"{names[from]} {names[from + 1]}") is { Success: true } match
                && names.Count(name => name.TrimEnd("0123456789".ToCharArray()) == match.Groups[1].Value) <= 2
                && !rows.Skip(at + 1)
                    .Any(row => WeightNames.Normalise(row[from]).StartsWith(match.Groups[1].Value, StringComparison.Ordinal)))
            {
                return (from, from + 1);
            }
        }

        return null;

        // The bare word wins over source_id, and that over source_label. A word such as "total" does not begin with the word "to".
        int Find(string word) => Array.IndexOf(names, word) is >= 0 and var exact ? exact
            : Array.IndexOf(names, word + "id") is >= 0 and var id && word.Length > 1 ? id
            : Array.FindIndex(names, name =>
                name.StartsWith(word, StringComparison.Ordinal) && EndSuffix().IsMatch(name.AsSpan(word.Length)) && word.Length > 1);
    }

    // The first two columns, but for the weight and the unnamed row numbers of pandas and R.
    private static (int From, int To) EndsByPlace(SampleRow header) =>
        Enumerable.Range(0, header.Width).Where(column => header[column].Length > 0 && !WeightNames.IsUsual(header[column]))
            .ToArray() is [var from, var to, ..] ? (from, to) : (0, 1);

    private static bool Recurs(List<SampleRow> rows, int at, int from, int to) =>
        rows.Where(row => !row.Cells.SequenceEqual(rows[at].Cells))
            .Any(row => new[] { row[from], row[to] }.Any(cell => cell.Length > 0 && (cell == rows[at][from] || cell == rows[at][to])));

    private static bool IsNumeric(List<SampleRow> rows, int column) =>
        rows.Exists(row => row[column].Length > 0) && rows.TrueForAll(row => row[column].Length == 0 || Sample.IsNumber(row[column]));

    // A few cells such as NA must not turn a column of weights into one that is ignored without a word.
    private static bool MayWeigh(List<SampleRow> rows, int column) =>
        rows.Count(row => Sample.IsNumber(row[column])) is > 0 and var numbers && 2 * numbers >= rows.Count(row => row[column].Length > 0);

    [GeneratedRegex("^(node|vertex|v|n|id|name|person|user|character|protein|gene|city|item|actor|author)(1 \\1[2]|a \\1b|0 \\1[1])$")]
    private static partial Regex NumberedEnds();

    [GeneratedRegex("^(ination)?(node|vertex|name|[a-z]*id|index|idx)?$")]
    private static partial Regex EndSuffix();

    private bool IsTitle(int at)
    {
        var (row, last) = (rows[at], rows[^1]);
        bool isEdge = row.Width == 2 || (row.Width == 3 && (Sample.IsNumber(row[2]) || row[2] is ['{', ..]));
        return !Sample.IsNumber(row[0]) && row.Width != last.Width && last.Width > 1 && !Recurs(rows, at, 0, 0)
            && (!isEdge || rows.Skip(at + 1).All(below => below.StartsWithTwoNumbers));
    }

    private Layout WithHeader(int at, (int From, int To) ends)
    {
        var (header, body) = (rows[at], rows[(at + 1)..].FindAll(row => !row.Cells.SequenceEqual(rows[at].Cells)));
        if (header.Width == 2 && header.Cells.Any(name => WeightNames.Normalise(name) == "weight"))
            throw origin.Error(header.Line, "an edge needs two columns of vertices beside its weight");
        var others = Enumerable.Range(0, header.Width)
            .Where(column => column != ends.From && column != ends.To && header[column].Length > 0).ToArray();
        int? chosen = WeightNames.Choose([.. others.Select(column => (header[column], MayWeigh(body, column)))], origin, header.Line);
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
            throw origin.Error(first.Line, $"no header names a column {Origin.Quote(name)}; --weight also takes a column's number");
        bool hasSpareColumns = first.Width > 3 && (preamble.IsKonect || origin.Settings.Unweighted) && rows[^1].Width == first.Width;
        return hasSpareColumns ? layout with { Columns = new(0, 1, 2, first.Width) } : layout;
    }
}
