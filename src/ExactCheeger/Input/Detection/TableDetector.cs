using ExactCheeger.Input.Graphs;

namespace ExactCheeger.Input.Detection;

/// <summary>
/// Tells G-set files, METIS files, matrices and edge lists apart, which are all rows of numbers. Where two readings are
/// possible and neither the extension nor an option decides, a far likelier reading is taken with a warning; if there
/// is none, the file is refused.
/// </summary>
internal sealed class TableDetector
{
    public const string HeaderOrEdge =
        "this line may be a header 'VERTICES EDGES' or the first edge; "
        + "say which with --format gset or --format edgelist";

    private readonly Origin origin;
    private readonly Preamble preamble;
    private readonly bool isComplete;
    private readonly char separator;
    private readonly GraphFormat? hint;
    private readonly List<SampleRow> withBlanks;
    private readonly List<SampleRow> rows;

    /// <summary>The rows from the first numeric one onwards. Empty if more lines than a title stand above it.</summary>
    private readonly List<SampleRow> numbers;

    public TableDetector(Sample sample, Preamble preamble, Origin origin)
    {
        this.origin = origin;
        this.preamble = preamble;
        isComplete = sample.IsComplete;
        separator = sample.FindSeparator();
        hint = FormatDetector.Hint(origin.Name);
        withBlanks = sample.Split(separator);
        rows = withBlanks.FindAll(row => row.Width > 0);
        if (rows.Count == 0)
            throw origin.Error(null, "there is no graph in it");
        int searched = Math.Min(rows.Count, Sample.MostTitleLines + 1);
        int start = rows.FindIndex(0, searched, row => row.IsNumeric || row.StartsWithTwoNumbers);
        numbers = start < 0 ? [] : rows[start..];
    }

    private SampleRow First => numbers.Count > 0 ? numbers[0] : rows[0];

    public Layout Detect()
    {
        var layout = origin.Settings.Format switch
        {
            GraphFormat.Gset => new(GraphFormat.Gset, First.Line),
            GraphFormat.Metis => Metis(),
            GraphFormat.Matrix => LabelledMatrix() ?? Matrix(),
            GraphFormat.EdgeList => EdgeList(),
            _ => DetectByShape(),
        };
        return layout with { Separator = separator };
    }

    private Layout DetectByShape()
    {
        if (EdgeListDetector.FindNamedHeader(rows) >= 0)
            return LabelledMatrix(trustsCorner: false) ?? EdgeList();
        if (LabelledMatrix() is { } labelled)
            return labelled;
        if (numbers.Count == 0)
            return EdgeList();
        return TryMetis() ?? TryMatrix() ?? TryMatrixMarket() ?? TryGset() ?? EdgeList();
    }

    private Layout EdgeList() => new EdgeListDetector(rows, preamble, origin).Detect();

    private Layout Metis() =>
        new(GraphFormat.Metis, First.Line) { SkipsBlankLines = isComplete && numbers.Count - 1 == First.Whole(0) };

    private Layout? TryMetis()
    {
        var body = Metis().SkipsBlankLines ? numbers[1..] : withBlanks.FindAll(row => row.Line > First.Line);
        if (MetisHeader.From(First.Cells) is not { } header)
            return null;
        if (header.Edges == 0 && body.Count < header.Vertices && hint != GraphFormat.Metis)
            return null;

        var widths = numbers.Skip(1).Select(row => row.Width).Distinct().ToList();
        bool isRagged = widths.Count > 1 || widths is [not (2 or 3)];
        if (header.CountArcs(body) is not var (arcs, mirrored))
            return hint == GraphFormat.Metis && isRagged ? Metis() : null;
        bool isWholeFile = isComplete && arcs == 2 * header.Edges;
        bool isPartOfOne = (isRagged || !isComplete) && (mirrored > 0 || widths.Count > 2);
        if (!isWholeFile && !isPartOfOne && hint != GraphFormat.Metis)
            return null;
        if (hint != GraphFormat.Metis && First.Width == 2 && widths is [2])
        {
            origin.Warn(First.Line,
                "read as METIS, though the lines could be edges; --format gset or --format edgelist reads them so");
        }

        return Metis();
    }

