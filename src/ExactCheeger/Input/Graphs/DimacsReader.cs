using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// DIMACS: <c>c</c> comments, the problem line <c>p edge n m</c>, and edges <c>e u v [w]</c>. Arcs start with <c>a</c>,
/// and the PACE challenges write edges without a letter.
/// </summary>
internal static class DimacsReader
{
    private const string ProblemLine = @"^\s*p\s+[a-z]+\s+[0-9]+\s+[0-9]+";
    private const string Edge = @"^\s*e\s+[0-9]+\s+[0-9]+";

    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart() is ['c' or 'C', ..];

    public static Candidate[] Propose(Sample sample) =>
        sample.IfMarked(FindStart(sample), lines => Read(Rows(sample, lines)), isPreamble: text => IsComment(text));

    /// <summary>The <see cref="Sample.Head"/> of a format that has <c>c</c> comments.</summary>
    public static List<SampleLine> Head(Sample sample) =>
        [.. sample.Lines.Where(line => line.Text.Length > 0 && !IsComment(line.Text)).Take(Sample.MostTitleLines + 1)];

    /// <summary>The rows of such a format. The comments above them may hold a model's constant.</summary>
    public static RowReader Rows(Sample sample, LineReader lines)
    {
        foreach (var above in sample.Lines.Where(line => line.Line <= lines.Number && IsComment(line.Text)))
            lines.Origin.Notes.AddComment(above.Line, above.Text);
        return new(lines, Fields.Blanks) { IsOwnComment = IsComment };
    }

    private static long? FindStart(Sample sample)
    {
        var lines = Head(sample);
        if (lines.FindIndex(line => Sample.HasSignature(line.Text, ProblemLine)) is >= 0 and var at)
            return lines[at].Line;
        if (lines.Count < 2)
            return null;

        // Edges under a missing or malformed problem line still come to this reader, which names the fault.
        bool hasBadProblemLine = lines[0].Text.StartsWith("p ", StringComparison.Ordinal);
        bool areEdges = lines.Skip(hasBadProblemLine ? 1 : 0).All(line => Sample.HasSignature(line.Text, Edge));
        return areEdges ? sample.Head[0].Line : null;
    }

    private static GraphInput Read(RowReader rows)
    {
        if (!rows.Read() || !rows.Is(0, "p") || rows.Count != 4)
            throw rows.Error("expected the DIMACS problem line 'p edge VERTICES EDGES'");
        if (rows.Is(1, "cnf") || rows.Is(1, "wcnf") || rows.Is(1, "sat"))
            throw rows.Error("this is a formula, not a graph");
        if (rows.Is(1, "hs"))
            throw rows.Error("this is a hitting-set instance, whose lines are sets and not weighted edges");
        var vertices = new NumberedVertices(rows, rows.VertexCount(2));
        int promised = rows.EdgeCount(3);
        long headerLine = rows.Line;
        var builder = new GraphBuilder(rows.Origin);
        while (rows.Read())
        {
            // Weights and coordinates of vertices, parameters of the generator, and the lines of a solution.
            if (rows[0] is [var letter] && "nvdxsbl".Contains(letter, StringComparison.OrdinalIgnoreCase))
            {
                if (rows.Origin.Settings.ReadsModel)
                    OfferOtherLine(rows, vertices, builder.Nodes);
                continue;
            }

            bool hasLetter = rows.Is(0, "e") || rows.Is(0, "a");
            bool startsAsEdge = hasLetter || rows[0] is [>= '0' and <= '9', ..];
            int first = hasLetter ? 1 : 0;
            if (!startsAsEdge || rows.Count - first is not (2 or 3))
                throw rows.Unexpected("an edge 'e U V' or 'e U V WEIGHT'");
            if (rows.Is(0, "a"))
                builder.Listing = Listing.Directed;
            builder.Add(vertices.Read(first), vertices.Read(first + 1), rows.Line, rows[first + 2]);
        }

        // A file that lists both directions may count either the lines or the edges.
        int listed = builder.EntryCount;
        if (listed != 2 * promised)
            rows.Origin.CheckCount(headerLine, promised, listed, "edge");
        var input = vertices.Build(builder);
        if (listed == 2 * promised && input.Graph.EdgeCount > promised)
            rows.Origin.CheckCount(headerLine, promised, listed, "edge");
        return input;
    }

    // A line "n VERTEX VALUE" or "v VERTEX VALUE" is a field of that vertex, named by its letter.
    private static void OfferOtherLine(RowReader rows, NumberedVertices vertices, NodeFields nodes)
    {
        string letter = rows[0].ToString().ToLowerInvariant();
        if (letter is not ("n" or "v") || rows.Count != 3)
            rows.Origin.Notes.Unused.AddNamed(rows.Line, letter, string.Join(' ', rows.ToArray()[1..]));
        else if (letter.Equals(rows.Origin.Settings.Models!.LinearName, StringComparison.OrdinalIgnoreCase))
            nodes.Offer(vertices.Read(1), letter, rows[2].ToString(), rows.Line);
        else
            nodes.Drop(letter, rows[2].ToString(), rows.Line);
    }
}
