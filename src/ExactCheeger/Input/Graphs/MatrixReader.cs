using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// An adjacency matrix, one row a line. Labels may stand above it, or both above and beside it; without them the
/// vertices count from 0.
/// </summary>
internal static class MatrixReader
{
    /// <summary>R calls the columns of an unnamed matrix V1, V2, … and its rows 1, 2, ….</summary>
    public static bool IsSameLabel(ReadOnlySpan<char> column, ReadOnlySpan<char> row) =>
        column.SequenceEqual(row) || (column is ['V', .. var rest] && rest.SequenceEqual(row));

    public static GraphInput Read(RowReader rows, bool hasHeader)
    {
        string[]? labels = hasHeader && rows.Read() ? rows.ToArray() : null;
        long firstLine = rows.Line;
        if (!rows.Read())
            throw rows.Error("the matrix has no rows");
        firstLine = labels is null ? rows.Line : firstLine;
        bool hasCorner = labels is [_, var second, ..] && IsCorner(labels[0], second, labels.Length, rows);
        labels = hasCorner ? labels![1..] : labels;
        int size = labels?.Length ?? rows.Count;
        bool hasRowLabels = hasCorner || (labels is not null && rows.Count == size + 1);
        int indent = hasRowLabels ? 1 : 0;
        if (size > InputLimits.Vertices)
            throw rows.Error($"{size} vertices are more than the limit of {InputLimits.Vertices}");

        var builder = new GraphBuilder(rows.Origin) { Listing = Listing.BothWaysOrDirected };
        int row = 0;
        do
        {
            if (row == size || rows.Count != size + indent)
            {
                string excess = row == size ? "more rows" : $"this row has {rows.Count - indent} entries";
                throw rows.Error($"the matrix has {size} columns, but {excess}");
            }

            if (hasRowLabels && !IsSameLabel(labels![row], rows[0]) && !IsRowNumber(rows[0], row, labels))
            {
                throw rows.Error($"row {row + 1} is labelled {Origin.Quote(rows[0])} "
                    + $"and column {row + 1} {Origin.Quote(labels[row])}; "
                    + "both must list the vertices in one order");
            }

            AddRow(rows, builder, row++, indent);
        }
        while (rows.Read());

        rows.Origin.CheckCount(firstLine, size, row, "row");
        if (labels is null)
            return builder.Build(size, first: 0);
        string columns = hasRowLabels ? "labels above and beside" : "labels above";
        return builder.Build(Distinct(labels, rows.Origin, firstLine)) with { Columns = columns };
    }

    // A data frame may name its columns, and only number its rows.
    private static bool IsRowNumber(ReadOnlySpan<char> cell, int row, string[] labels) =>
        RowReader.TryWhole(cell, out long number) && number - row is 0 or 1 && !labels.Any(Sample.IsNumber);

    // Whether the header's first cell stands above the row labels, and so names no vertex.
    private static bool IsCorner(string first, string second, int width, RowReader row)
    {
        if (first.Length == 0)
            return true;
        if (width != row.Count)
            return false;
        return !Sample.IsNumber(row[0].ToString()) || (IsSameLabel(second, row[0]) && !Sample.IsNumber(first));
    }

    private static void AddRow(RowReader rows, GraphBuilder builder, int row, int indent)
    {
        for (int column = indent; column < rows.Count; column++)
        {
            if (rows[column] is not "0")
                builder.AddEntry(row, column - indent, rows.Line, rows[column], rows.Separator);
        }
    }

    private static string[] Distinct(string[] labels, Origin origin, long line)
    {
        var names = new VertexNames(origin);
        return labels.Where((label, vertex) => names.Find(label, line) != vertex).FirstOrDefault() is { } repeated
            ? throw origin.Error(line, $"two columns are labelled {Origin.Quote(repeated)}")
            : labels;
    }
}
