using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Building;

/// <summary>
/// The vertices 1 to n that a header declares. Many programs number them from 0 instead, which is assumed once a vertex
/// 0 appears.
/// </summary>
internal sealed class NumberedVertices(RowReader rows, int count)
{
    private long lineOfZero, lineOfLast;
    private int highest;

    /// <summary>The vertices that no edge has reached, above the highest that one has.</summary>
    public int UnusedAtEnd => count - highest - (lineOfZero > 0 ? 1 : 0);

    public int Read(int field)
    {
        long vertex = rows.Whole(field, "a vertex number");
        if (vertex > count || count == 0)
            throw rows.Error($"vertex {Origin.Quote(rows[field])} is beyond the {count} that the header declares");
        highest = Math.Max(highest, (int)vertex);
        if (vertex == 0 && lineOfZero == 0)
            lineOfZero = rows.Line;
        if (vertex == count && lineOfLast == 0)
            lineOfLast = rows.Line;
        return lineOfZero > 0 && lineOfLast > 0
            ? throw rows.Error($"the header declares {count} vertices, "
                + $"but there are both a vertex 0 (line {lineOfZero}) and a vertex {count} (line {lineOfLast})")
            : (int)vertex;
    }

    public GraphInput Build(GraphBuilder builder, bool expectsOne = true)
    {
        if (lineOfZero > 0 && expectsOne)
            rows.Origin.Warn(lineOfZero, $"there is a vertex 0, so the vertices are taken to be 0 to {count - 1}");
        return builder.Build(count, first: lineOfZero > 0 ? 0 : 1);
    }
}
