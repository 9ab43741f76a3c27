using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Studies.Gset;

namespace ExactCheeger.Studies;

/// <summary>
/// Whether a graph is what its name says, for G-set's names and the built-in ones. It needs no file, and never builds a
/// graph much larger than the one that it is given.
/// </summary>
internal static partial class KnownGraphs
{
    /// <summary>Null if the name is none of ours. A model is named after the graph of its pairs.</summary>
    public static VerifiedClaim? Judge(string name, Graph graph, QuadraticModel? model)
    {
        if (Find(name) is not { } known)
            return null;
        string statement = $"{(model is null ? "it is" : "its pairs are")} the graph named {Phrases.Quote(name)}";
        string? difference = model is null ? known.Difference(graph) : known.Difference(model);
        return difference is null
            ? new("name", statement, Verdict.Confirmed, known.How)
            : new("name", statement, Verdict.Refuted, difference);
    }

    /// <summary>
    /// A known name that this one could be taken for, such as <c>gset:G81</c> for <c>data/G81.txt</c>, if the graph has
    /// that one's number of vertices and is not that graph. It is no refutation: anyone may call a file so.
    /// </summary>
    public static string? Lookalike(string name, Graph graph, QuadraticModel? model)
    {
        string[] parts = Visible(name).Split(':', 2);
        var kinds = GraphNames.Patterns.Select(pattern => pattern.Split(':')[0]);
        var respelt = kinds.Where(kind => Resembles(parts[0], kind))
            .Select(kind => string.Join(':', [kind, .. parts[1..]]));
        var mentioned = Mention().Matches(name).Select(match => match.Groups["number"] is { Success: true } number
            ? $"gset:G{number.Value}"
            : match.Value.ToLowerInvariant());
        return respelt.Concat(mentioned.Distinct()).FirstOrDefault(known =>
            Find(known)?.Vertices == (model?.VariableCount ?? graph.VertexCount)
            && Judge(known, graph, model)!.Verdict == Verdict.Refuted);

        // One letter may be wrong, and so may any that is not ASCII, since it could look like the right one.
        static bool Resembles(string word, string kind) => word.Length == kind.Length
            && word.Where((c, i) => char.IsAscii(c) && char.ToLowerInvariant(c) != kind[i]).Count() <= 1;
    }

    private static Known? Find(string name)
    {
        string[] parts = Visible(name).Split(':', 2);
        return (parts[0].ToLowerInvariant(), parts.ElementAtOrDefault(1)) switch
        {
            ("karate", null) => Known.Built(34, _ => NamedGraphs.Karate()),
            ("petersen", null) => Known.Built(10, _ => NamedGraphs.Petersen()),
            ("complete", { } size) => Random(size, "1", "0"),
            ("cycle", { } size) when Whole(size) is { } n && n >= 3 => Known.Built(n, _ => NamedGraphs.Cycle((int)n)),
            ("path", { } size) when Whole(size) is { } n => Known.Built(n, _ => NamedGraphs.Path((int)n)),
            ("random", { } rest) when rest.Split(',', 4) is [var size, var p, var seed] => Random(size, p, seed),
            ("g6", { } text) => OfGraph6(text),
            ("gset", { } file) when GsetCatalog.Find($"G{GsetFile().Match(file).Groups[1]}") is { } entry =>
                new(entry.Vertices, "it has the published fingerprint", entry.Difference),
            _ => null,
        };
    }

    // What a reader does not see cannot make it another name.
    private static string Visible(string name) =>
        string.Concat(name.EnumerateRunes().Where(rune => !Rune.IsWhiteSpace(rune) && Rune.GetUnicodeCategory(rune)
            is not (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.NonSpacingMark)));

    private static BigInteger? Whole(string text) =>
        NumberParser.TryParse(text, out var n, out _) && n.Reduced().Denominator.IsOne ? n.Floor() : null;

    private static Known? Random(string size, string probability, string seedText) =>
        Whole(size) is { } n && NumberParser.TryParse(probability, out var p, out _) && p >= 0 && p <= 1
            && ulong.TryParse(seedText, NumberStyles.None, CultureInfo.InvariantCulture, out ulong seed)
            ? Known.Built(n, mostEdges => NamedGraphs.Random((int)n, p.ToDouble(), seed, mostEdges))
            : null;

    private static Known? OfGraph6(string text)
    {
        // The edges are in the name itself, and vertices without edges take next to no memory.
        try
        {
            var graph = Graph6.Decode(text);
            return Known.Built(graph.VertexCount, _ => graph);
        }
        catch (InputException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^\D?0*([0-9]{1,2})(\.txt)?(\.gz|\.bz2|\.xz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex GsetFile();

    [GeneratedRegex(@"karate|petersen|g(set)?[^a-z0-9]?0*(?<number>[0-9]{1,2})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Mention();

    /// <param name="Vertices">Compared first, since a name can state any number.</param>
    /// <param name="How">The reason for a confirmation.</param>
    /// <param name="Compare">How a graph with that many vertices differs; null if it does not.</param>
    private sealed record Known(BigInteger Vertices, string How, Func<Graph, string?> Compare)
    {
        private const string Other = "that graph";

        /// <summary>From a function that may stop at a number of edges.</summary>
        public static Known Built(BigInteger vertices, Func<int, Graph> build) =>
            new(vertices, "every edge was compared", graph =>
                build(graph.EdgeCount + 1) is var built && built.EdgeCount > graph.EdgeCount
                    ? $"the certificate has {Phrases.Count(graph.EdgeCount, "edge")}, but {Other} has more"
                    : new CanonicalForm(graph).Difference(new(built), Other));

        // Vertices with names of their own may be in the known order by name, or by place.
        public string? Difference(Graph graph)
        {
            if (graph.VertexCount != Vertices)
                return $"the certificate has {Phrases.Vertices(graph.VertexCount)}, but {Other} has {Vertices}";
            return Compare(graph) is { } difference && Compare(graph.NumberedFromOne()) is not null ? difference : null;
        }

        // A certificate has the terms, in which pairs that count twice are doubled.
        public string? Difference(QuadraticModel model)
        {
            if (model.PairCount < model.Listed.EdgeCount)
                return $"the certificate has linear terms, but {Other} has none";
            return Difference(Pairs(twice: false)) is { } difference && Difference(Pairs(twice: true)) is not null
                ? difference
                : null;

            Graph Pairs(bool twice)
            {
                var listed = model.Relisted(twice).Listed;
                return new(VertexLabels.Named([.. model.Labels]), listed.Tails, listed.Heads, listed.Weights);
            }
        }
    }
}
