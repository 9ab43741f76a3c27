using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>One edge a row, between named vertices: plain lists, CSV and TSV, SNAP, KONECT and NetworkX.</summary>
internal static class EdgeListReader
{
    public static GraphInput Read(RowReader rows, Layout layout)
    {
        var origin = rows.Origin;
        var columns = layout.Columns;
        var names = new VertexNames(origin);
        EdgeAttributes? attributes = null;
        var listing = layout.Preamble.IsDirected ? Listing.Directed : Listing.Once;
        var builder = new GraphBuilder(origin) { Listing = listing };
        string? header = layout.HasHeader && rows.Read() ? rows.Text.ToString() : null;
        while (rows.Read())
        {
            // Files joined by `cat` repeat their header.
            if (rows.Text.SequenceEqual(header))
                continue;
            CheckWidth(rows, layout);
            var weight = columns.Weight is { } column ? rows[column] : [];
            if (weight is ['{', ..])
            {
                attributes ??= new(origin);
                if (!PythonDictionary.Read(weight, attributes, rows.Line))
                    throw rows.Error($"{Origin.Quote(weight)} is not a dictionary such as {{'weight': 2}}");
                weight = attributes.TakeWeight(rows.Line);
            }

            int from = names.Find(rows[columns.From], rows.Line);
            int to = names.Find(rows[columns.To], rows.Line);
            builder.Add(from, to, rows.Line, weight, rows.Separator);
        }

        attributes?.Report();
        if (builder.EntryCount == 0)
            throw origin.Error(layout.FirstLine, "no edge follows the header; --header no reads this line as an edge");
        if (builder.EntryCount - 1 == layout.PossibleEdgeCount)
            throw origin.Error(layout.FirstLine, TableDetector.HeaderOrEdge);

        // SNAP's own files often hold more lines than they state.
        if (layout.Preamble.Promise is var (line, promised) && builder.EntryCount < promised)
            origin.CheckCount(line, promised, builder.EntryCount, "edge");
        string[] labels = names.ToArray();
        if (!Array.TrueForAll(labels, LabelDoubts.IsNumber))
            WarnOfNames(labels, rows);
        return builder.Build(labels);
    }

    private static void WarnOfNames(string[] labels, RowReader rows)
    {
        if (rows.LineOfTag is { } line)
        {
            rows.Origin.Warn(line,
                "skipped as a comment; if it is an edge, put quotes round each name that starts with # or %");
        }

        LabelDoubts.Raise(labels, rows.Origin);
    }

    private static void CheckWidth(RowReader rows, Layout layout)
    {
        var columns = layout.Columns;
        if (rows[columns.From].IsEmpty || rows[columns.To].IsEmpty)
            throw rows.Unexpected("the two vertices of an edge");
        if (rows.Count > (columns.Width ?? 3))
        {
            throw rows.Error(columns.Width is { } width
                ? $"the row has {rows.Count} fields, and the first has {width}; quote a field that holds the separator"
                : $"the row has {rows.Count} fields, and an edge has two or three; pick a column with --weight NUMBER, "
                    + "or name the format with --format");
        }
    }
}
