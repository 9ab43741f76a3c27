using System.Globalization;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// Pajek networks: <c>*Vertices n</c> with optional labels, then sections of edges or arcs, as pairs, lists or a
/// matrix.
/// </summary>
internal sealed class PajekReader(LineReader lines)
{
    private const string Start = @"^\s*\*(vertices|network)\b";

    private readonly RowReader rows = new(lines, Fields.Blanks);
    private readonly GraphBuilder builder = new(lines.Origin);
    private readonly Dictionary<int, string> labels = [];
    private int count, firstMode;

    public static Candidate[] Propose(Sample sample) =>
        sample.IfMarked(sample.FindLine(Start), lines => new PajekReader(lines).Read());

    private GraphInput Read()
    {
        if (rows.Read() && rows.Is(0, "*network"))
            rows.Read();
        if (!rows.Is(0, "*vertices"))
            throw rows.Error("expected '*Vertices COUNT'");
        count = rows.VertexCount(1);
        firstMode = rows.Count > 2 ? rows.VertexCount(2) : 0;
        long headerLine = rows.Line;
        if (firstMode > count)
            throw rows.Error($"the first mode has {firstMode} of only {count} vertices");
        bool hasMore = ReadSection(ReadVertex);
        if (!hasMore && labels.Count > 0)
            rows.Origin.CheckCount(headerLine, count, labels.Count, "vertex line");
        if (!hasMore)
            rows.Origin.Warn(null, "no section of edges follows the vertices, so the file may be truncated");
        for (bool isInNetwork = true; hasMore;)
        {
            string section = rows[0].ToString().ToLowerInvariant();
            isInNetwork &= section is not ("*partition" or "*vector" or "*permutation" or "*cluster" or "*hierarchy");
            hasMore = section switch
            {
                "*network" => throw rows.Error("a second network starts here, and a file may hold one"),
                _ when !isInNetwork => ReadValuesOfVertices(),
                "*edges" or "*arcs" => ReadSection(() => ReadPair(section == "*arcs")),
                "*edgeslist" or "*arcslist" => ReadSection(() => ReadList(section == "*arcslist")),
                "*matrix" => ReadMatrix(),
                _ => throw rows.Error($"{Origin.Quote(rows[0])} is not a section of edges"),
            };
        }

        return labels.Count == 0
            ? builder.Build(VertexLabels.Numbered(count, 1), vertex => vertex)
            : builder.Build(Names());
    }

    // True if another section follows.
    private bool ReadSection(Action readRow)
    {
        while (rows.Read())
        {
            if (rows[0] is ['*', ..])
                return true;
            readRow();
        }

        return false;
    }

    private bool ReadValuesOfVertices() =>
        ReadSection(() => builder.Nodes.Drop("vector or partition", rows.Text.ToString(), rows.Line));

    private int Vertex(int field)
    {
        long vertex = rows.Whole(field, "a vertex number");
        if (vertex < 1 || vertex > count)
            throw rows.Error($"vertex {Origin.Quote(rows[field])} is not among 1 to {count}");
        return (int)vertex - 1;
    }

    private void ReadVertex()
    {
        rows.Origin.CheckLabel(rows[1], rows.Line);
        if (!labels.TryAdd(Vertex(0), (rows[1].IsEmpty ? rows[0] : rows[1]).ToString()))
            throw rows.Error($"vertex {rows[0]} is declared twice");
        for (int field = 2; field < rows.Count; field++)
            builder.Nodes.Drop("after the label", rows[field].ToString(), rows.Line);
    }

    // Drawing parameters, such as "c Blue", may follow the weight or stand in its place.
    private void ReadPair(bool isArc)
    {
        bool startsWithLetter = rows[2] is [var first, ..] && char.IsAsciiLetter(first);
        bool isParameter = rows.Count > 3 && startsWithLetter && !rows.Is(2, "nan") && !rows.Is(2, "inf");
        if (isArc)
            builder.Listing = Listing.Directed;
        builder.Add(Vertex(0), Vertex(1), rows.Line, isParameter ? [] : rows[2]);
    }

    private void ReadList(bool areArcs)
    {
        if (areArcs)
            builder.Listing = Listing.Directed;
        int from = Vertex(0);
        for (int field = 1; field < rows.Count; field++)
            builder.Add(from, Vertex(field), rows.Line);
    }

    // In a two-mode network the rows are the first mode and the columns the second.
    private bool ReadMatrix()
    {
        long headerLine = rows.Line;
        long width = count - firstMode;
        long height = firstMode > 0 ? firstMode : count;
        long wanted = width * height;
        long found = 0;
        if (firstMode == 0)
            builder.Listing = builder.EntryCount == 0 ? Listing.BothWaysOrDirected : Listing.Directed;
        bool hasMore = ReadSection(() =>
        {
            if (found + rows.Count > wanted)
                throw rows.Error($"the matrix has more than its {wanted} values");
            for (int field = 0; field < rows.Count; field++, found++)
                builder.AddEntry((int)(found / width), firstMode + (int)(found % width), rows.Line, rows[field]);
        });
        rows.Origin.CheckCount(headerLine, wanted, found, "value");
        return hasMore;
    }

    private string[] Names()
    {
        string[] numbers = [.. Enumerable.Range(1, count).Select(v => v.ToString(CultureInfo.InvariantCulture))];
        string[] labelled = [.. numbers.Select((number, vertex) => labels.GetValueOrDefault(vertex, number))];
        return VertexNames.LabelsIfDistinct(labelled, numbers, rows.Origin);
    }
}
