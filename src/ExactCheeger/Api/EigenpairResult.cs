using System.Collections.Immutable;
using ExactCheeger.Paper.Eigenpairs;
using Rationals;

namespace ExactCheeger;

/// <summary>
/// Whether (μ, x) is an eigenpair, with the evidence. Edges are in the order of <see cref="Graph.Edges"/>.
/// </summary>
public sealed class EigenpairResult
{
    internal EigenpairResult(EigenpairDecision decision)
    {
        IsEigenpair = decision.IsEigenpair;
        FirstSubgradients = [.. decision.Subgradients?.First ?? []];
        SecondSubgradients = [.. decision.Subgradients?.Second ?? []];
        FarkasVector = [.. decision.Farkas ?? []];
    }

    /// <summary>Proven either way.</summary>
    public bool IsEigenpair { get; }

    /// <summary>
    /// On a yes, a number in [−1, 1] for each edge: the subgradient of I⁺, or of I for the Laplacian. Empty on a no.
    /// </summary>
    public ImmutableArray<Rational> FirstSubgradients { get; }

    /// <summary>
    /// On a yes, the subgradient of ‖x‖ for each vertex or, for the modified operator, that of I for each edge. Empty
    /// on a no.
    /// </summary>
    public ImmutableArray<Rational> SecondSubgradients { get; }

    /// <summary>On a no, a vector y along which no choice of subgradients can balance. Empty on a yes.</summary>
    public ImmutableArray<Rational> FarkasVector { get; }
}
