using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Models;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// The format of G-set, rudy, Biq Mac and MQLib: <c>n m</c>, then m lines <c>u v w</c>, or all without <c>w</c>. The
/// two counts may have a line each.
/// </summary>
internal static class GsetReader
{
    private const string ExpectedHeader = "expected the header 'VERTICES EDGES'";

    public static Candidate[] Propose(Sample sample)
    {
        var table = sample.Table;
        var rows = table.Numbers;
        var reading = new Candidate(
            Fit.Likely,
            $"a G-set file whose header {table.First.Quoted} counts the vertices and edges",
            table.First.Line,
            lines => [Read(table.Reader(lines))]);
        if (rows is [{ Width: 1 }, ..] && rows[0].Whole(0) > 0 && StartsWithCountsOfWeightedEdges(rows[1..]))
            return [reading with { Read = lines => ReadOrLibrary(table.Reader(lines)) }];
        if (sample.IsForced || (rows.Count > 0 && AreCounts(rows[0]) && sample.Suggests(GraphFormat.Gset)))
            return [reading];
        if (StartsWithCountsOfWeightedEdges(rows) || StartsWithALineForEachCount(rows))
            return [reading with { Fit = Fit.Possible }];
        if (sample.Settings.ReadsModel && !sample.Settings.Unweighted)
            return StartsWithCountsOfTerms(sample) ? [reading] : [];

        var fit = rows.Count > 0 && AreCounts(rows[0]) ? FitOfUnweighted(sample) : Fit.None;
        if (fit == Fit.None)
            return [];
        long promised = rows[0].Whole(1);
        int listed = rows.Count - 1;
        if (listed == promised || (listed < promised && !sample.IsComplete))
            return [reading with { Fit = fit }];
        string description = listed < promised ? "a truncated G-set file" : "a G-set file with too many lines";
        description += $" whose header promises {Phrases.Count(promised, "edge")}";
        return [reading with { Fit = fit, Description = description, BreaksCounts = true }];
    }

    /// <summary>Two whole numbers, above edges with weights. As an edge, the first row alone would have none.</summary>
    public static bool StartsWithCountsOfWeightedEdges(List<SampleRow> rows) =>
        rows is [var first, { Width: > 2 } second, ..]
        && AreCounts(first)
        && first.Whole(0) > 0
        && second[2] is not ['{', ..];

    /// <summary>Whether the first row is <c>n m</c>, and the others have no vertex above n.</summary>
    public static bool MayStartWithCounts(Sample sample)
    {
        var rows = sample.Table.Numbers;
        return sample.Settings.HasHeader is null
            && rows.Count > 0
            && AreCounts(rows[0])
            && rows[0].Whole(0) > 0
            && Table.HasVerticesUpTo(rows.Skip(1), rows[0].Whole(0))
            && !StatedCounts.IsSnap(sample);
    }

    /// <summary>The lines after a header, up to a number. The first decides whether all have a weight.</summary>
    public static GraphBuilder ReadEdges(RowReader rows, NumberedVertices vertices, int most = int.MaxValue)
    {
        var builder = new GraphBuilder(rows.Origin);
        var linear = LinearTerms.Of(rows);
        int? width = linear is null ? null : 3;
        while (builder.EntryCount < most && rows.Read())
        {
            if (linear?.IsLinear() == true)
            {
                builder.Add(vertices.Read(0), vertices.Read(0), rows.Line, rows[1], rows.Separator);
                continue;
            }

            width ??= rows.Count == 2 ? 2 : 3;
            if (rows.Count != width)
                throw rows.Unexpected(width == 2 ? "an edge 'U V'" : "an edge 'U V WEIGHT'");
            builder.Add(vertices.Read(0), vertices.Read(1), rows.Line, rows[2], rows.Separator);
        }

        linear?.Finish();
        return builder;
    }

    private static bool AreCounts(SampleRow row) => row.Width == 2 && row.Whole(0) >= 0 && row.Whole(1) >= 0;

    private static bool StartsWithALineForEachCount(List<SampleRow> rows) =>
        rows is [{ Width: 1 } n, { Width: 1 } m, { Width: 2 or 3 }, ..]
        && m.Whole(0) > 0
        && Table.HasVerticesUpTo(rows.Skip(2), n.Whole(0));

