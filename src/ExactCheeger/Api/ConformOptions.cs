using ExactCheeger.Core.Numbers;
using ExactCheeger.Judging.Conformance;
using Rationals;

namespace ExactCheeger;

/// <summary>What <see cref="Oracle.Conform"/> asks of a solver.</summary>
public sealed record ConformOptions
{
    /// <summary>What the solver computes. The default is the maximum cut.</summary>
    public Quantity Quantity { get; init; } = Quantity.MaxCut;

    /// <summary>
    /// <c>--suite</c>: words with commas between them, such as <c>full,positive</c>. One may be a size: <c>quick</c>,
    /// which is the default, <c>small</c> or <c>full</c>. The others are restrictions: <c>float</c>, <c>connected</c>,
    /// <c>positive</c>, <c>integer</c> and <c>unweighted</c>.
    /// </summary>
    public string Suite { get; init; } = "quick";

    /// <summary>Whether answers need only be valid, not optimal. The default is false.</summary>
    public bool Heuristic { get; init; }

    /// <summary>
    /// <c>--min-ratio</c>: an answer whose ratio to the optimum is lower fails. It implies <see cref="Heuristic"/>. The
    /// default is null, for no such floor.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a number from 0 to 1.</exception>
    public Rational? MinRatio
    {
        get;
        init
        {
            if (value is { } ratio && (ratio.Denominator.IsZero || ratio.Reduced() < 0 || ratio.Reduced() > 1))
                throw new ArgumentOutOfRangeException(nameof(MinRatio), "A ratio lies between 0 and 1.");
            field = value?.Reduced();
        }
    }

    internal static Suite ParseSuite(string suite)
    {
        ArgumentNullException.ThrowIfNull(suite);
        try
        {
            return Judging.Conformance.Suite.Parse(suite);
        }
        catch (FormatException error)
        {
            throw new ArgumentException(error.Message, nameof(suite), error);
        }
    }

    internal ConformSettings ToSettings() => new(new(Quantity), ParseSuite(Suite), double.PositiveInfinity)
    {
        IsHeuristic = Heuristic || MinRatio is not null,
        MinRatio = MinRatio,
    };
}
