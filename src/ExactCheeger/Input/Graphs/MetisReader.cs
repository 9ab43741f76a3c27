using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// METIS and Chaco: after the header, line i lists the neighbours of vertex i, so a blank line is an isolated vertex.
/// </summary>
internal static class MetisReader
{
    public static Candidate[] Propose(Sample sample)
    {
        var table = sample.Table;

        // With a filled line for every vertex, blank lines cannot be isolated vertices.
        bool skipsBlankLines = sample.IsComplete && table.Numbers.Count - 1 == table.First.Whole(0);
        var body = skipsBlankLines
            ? table.Rows.FindAll(row => row.Line > table.First.Line)
            : table.RowsWithBlanks.FindAll(row => row.Line > table.First.Line);
        var header = table.Numbers.Count == 0 ? null : MetisHeader.From(table.First.Cells);
        bool fitsFromOne = header?.CountArcs(body, first: 1) is not null;
        bool fitsOnlyFromZero = !fitsFromOne && header?.CountArcs(body, first: 0) is not null;
        int first = fitsOnlyFromZero ? 0 : 1;
        if (!sample.IsForced && (header is null || !Fits(sample, header, body, first)))
            return [];
        return
        [
            new(Fit.Certain, "METIS, with a line of neighbours for each vertex", table.First.Line,
                lines => [Read(table.Reader(lines), skipsBlankLines, first)]),
        ];
    }

    private static bool Fits(Sample sample, MetisHeader header, List<SampleRow> body, int first)
    {
        bool isSuggested = sample.Suggests(GraphFormat.Metis);
        if (header.Edges == 0 && body.Count < header.Vertices && !isSuggested)
            return false;

        // In a model, "0 0 1" is a linear term, and no header of nothing.
        if (header.Vertices == 0 && sample.Settings.ReadsModel)
            return false;
        var widths = body.Select(row => row.Width).Where(width => width > 0).Distinct().ToList();
        bool isRagged = widths.Count > 1 || widths is [not (2 or 3)];
        if (header.CountArcs(body, first) is not var (arcs, mirrored))
            return isSuggested && isRagged;
        bool isWholeFile = sample.IsComplete && arcs == 2 * header.Edges;

        // Counting from 0 is against the format, so it needs better evidence.
        bool hasEvidence = mirrored > 0 || (widths.Count > 2 && first == 1);
        bool isPartOfFile = ((isRagged && first == 1) || !sample.IsComplete) && hasEvidence;
        return isWholeFile || isPartOfFile || (isSuggested && (first == 1 || isRagged));
    }

    private static GraphInput Read(RowReader rows, bool skipsBlankLines, int first)
    {
        if (!rows.Read() || MetisHeader.From(rows.ToArray()) is not { } header)
            throw rows.Error("expected the METIS header 'VERTICES EDGES [FMT [NCON]]'");
        int count = rows.VertexCount(0);
        int promised = rows.EdgeCount(1);
        long headerLine = rows.Line;
        var builder = new GraphBuilder(rows.Origin) { Listing = Listing.BothWays };
        int last = first + count - 1;
        if (first == 0)
            rows.Origin.Warn(headerLine, $"the vertices are taken to be 0 to {last}, though METIS counts from 1");
        int vertex = first - 1;
        int loops = 0;
        while (vertex < last && (skipsBlankLines ? rows.Read() : rows.ReadEvenBlank()))
        {
            vertex++;
            if (!header.Fits(rows.Count))
                throw rows.Error($"the line of vertex {vertex} lacks a weight that the header announces");
            for (int field = 0; field < header.Skipped; field++)
                builder.Nodes.Drop("vertex weight", $"{rows.Whole(field, "a vertex weight")}", rows.Line);

            for (int field = header.Skipped; field < rows.Count; field += header.Stride)
            {
                long neighbour = rows.Whole(field, "a vertex number");
                if (neighbour < first || neighbour > last)
                    throw rows.Error($"vertex {Origin.Quote(rows[field])} is not among {first} to {last}");
                loops += neighbour == vertex ? 1 : 0;
                var weight = header.Stride == 2 ? rows[field + 1] : [];
                builder.Add(vertex, (int)neighbour, rows.Line, weight, rows.Separator);
            }
        }

        if (vertex == last && rows.Read())
        {
            throw rows.Error(
                $"the header declares {count} vertices, but more lines follow; in METIS a blank line is a vertex too");
        }

        // Editors drop the blank lines of isolated vertices at the end, so only the number of edges is checked.
        int listed = (builder.EntryCount - loops) / 2;
        if (promised != listed + loops)
            rows.Origin.CheckCount(headerLine, promised, listed, "edge");
        return builder.Build(count, first);
    }
}
