using ExactCheeger.Input.Graphs;

namespace ExactCheeger.Input.Detection;

/// <summary>
/// Tells G-set files, METIS files, matrices and edge lists apart, which are all rows of numbers. Where two readings are possible and
/// neither the extension nor an option decides, the far likelier is taken with a warning, and otherwise the file is refused.
/// </summary>
internal sealed class TableDetector
{
    public const string HeaderOrEdge =
        "this line may be a header 'VERTICES EDGES' or the first edge; say which with --format gset or --format edgelist";

    private readonly Origin origin;
    private readonly Preamble preamble;
    private readonly bool isComplete;
    private readonly char separator;
    private readonly GraphFormat? hint;
    private readonly List<SampleRow> withBlanks;
    private readonly List<SampleRow> rows;

    /// <summary>The rows from the first that holds only numbers, if no more than a title stands above it.</summary>
    private readonly List<SampleRow> numbers;

    public TableDetector(Sample sample, Preamble preamble, Origin origin)
    {
        (this.origin, this.preamble, isComplete) = (origin, preamble, sample.IsComplete);
        (separator, hint) = (sample.FindSeparator(), FormatDetector.Hint(origin.Name));
        withBlanks = sample.Split(separator);
        rows = withBlanks.FindAll(row => row.Width > 0);
        if (rows.Count == 0)
            throw origin.Error(null, "there is no graph in it");
        int start = rows.FindIndex(0, Math.Min(rows.Count, Sample.MostTitleLines + 1), row => row.IsNumeric || row.StartsWithTwoNumbers);
        numbers = start < 0 ? [] : rows[start..];
    }

    private SampleRow First => numbers.Count > 0 ? numbers[0] : rows[0];

    public Layout Detect() => (origin.Settings.Format switch
    {
        GraphFormat.Gset => new(GraphFormat.Gset, First.Line),
        GraphFormat.Metis => Metis(),
        GraphFormat.Matrix => LabelledMatrix() ?? Matrix(),
        GraphFormat.EdgeList => EdgeList(),
        _ when EdgeListDetector.FindNamedHeader(rows) >= 0 => LabelledMatrix(trustsCorner: false) ?? EdgeList(),
        _ => LabelledMatrix() ?? (numbers.Count == 0 ? null : TryMetis() ?? TryMatrix() ?? TryMatrixMarket() ?? TryGset()) ?? EdgeList(),
    }) with
    { Separator = separator };

    private Layout EdgeList() => new EdgeListDetector(rows, preamble, origin).Detect();

    private Layout Metis() => new(GraphFormat.Metis, First.Line) { SkipsBlankLines = isComplete && numbers.Count - 1 == First.Whole(0) };

    private Layout? TryMetis()
    {
        var body = Metis().SkipsBlankLines ? numbers[1..] : withBlanks.FindAll(row => row.Line > First.Line);
        if (MetisHeader.From(First.Cells) is not { } header
            || (header.Edges == 0 && body.Count < header.Vertices && hint != GraphFormat.Metis))
        {
            return null;
        }

        var widths = numbers.Skip(1).Select(row => row.Width).Distinct().ToList();
        bool isRagged = widths.Count > 1 || widths is [not (2 or 3)];
        if (header.CountArcs(body) is not var (arcs, mirrored))
            return hint == GraphFormat.Metis && isRagged ? Metis() : null;
        bool isWholeFile = isComplete && arcs == 2 * header.Edges;
        bool isPartOfOne = (isRagged || !isComplete) && (mirrored > 0 || widths.Count > 2);
        if (!isWholeFile && !isPartOfOne && hint != GraphFormat.Metis)
            return null;
        if (hint != GraphFormat.Metis && First.Width == 2 && widths is [2])
            origin.Warn(First.Line, "read as METIS, though the lines could be edges; --format gset or --format edgelist reads them so");
        return Metis();
    }

