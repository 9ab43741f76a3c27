using System.Globalization;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>Pajek networks: <c>*Vertices n</c> with optional labels, then sections of edges or arcs, as pairs, lists or a matrix.</summary>
internal sealed class PajekReader(LineReader lines)
{
    private readonly RowReader rows = new(lines, Fields.Blanks);
    private readonly GraphBuilder builder = new(lines.Origin);
    private readonly Dictionary<int, string> labels = [];
    private int count, firstMode;

    public GraphInput Read()
    {
        if (rows.Read() && rows.Is(0, "*network"))
            rows.Read();
        if (!rows.Is(0, "*vertices"))
            throw rows.Error("expected '*Vertices COUNT'");
        (count, firstMode) = (rows.VertexCount(1), rows.Count > 2 ? rows.VertexCount(2) : 0);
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
                _ when !isInNetwork => ReadSection(() => { }),
                "*edges" or "*arcs" => ReadSection(() => ReadPair(section == "*arcs")),
                "*edgeslist" or "*arcslist" => ReadSection(() => ReadList(section == "*arcslist")),
                "*matrix" => ReadMatrix(),
                _ => throw rows.Error($"{Origin.Quote(rows[0])} is not a section of edges"),
            };
        }

        return labels.Count == 0 ? builder.Build(VertexLabels.Numbered(count, 1), vertex => vertex) : builder.Build(Names());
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

    private int Vertex(int field) => rows.Whole(field, "a vertex number") is >= 1 and var vertex && vertex <= count
        ? (int)vertex - 1
        : throw rows.Error($"vertex {Origin.Quote(rows[field])} is not among 1 to {count}");

    private void ReadVertex()
    {
        if (rows[1].Length > InputLimits.LabelLength)
            throw rows.Error($"a vertex name is longer than the limit of {InputLimits.LabelLength} characters");
        if (!labels.TryAdd(Vertex(0), (rows[1].IsEmpty ? rows[0] : rows[1]).ToString()))
            throw rows.Error($"vertex {rows[0]} is declared twice");
    }

    // Drawing parameters, such as "c Blue", may follow the weight or stand in its place.
    private void ReadPair(bool isArc)
    {
        bool isParameter = rows.Count > 3 && rows[2] is [var c, ..] && char.IsAsciiLetter(c) && !rows.Is(2, "nan") && !rows.Is(2, "inf");
        builder.Listing = isArc ? Listing.Directed : builder.Listing;
        builder.Add(Vertex(0), Vertex(1), rows.Line, isParameter ? [] : rows[2]);
    }

    private void ReadList(bool areArcs)
    {
        builder.Listing = areArcs ? Listing.Directed : builder.Listing;
        for (int field = 1, from = Vertex(0); field < rows.Count; field++)
            builder.Add(from, Vertex(field), rows.Line);
    }

    // In a two-mode network the rows are the first mode and the columns the second.
    private bool ReadMatrix()
    {
        long headerLine = rows.Line, found = 0, width = count - firstMode, wanted = width * (firstMode > 0 ? firstMode : count);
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
        string[] numbers = [.. Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        return VertexNames.LabelsIfDistinct([.. numbers.Select((number, vertex) => labels.GetValueOrDefault(vertex, number))], numbers,
            rows.Origin);
    }
}
