using System.Text;
using System.Text.RegularExpressions;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>Recognises the formats that announce themselves, and leaves plain tables to <see cref="TableDetector"/>.</summary>
internal static partial class FormatDetector
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Leaves the lines at the start of the data. Null for a file of nothing but comments and blank lines.</summary>
    public static Layout? Detect(LineReader lines)
    {
        var (origin, preamble) = (lines.Origin, new Preamble());
        bool isStream = origin.Settings.Format == GraphFormat.Graph6;
        while (true)
        {
            if (!(isStream ? lines.ReadUnchecked() : lines.Read()))
                return null;
            if (isStream || IsPlainlyGraph6(lines))
            {
                lines.LookAhead();
                lines.Rewind(lines.Number);
                return new(GraphFormat.Graph6, lines.Number);
            }

            if (!lines.Text.IsWhiteSpace() && !RowReader.IsComment(lines.Text))
                break;
            preamble = preamble.With(lines.Text, lines.Number);
        }

        lines.LookAhead();
        var sample = Sample.Take(lines);
        var titled = sample.Lines.Where(line => line.Text.Length > 0).Take(Sample.MostTitleLines + 1).ToList();
        preamble = titled.Where(line => Preamble.IsBanner(line.Text))
            .Aggregate(preamble, (sofar, line) => sofar.With(line.Text, line.Line));
        var layout = Announced(sample, titled, preamble, origin) ?? new TableDetector(sample, preamble, origin).Detect();
        if (titled.Find(line => line.Line < layout.FirstLine && !IsRemark(line.Text, layout.Format)) is (var titleLine, { } title))
        {
            string advice = layout.Format == GraphFormat.EdgeList ? "; --header no reads it as an edge" : "";
            origin.Warn(titleLine, $"{Origin.Quote(title)} is skipped as a title{advice}");
        }

        lines.Rewind(layout.FirstLine);
        return layout with { Preamble = preamble };
    }

    /// <summary>The format that the file's extension suggests, under any ending for compression.</summary>
    public static GraphFormat? Hint(string name) => Path.GetExtension(name).ToLowerInvariant() switch
    {
        ".gz" or ".bz2" => Hint(Path.GetFileNameWithoutExtension(name)),
        ".gset" or ".mc" or ".rud" or ".rudy" => GraphFormat.Gset,
        ".edges" or ".edgelist" or ".el" or ".ncol" => GraphFormat.EdgeList,
        ".adj" or ".mat" or ".matrix" => GraphFormat.Matrix,
        ".g6" or ".s6" or ".d6" => GraphFormat.Graph6,
        ".graph" or ".metis" => GraphFormat.Metis,
        ".mtx" => GraphFormat.MatrixMarket,
        _ => null,
    };

    // One line decides, so that a program at the other end of a pipe gets its answer before it writes a second.
    // A title such as "Graphs" happens to be valid graph6.
    private static bool IsPlainlyGraph6(LineReader lines)
    {
        var line = lines.Bytes[Ascii.Trim(lines.Bytes)];
        bool isWord = line.Length > 3 && !line[1..].ContainsAnyExceptInRange((byte)'a', (byte)'z');
        return lines.Origin.Settings.Format is null && !isWord
            && (Graph6Line.WithoutHeader(line).Length < line.Length || new Graph6Line(line).Problem is null);
    }

    private static Layout? Announced(Sample sample, List<(long Line, string Text)> titled, Preamble preamble, Origin origin)
    {
        var (forced, first) = (origin.Settings.Format, titled[0]);
        if (forced is null && first.Text.Contains('\0', StringComparison.Ordinal))
            throw origin.Error(first.Line, "this is not a text file");
        if (forced is null && JsonOrDot().IsMatch(first.Text) && !IsGraph6Text(first.Text))
            throw origin.Error(first.Line, "JSON and Graphviz files are not read; save the graph as an edge list, GML or GraphML");
        if (forced is null && preamble.IsAdjacencyList)
        {
            throw origin.Error(first.Line, "the adjacency lists of NetworkX are not read; save the graph with write_edgelist, "
                + "write_gml or write_graphml, or if these are edges use --format edgelist");
        }

        var afterComments = sample.Lines.Where(line => line.Text.Length > 0 && !DimacsReader.IsComment(line.Text))
            .Take(Sample.MostTitleLines + 1).ToList();
        bool lacksProblemLine = afterComments.Count > 1 && afterComments.Index().All(line =>
            DimacsEdge().IsMatch(line.Item.Text) || (line.Index == 0 && line.Item.Text.StartsWith("p ", StringComparison.Ordinal)));
        (GraphFormat Format, long Line)[] signs =
        [
            (GraphFormat.MatrixMarket, preamble.Banner is var (bannerLine, _) ? Math.Max(bannerLine, first.Line) : 0),
            (GraphFormat.GraphML, XmlStart().IsMatch(first.Text) ? first.Line : 0),
            (GraphFormat.Pajek, titled.Find(line => PajekStart().IsMatch(line.Text)).Line),
            (GraphFormat.Gml, FindGml(titled)),
            (GraphFormat.Dimacs, afterComments.Find(line => DimacsProblem().IsMatch(line.Text)).Line),
            (GraphFormat.Dimacs, lacksProblemLine ? first.Line : 0),
            (GraphFormat.Graph6, IsGraph6(sample, origin) ? first.Line : 0),
        ];
        var sign = Array.Find(signs, sign => sign.Line > 0 && (forced ?? sign.Format) == sign.Format);
        return sign.Line > 0 ? new(sign.Format, sign.Line)
            : forced is { } format && Array.Exists(signs, known => known.Format == format) ? new(format, first.Line)
            : null;
    }

    // The bracket may stand on the next line.
    private static long FindGml(List<(long Line, string Text)> lines) =>
        lines.Where((line, at) => GmlStart().IsMatch($"{line.Text} {lines.ElementAtOrDefault(at + 1).Text}")).FirstOrDefault().Line;

    // The first line was bad, so the others vote.
    private static bool IsGraph6(Sample sample, Origin origin)
    {
        string[] texts = [.. sample.Lines.Select(line => line.Text).Where(text => text.Length > 0)];
        int votes = texts.Count(IsGraph6Text);
        return 2 * votes > texts.Length || (votes > 0 && IsGraph6Text(texts[^1]) && texts.Length == 2)
            || (Hint(origin.Name) == GraphFormat.Graph6 && (votes > 0 || !texts[0].Contains(' ', StringComparison.Ordinal)));
    }

    // The bar is both a character of graph6 and a separator, but a row of names is rarely a graph of the right length.
    private static bool IsGraph6Text(string text) => !text.AsSpan().TrimStart(":;&").ContainsAnyExceptInRange('?', '~')
        && (!text.Contains('|', StringComparison.Ordinal) || new Graph6Line(Encoding.ASCII.GetBytes(text)).Problem is null);

    private static bool IsRemark(string text, GraphFormat format) =>
        format == GraphFormat.Dimacs
            ? DimacsReader.IsComment(text)
            : format == GraphFormat.Gml || (format == GraphFormat.Matrix && RowReader.TryWhole(text, out _));

    [GeneratedRegex(@"^\s*<(\?xml|!|(\w+:)?graphml)", AnyCase)]
    private static partial Regex XmlStart();

    [GeneratedRegex(@"^\s*\*(vertices|network)\b", AnyCase)]
    private static partial Regex PajekStart();

    [GeneratedRegex(@"^(\s*|(creator|version)\b.*\s)graph\s*\[", AnyCase)]
    private static partial Regex GmlStart();

    [GeneratedRegex(@"^\s*p\s+[a-z]+\s+[0-9]+\s+[0-9]+", AnyCase)]
    private static partial Regex DimacsProblem();

    [GeneratedRegex(@"^\s*e\s+[0-9]+\s+[0-9]+", AnyCase)]
    private static partial Regex DimacsEdge();

    [GeneratedRegex(@"^\s*(\{|(strict\s+)?(di)?graph(\s+\S+)?\s*\{)", AnyCase)]
    private static partial Regex JsonOrDot();
}
