using Rationals;

namespace ExactCheeger.Solving.Certificates;

/// <summary>
/// A proof that no cut of one connected component beats a value. docs/reference/proofs.md has the rules.
/// </summary>
/// <param name="FirstVertex">Names the component.</param>
/// <param name="Quantity">Any ratio. A proof for ĥ⁺ or h⁺ serves the smaller constants too.</param>
/// <param name="Value">The bound.</param>
/// <param name="Steps">Pieces from a <see cref="StepWriter"/>. They are made or fetched only when asked for.</param>
internal sealed record ComponentProof(
    int FirstVertex, Quantity Quantity, Rational Value, IEnumerable<ReadOnlyMemory<byte>> Steps);
