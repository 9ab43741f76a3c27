using ExactCheeger.Paper.Eigenpairs;

namespace ExactCheeger.Judging.Corpus;

/// <summary>A graph chosen for the corpus. Its vertices are labelled from 1.</summary>
/// <param name="Name">Unique, and never given to another graph.</param>
/// <param name="Graph">The graph.</param>
/// <param name="Tags">Its group, and <c>quick</c> if it is in that suite.</param>
/// <param name="Note">What a trap is meant to catch.</param>
internal sealed record CorpusGraph(string Name, Graph Graph, IReadOnlyList<string> Tags, string? Note = null)
{
    public const string Quick = "quick";
    public const string Small = "small";
}

/// <summary>One row of the corpus.</summary>
/// <param name="Source">The graph.</param>
/// <param name="Optima">An optimal cut for each quantity that the graph has.</param>
/// <param name="Spectra">
/// The whole spectrum of each operator that the graph has, ascending. Empty for a larger graph.
/// </param>
internal sealed record CorpusEntry(
    CorpusGraph Source,
    IReadOnlyDictionary<Quantity, TernaryCut> Optima,
    IReadOnlyDictionary<SpectralOperator, IReadOnlyList<Eigenvalue>> Spectra);
