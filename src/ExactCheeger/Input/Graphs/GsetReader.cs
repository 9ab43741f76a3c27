using ExactCheeger.Input.Building;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// The format of G-set, rudy, Biq Mac and MQLib: <c>n m</c>, then m lines <c>u v w</c>, or all without <c>w</c>.
/// </summary>
internal static class GsetReader
{
    private const string Alternative = "; if the file is not in the G-set format, name its format with --format";

    public static GraphInput Read(RowReader rows)
    {
        if (!rows.Read() || rows.Count != 2)
            throw rows.Error($"expected the header 'VERTICES EDGES'{Alternative}");
        var vertices = new NumberedVertices(rows, rows.VertexCount(0), Alternative);
        int promised = rows.EdgeCount(1);
        long headerLine = rows.Line;
        var builder = new GraphBuilder(rows.Origin);
        for (int width = 0; rows.Read();)
        {
            // The first edge decides whether all have a weight.
            if (width == 0)
                width = rows.Count == 2 ? 2 : 3;
            if (rows.Count != width)
                throw rows.Unexpected(width == 2 ? "an edge 'U V'" : "an edge 'U V WEIGHT'", Alternative);
            builder.Add(vertices.Read(0), vertices.Read(1), rows.Line, rows[2], rows.Separator);
        }

        rows.Origin.CheckCount(headerLine, promised, builder.EntryCount, "edge");
        return vertices.Build(builder);
    }
}