    // A matrix as pandas and R write it, with labels above and beside the numbers. An empty top-left cell suggests one,
    // but their edge lists have that too, so the caller says whether to trust it.
    private Layout? LabelledMatrix(bool trustsCorner = true)
    {
        if (origin.Settings.HasHeader == false)
            return null;
        for (int at = 0; at < Math.Min(rows.Count - 1, Sample.MostTitleLines + 1); at++)
        {
            var header = rows[at];
            var body = rows[(at + 1)..];

            // 1 if the header has a cell above the row labels, and 0 if it starts with the first column's label.
            int corner = header.Width - (body[0].Width - 1);
            if (trustsCorner && header[0].Length == 0 && MatrixReader.IsSameLabel(header[1], body[0][0]))
                return new(GraphFormat.Matrix, header.Line) { HasHeader = true };
            if (corner is not (0 or 1) || header.Width - corner < 2 || !body[0].Cells.Skip(1).All(Sample.IsNumber))
                continue;
            bool repeatsLabels = body.Count > 1
                && body.Index().All(row => MatrixReader.IsSameLabel(header[row.Index + corner], row.Item[0]));
            if ((trustsCorner && corner == 1 && header[0].Length == 0) || (repeatsLabels && !header.IsNumeric))
                return new(GraphFormat.Matrix, header.Line) { HasHeader = true };
        }

        return null;
    }

    private Layout Matrix()
    {
        if (origin.Settings.HasHeader == true)
        {
            var header = rows.Find(row => row.Width == rows[^1].Width) ?? First;
            return new(GraphFormat.Matrix, header.Line) { HasHeader = true };
        }

        bool startsWithSize = numbers.Count > 1 && First.Width == 1 && First.Whole(0) == numbers[1].Width;
        if (startsWithSize)
            return new(GraphFormat.Matrix, numbers[1].Line);
        var above = rows.FindLast(row => row.Line < First.Line);
        if (origin.Settings.HasHeader is null && above?.Width == First.Width)
            return new(GraphFormat.Matrix, above.Line) { HasHeader = true };
        return new(GraphFormat.Matrix, First.Line);
    }

    private Layout? TryMatrix()
    {
        var layout = Matrix();
        long firstRowLine = layout.HasHeader ? layout.FirstLine + 1 : layout.FirstLine;
        var body = numbers.FindAll(row => row.Line >= firstRowLine);
        int size = body.Count == 0 ? 0 : body[0].Width;
        if (size == 0 || origin.Settings.WeightName is not null || !body[0].IsNumeric)
            return null;
        if (size == 1 && body[0].Value(0) != 0)
            return null;
        bool hasZeroDiagonal = body.Take(size).Index().All(row => row.Item.Value(row.Index) == 0);
        if (size > 3)
        {
            bool isTopOfMatrix = body.Count < size && (hasZeroDiagonal || size > 5);
            return body.Count == size || isTopOfMatrix || hint == GraphFormat.Matrix ? layout : null;
        }

        bool isSquare = body.Count == size && body.TrueForAll(row => row.Width == size && row.IsNumeric);
        if (!isSquare || hint == GraphFormat.EdgeList)
            return null;
        bool followsItsSize = layout.FirstLine > First.Line;
        if (size == 1 || hint == GraphFormat.Matrix || followsItsSize)
            return layout;
        return IsSmallMatrix(body, hasZeroDiagonal) ? layout : null;
    }

