using System.Collections.Immutable;
using ExactCheeger.Judging.Corpus;
using Rationals;

namespace ExactCheeger;

/// <summary>A graph of the oracle corpus, with its exact answers.</summary>
public sealed class CorpusCase
{
    internal CorpusCase(CorpusEntry entry)
    {
        Name = entry.Source.Name;
        Graph = entry.Source.Graph;
        Tags = [.. entry.Source.Tags];
        Optima = entry.Optima.ToImmutableDictionary();
        Spectra = entry.Spectra.ToImmutableDictionary(
            spectrum => spectrum.Key,
            spectrum => spectrum.Value.Select(eigenvalue => eigenvalue.Value).ToImmutableArray());
    }

    /// <summary>Unique, and never given to another graph.</summary>
    public string Name { get; }

    /// <summary>The graph, whose labels count from 1.</summary>
    public Graph Graph { get; }

    /// <summary>Its group, such as <c>small</c> or <c>trap</c>, and <c>quick</c> if it is in that suite.</summary>
    public ImmutableArray<string> Tags { get; }

    /// <summary>An optimal cut for each quantity that the graph has.</summary>
    public ImmutableDictionary<Quantity, TernaryCut> Optima { get; }

    /// <summary>All eigenvalues of each operator that the graph has, ascending. Empty for a larger graph.</summary>
    public ImmutableDictionary<SpectralOperator, ImmutableArray<Rational>> Spectra { get; }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}
