namespace ExactCheeger.Paper.MinMax;

/// <summary>
/// The evidence for cₖ ≥ t, where t is the quotient of a level: labels ±1, …, ±(k − 1) on the vectors below that level,
/// or on the intervals between them.
/// </summary>
/// <param name="K">The k.</param>
/// <param name="Level">The level of t.</param>
/// <param name="IsSubdivided">Whether intervals are labelled. Otherwise the two ends of each entry are equal.</param>
/// <param name="Classes">For each positive label, the codes of what has it.</param>
internal sealed record Labelling(int K, int Level, bool IsSubdivided, (int Lower, int Upper)[][] Classes);