    // As pandas and R write it: labels above and beside the numbers. Their edge lists have an empty corner too.
    private Layout? LabelledMatrix(bool trustsCorner = true)
    {
        for (int at = 0; at < Math.Min(rows.Count - 1, Sample.MostTitleLines + 1) && origin.Settings.HasHeader != false; at++)
        {
            var (header, body) = (rows[at], rows[(at + 1)..]);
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
            return new(GraphFormat.Matrix, (rows.Find(row => row.Width == rows[^1].Width) ?? First).Line) { HasHeader = true };
        if (numbers.Count > 1 && First.Width == 1 && First.Whole(0) == numbers[1].Width)
            return new(GraphFormat.Matrix, numbers[1].Line);
        return origin.Settings.HasHeader is null && rows.FindLast(row => row.Line < First.Line) is { } above && above.Width == First.Width
            ? new(GraphFormat.Matrix, above.Line) { HasHeader = true }
            : new(GraphFormat.Matrix, First.Line);
    }

    private Layout? TryMatrix()
    {
        var layout = Matrix();
        var body = numbers.FindAll(row => layout.HasHeader ? row.Line > layout.FirstLine : row.Line >= layout.FirstLine);
        int size = body.Count == 0 ? 0 : body[0].Width;
        if (size == 0 || origin.Settings.WeightName is not null || !body[0].IsNumeric || (size == 1 && body[0].Value(0) != 0))
            return null;
        bool hasZeroDiagonal = body.Take(size).Index().All(row => row.Item.Value(row.Index) == 0);
        if (size > 3)
            return body.Count == size || (body.Count < size && (hasZeroDiagonal || size > 5)) || hint == GraphFormat.Matrix ? layout : null;
        if (body.Count != size || !body.TrueForAll(row => row.Width == size && row.IsNumeric) || hint == GraphFormat.EdgeList)
            return null;
        return size == 1 || hint == GraphFormat.Matrix || layout.FirstLine > First.Line || IsSmallMatrix(body, hasZeroDiagonal)
            ? layout
            : null;
    }

    // Two rows of two numbers, and three of three, are also edge lists.
    private bool IsSmallMatrix(List<SampleRow> body, bool hasZeroDiagonal)
    {
        var pairs = body.SelectMany((row, i) => Enumerable.Range(0, i).Select(j => (Below: row.Value(j), Above: body[j].Value(i))))
            .ToList();
        bool isSymmetric = pairs.TrueForAll(pair => pair.Below == pair.Above);
        if (hasZeroDiagonal && isSymmetric)
        {
            origin.Warn(body[0].Line, "read as an adjacency matrix, though the rows could be edges; --format edgelist reads them so");
            return true;
        }

        bool isPossible = pairs.TrueForAll(pair => pair.Below == pair.Above || pair.Below == 0 || pair.Above == 0);
        bool listHasOddities = body.Exists(row =>
            row[0] == row[1] || row.Value(2) == 0 || !double.IsInteger(row.Value(0)) || !double.IsInteger(row.Value(1)));
        if (isPossible && listHasOddities && (hasZeroDiagonal || body.Count == 3))
        {
            throw origin.Error(body[0].Line,
                "this may be an adjacency matrix or a list of edges; say which with --format matrix or --format edgelist");
        }

        if (isSymmetric && body.Count == 3)
            origin.Warn(body[0].Line, "read as a list of edges, though it could be an adjacency matrix; --format matrix reads it so");
        return false;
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
        var (n, m, listed) = (First.Whole(0), First.Whole(1), numbers.Count - 1);
        var gset = new Layout(GraphFormat.Gset, First.Line);
        if (First.Width != 2 || n < 0 || m < 0)
            return null;
        if (hint == GraphFormat.Gset || (n > 0 && listed > 0 && numbers[1].Width > 2 && numbers[1][2] is not ['{', ..]))
            return gset;
        bool isTable = hint == GraphFormat.EdgeList || separator is ',' or ';' || origin.Settings.HasHeader is not null
            || preamble.Promise is not null;
        if (isTable || n == 0 || !AreVerticesUpTo(n))
            return null;

        // As an edge, the line would be a loop, a repeat, or lead to a vertex far from all others.
        bool isCounted = isComplete ? listed == m : listed <= m, isFarOff = m - 1 > n && m <= (double)n * (n - 1);
        bool isOddEdge = n == m
            || numbers.Skip(1).Any(row => (row.Whole(0), row.Whole(1)) == (n, m) || (row.Whole(1), row.Whole(0)) == (n, m));
        if (isCounted && (isFarOff || (isComplete && (isOddEdge || m == 0 || m > n))))
        {
            origin.Warn(First.Line, "read as a header 'VERTICES EDGES', though it could be the first edge; --format edgelist reads it so");
            return gset;
        }

        bool mayBeTruncated = isComplete && listed < m && m <= (double)n * (n - 1) / 2;
        if (isFarOff || (isComplete && isCounted) || (mayBeTruncated && listed == 0))
        {
            throw origin.Error(First.Line,
                HeaderOrEdge + (mayBeTruncated ? $" (as a header it promises {m} edges, and {listed} follow)" : ""));
        }

        if (mayBeTruncated)
            origin.Warn(First.Line, "read as the first edge, though it could be the header of a truncated file; --format gset reads it so");
        return isCounted ? EdgeList() with { PossibleEdgeCount = m } : null;
    }

    private bool AreVerticesUpTo(long n) =>
        numbers.Skip(1).All(row => Math.Min(row.Whole(0), row.Whole(1)) >= 0 && Math.Max(row.Whole(0), row.Whole(1)) <= n);
}