    // A 2 × 2 or 3 × 3 table of numbers is also a valid edge list, so its entries must decide.
    private bool IsSmallMatrix(List<SampleRow> body, bool hasZeroDiagonal)
    {
        var pairs = body
            .SelectMany((row, i) => Enumerable.Range(0, i).Select(j => (Below: row.Value(j), Above: body[j].Value(i))))
            .ToList();
        bool isSymmetric = pairs.TrueForAll(pair => pair.Below == pair.Above);
        if (hasZeroDiagonal && isSymmetric)
        {
            origin.Warn(body[0].Line,
                "read as an adjacency matrix, though the rows could be edges; --format edgelist reads them so");
            return true;
        }

        bool mayBeMatrix = pairs.TrueForAll(pair => pair.Below == pair.Above || pair.Below == 0 || pair.Above == 0);
        if (mayBeMatrix && body.Exists(IsUnlikelyEdge) && (hasZeroDiagonal || body.Count == 3))
        {
            throw origin.Error(body[0].Line, "this may be an adjacency matrix or a list of edges; "
                + "say which with --format matrix or --format edgelist");
        }

        if (isSymmetric && body.Count == 3)
        {
            origin.Warn(body[0].Line,
                "read as a list of edges, though it could be an adjacency matrix; --format matrix reads it so");
        }

        return false;

        // A loop, a zero weight, or a vertex that is not a whole number.
        static bool IsUnlikelyEdge(SampleRow row) =>
            row[0] == row[1] || row.Value(2) == 0 || !double.IsInteger(row.Value(0)) || !double.IsInteger(row.Value(1));
    }

    // Matrix Market without its banner, whose size line would otherwise pass for a loop.
    private Layout? TryMatrixMarket()
    {
        bool fits = First.Width == 3 && First.Whole(0) == First.Whole(1) && First.Whole(2) > 0 && numbers.Count > 1
            && AreVerticesUpTo(First.Whole(0));
        bool isCounted = isComplete ? First.Whole(2) == numbers.Count - 1 : First.Whole(2) >= numbers.Count - 1;
        return fits && hint != GraphFormat.EdgeList && (isCounted || hint == GraphFormat.MatrixMarket)
            ? new(GraphFormat.MatrixMarket, First.Line)
            : null;
    }

    private Layout? TryGset()
    {
        long n = First.Whole(0);
        long m = First.Whole(1);
        int listed = numbers.Count - 1;
        var gset = new Layout(GraphFormat.Gset, First.Line);
        if (First.Width != 2 || n < 0 || m < 0)
            return null;
        bool hasWeightedEdges = n > 0 && listed > 0 && numbers[1].Width > 2 && numbers[1][2] is not ['{', ..];
        if (hint == GraphFormat.Gset || hasWeightedEdges)
            return gset;
        bool isTable = hint == GraphFormat.EdgeList || separator is ',' or ';' || origin.Settings.HasHeader is not null
            || preamble.Promise is not null;
        if (isTable || n == 0 || !AreVerticesUpTo(n))
            return null;

        // The first line "n m" may also be an edge. That is unlikely if vertex m would lie far beyond all others, or if
        // the edge would be a loop or a repeat.
        bool isCounted = isComplete ? listed == m : listed <= m;
        bool isFarOff = m - 1 > n && m <= (double)n * (n - 1);
        bool isOddEdge = n == m || numbers.Skip(1).Any(RepeatsFirstLine);
        if (isCounted && (isFarOff || (isComplete && (isOddEdge || m == 0 || m > n))))
        {
            origin.Warn(First.Line, "read as a header 'VERTICES EDGES', though it could be the first edge; "
                + "--format edgelist reads it so");
            return gset;
        }

        bool mayBeTruncated = isComplete && listed < m && m <= (double)n * (n - 1) / 2;
        if (isFarOff || (isComplete && isCounted) || (mayBeTruncated && listed == 0))
        {
            throw origin.Error(First.Line,
                HeaderOrEdge + (mayBeTruncated ? $" (as a header it promises {m} edges, and {listed} follow)" : ""));
        }

        if (mayBeTruncated)
        {
            origin.Warn(First.Line, "read as the first edge, though it could be the header of a truncated file; "
                + "--format gset reads it so");
        }

        return isCounted ? EdgeList() with { PossibleEdgeCount = m } : null;

        bool RepeatsFirstLine(SampleRow row) =>
            (row.Whole(0), row.Whole(1)) == (n, m) || (row.Whole(1), row.Whole(0)) == (n, m);
    }

    private bool AreVerticesUpTo(long n)
    {
        return numbers.Skip(1).All(row => IsVertex(row.Whole(0)) && IsVertex(row.Whole(1)));

        bool IsVertex(long number) => number >= 0 && number <= n;
    }
}