    // Without weights the first line "n m" may also be an edge. That is unlikely if vertex m would lie far beyond all
    // others, or if the edge would be a loop or a repeat.
    private static Fit FitOfUnweighted(Sample sample)
    {
        if (!MayStartWithCounts(sample))
            return Fit.None;
        var rows = sample.Table.Numbers;
        long n = rows[0].Whole(0);
        long m = rows[0].Whole(1);
        int listed = rows.Count - 1;
        bool isFarOff = m - 1 > n && m <= (double)n * (n - 1);
        bool isOddEdge = n == m || m == 0 || m > n || rows.Skip(1).Any(RepeatsFirstLine);
        if (listed == 0 && (sample.Table.IsCsv || sample.Suggests(GraphFormat.EdgeList)))
            return Fit.None;

        // Few programs write this format with commas, so there the count must be right, and seen to be.
        bool isCountRight = sample.IsComplete && listed == m;
        if (isCountRight && isOddEdge)
            return Fit.Likely;
        if (isCountRight)
            return sample.Table.IsCsv ? Fit.Doubtful : Fit.Possible;
        if (sample.Table.IsCsv)
            return Fit.None;
        if (isFarOff)
            return !sample.IsComplete && listed <= m ? Fit.Likely : Fit.Possible;
        bool mayBeTruncated = sample.IsComplete && listed < m && m <= (double)n * (n - 1) / 2;
        if (!mayBeTruncated)
            return Fit.None;
        return listed == 0 ? Fit.Possible : Fit.Doubtful;

        bool RepeatsFirstLine(SampleRow row) =>
            (row.Whole(0), row.Whole(1)) == (n, m) || (row.Whole(1), row.Whole(0)) == (n, m);
    }

    // A model's linear terms may have two columns, like the header, so only the right count tells them apart.
    private static bool StartsWithCountsOfTerms(Sample sample)
    {
        var rows = sample.Table.Numbers;
        return rows.Count > 0
            && AreCounts(rows[0])
            && (sample.IsComplete ? rows[0].Whole(1) == rows.Count - 1 : rows[0].Whole(1) >= rows.Count - 1)
            && rows.TrueForAll(row => row.Whole(0) >= 0 && row.Whole(0) <= rows[0].Whole(0));
    }

    // Beasley's OR-Library: the number of problems, and then each as a file of its own. It maximises x'Qx.
    private static IEnumerable<GraphInput> ReadOrLibrary(RowReader rows)
    {
        var origin = rows.Origin;
        rows.Read();
        long line = rows.Line;
        if (origin.Settings is { ReadsModel: false, Format: null })
        {
            throw origin.Error(line, "this looks like the OR-Library's count of QUBOs, and not like a graph; "
                + "--model qubo --sense max --pairs twice reads them, and --format gset reads graphs");
        }

        int count = rows.Limited(0, "problems", InputLimits.Vertices);
        int found = 0;
        origin.Notes.HasSeveral = count > 1;
        for (bool hasMore = rows.Read(); hasMore;)
        {
            var input = ReadUnderHeader(rows, endsAtCount: true);
            found++;

            // The comments below a problem are read before it is handed out, as they may hold its constant.
            hasMore = rows.Read();
            yield return count == 1 ? input : input with { Name = $"{input.Name}#{found}" };
        }

        origin.CheckCount(line, count, found, "problem");
    }

    private static GraphInput Read(RowReader rows) =>
        rows.Read() ? ReadUnderHeader(rows, endsAtCount: false) : throw rows.Error(ExpectedHeader);

    private static GraphInput ReadUnderHeader(RowReader rows, bool endsAtCount)
    {
        if (rows.Count > 2)
            throw rows.Error(ExpectedHeader);
        long headerLine = rows.Line;
        var vertices = new NumberedVertices(rows, rows.VertexCount(0));
        if (rows.Count == 1 && !(rows.Read() && rows.Count == 1))
            throw rows.Origin.Error(headerLine, ExpectedHeader);
        int promised = rows.EdgeCount(rows.Count - 1);
        var builder = ReadEdges(rows, vertices, endsAtCount ? promised : int.MaxValue);
        string noun = rows.Origin.Settings.ReadsModel ? "term" : "edge";
        rows.Origin.CheckCount(headerLine, promised, builder.EntryCount, noun);
        return vertices.Build(builder);
    }
}
