using System.Collections.Immutable;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.MinMax;
using Rationals;

namespace ExactCheeger;

/// <summary>The min-max eigenvalues c₁ ≤ … ≤ cₙ of a 1-Laplacian, each in a proven interval.</summary>
public sealed class MinMaxResult
{
    private readonly Enclosure enclosure;

    internal MinMaxResult(MinMaxEigenvalues minMax)
    {
        enclosure = minMax.Enclosure;
        Intervals = [.. enclosure.Intervals];
    }

    /// <summary>For c₁ to cₙ, within [0, 1], where n is the number of vertices that have an edge.</summary>
    public ImmutableArray<Interval> Intervals { get; }

    /// <summary>Whether the two ends of every interval meet.</summary>
    public bool IsExact => enclosure.IsClosed;

    /// <summary>
    /// The variational multiplicity: how many cₖ equal the number. Null if it lies in an interval that is not exact.
    /// </summary>
    /// <exception cref="ArgumentException">The number is NaN.</exception>
    public int? Multiplicity(Rational value) => value.Denominator.IsZero
        ? throw new ArgumentException("The value is not a number.", nameof(value))
        : enclosure.Multiplicity(value.Reduced());

    /// <summary>Each value, or its interval if that is not exact, such as <c>1/4, [1/3, 1/2], 1, 1</c>.</summary>
    public override string ToString() => enclosure.ToString();
}
