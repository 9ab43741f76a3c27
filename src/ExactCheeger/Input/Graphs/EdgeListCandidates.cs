using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// The ways in which a table may be an edge list: its first row is an edge, a header, or a count. Any two words make an
/// edge, so the first of these is never more than <see cref="Fit.Possible"/>.
/// </summary>
internal sealed class EdgeListCandidates(Sample sample)
{
    private const string PlainList = "a list of edges";

    private readonly Table table = sample.Table;
    private readonly List<SampleRow> rows = sample.Table.Rows;

    public static Candidate[] Propose(Sample sample) => new EdgeListCandidates(sample).Propose();

    private static bool IsNumeric(List<SampleRow> body, int column) =>
        body.Exists(row => row[column].Length > 0)
        && body.TrueForAll(row => row[column].Length == 0 || Sample.IsNumber(row[column]));

    private static HashSet<string> EndsOf(List<SampleRow> edges) => [.. edges.SelectMany(edge => edge.Cells.Take(2))];

    // Such as x or n1. Two letters may be a word, as in the comment "weight in kg".
    private static bool IsSymbol(string name) => name is [_] or [_, >= '0' and <= '9'] && char.IsLetter(name[0]);

    private Candidate[] Propose()
    {
        if (sample.Settings.HasHeader == false)
            return [UnderCount(0) ?? Plain(0)];
        if (table.NamedHeader >= 0)
            return [Headed(table.NamedHeader, Fit.Likely)];
        int at = 0;
        while (at < Math.Min(rows.Count - 1, Sample.MostTitleLines) && IsTitle(at))
            at++;
        if (sample.Settings.HasHeader == true)
            return [Headed(at, Fit.Possible)];

        Candidate[] readings = UnderCount(at) is { } counted ? [counted] : HeaderOrEdge(at);
        if (at == 0 || readings is not [{ Fit: Fit.Possible, HasHeader: false }])
            return readings;
        return
        [
            readings[0] with { Description = $"{PlainList} under the title {rows[0].Quoted}" },
            Plain(0) with { Fit = Fit.Doubtful, Description = "one that starts with that edge" },
        ];
    }

    // Weighs the evidence that the row is a header.
    private Candidate[] HeaderOrEdge(int at)
    {
        var row = rows[at];
        var below = rows[(at + 1)..];
        var plain = Plain(at);
        if (below.Count == 0)
            return [plain];
        if (row[0].Length == 0 || LacksNameOfIndex(at))
            return [Headed(at, Fit.Possible)];
        if (row[0] == "0" && Table.AreDefaultNames(row.Cells))
            return UnderColumnNumbers(at, plain);
        if (plain.Fit == Fit.Possible && !sample.IsForced && EqualsCounts(row, below))
            return Either(plain, Headed(at, Fit.Doubtful, $"under the counts {row.Quoted}"));
        if (plain.Fit == Fit.Possible && row.Width == 2 && ReadsAsHeading(at))
            return Either(plain, Headed(at, Fit.Doubtful));
        if (Sample.IsNumber(row[0]) || Sample.IsNumber(row[1]) || ColumnNames.Recurs(rows, at, 0, 1))
            return [plain];
        if (row.Width > below[^1].Width && MayHaveBlanksInNames(at))
            return [plain];

        if (Enumerable.Range(0, row.Width).Any(IsTextAboveNumbers))
        {
            bool isSure = row.Cells.Any(WeightNames.IsUsual) || plain.Fit == Fit.None;
            var headed = Headed(at, Fit.Possible);
            return isSure ? [headed] : Either(plain with { Fit = Fit.Doubtful }, headed);
        }

        // The other rows have enough edges to connect their vertices, yet this row touches none of them.
        bool standsApart = row.Width == 2 && below.Count > 2 && EndsOf(below).Count <= below.Count + 1;
        return standsApart && plain.Fit == Fit.Possible ? Either(plain, Headed(at, Fit.Doubtful)) : [plain];

        bool IsTextAboveNumbers(int column) =>
            row[column].Length > 0 && !Sample.IsNumber(row[column]) && IsNumeric(below, column);
    }

