using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger;

/// <summary>A quantity of a graph: the best cut found, and a proven limit on how much better any cut can be.</summary>
public sealed class ExactValue
{
    internal ExactValue(TernaryCut witness, Rational bound) => (Witness, Bound) = (witness, bound.Reduced());

    /// <summary>The quantity itself, in lowest terms.</summary>
    /// <exception cref="InvalidOperationException">It is not <see cref="Proven"/>; read <see cref="Witness"/> and <see cref="Bound"/>.</exception>
    public Rational Value => Proven
        ? Bound
        : throw new InvalidOperationException($"Undecided within the limits: between {Witness.Value.ToText()} and {Bound.ToText()}.");

    /// <summary>The best cut found. It is optimal when <see cref="Proven"/>.</summary>
    public TernaryCut Witness { get; }

    /// <summary>No cut is better than this: an upper bound, or a lower bound for the Cheeger constant.</summary>
    public Rational Bound { get; }

    /// <summary>Whether the witness meets the bound.</summary>
    public bool Proven => Witness.Value == Bound;

    internal static ExactValue Optimal(TernaryCut witness) => new(witness, witness.Value);
}
