using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// NIST's Matrix Market: a banner, the size, and then entries <c>i j [value]</c> or, as an array, values column by
/// column.
/// </summary>
internal static class MatrixMarketReader
{
    private const string Banner = @"^%[% ]*MatrixMarket.*";

    public static Candidate[] Propose(Sample sample)
    {
        if (sample.Comments.Find(Banner, above: sample.Head[^1].Line + 1) is var (line, match))
        {
            var banner = (line, match.Value);
            long firstLine = Math.Max(line, sample.Head[0].Line);
            var size = FindCommentedSize(sample, line);
            return [new(Fit.Marked, "", firstLine, lines => [Read(new(lines, Fields.Blanks), banner, size)])];
        }

        // Without the banner, the size line would pass for a loop.
        var table = sample.Table;
        bool isSuggested = sample.Suggests(GraphFormat.MatrixMarket);
        if (!sample.IsForced && !StartsWithSize(table.Numbers, sample.IsComplete, trustsCount: isSuggested))
            return [];
        string description = $"Matrix Market whose banner is missing, of the size {table.First.Quoted}";
        var bare = new Candidate(Fit.Likely, description, table.First.Line, lines => [Read(table.Reader(lines))]);

        // In a model the same line is a usual linear term.
        return [bare with { IsGuess = !sample.IsForced, Fit = sample.Settings.ReadsModel ? Fit.Possible : Fit.Likely }];
    }

    private static bool IsSize(SampleRow row) => row.Width == 3 && row.Whole(0) == row.Whole(1) && row.Whole(2) > 0;

    private static bool StartsWithSize(List<SampleRow> rows, bool isComplete, bool trustsCount)
    {
        if (rows.Count < 2 || !IsSize(rows[0]) || !Table.HasVerticesUpTo(rows.Skip(1), rows[0].Whole(0)))
            return false;
        return trustsCount || rows[0].Whole(2) == rows.Count - 1 || (!isComplete && rows[0].Whole(2) >= rows.Count);
    }

    // Network Repository puts the size line into a comment. A first entry on the diagonal looks like a size too.
    private static SampleRow? FindCommentedSize(Sample sample, long bannerLine)
    {
        long firstLine = sample.Head.Find(line => line.Line > bannerLine)?.Line ?? 0;
        if (sample.Comments.RowsAbove(firstLine).FirstOrDefault(IsSize) is not { } size)
            return null;
        var rows = sample.Table.Rows.FindAll(row => row.Line >= firstLine);
        bool isRepeated = rows.Count > 0 && rows[0].Cells.SequenceEqual(size.Cells);
        return isRepeated || StartsWithSize(rows, sample.IsComplete, trustsCount: false) ? null : size;
    }

    private static GraphInput Read(
        RowReader rows, (long Line, string Text)? banner = null, SampleRow? commentedSize = null)
    {
        var (isArray, isPattern, isSymmetric) = banner is var (line, text)
            ? ReadBanner(text, line, rows.Origin)
            : (false, false, false);
        if (commentedSize is not null && !isArray)
            rows.SetRow(commentedSize.Line, string.Join(' ', commentedSize.Cells));
        else if (!rows.Read())
            throw rows.Error("the Matrix Market size line is missing");
        if (rows.Count != (isArray ? 2 : 3))
        {
            string sizeLine = isArray ? "ROWS COLUMNS" : "ROWS COLUMNS ENTRIES";
            throw rows.Error($"expected the Matrix Market size line '{sizeLine}'");
        }

        int size = rows.VertexCount(0);
        long headerLine = rows.Line;
        if (rows.VertexCount(1) != size)
            throw rows.Error($"the matrix is {size} by {rows.VertexCount(1)}, and an adjacency matrix is square");

        var listing = isSymmetric ? Listing.Once : Listing.BothWaysOrDirected;
        var builder = new GraphBuilder(rows.Origin) { Listing = listing, IsTriangle = isSymmetric };
        if (isArray)
        {
            long wanted = isSymmetric ? size * (size + 1L) / 2 : (long)size * size;
            rows.Origin.CheckCount(headerLine, wanted, ReadArray(rows, builder, size, isSymmetric), "value");
            return builder.Build(size, first: 1);
        }

        var vertices = new NumberedVertices(rows, size);
        int promised = rows.Limited(2, "entries", 2 * InputLimits.Edges);
        int width = isPattern ? 2 : 3;
        int found = 0;
        for (; rows.Read(); found++)
        {
            // Without a banner, the first entry decides whether all have a value.
            if (banner is null && found == 0)
                width = rows.Count == 2 ? 2 : 3;
            if (rows.Count != width)
                throw rows.Unexpected(width == 2 ? "an entry 'ROW COLUMN'" : "an entry 'ROW COLUMN VALUE'");
            builder.AddEntry(vertices.Read(0), vertices.Read(1), rows.Line, width == 2 ? "1" : rows[2]);
        }

        rows.Origin.CheckCount(headerLine, promised, found, "value");
        return vertices.Build(builder);
    }

    private static (bool IsArray, bool IsPattern, bool IsSymmetric) ReadBanner(string text, long line, Origin origin)
    {
        string plain = text.ToLowerInvariant().Replace('%', ' ');
        string[] words = plain.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is [_, "matrix", var layout, var field, var symmetry]
            && layout is "coordinate" or "array"
            && field is "real" or "double" or "integer" or "unsigned-integer" or "pattern"
            && symmetry is "general" or "symmetric")
        {
            return (layout == "array", field == "pattern", symmetry == "symmetric");
        }

        if (words is [.., "skew-symmetric" or "hermitian"] or [.., "complex", _])
            throw origin.Error(line, "a complex or skew-symmetric matrix is no undirected graph");
        throw origin.Error(line, "expected a banner such as '%%MatrixMarket matrix coordinate real symmetric'");
    }

    // A symmetric array holds only the diagonal and what is below it.
    private static long ReadArray(RowReader rows, GraphBuilder builder, int size, bool isSymmetric)
    {
        long found = 0;
        for (int row = 0, column = 0; rows.Read();)
        {
            for (int field = 0; field < rows.Count; field++, found++)
            {
                if (column == size)
                    throw rows.Error($"there are more values than a {size} by {size} matrix has");
                builder.AddEntry(row + 1, column + 1, rows.Line, rows[field]);
                if (++row == size)
                {
                    column++;
                    row = isSymmetric ? column : 0;
                }
            }
        }

        return found;
    }
}
