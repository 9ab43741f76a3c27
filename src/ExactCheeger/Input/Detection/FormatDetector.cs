using System.Text;
using System.Text.RegularExpressions;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>
/// Recognises the formats that have a signature, such as a banner or a keyword, and leaves plain tables to
/// <see cref="TableDetector"/>.
/// </summary>
internal static partial class FormatDetector
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly GraphFormat[] FormatsWithSignature =
    [
        GraphFormat.MatrixMarket, GraphFormat.GraphML, GraphFormat.Pajek,
        GraphFormat.Gml, GraphFormat.Dimacs, GraphFormat.Graph6,
    ];

    /// <summary>
    /// Leaves the lines at the start of the data. Null for a file of nothing but comments and blank lines.
    /// </summary>
    public static Layout? Detect(LineReader lines)
    {
        var origin = lines.Origin;
        var preamble = new Preamble();
        bool isStream = origin.Settings.Format == GraphFormat.Graph6;
        while (true)
        {
            bool hasLine = isStream ? lines.ReadUnchecked() : lines.Read();
            if (!hasLine)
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

        // The data starts within these lines; any before it are a title.
        var head = sample.Lines.Where(line => line.Text.Length > 0).Take(Sample.MostTitleLines + 1).ToList();
        foreach (var banner in head.Where(line => Preamble.IsBanner(line.Text)))
            preamble = preamble.With(banner.Text, banner.Line);
        if (origin.Settings.Format is null)
            RefuseUnsupported(head[0], preamble, origin);

        var layout = DetectBySignature(sample, head, preamble, origin)
            ?? new TableDetector(sample, preamble, origin).Detect();
        WarnOfTitle(head, layout, origin);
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

    // The first line alone decides, so that a program writing to a pipe gets its answer before it sends a second graph.
    // Plain words are left out, because a title such as "Graphs" happens to be valid graph6.
    private static bool IsPlainlyGraph6(LineReader lines)
    {
        var line = lines.Bytes[Ascii.Trim(lines.Bytes)];
        bool isWord = line.Length > 3 && !line[1..].ContainsAnyExceptInRange((byte)'a', (byte)'z');
        if (lines.Origin.Settings.Format is not null || isWord)
            return false;
        bool hasHeader = Graph6Line.WithoutHeader(line).Length < line.Length;
        return hasHeader || new Graph6Line(line).Problem is null;
    }

    private static void RefuseUnsupported((long Line, string Text) first, Preamble preamble, Origin origin)
    {
        if (first.Text.Contains('\0', StringComparison.Ordinal))
            throw origin.Error(first.Line, "this is not a text file");
        if (JsonOrDot().IsMatch(first.Text) && !IsGraph6Text(first.Text))
        {
            throw origin.Error(first.Line,
                "JSON and Graphviz files are not read; save the graph as an edge list, GML or GraphML");
        }

        if (preamble.IsAdjacencyList)
        {
            throw origin.Error(first.Line,
                "the adjacency lists of NetworkX are not read; save the graph with write_edgelist, "
                + "write_gml or write_graphml, or if these are edges use --format edgelist");
        }
    }

    // Null for a plain table.
    private static Layout? DetectBySignature(
        Sample sample, List<(long Line, string Text)> head, Preamble preamble, Origin origin)
    {
        var first = head[0];
        var forced = origin.Settings.Format;
        foreach (var format in FormatsWithSignature)
        {
            if (forced is not null && forced != format)
                continue;
            if (FindStart(format) is { } line)
                return new(format, line);

            // The user chose this format, so its reader reports what is missing.
            if (forced == format)
                return new(format, first.Line);
        }

        return null;

        long? FindStart(GraphFormat format) => format switch
        {
            GraphFormat.MatrixMarket when preamble.Banner is { } banner => Math.Max(banner.Line, first.Line),
            GraphFormat.GraphML when XmlStart().IsMatch(first.Text) => first.Line,
            GraphFormat.Pajek => FindLine(head, PajekStart()),
            GraphFormat.Gml => FindGml(head),
            GraphFormat.Dimacs => FindDimacs(sample, first.Line),
            GraphFormat.Graph6 when IsMostlyGraph6(sample, origin) => first.Line,
            _ => null,
        };
    }

    private static long? FindLine(List<(long Line, string Text)> lines, Regex pattern)
    {
        int at = lines.FindIndex(line => pattern.IsMatch(line.Text));
        return at < 0 ? null : lines[at].Line;
    }

    private static long? FindGml(List<(long Line, string Text)> lines)
    {
        for (int at = 0; at < lines.Count; at++)
        {
            // The bracket after "graph" may stand on the next line.
            string next = at + 1 < lines.Count ? lines[at + 1].Text : "";
            if (GmlStart().IsMatch($"{lines[at].Text} {next}"))
                return lines[at].Line;
        }

        return null;
    }

    private static long? FindDimacs(Sample sample, long firstLine)
    {
        var lines = sample.Lines
            .Where(line => line.Text.Length > 0 && !DimacsReader.IsComment(line.Text))
            .Take(Sample.MostTitleLines + 1)
            .ToList();
        if (FindLine(lines, DimacsProblem()) is { } problemLine)
            return problemLine;
        if (lines.Count < 2)
            return null;

        // Edges under a missing or malformed problem line still go to the DIMACS reader, which names the fault.
        bool hasBadProblemLine = lines[0].Text.StartsWith("p ", StringComparison.Ordinal);
        bool areEdges = lines.Skip(hasBadProblemLine ? 1 : 0).All(line => DimacsEdge().IsMatch(line.Text));
        return areEdges ? firstLine : null;
    }

    // For a file whose first line is not valid graph6: it may be a stream with one bad line.
    private static bool IsMostlyGraph6(Sample sample, Origin origin)
    {
        string[] texts = [.. sample.Lines.Select(line => line.Text).Where(text => text.Length > 0)];
        int matches = texts.Count(IsGraph6Text);
        if (2 * matches > texts.Length || (texts.Length == 2 && IsGraph6Text(texts[1])))
            return true;
        return Hint(origin.Name) == GraphFormat.Graph6
            && (matches > 0 || !texts[0].Contains(' ', StringComparison.Ordinal));
    }

    private static bool IsGraph6Text(string text)
    {
        if (text.AsSpan().TrimStart(":;&").ContainsAnyExceptInRange('?', '~'))
            return false;

        // '|' is both a graph6 character and a field separator. A row of names rarely has the length of a valid graph,
        // so such a line must be valid in full.
        return !text.Contains('|', StringComparison.Ordinal)
            || new Graph6Line(Encoding.ASCII.GetBytes(text)).Problem is null;
    }

    private static void WarnOfTitle(List<(long Line, string Text)> head, Layout layout, Origin origin)
    {
        int at = head.FindIndex(line => line.Line < layout.FirstLine && !BelongsToFormat(line.Text, layout.Format));
        if (at < 0)
            return;
        string advice = layout.Format == GraphFormat.EdgeList ? "; --header no reads it as an edge" : "";
        origin.Warn(head[at].Line, $"{Origin.Quote(head[at].Text)} is skipped as a title{advice}");
    }

    // Whether a line above the data is usual in the format: a comment, GML's Creator, or the size of a matrix.
    private static bool BelongsToFormat(string text, GraphFormat format) => format switch
    {
        GraphFormat.Dimacs => DimacsReader.IsComment(text),
        GraphFormat.Gml => true,
        GraphFormat.Matrix => RowReader.TryWhole(text, out _),
        _ => false,
    };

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
