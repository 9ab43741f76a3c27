using System.Numerics;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Judging.Samples;

/// <summary>How good samples are, as cuts or in a model's objective. Each counts as often as it was drawn.</summary>
internal sealed record SampleStatistics(BigInteger Count, Rational Best, Rational Mean, Rational Worst)
{
    /// <summary>How many of the values stated in the file are false.</summary>
    public long FalseValues { get; init; }

    /// <summary>Null unless it is proven.</summary>
    public Rational? Optimum { get; init; }

    /// <summary>The share of samples that attain the optimum. Null unless that is proven.</summary>
    public Rational? OptimalShare { get; init; }

    /// <summary>
    /// The mean of value/optimum, which is 1 exactly if all samples are optimal. Null unless the optimum is proven. No
    /// other value has a ratio to an optimum of 0.
    /// </summary>
    public Rational? MeanRatio => Optimum switch
    {
        { } optimum when optimum == Mean => Rational.One,
        { IsZero: false } optimum => (Mean / optimum).Reduced(),
        _ => (Rational?)null,
    };
}
