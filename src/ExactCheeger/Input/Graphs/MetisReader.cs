using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// The first line of a METIS file, <c>n m [fmt [ncon]]</c>. The three digits of fmt say whether a vertex's line starts
/// with its size, then with ncon weights of its own, and whether a weight follows each neighbour.
/// </summary>
/// <param name="Vertices">n.</param>
/// <param name="Edges">m.</param>
/// <param name="Skipped">The fields before the first neighbour on a vertex's line.</param>
/// <param name="Stride">The fields for each neighbour: 2 with edge weights, and otherwise 1.</param>
internal sealed record MetisHeader(long Vertices, long Edges, int Skipped, int Stride)
{
    public static MetisHeader? From(string[] cells)
    {
        var row = new SampleRow(0, cells);
        long code = row.Width > 2 ? row.Whole(2) : 0;
        long ownWeights = row.Width > 3 ? row.Whole(3) : 0;
        if (row.Width > 4 || row.Whole(0) < 0 || row.Whole(1) < 0)
            return null;
        if (code is not (0 or 1 or 10 or 11 or 100 or 101 or 110 or 111) || ownWeights is < 0 or > 1000)
            return null;

        long sizeFields = code / 100;
        long vertexWeightFields = code / 10 % 10 * Math.Max(1, ownWeights);
        long edgeWeightFields = code % 10;
        return new(row.Whole(0), row.Whole(1), (int)(sizeFields + vertexWeightFields), (int)(1 + edgeWeightFields));
    }

    public bool Fits(int width) => width >= Skipped && (width - Skipped) % Stride == 0;

    /// <summary>
    /// Counts the arcs that the first lines list, and those among them whose reverse is listed too. Null if the lines
    /// contradict METIS.
    /// </summary>
    public (int Arcs, int Mirrored)? CountArcs(List<SampleRow> body)
    {
        HashSet<(long From, long To)> arcs = [];
        int count = 0;
        int seen = body.FindLastIndex(row => row.Width > 0) + 1;
        foreach (var (index, row) in body.Take(seen).Index())
        {
            if (index >= Vertices || !Fits(row.Width))
                return null;
            for (int field = Skipped; field < row.Width; field += Stride, count++)
            {
                if (row.Whole(field) < 1 || row.Whole(field) > Vertices || row.Whole(field) == index + 1)
                    return null;
                arcs.Add((index + 1, row.Whole(field)));
            }
        }

        // The reverse of an arc can be looked for only if the line of its head is in the sample.
        var checkable = arcs.Where(arc => arc.To <= seen).ToList();
        return checkable.TrueForAll(arc => arcs.Contains((arc.To, arc.From))) ? (count, checkable.Count) : null;
    }
}

/// <summary>
/// METIS and Chaco: after the header, line i lists the neighbours of vertex i, so a blank line is an isolated vertex.
/// </summary>
internal static class MetisReader
{
    public static GraphInput Read(RowReader rows, bool skipsBlankLines)
    {
        if (!rows.Read() || MetisHeader.From(rows.ToArray()) is not { } header)
            throw rows.Error("expected the METIS header 'VERTICES EDGES [FMT [NCON]]'");
        int count = rows.VertexCount(0);
        int promised = rows.EdgeCount(1);
        long headerLine = rows.Line;
        var builder = new GraphBuilder(rows.Origin) { Listing = Listing.BothWays };
        int vertex = 0;
        int loops = 0;
        while (vertex < count && (skipsBlankLines ? rows.Read() : rows.ReadEvenBlank()))
        {
            vertex++;
            if (!header.Fits(rows.Count))
                throw rows.Error($"the line of vertex {vertex} lacks a weight that the header announces");
            for (int field = 0; field < header.Skipped; field++)
                rows.Whole(field, "a vertex weight");
            for (int field = header.Skipped; field < rows.Count; field += header.Stride)
            {
                long neighbour = rows.Whole(field, "a vertex number");
                if (neighbour < 1 || neighbour > count)
                    throw rows.Error($"vertex {Origin.Quote(rows[field])} is not among 1 to {count}");
                loops += neighbour == vertex ? 1 : 0;
                var weight = header.Stride == 2 ? rows[field + 1] : [];
                builder.Add(vertex, (int)neighbour, rows.Line, weight, rows.Separator);
            }
        }

        if (vertex == count && rows.Read())
        {
            throw rows.Error(
                $"the header declares {count} vertices, but more lines follow; in METIS a blank line is a vertex too");
        }

        // Editors drop the blank lines of isolated vertices at the end, so only the number of edges is checked.
        int listed = (builder.EntryCount - loops) / 2;
        if (promised != listed + loops)
            rows.Origin.CheckCount(headerLine, promised, listed, "edge");
        return builder.Build(count, first: 1);
    }
}
