using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>Evidence that rows which pass for edges are something else, where no other format explains them.</summary>
internal static class EdgeListDoubts
{
    private const string Confirm = "--format edgelist confirms that all rows are edges";
    private const int FewestRowsOfOneKind = 5;

    public static void Raise(Sample sample, List<SampleRow> body, int from, int to, Origin origin)
    {
        if (sample.Table.NamedHeader >= 0)
            return;
        if (FindSeparator(sample, body) is { } line)
        {
            origin.Warn(line, $"this line may separate two tables, such as nodes and edges; {Confirm}");
        }
        else if (IsNodeList([.. body.Select(row => row[from])], [.. body.Select(row => row[to])], sample.IsComplete))
        {
            origin.Warn(body[0].Line, "the first column never repeats a label, and shares none with the second, "
                + $"as in a list of nodes and their properties; {Confirm}");
        }
    }

    /// <summary>In a file longer than the sample, only the end shows whether the first row counts the others.</summary>
    public static void CheckFirstRow(Sample sample, string[] labels, int edges, Origin origin)
    {
        var first = sample.Table.First;
        if (sample.IsComplete || first.Whole(1) != edges - 1 || !GsetReader.MayStartWithCounts(sample))
            return;
        if (!labels.All(label => label == first[1] || (RowReader.TryWhole(label, out long v) && v <= first.Whole(0))))
            return;
        string doubt = $"{first.Quoted} may count the vertices and edges, or be the first edge";
        if (!sample.Table.IsCsv && !sample.Suggests(GraphFormat.EdgeList))
            throw origin.Error(first.Line, $"{doubt}; say which with --format gset or --format edgelist");
        origin.Warn(first.Line, $"{doubt}, as it is read; --format gset reads it as counts");
    }

    // A comment mark alone, directly between two rows.
    private static long? FindSeparator(Sample sample, List<SampleRow> body)
    {
        foreach (var (line, _) in sample.Comments.Lines.Where(comment => comment.Text is "#" or "%"))
        {
            if (body.Exists(row => row.Line == line - 1) && body.Exists(row => row.Line == line + 1))
                return line;
        }

        return null;
    }

    // As a graph this would be separate stars. One star, or a matching of consecutive numbers, is a usual test case.
    private static bool IsNodeList(string[] first, string[] second, bool isComplete)
    {
        HashSet<string> nodes = [.. first];
        HashSet<string> properties = [.. second];
        if (nodes.Count < first.Length || properties.Count < 2 || nodes.Overlaps(properties))
            return false;
        int numbers = first.Count(Sample.IsNumber);
        int numericProperties = second.Count(Sample.IsNumber);
        if ((numbers, numericProperties) == (first.Length, 0) || (numbers, numericProperties) == (0, second.Length))
            return true;
        if (!isComplete || first.Length < FewestRowsOfOneKind)
            return false;
        var all = nodes.Concat(properties).OrderBy(Sample.ToDouble);
        return numbers == 0 || (Table.CountsUp(first) && !Table.CountsUp(all));
    }
}
