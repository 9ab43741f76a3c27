using System.Collections.Immutable;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.Eigenpairs;
using Rationals;

namespace ExactCheeger;

/// <summary>The eigenvalues of a 1-Laplacian, each one proven.</summary>
public sealed class SpectrumResult
{
    internal SpectrumResult(Spectrum spectrum)
    {
        Eigenvalues = [.. spectrum.Eigenvalues.Select(found => found.Value)];
        Eigenvectors = [.. spectrum.Eigenvalues.Select(found => found.Vector.ToImmutableArray())];
        IsComplete = spectrum.IsComplete;
    }

    /// <summary>Distinct and ascending, from 0 to 1. Empty for a graph without edges.</summary>
    public ImmutableArray<Rational> Eigenvalues { get; }

    /// <summary>For each eigenvalue, an eigenvector with the entries −1, 0 and 1.</summary>
    public ImmutableArray<ImmutableArray<sbyte>> Eigenvectors { get; }

    /// <summary>Whether there is proven to be no other eigenvalue. False when a limit ended the search.</summary>
    public bool IsComplete { get; }

    /// <summary>The eigenvalues, such as <c>{1/3, 1}</c>.</summary>
    public override string ToString() =>
        $"{{{string.Join(", ", Eigenvalues.Select(Exact.ToText))}}}{(IsComplete ? "" : ", and perhaps more")}";
}
