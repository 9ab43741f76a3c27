using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Models;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>One edge a row, between named vertices: plain lists, CSV and TSV, SNAP, KONECT and NetworkX.</summary>
/// <param name="sample">The start of the file.</param>
/// <param name="body">The edges in the sample.</param>
/// <param name="header">The names of the columns, if they have any.</param>
/// <param name="skipsHeader">The first row is that header. Otherwise it stands in a comment.</param>
internal sealed class EdgeListReader(Sample sample, List<SampleRow> body, SampleRow? header, bool skipsHeader)
{
    private const string BlanksAdvice =
        "if names have blanks in them, put them in quotes or separate the fields by commas";

    /// <summary>Whether rows without a header may have more than three cells.</summary>
    public static bool AllowsSpareColumns(Sample sample) =>
        sample.Settings.WeightName is not null || sample.Settings.Unweighted || StatedCounts.KonectKind(sample) != "";

    /// <summary>Numbered vertices, under a line that counts them.</summary>
    public static GraphInput ReadCounted(RowReader rows)
    {
        rows.Read();
        long line = rows.Line;
        int count = rows.VertexCount(0);
        var vertices = new NumberedVertices(rows, count);
        var builder = GsetReader.ReadEdges(rows, vertices);
        if (builder.EntryCount == count && vertices.UnusedAtEnd > 0)
        {
            rows.Origin.Warn(line, $"{count} is read as the number of vertices; if it counts the edges, "
                + $"there are only {count - vertices.UnusedAtEnd} vertices, and the line should go");
        }

        string columns = $"a count of vertices, then ends in columns 1 and 2, {builder.DescribeWeights("column 3")}";
        return vertices.Build(builder, expectsOne: false) with { Columns = columns };
    }

    public IEnumerable<GraphInput> Read(LineReader lines) => [Read(sample.Table.Reader(lines))];

    // Half the cells are enough, so that a few such as NA cannot make a column of weights be ignored silently.
    private static bool MayHoldWeights(List<SampleRow> rows, int column)
    {
        int numbers = rows.Count(row => Sample.IsNumber(row[column]));
        int filled = rows.Count(row => row[column].Length > 0);
        return numbers > 0 && 2 * numbers >= filled;
    }

    private static InputException WrongWidth(RowReader rows, Columns columns)
    {
        if (rows.Count <= columns.MostCells)
            return rows.Unexpected("the two vertices of an edge");
        string count = $"the row has {rows.Count} fields";
        if (columns.Width is { } width)
            return rows.Error($"{count}, and the first has {width}; quote a field that holds the separator");
        bool hasWordAsWeight = rows.Separator == Fields.Blanks && !Sample.IsNumber(rows[2].ToString());
        return rows.Error($"{count}, and an edge has two or three" + (hasWordAsWeight ? $"; {BlanksAdvice}" : ""));
    }

    private GraphInput Read(RowReader rows)
    {
        var origin = rows.Origin;
        string konect = StatedCounts.KonectKind(sample);
        if (konect == "bip" && !sample.IsForced)
        {
            throw origin.Error(1, "a bipartite KONECT file numbers its two sides separately; give them distinct names, "
                + "or if they have them use --format edgelist");
        }

        var columns = header is null ? ColumnsByPlace(origin) : ColumnsByName(header, origin);
        var names = new VertexNames(origin);
        var builder = new GraphBuilder(origin)
        {
            Listing = konect == "asym" || StatedCounts.IsSnapDirected(sample) ? Listing.Directed : Listing.Once,
            WeightName = columns.Weight is { } named && header?.IsNumeric == false ? header[named] : null,
            MayHoldLinearTerms = header is null && body.TrueForAll(row => row.Width > 2 || Sample.IsNumber(row[1])),
        };
        var attributes = ReadEdges(rows, columns, names, builder);
        builder.WeightName = attributes is null ? builder.WeightName : attributes.Report();
        builder.MayHoldLinearTerms &= attributes is null;
        if (builder.EntryCount == 0)
            throw origin.Error(header?.Line, "no edge follows the header" + AdviceForLoneRow());
        string[] labels = names.ToArray();
        StatedCounts.Check(sample, origin, labels.Length, builder.EntryCount);
        if (!sample.IsForced && !skipsHeader)
            EdgeListDoubts.CheckFirstRow(sample, labels, builder.EntryCount, origin);
        if (!sample.IsForced && !origin.Settings.ReadsModel)
            EdgeListDoubts.Raise(sample, body, columns.From, columns.To, origin);
        if (rows.LineOfTag is { } line && !Array.TrueForAll(labels, LabelDoubts.IsNumber))
        {
            origin.Warn(line,
                "skipped as a comment; if it is an edge, put quotes round each name that starts with # or %");
        }

        LabelDoubts.Raise(labels, origin);
        return builder.Build(labels) with { Columns = Describe(columns, builder) };
    }

