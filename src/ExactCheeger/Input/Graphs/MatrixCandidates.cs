using ExactCheeger.Input.Detection;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// The ways in which a table may be a matrix. One of two or three columns is also a valid edge list, so there the
/// entries must decide.
/// </summary>
internal sealed class MatrixCandidates(Sample sample)
{
    private const int WidestEdge = 3;

    private readonly Table table = sample.Table;

    public static Candidate[] Propose(Sample sample)
    {
        var candidates = new MatrixCandidates(sample);
        var candidate = candidates.WithLabelsBeside() ?? candidates.WithoutLabelsBeside();
        return candidate.Fit > Fit.None || sample.IsForced ? [candidate] : [];
    }

    // As pandas and R write it. Their edge lists look alike, with row numbers beside and an empty top-left cell.
    private Candidate? WithLabelsBeside()
    {
        var rows = table.Rows;
        int searched = sample.Settings.HasHeader == false ? 0 : Math.Min(rows.Count - 1, Sample.MostTitleLines + 1);
        for (int at = 0; at < searched; at++)
        {
            var header = rows[at];
            var body = rows[(at + 1)..];
            bool hasEmptyCorner = header[0].Length == 0 && table.NamedHeader < 0;
            bool hasCorner = hasEmptyCorner || header.Width == body[0].Width;
            string[] labels = hasCorner ? header.Cells[1..] : header.Cells;
            bool hasEntries = body[0].Width == labels.Length + 1 && body[0].Cells.Skip(1).All(Sample.IsNumber);
            bool repeatsLabels = body.Count <= labels.Length
                && body.Index().All(row => MatrixReader.IsSameLabel(labels[row.Index], row.Item[0]));
            bool hasDefaultNames = !hasCorner && Table.AreDefaultNames(labels);
            bool fits = hasEmptyCorner
                ? hasEntries || MatrixReader.IsSameLabel(header[1], body[0][0])
                : hasEntries && repeatsLabels && body.Count > 1 && (!header.IsNumeric || hasDefaultNames);
            if (!fits)
                continue;

            bool mayBeRowNumbers = (header[0] == "" || hasDefaultNames) && body.TrueForAll(row => row.Whole(0) >= 0);
            var fit = mayBeRowNumbers ? FitOfAnnounced(new(body, labels.Length, indent: 1)) : Fit.Certain;
            return Reading(fit, header.Line, hasHeader: true);
        }

        return null;
    }

    private Candidate WithoutLabelsBeside()
    {
        var (rows, numbers, first) = (table.Rows, table.Numbers, table.First);
        if (sample.Settings.HasHeader == true)
        {
            var header = rows.Find(row => row.Width == rows[^1].Width) ?? first;
            return Reading(FitOfBare(numbers.FindAll(row => row.Line > header.Line)), header.Line, hasHeader: true);
        }

        if (numbers is [{ Width: 1 }, var top, ..] && first.Whole(0) == top.Width)
        {
            var square = new Square(numbers[1..], top.Width);
            var fit = top.Width > WidestEdge || !square.IsWhole ? FitOfBare(square.Rows) : FitOfAnnounced(square);
            return Reading(fit, top.Line, hasHeader: false) with { IsPreamble = text => text == first[0] };
        }

        bool mayHaveHeader = sample.Settings.HasHeader is null;
        if (mayHaveHeader && rows.FindLast(row => row.Line < first.Line) is { } above && above.Width == first.Width)
            return Reading(FitOfBare(numbers), above.Line, hasHeader: true);
        return mayHaveHeader && StartsWithNumbersAsLabels()
            ? Reading(FitOfBare(numbers[1..]), first.Line, hasHeader: true)
            : Reading(FitOfBare(numbers), first.Line, hasHeader: false);
    }

    // A data frame without its index has one row more than a matrix.
    private bool StartsWithNumbersAsLabels()
    {
        var (numbers, labels) = (table.Numbers, table.First.Cells);
        if (numbers.Count < 2 || labels.Length < WidestEdge || labels.Distinct().Count() < labels.Length)
            return false;
        var below = new Square(numbers[1..], labels.Length);
        if (!sample.IsComplete)
            return below.HasZeroDiagonal && !new Square(numbers, labels.Length).HasZeroDiagonal;
        return below.IsWhole && (below.IsAdjacency || (labels.Length > WidestEdge && Table.AreDefaultNames(labels)));
    }

