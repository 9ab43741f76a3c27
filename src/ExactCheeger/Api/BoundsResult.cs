using System.Collections.Immutable;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving;

namespace ExactCheeger;

/// <summary>Proven intervals. A witness attains the lower end of each constant's, and the upper end follows from λₙ or φ.</summary>
public sealed class BoundsResult
{
    internal BoundsResult(ProvenBounds bounds)
    {
        (LambdaMax, Phi, IsComplete) = (bounds.LambdaMax!, bounds.Phi!, bounds.IsComplete);
        (HPlus, HHatPlus, HMax, MaxCut) = (bounds.HPlus!, bounds.HHatPlus!, bounds.HMax!, bounds.MaxCut);
        Witnesses = Quantities.ConstantsAndMaxCut.ToImmutableDictionary(quantity => quantity, quantity => bounds.Witnesses[quantity]!);
    }

    /// <summary>λₙ, the largest eigenvalue of the normalised Laplacian.</summary>
    public Interval LambdaMax { get; }

    /// <summary>φ, twice the Goemans–Williamson semidefinite value over the total weight.</summary>
    public Interval Phi { get; }

    /// <summary>h⁺.</summary>
    public Interval HPlus { get; }

    /// <summary>ĥ⁺.</summary>
    public Interval HHatPlus { get; }

    /// <summary>h_max.</summary>
    public Interval HMax { get; }

    /// <summary>The maximum cut.</summary>
    public Interval MaxCut { get; }

    /// <summary>The cut that attains each of the four lower ends.</summary>
    public ImmutableDictionary<Quantity, TernaryCut> Witnesses { get; }

    /// <summary>False when a limit left λₙ or φ wider than it would be. The intervals are proven all the same.</summary>
    public bool IsComplete { get; }
}
