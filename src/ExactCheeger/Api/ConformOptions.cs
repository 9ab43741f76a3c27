using ExactCheeger.Core.Numbers;
using ExactCheeger.Judging.Conformance;
using Rationals;

namespace ExactCheeger;

/// <summary>What <see cref="Oracle.Conform"/> asks of a solver.</summary>
public sealed class ConformOptions
{
    /// <summary>What the solver computes. The default is the maximum cut.</summary>
    public Quantity Quantity { get; init; } = Quantity.MaxCut;

    /// <summary>
    /// <c>--suite</c>: a size and restrictions, such as <c>full,positive</c>. The default is <c>quick</c>.
    /// </summary>
    public string Suite { get; init; } = "quick";

    /// <summary>Whether answers need only be valid, not optimal.</summary>
    public bool Heuristic { get; init; }

    /// <summary>From 0 to 1. It implies <see cref="Heuristic"/>, and an answer with a lower ratio fails.</summary>
    public Rational? MinRatio
    {
        get;
        init => field = value is { } ratio && (ratio.Denominator.IsZero || ratio.Reduced() < 0 || ratio.Reduced() > 1)
            ? throw new ArgumentOutOfRangeException(nameof(MinRatio), "A ratio lies between 0 and 1.")
            : value?.Reduced();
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