    // Labels or a line with the size say how many rows there should be.
    private Fit FitOfAnnounced(Square square)
    {
        if (square.Rows.Count > square.Size || (square.Size <= WidestEdge && square.Rows.Count < square.Size))
            return Fit.Doubtful;
        if (square.Size > WidestEdge)
            return square.HasZeroDiagonal || (square.IsWhole && square.IsSymmetric) ? Fit.Certain : FitOfWide(square);
        if (square.IsAdjacency)
            return Fit.Certain;
        if (sample.Settings.ReadsModel && square.HasNoConflict)
            return Fit.Likely;
        return square.HasZeroDiagonal || (square.IsSymmetric && square.Size != 2) ? Fit.Likely : Fit.Doubtful;
    }

    private Fit FitOfWide(Square square) => square.IsWhole || !sample.IsComplete ? Fit.Likely : Fit.Doubtful;

    private Fit FitOfBare(List<SampleRow> rows)
    {
        if (rows.Count == 0 || !rows[0].IsNumeric || sample.Settings.WeightName is not null)
            return Fit.None;
        var square = new Square(rows, rows[0].Width);
        bool isSuggested = sample.Suggests(GraphFormat.Matrix);
        if (square.Size > WidestEdge)
        {
            if (rows.Count <= square.Size && (square.HasZeroDiagonal || (square.IsWhole && square.IsSymmetric)))
                return Fit.Certain;
            bool isTopOfMatrix = rows.Count < square.Size && square.Size > 5;
            return rows.Count == square.Size || isTopOfMatrix || isSuggested ? Fit.Likely : Fit.None;
        }

        if (!square.IsWhole || (square.Size == 1 && !square.HasZeroDiagonal && !sample.Settings.ReadsModel))
            return Fit.None;
        if (square.IsAdjacency || square.IsLaplacian)
            return Fit.Likely;
        if (sample.Settings.ReadsModel)
            return FitOfSmallModel(square, isSuggested);
        bool hasOddEdge = rows.Exists(IsUnlikelyEdge) && (square.HasZeroDiagonal || square.Size == WidestEdge);
        if (isSuggested || (square.HasNoConflict && hasOddEdge))
            return Fit.Possible;
        return square.IsSymmetric && square.Size == WidestEdge ? Fit.Doubtful : Fit.None;

        // A loop, a zero weight, or a vertex that is not a whole number.
        static bool IsUnlikelyEdge(SampleRow row) =>
            row[0] == row[1] || row.Value(2) == 0 || !double.IsInteger(row.Value(0)) || !double.IsInteger(row.Value(1));
    }

    // A diagonal is as usual in a matrix as in a list of terms, so only the first two columns are evidence.
    private static Fit FitOfSmallModel(Square square, bool isSuggested)
    {
        bool hasVariables = square.Rows.TrueForAll(row => IsVariable(row.Value(0)) && IsVariable(row.Value(1)));
        if (square.Size < WidestEdge || !hasVariables)
            return Fit.Certain;
        return square.HasNoConflict || isSuggested ? Fit.Possible : Fit.Doubtful;

        static bool IsVariable(double number) => double.IsInteger(number) && number >= 0;
    }

    private Candidate Reading(Fit fit, long line, bool hasHeader) =>
        new(fit, "an adjacency matrix", line, lines => [MatrixReader.Read(table.Reader(lines), hasHeader)])
        {
            HasHeader = hasHeader,
        };

    /// <summary>The rows that would be those of a matrix, each after <paramref name="indent"/> labels.</summary>
    private sealed class Square(List<SampleRow> rows, int size, int indent = 0)
    {
        // The top-left corner is evidence enough, and a large matrix is not parsed twice.
        private const int MostCompared = 12;

        public List<SampleRow> Rows => rows;

        public int Size => size;

        public bool IsWhole => rows.Count == size && rows.TrueForAll(row => row.Width == size + indent)
            && Pairs.All(pair => !double.IsNaN(pair.Below) && !double.IsNaN(pair.Above));

        public bool HasZeroDiagonal => Enumerable.Range(0, Math.Min(size, rows.Count)).All(i => Entry(i, i) == 0);

        public bool IsSymmetric => Pairs.All(pair => pair.Below == pair.Above);

        public bool IsAdjacency => HasZeroDiagonal && IsSymmetric;

        public bool IsLaplacian =>
            IsSymmetric && rows.TrueForAll(row => Enumerable.Range(indent, size).Sum(row.Value) == 0);

        /// <summary>No pair has two different weights.</summary>
        public bool HasNoConflict => Pairs.All(pair => pair.Below == pair.Above || pair.Below == 0 || pair.Above == 0);

        private IEnumerable<(double Below, double Above)> Pairs =>
            from i in Enumerable.Range(0, Math.Min(Math.Min(size, rows.Count), MostCompared))
            from j in Enumerable.Range(0, i)
            select (Entry(i, j), Entry(j, i));

        private double Entry(int row, int column) => rows[row].Value(column + indent);
    }
}
