using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Judging.Corpus;

namespace ExactCheeger.Judging.Conformance;

/// <summary>A part of the corpus: one of three sizes, less the graphs that a solver does not support.</summary>
internal sealed class Suite
{
    public const string Full = "full";

    // A script that walks all 3ⁿ vectors needs seconds beyond this.
    private const int MostVerticesOfQuickTernary = 8;

    private static readonly string[] Sizes = [CorpusGraph.Quick, CorpusGraph.Small, Full];

    // The mildest comes first.
    private static readonly (string Name, Func<Graph, bool> Admits)[] Restrictions =
    [
        ("float", graph => graph.Volume < (1L << 50) && (BigInteger.Pow(10, 15) % graph.Weights.Unit.Denominator).IsZero
            && graph.Weights.Unit < int.MaxValue),
        ("connected", graph => Subgraph.Components(graph) is [var only] && only.Vertices.Length == graph.VertexCount),
        ("positive", graph => graph.Weights.ArePositive),
        ("integer", graph => graph.Weights.Unit.Denominator.IsOne
            && graph.Weights.ToTrueScale(graph.Volume) <= int.MaxValue),
        ("unweighted", graph => graph.Weights.AreAllOne),
    ];

    private readonly string size;
    private readonly Func<Graph, bool>[] restrictions;

    private Suite(string name, string size, Func<Graph, bool>[] restrictions)
    {
        Name = name;
        this.size = size;
        this.restrictions = restrictions;
    }

    public static IEnumerable<string> Words => Sizes.Concat(Restrictions.Select(restriction => restriction.Name));

    public string Name { get; }

    /// <summary>Words with commas between them, such as <c>full,positive</c>.</summary>
    /// <exception cref="FormatException">A word is unknown, or two are sizes.</exception>
    public static Suite Parse(string text, string defaultSize = CorpusGraph.Quick)
    {
        string[] words = [.. text.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries).Distinct()];
        string[] sizes = [.. words.Intersect(Sizes)];
        if (words.Except(Words).Any() || sizes.Length > 1)
        {
            throw new FormatException($"'{text}' is no suite. Give one of {string.Join(", ", Sizes)} and any of"
                + $" {string.Join(", ", Words.Except(Sizes))}, with commas between them.");
        }

        var chosen = Restrictions.Where(restriction => words.Contains(restriction.Name));
        return new(
            string.Join(',', words),
            sizes.FirstOrDefault(defaultSize),
            [.. chosen.Select(restriction => restriction.Admits)]);
    }

    /// <summary>The mildest restriction that leaves out all of these graphs, if one does.</summary>
    public static string? RestrictionAvoiding(IEnumerable<Graph> graphs) =>
        Restrictions.FirstOrDefault(restriction => !graphs.Any(restriction.Admits)).Name;

    /// <summary>Whether a solver that is run on this suite supports the graph.</summary>
    public bool Admits(Graph graph) => Array.TrueForAll(restrictions, admits => admits(graph));

    public bool Contains(CorpusGraph source) => (size == Full || source.Tags.Contains(size)) && Admits(source.Graph);

    /// <summary>
    /// The graphs that have the subject, each once. Small ones come first, so that the first failure is easy to read.
    /// </summary>
    public IEnumerable<ConformCase> Cases(Subject subject) => OracleCorpus.Entries
        .Where(entry => Contains(entry.Source) && subject.WhyUndefinedOn(entry.Source.Graph) is null)
        .Where(entry => size != CorpusGraph.Quick
            || subject.Quantity?.AllowsZeros() == false
            || entry.Source.Graph.VertexCount <= MostVerticesOfQuickTernary)
        .Select(entry => new ConformCase(
            entry.Source.Name, entry.Source.Graph, subject.Quantity is { } quantity ? entry.Optima[quantity] : null))
        .OrderBy(each => (each.Graph.EdgeCount == 0, each.Graph.VertexCount, each.Graph.EdgeCount));
}