    // Above named vertices: "source,target" though one of them is called source, or "u v" or "Graph 1" if none is.
    private bool ReadsAsHeading(int at)
    {
        var row = rows[at];
        var below = rows[(at + 1)..];
        if (EndsOf(below).Any(Sample.IsNumber) || Sample.IsNumber(row[0]))
            return false;
        if (ColumnNames.Recurs(rows, at, 0, 1))
            return ColumnNames.AreEndWords(row);
        return ColumnNames.AreEndLetters(row) || Sample.IsNumber(row[1]);
    }

    private Candidate[] Either(Candidate plain, Candidate headed)
    {
        string first = rows.Find(row => row.Line == plain.FirstLine)!.Quoted;
        return [plain with { Description = $"{PlainList} that starts with the edge {first}" }, headed];
    }

    // pandas calls unnamed columns 0, 1, 2, which is also how many a true list starts.
    private Candidate[] UnderColumnNumbers(int at, Candidate plain)
    {
        var row = rows[at];
        var below = rows[(at + 1)..];
        var headed = Headed(at, Fit.Possible, $"under pandas' column names {row.Quoted}");
        if (!below.TrueForAll(edge => edge.Width >= 2 && edge.Width <= row.Width))
            return [plain];
        bool hasOtherLabels = below.TrueForAll(edge => edge.Whole(0) < 0 && edge.Whole(1) < 0);
        bool comparesWeights = row.Width == 3 && !sample.Settings.SumDuplicates && !sample.Settings.Unweighted;
        bool isContradicted = plain.Fit == Fit.None || (comparesWeights && below.Exists(GivesAnotherWeight));
        if (hasOtherLabels || (table.IsCsv && isContradicted))
            return Either(plain with { Fit = Fit.Doubtful }, headed with { IsGuess = true });
        return table.IsCsv ? Either(plain, headed with { Fit = Fit.Doubtful }) : [plain];

        static bool GivesAnotherWeight(SampleRow edge) =>
            (edge[0], edge[1]) is ("0", "1") or ("1", "0") && edge.Value(2) != 2;
    }

    // The numbers of vertices and edges in either order, where they cannot be the header of a G-set file.
    private bool EqualsCounts(SampleRow row, List<SampleRow> below)
    {
        if (!sample.IsComplete || below.Count < 3 || !row.IsNumeric || row.Width != below[0].Width)
            return false;
        var ends = EndsOf(below);
        bool countsVerticesFirst = row.Whole(0) == ends.Count && row.Whole(1) == below.Count;
        bool countsEdgesFirst = row.Whole(0) == below.Count && row.Whole(1) == ends.Count;
        if (countsVerticesFirst && GsetReader.MayStartWithCounts(sample))
            return false;
        bool isNewVertex = !ends.Contains(row[countsEdgesFirst ? 0 : 1]);
        return (countsVerticesFirst || countsEdgesFirst) && isNewVertex;
    }

    private bool IsTitle(int at)
    {
        var row = rows[at];
        var last = rows[^1];
        if (Sample.IsNumber(row[0]) || row.Width == last.Width || last.Width <= 1)
            return false;
        if (ColumnNames.Recurs(rows, at, 0, 0) || LacksNameOfIndex(at))
            return false;
        if (rows.Skip(at + 1).All(below => below.StartsWithTwoNumbers))
            return true;
        bool mayBeEdge = row.Width == 2 || row.Cells[^1] is ['{', ..] || (row.Width == 3 && Sample.IsNumber(row[2]));
        return !mayBeEdge && !MayHaveBlanksInNames(at);
    }

    // An edge between names of several words ends as the other rows do, and shares a vertex with them.
    private bool MayHaveBlanksInNames(int at)
    {
        var row = rows[at];
        int weights = Sample.IsNumber(rows[^1][2]) ? 1 : 0;
        if (row.Width < 3 + weights || Sample.IsNumber(row.Cells[^1]) != (weights == 1))
            return false;
        string lastName = row.Cells[^(1 + weights)];
        return !Sample.IsNumber(lastName) && EndsOf(rows[(at + 1)..]).Contains(lastName);
    }

    // R's write.table and pandas' to_string put no name above the row numbers.
    private bool LacksNameOfIndex(int at)
    {
        var header = rows[at];
        var below = rows[(at + 1)..];
        return (at == table.NamedHeader || Table.AreDefaultNames(header.Cells))
            && below.TrueForAll(row => row.Width == header.Width + 1)
            && Table.CountsUp(below.Select(row => row[0]));
    }

