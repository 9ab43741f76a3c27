using System.Diagnostics.CodeAnalysis;
using Rationals;

namespace ExactCheeger.Paper.Eigenpairs;

/// <summary>
/// Whether (μ, x) is an eigenpair, with evidence that holds for the given weights and any positive multiple of them.
/// </summary>
/// <remarks>
/// For an edge e = (i, j) with i &lt; j, weight w and s = sign(w), let aₑ(y) = yᵢ + s·yⱼ and bₑ(y) = yᵢ − s·yⱼ.
/// Each operator has a list of terms, each a coefficient c and a linear form f:
/// <code>
///              first terms, one an edge      second terms
/// Signless     c = |w|          f = aₑ       one a vertex:  c = −μ·dᵢ    f(y) = yᵢ
/// Modified     c = (1 − μ)|w|   f = aₑ       one an edge:   c = −μ·|w|   f = bₑ
/// Laplacian    c = |w|          f = bₑ       one a vertex:  c = −μ·dᵢ    f(y) = yᵢ
/// </code>
/// (μ, x) is an eigenpair when each term has a number z in Sgn(f(x)), which is {sign f(x)} or, where f(x) = 0, all of
/// [−1, 1], such that Σ c·z·f is the zero form: one equation a vertex.
/// </remarks>
internal sealed record EigenpairDecision
{
    public EigenpairDecision(Subgradients subgradients) => Subgradients = subgradients;

    public EigenpairDecision(IReadOnlyList<Rational> farkas) => Farkas = farkas;

    [MemberNotNullWhen(true, nameof(Subgradients))]
    [MemberNotNullWhen(false, nameof(Farkas))]
    public bool IsEigenpair => Subgradients is not null;

    /// <summary>On a yes, the numbers z.</summary>
    public Subgradients? Subgradients { get; }

    /// <summary>
    /// On a no, a vector y, one entry a vertex, with Σ c·sign(f(x))·f(y) &gt; Σ |c|·|f(y)|, the left sum over the terms
    /// with f(x) ≠ 0 and the right over those with f(x) = 0. Then Σ c·z·f(y) is positive for every admissible z,
    /// whereas an eigenpair needs it to be 0.
    /// </summary>
    public IReadOnlyList<Rational>? Farkas { get; }
}

/// <summary>
/// The numbers z in [−1, 1] of <see cref="EigenpairDecision"/>, in lowest terms. Edges are in the order of
/// <see cref="Graph.Edges"/>.
/// </summary>
/// <param name="First">One an edge: the subgradient of I⁺, or of I for the Laplacian.</param>
/// <param name="Second">
/// One a vertex, the subgradient of ‖x‖; for the modified operator one an edge, the subgradient of I.
/// </param>
internal sealed record Subgradients(IReadOnlyList<Rational> First, IReadOnlyList<Rational> Second);