    // Returns the attributes of the edges, if they have dictionaries.
    private EdgeAttributes? ReadEdges(RowReader rows, Columns columns, VertexNames names, GraphBuilder builder)
    {
        EdgeAttributes? attributes = null;
        var linear = header is null ? LinearTerms.Of(rows) : null;

        // Files joined by `cat` repeat their header. A header of numbers may recur as an edge.
        string? headerText = skipsHeader && rows.Read() && !header!.IsNumeric ? rows.Text.ToString() : null;
        while (rows.Read())
        {
            if (headerText is not null && rows.Text.SequenceEqual(headerText))
                continue;
            if (rows[columns.From].IsEmpty || rows[columns.To].IsEmpty || rows.Count > columns.MostCells)
                throw WrongWidth(rows, columns);
            if (linear?.IsLinear() == true)
            {
                int variable = names.Find(rows[0], rows.Line);
                builder.Add(variable, variable, rows.Line, rows[1], rows.Separator);
                continue;
            }

            var weight = columns.Weight is { } column ? rows[column] : [];
            if (weight is ['{', ..])
            {
                attributes ??= new(rows.Origin);
                if (!PythonDictionary.Read(weight, attributes, rows.Line))
                    throw rows.Error(Origin.Quote(weight) + " is not a dictionary such as {'weight': 2}");
                weight = attributes.TakeWeight(rows.Line);
            }
            else if (weight is [>= 'A', ..] && header is null && !rows.Origin.Settings.Unweighted)
            {
                RefuseWordAsWeight(rows, weight);
            }

            int from = names.Find(rows[columns.From], rows.Line);
            int to = names.Find(rows[columns.To], rows.Line);
            builder.Add(from, to, rows.Line, weight, rows.Separator);
        }

        linear?.Finish();
        return attributes;
    }

    private static void RefuseWordAsWeight(RowReader rows, ReadOnlySpan<char> weight)
    {
        if (rows.Separator == Fields.Blanks && char.IsLetter(weight[0]) && !Sample.IsNumber(rows[0].ToString()))
            throw rows.Error($"the weight {Origin.Quote(weight)} is not a number; {BlanksAdvice}");
    }

    private string AdviceForLoneRow() => header?.Width == 2 ? "; --header no reads this line as an edge" : "";

    private string Describe(Columns columns, GraphBuilder builder)
    {
        string ends = header?.IsNumeric == false
            ? $"{Origin.Quote(header[columns.From])} and {Origin.Quote(header[columns.To])}"
            : $"columns {columns.From + 1} and {columns.To + 1}";
        string skipped = header?.IsNumeric == true ? "a header, then " : "";
        return $"{skipped}ends in {ends}, {builder.DescribeWeights($"column {columns.Weight + 1}")}";
    }

    private Columns ColumnsByName(SampleRow names, Origin origin)
    {
        var (from, to) = ColumnNames.NamedEnds(names, body) ?? ColumnNames.EndsByPlace(names);
        if (names.Width == 2 && names.Cells.Any(name => WeightNames.Normalise(name) == "weight"))
            throw origin.Error(names.Line, "an edge needs two columns of vertices beside its weight");
        int[] others = Enumerable.Range(0, names.Width)
            .Where(column => column != from && column != to && !ColumnNames.IsNameless(names[column]))
            .ToArray();

        // Numbers and default names say nothing, so the third column is the weight, as it is without a header.
        bool saysNothing = names.IsNumeric || Table.AreDefaultNames(Array.FindAll(names.Cells, name => name != ""));
        if (saysNothing && others is [var third] && origin.Settings is { WeightName: null, Unweighted: false })
            return new(from, to, third, names.Width);
        var edges = body.FindAll(row => !row.Cells.SequenceEqual(names.Cells));
        var fields = Array.ConvertAll(others, column => (names[column], MayHoldWeights(edges, column)));
        int? chosen = WeightNames.Choose(fields, origin, names.Line);
        return new(from, to, chosen is { } index ? others[index] : null, names.Width);
    }

    private Columns ColumnsByPlace(Origin origin)
    {
        var first = body[0];
        string? name = origin.Settings.WeightName;
        if (name is not null && RowReader.TryWhole(name, out long column))
        {
            return column >= 3 && column <= first.Width
                ? new(0, 1, (int)column - 1, first.Width)
                : throw origin.Error(first.Line, $"there is no column {name} after the two vertices for --weight");
        }

        if (name is not null && first[2] is not ['{', ..])
        {
            throw origin.Error(first.Line,
                $"no header names a column {Origin.Quote(name)}; --weight also takes a column's number");
        }

        if (first.Width <= 3 || body[^1].Width != first.Width)
            return new(0, 1, 2, null);
        if (AllowsSpareColumns(sample))
            return new(0, 1, 2, first.Width);
        if (!Sample.IsNumber(first[2]))
            return new(0, 1, 2, null);
        throw origin.Error(first.Line, $"the rows have {first.Width} fields, and an edge has two or three; "
            + "pick the column of weights, as with --weight 3, or use --unweighted");
    }

    /// <summary>Where the parts of an edge stand. Without a <paramref name="Width"/>, a row has 2 or 3 cells.</summary>
    private sealed record Columns(int From, int To, int? Weight, int? Width)
    {
        public int MostCells { get; } = Width ?? 3;
    }
}