    // A number alone on the first line counts the vertices, or else the edges.
    private Candidate? UnderCount(int at)
    {
        long count = rows[at].Width == 1 ? rows[at].Whole(0) : -1;
        var below = rows[(at + 1)..];
        if (count <= 0 || below.Count == 0 || !below.TrueForAll(row => row.Width is 2 or 3))
            return null;
        string description = $"{PlainList} under the count {count}";
        if (Table.HasVerticesUpTo(below, count) && below[0][2] is not ['{', ..])
            return new(Fit.Possible, description, rows[at].Line, ReadCounted);
        if (!sample.IsComplete || (count != below.Count && count != EndsOf(below).Count))
            return null;
        return Plain(at + 1) with { Description = description, IsPreamble = text => text == rows[at][0] };

        IEnumerable<GraphInput> ReadCounted(LineReader lines) => [EdgeListReader.ReadCounted(table.Reader(lines))];
    }

    private Candidate Plain(int at)
    {
        var body = rows[at..];
        var names = sample.Settings.HasHeader is null ? NamesInComment(body) : null;
        var reader = new EdgeListReader(sample, body, names, skipsHeader: false);
        var reading = new Candidate(FitOfEdges(body, names), PlainList, rows[at].Line, reader.Read);
        return names is null ? reading : reading with
        {
            Description = $"{PlainList} in the columns {names.Quoted} that the comment on line {names.Line} names",
            IsGuess = true,
        };
    }

    private Fit FitOfEdges(List<SampleRow> body, SampleRow? names)
    {
        // A row of counts above weighted edges is no edge, unless the counts are wrong for them too.
        var numbers = table.Numbers;
        if (GsetReader.StartsWithCountsOfWeightedEdges(numbers))
            return Table.HasVerticesUpTo(numbers.Skip(1), numbers[0].Whole(0)) ? Fit.None : Fit.Doubtful;
        bool allowsMoreColumns = names is not null || EdgeListReader.AllowsSpareColumns(sample);
        int widest = allowsMoreColumns ? Math.Max(3, body[0].Width) : 3;
        return body.TrueForAll(row => row.Width >= 2 && row.Width <= widest) ? Fit.Possible : Fit.None;
    }

    // NumPy's savetxt and SNAP put the header into a comment. Null unless it changes how the rows are read.
    private SampleRow? NamesInComment(List<SampleRow> body)
    {
        if (body[0].Width < 3 || Sample.IsNumber(sample.Settings.WeightName ?? ""))
            return null;

        // NetworkX's dictionaries name their own fields.
        if (body[0][2] is ['{', ..])
            return null;
        foreach (var comment in sample.Comments.RowsAbove(body[0].Line, table.Separator))
        {
            var names = comment[0] is [.., ':'] ? comment with { Cells = comment.Cells[1..] } : comment;
            if (names.Width != body[0].Width)
                continue;
            var ends = ColumnNames.NamedEnds(names, body);
            bool hasWeight = names.Cells.Any(WeightNames.IsUsual);
            bool hasSymbols = names.Cells.Count(IsSymbol) >= 2 && !names.Cells.Any(Sample.IsNumber);
            if (ends is null && !(hasWeight && hasSymbols))
                continue;
            if (names.Width > 3)
                return names;

            // The third name must be one we know, or the comment may be prose such as "source to target".
            var (from, to) = ends ?? ColumnNames.EndsByPlace(names);
            int third = 3 - from - to;
            bool isWeightMoved = third != 2 && WeightNames.IsUsual(names[third]);
            bool isAskedFor = sample.Settings.WeightName is not null;
            return isWeightMoved || isAskedFor || WeightNames.IsNeverWeight(names[third]) ? names : null;
        }

        return null;
    }

    private Candidate Headed(int at, Fit fit, string? under = null)
    {
        var header = rows[at];
        var body = rows[(at + 1)..];
        string description = $"{PlainList} {under ?? $"under the header {header.Quoted}"}";
        bool lacksName = LacksNameOfIndex(at);
        if (lacksName)
        {
            description += ", after a column of row numbers";
            header = header with { Cells = ["", .. header.Cells] };
        }

        var reader = new EdgeListReader(sample, body, header, skipsHeader: true);
        return new(fit, description, header.Line, reader.Read) { HasHeader = true, IsGuess = lacksName };
    }
}
