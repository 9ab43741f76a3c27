using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>A sample split into cells, for the formats that are plain rows and have no signature.</summary>
internal sealed class Table
{
    public Table(Sample sample)
    {
        Separator = sample.FindSeparator();
        RowsWithBlanks = sample.Split(Separator);
        Rows = RowsWithBlanks.FindAll(row => row.Width > 0);
        if (Rows.Count == 0)
            throw sample.Origin.Error(null, "there is no graph in it");

        // Names such as source and target belong to an edge list, and no other format may skip them as a title.
        bool mayBeEdges = sample.Settings.Format is null or GraphFormat.EdgeList;
        NamedHeader = mayBeEdges ? ColumnNames.FindHeader(Rows) : -1;
        int searched = Math.Min(Rows.Count, Sample.MostTitleLines + 1);
        int start = Rows.FindIndex(0, searched, row => row.IsNumeric || row.StartsWithTwoNumbers);
        Numbers = start < 0 || NamedHeader >= 0 ? [] : Rows[start..];
    }

    public char Separator { get; }

    /// <summary>Whether the cells are separated as a spreadsheet or a data frame does it by default.</summary>
    public bool IsCsv => Separator is ',' or ';';

    public List<SampleRow> RowsWithBlanks { get; }

    /// <summary>There is at least one.</summary>
    public List<SampleRow> Rows { get; }

    /// <summary>The index of the row that names both ends of an edge in the usual words, or −1.</summary>
    public int NamedHeader { get; }

    /// <summary>The rows from the first numeric one onwards. Empty if more than a title stands above it.</summary>
    public List<SampleRow> Numbers { get; }

    public SampleRow First => Numbers.Count > 0 ? Numbers[0] : Rows[0];

    /// <summary>Whether all the rows start with two vertex numbers from 0 to n.</summary>
    public static bool HasVerticesUpTo(IEnumerable<SampleRow> rows, long n)
    {
        return rows.All(row => IsVertex(row.Whole(0)) && IsVertex(row.Whole(1)));

        bool IsVertex(long number) => number >= 0 && number <= n;
    }

    /// <summary>Whether the cells count up from 0 or from 1, as the rows of a data frame do.</summary>
    public static bool CountsUp(IEnumerable<string> cells)
    {
        long[] numbers = [.. cells.Select(cell => RowReader.TryWhole(cell, out long number) ? number : -1)];
        return numbers is [0 or 1, ..] && numbers.Index().All(cell => cell.Item == numbers[0] + cell.Index);
    }

    /// <summary>What pandas and R call columns that have no names: 0, 1, 2 and V1, V2, V3.</summary>
    public static bool AreDefaultNames(string[] cells) => cells switch
    {
        ["0", "1", ..] => CountsUp(cells),
        ["V1", "V2", ..] => CountsUp(cells.Select(cell => cell.TrimStart('V'))),
        _ => false,
    };

    public RowReader Reader(LineReader lines) => new(lines, Separator);
}
