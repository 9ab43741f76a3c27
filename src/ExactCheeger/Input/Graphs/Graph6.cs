using System.Text;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>nauty's formats of one graph a line. Vertices count from 0.</summary>
internal static class Graph6
{
    private const int LongestName = 80;

    public static Candidate From(long line) => new(Fit.Marked, "", line, Read);

    /// <summary>
    /// Whether the current line alone shows the format. Plain words are left out, because a title such as "Graphs"
    /// happens to be valid graph6.
    /// </summary>
    public static bool IsUnmistakable(LineReader lines)
    {
        var line = lines.Bytes[Ascii.Trim(lines.Bytes)];
        bool isWord = line.Length > 3 && !line[1..].ContainsAnyExceptInRange((byte)'a', (byte)'z');
        if (lines.Origin.Settings.Format is not null || isWord)
            return false;
        bool hasHeader = Graph6Line.WithoutHeader(line).Length < line.Length;
        return hasHeader || new Graph6Line(line).Problem is null;
    }

    /// <summary>For a file whose first line is not valid graph6: it may be a stream with one bad line.</summary>
    public static Candidate[] Propose(Sample sample)
    {
        string[] texts = [.. sample.Lines.Select(line => line.Text).Where(text => text.Length > 0)];
        int matches = texts.Count(HasOnlyItsCharacters);
        bool isMostlyGraph6 = 2 * matches > texts.Length || (texts.Length == 2 && HasOnlyItsCharacters(texts[1]));
        bool isSuggested = sample.Suggests(GraphFormat.Graph6) && (matches > 0 || !texts[0].Contains(' '));
        return isMostlyGraph6 || isSuggested ? [From(sample.Head[0].Line)] : [];
    }

    /// <summary>
    /// Reads the graphs one by one. The graph of a short line is named <c>g6:TEXT</c>, which can itself be given as a
    /// GRAPH argument.
    /// </summary>
    private static IEnumerable<GraphInput> Read(LineReader lines)
    {
        var origin = lines.Origin;
        while (lines.ReadUnchecked())
        {
            var line = Graph6Line.WithoutHeader(lines.Bytes[Ascii.Trim(lines.Bytes)]);
            if (line is [] or [(byte)'#' or (byte)'%', ..])
                continue;
            GraphInput input;
            try
            {
                string name = line.Length <= LongestName
                    ? "g6:" + Encoding.ASCII.GetString(line)
                    : $"{origin.Name}:{lines.Number}";
                input = new(name, Decode(line, origin, lines.Number));
            }
            catch (InputException error) when (origin.Settings.SkipBadGraph is { } skip)
            {
                skip(error);
                continue;
            }

            yield return input;
        }
    }

    /// <exception cref="InputException">The text is not one whole graph.</exception>
    public static Graph Decode(string text, ReadSettings? settings = null) =>
        Decode(Encoding.UTF8.GetBytes(text.Trim()), new("g6:" + text, settings ?? new()), null);

    /// <inheritdoc cref="Decode(string, ReadSettings)"/>
    public static Graph Decode(ReadOnlySpan<byte> text, Origin origin, long? lineNumber)
    {
        var line = new Graph6Line(text);
        if (line.Problem is not null)
            throw origin.Error(lineNumber, line.Problem);
        if (line.IsSimple)
            return DecodeSimple(line, origin, lineNumber);

        // The result is a graph even where a model is asked for, which is made of it afterwards.
        var plain = origin with { Settings = origin.Settings with { Models = new() { IsGraph = true } } };
        var builder = new GraphBuilder(plain) { Listing = line.IsDirected ? Listing.Directed : Listing.Once };
        while (line.Next(out int from, out int to))
            builder.Add(from, to, lineNumber ?? 1);
        return builder.Build(line.VertexCount, first: 0).Graph;
    }

    /// <summary>
    /// Without allocating, sets bit u of <c>neighbours[v]</c> for each edge. False if the line is bad, has more than 32
    /// vertices or more than there are masks, or needs a warning;
    /// <see cref="Decode(ReadOnlySpan{byte}, Origin, long?)"/> then gives the graph or the reason.
    /// </summary>
    public static bool TryDecodeMasks(ReadOnlySpan<byte> text, Span<uint> neighbours, out int vertexCount)
    {
        var line = new Graph6Line(text);
        vertexCount = line.VertexCount;
        if (line.Problem is not null || line.IsDirected || vertexCount > Math.Min(32, neighbours.Length))
            return false;
        neighbours[..vertexCount].Clear();
        while (line.Next(out int u, out int v))
        {
            if (u == v || (neighbours[u] & (1u << v)) != 0)
                return false;
            neighbours[u] |= 1u << v;
            neighbours[v] |= 1u << u;
        }

        return true;
    }

    /// <summary>The edges without their weights, as graph6.</summary>
    public static string Encode(Graph graph)
    {
        int n = graph.VertexCount;
        ReadOnlySpan<byte> size = n <= 62 ? [(byte)n] : [63, (byte)(n >> 12), (byte)((n >> 6) & 63), (byte)(n & 63)];
        long pairs = (long)n * (n - 1) / 2;
        long length = size.Length + ((pairs + 5) / 6);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, InputLimits.LineBytes, nameof(graph));
        var sixes = new byte[length];
        size.CopyTo(sixes);
        foreach (var (tail, head) in graph.Tails.Zip(graph.Heads))
        {
            int bit = (head * (head - 1) / 2) + tail;
            sixes[size.Length + (bit / 6)] |= (byte)(32 >> (bit % 6));
        }

        return Encoding.ASCII.GetString(Array.ConvertAll(sixes, six => (byte)(six + Graph6Line.Bias)));
    }

    private static bool HasOnlyItsCharacters(string text)
    {
        if (text.AsSpan().TrimStart(":;&").ContainsAnyExceptInRange('?', '~'))
            return false;

        // '|' is both a graph6 character and a field separator. A row of names rarely has the length of a valid graph,
        // so such a line must be valid in full.
        return !text.Contains('|') || new Graph6Line(Encoding.ASCII.GetBytes(text)).Problem is null;
    }

    // Plain graph6 has no loops or repeats, and streams of small graphs must be fast, so this skips the builder. It is
    // a counting sort by tail: one pass over a copy of the line counts, and a second pass places the edges.
    private static Graph DecodeSimple(Graph6Line line, Origin origin, long? lineNumber)
    {
        int n = line.VertexCount;
        var next = new int[n + 1];
        for (var counting = line; counting.Next(out int tail, out _);)
            next[tail + 1]++;
        for (int v = 0; v < n; v++)
            next[v + 1] += next[v];
        if (next[n] > InputLimits.Edges)
            throw origin.Error(lineNumber, $"there are more than the limit of {InputLimits.Edges} edges");
        var tails = new int[next[n]];
        var heads = new int[next[n]];
        while (line.Next(out int tail, out int head))
        {
            int edge = next[tail]++;
            tails[edge] = tail;
            heads[edge] = head;
        }

        return new(VertexLabels.Numbered(n, 0), tails, heads, EdgeWeights.Ones(tails.Length));
    }
}
