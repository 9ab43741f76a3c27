using System.Text.RegularExpressions;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>
/// What a look at the start of a file has shown: its format, and the line at which that format's reader begins.
/// </summary>
internal sealed record Layout(GraphFormat Format, long FirstLine)
{
    public char Separator { get; init; } = Fields.Blanks;

    public Preamble Preamble { get; init; } = new();

    /// <summary>The first row names the columns of an edge list or matrix.</summary>
    public bool HasHeader { get; init; }

    public EdgeColumns Columns { get; init; } = new(0, 1, 2, null);

    /// <summary>The first row of an edge list could be the header of a G-set file with this many edges.</summary>
    public long? PossibleEdgeCount { get; init; }

    /// <summary>
    /// Set when a METIS file has a non-blank line for every vertex, so that its blank lines cannot be isolated
    /// vertices.
    /// </summary>
    public bool SkipsBlankLines { get; init; }
}

/// <summary>What the comments above the data declare, in the conventions of Matrix Market, SNAP and KONECT.</summary>
internal sealed partial record Preamble
{
    public (long Line, string Text)? Banner { get; init; }

    /// <summary>The number of edges that a SNAP comment states, and the line of that comment.</summary>
    public (long Line, long Edges)? Promise { get; init; }

    public bool IsDirected { get; init; }

    public bool IsKonect { get; init; }

    /// <summary>The two columns number their vertices separately.</summary>
    public bool HasTwoNumberings { get; init; }

    /// <summary>NetworkX stamps the time on its two kinds of adjacency list, and not on its edge lists.</summary>
    public bool IsAdjacencyList { get; init; }

    public static bool IsBanner(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['%', .. var rest]
        && rest.TrimStart("% ").StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    public Preamble With(ReadOnlySpan<char> comment, long line)
    {
        if (comment.Length is < 8 or > 1000)
            return this;
        if (Banner is null && IsBanner(comment))
            return this with { Banner = (line, comment.ToString()) };
        if (SnapCounts().IsMatch(comment))
        {
            var lastField = comment[(comment.LastIndexOf(':') + 1)..].Trim();
            if (RowReader.TryWhole(lastField, out long edges))
                return this with { Promise = (line, edges) };
        }

        if (line == 2 && comment.StartsWith("# GMT ", StringComparison.Ordinal))
            return this with { IsAdjacencyList = true };
        if (line == 1 && KonectKind().IsMatch(comment))
            return this with { IsKonect = true, IsDirected = comment[2] == 'a', HasTwoNumberings = comment[2] == 'b' };
        if (comment.StartsWith("# Directed graph", StringComparison.OrdinalIgnoreCase))
            return this with { IsDirected = true };
        return this;
    }

    [GeneratedRegex(@"^#\s*Nodes:\s*\d+\s+Edges:\s*\d+\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SnapCounts();

    [GeneratedRegex(@"^% (a?sym|bip) [a-z]+\s*$")]
    private static partial Regex KonectKind();
}
