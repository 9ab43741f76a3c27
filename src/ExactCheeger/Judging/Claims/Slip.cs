using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Judging.Claims;

/// <summary>A common mistake that would turn the true answer into the claimed one.</summary>
/// <param name="Name">For programs, such as <c>edges-counted-twice</c>.</param>
/// <param name="Text">For people.</param>
internal sealed record Slip(string Name, string Text)
{
    public const string FloatingPoint = "floating-point";

    private static readonly Rational RoundingError = Exact.Ratio(1, 1_000_000);

    /// <summary>
    /// The slip of a refuted value that is nearly right. Where the truth is 0, nearness is measured by the
    /// <paramref name="scale"/> of the terms that cancel.
    /// </summary>
    public static Slip[] OfFloatingPoint(ClaimedValue claimed, Rational truth, Rational scale)
    {
        var error = Exact.Abs(claimed.Value - truth);
        var size = truth.IsZero ? scale * RoundingError : Exact.Abs(truth);
        bool mayBeFloat = claimed.Text.AsSpan().ContainsAny("./eE") || Exact.Abs(truth) > (1L << 53);
        if (!mayBeFloat || error > size * RoundingError)
            return [];
        string text = $"floating-point error of {error.ToDouble():0.0e0}; if that is acceptable, give a --tolerance";
        return [new(FloatingPoint, text)];
    }

    /// <summary>The slip of a refuted value that would be right if it were taken for a rounding.</summary>
    public static Slip[] OfTooFewDigits(ClaimedValue claimed, Rational truth)
    {
        if (claimed.Tolerance is not null || !claimed.IsRoundingOf(truth))
            return [];
        string text = $"{claimed.Text} is how programs print an exact double, so it is not taken for a rounding; "
            + "if it is one, give more digits or a --tolerance";
        return [new("too-few-digits", text)];
    }
}
