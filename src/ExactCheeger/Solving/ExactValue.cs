using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger;

/// <summary>A quantity of a graph: the best cut found, and a proven limit on how much better any cut can be.</summary>
public sealed class ExactValue
{
    internal ExactValue(TernaryCut witness, Rational bound, params IReadOnlyList<ComponentProof> proofs)
    {
        Witness = witness;
        Bound = bound.Reduced();
        Proofs = proofs;
    }

    /// <summary>The quantity itself, in lowest terms.</summary>
    /// <exception cref="InvalidOperationException">
    /// It is not <see cref="Proven"/>; read <see cref="Witness"/> and <see cref="Bound"/>.
    /// </exception>
    public Rational Value => Proven
        ? Bound
        : throw new InvalidOperationException(
            $"Undecided within the limits: between {Witness.Value.ToText()} and {Bound.ToText()}.");

    /// <summary>The best cut found. It is optimal when <see cref="Proven"/>.</summary>
    public TernaryCut Witness { get; }

    /// <summary>No cut is better than this: an upper bound, or a lower bound for the Cheeger constant.</summary>
    public Rational Bound { get; }

    /// <summary>Whether the witness meets the bound.</summary>
    public bool Proven => Witness.Value == Bound;

    /// <summary>The evidence for the bound: a proof for each component whose own bound is not trivial.</summary>
    internal IReadOnlyList<ComponentProof> Proofs { get; }

    internal Quantity Quantity => Witness.Quantity;

    /// <summary>Such as <c>hPlus = 8/9</c> or, if it is not proven, <c>maxCut in [3064, 3181]</c>.</summary>
    public override string ToString() => Proven
        ? $"{Quantity.Name()} = {Bound.ToText()}"
        : $"{Quantity.Name()} in {new Interval(Exact.Min(Witness.Value, Bound), Exact.Max(Witness.Value, Bound))}";

    internal static ExactValue Optimal(TernaryCut witness) => new(witness, witness.Value);

    /// <summary>With this witness, if it is better.</summary>
    internal ExactValue With(TernaryCut witness) =>
        Quantity.Beats(witness.Value, Witness.Value) ? Checked(new(witness, Bound, Proofs)) : this;

    /// <summary>With this bound and its evidence, if it is tighter.</summary>
    internal ExactValue With(Rational bound, params IReadOnlyList<ComponentProof> proofs) =>
        Quantity.Beats(Bound, bound.Reduced()) ? Checked(new(Witness, bound, proofs)) : this;

    /// <summary>On a connected graph: with this bound, if it is tighter, and its proof if that was kept.</summary>
    internal ExactValue WithProof(Rational bound, IEnumerable<ReadOnlyMemory<byte>>? steps) =>
        steps is null ? With(bound) : With(bound, new ComponentProof(0, Quantity, bound.Reduced(), steps));

    private static ExactValue Checked(ExactValue value) => value.Quantity.Beats(value.Witness.Value, value.Bound)
        ? throw new InvalidOperationException($"A cut beats the proven bound {value.Bound.ToText()}.")
        : value;
}
