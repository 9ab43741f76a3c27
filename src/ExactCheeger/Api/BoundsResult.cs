using System.Collections.Immutable;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving;

namespace ExactCheeger;

/// <summary>Proven intervals. For each constant a witness attains the lower end.</summary>
public sealed class BoundsResult
{
    internal BoundsResult(ProvenBounds bounds)
    {
        LambdaMax = bounds.LambdaMax!;
        Phi = bounds.Phi!;
        HPlus = bounds[Quantity.HPlus]!;
        HHatPlus = bounds[Quantity.HHatPlus]!;
        HMax = bounds[Quantity.HMax]!;
        MaxCut = bounds.MaxCut;
        Witnesses = Quantities.ConstantsAndMaxCut
            .ToImmutableDictionary(quantity => quantity, quantity => bounds.Witness(quantity)!);
        IsComplete = bounds.IsComplete;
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

    /// <summary>
    /// False when a limit left the interval of λₙ or φ wider than usual. The intervals are still proven.
    /// </summary>
    public bool IsComplete { get; }
}
