using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using Rationals;

namespace ExactCheeger.Judging.Claims;

/// <summary>A number as somebody printed it, and the closed interval of true values for which it is right.</summary>
internal sealed class ClaimedValue
{
    // The shortest text that names a double has 15 to 17 digits, unless the double happens to be round.
    private const int FullDigits = 15;
    private const int Ulps = 4;

    private ClaimedValue(string text, Rational value, Rational slack, Rational? tolerance)
    {
        Text = text;
        Value = value;
        Slack = slack.Reduced();
        Tolerance = tolerance;
    }

    public string Text { get; }

    public Rational Value { get; }

    /// <summary>How far the true value may be from <see cref="Value"/>. Zero for a fraction or an integer.</summary>
    public Rational Slack { get; }

    public Rational? Tolerance { get; }

    /// <summary>Whether it is written as a decimal, and no tolerance says how far off it may be.</summary>
    public bool MayBeRounded => Tolerance is null && Text.AsSpan().ContainsAny(".eE");

    public Rational Least => (Value - Slack).Reduced();

    public Rational Greatest => (Value + Slack).Reduced();

    /// <summary>A number that was never printed, so that only a tolerance gives it slack.</summary>
    public static ClaimedValue Exactly(Rational value, Rational? tolerance) =>
        new(value.ToText(), value.Reduced(), tolerance ?? Rational.Zero, tolerance);

    /// <exception cref="FormatException">The text is no number.</exception>
    public static ClaimedValue Parse(string text, Rational? tolerance = null) =>
        TryParse(text, tolerance, out var claimed, out string? problem) ? claimed : throw new FormatException(problem);

    /// <summary>
    /// A <paramref name="tolerance"/>, which is absolute and not negative, replaces the slack that the spelling
    /// implies.
    /// </summary>
    public static bool TryParse(
        string text,
        Rational? tolerance,
        [NotNullWhen(true)] out ClaimedValue? claimed,
        [NotNullWhen(false)] out string? problem)
    {
        text = text.Trim();
        bool isNumber = NumberParser.TryParse(text, out var value, out string? cause);
        claimed = isNumber ? new(text, value, tolerance ?? SlackOf(text, value), tolerance) : null;
        problem = isNumber ? null : $"{Phrases.Quote(text)} {cause}";
        return isNumber;
    }

    /// <summary>The same claim about factor·(value − offset). The text stays as it was typed.</summary>
    public ClaimedValue Rescaled(Rational offset, Rational factor) =>
        new(Text, (factor * (Value - offset)).Reduced(), Exact.Abs(factor) * Slack, Tolerance);

    public bool Admits(Rational truth) => IsWithin(Slack, truth);

    /// <summary>Whether |truth − value| ≤ distance. Denominators are cleared, which is cheaper than reducing.</summary>
    public bool IsWithin(Rational distance, Rational truth)
    {
        var error = (truth.Numerator * Value.Denominator) - (Value.Numerator * truth.Denominator);
        return BigInteger.Abs(error * distance.Denominator)
            <= BigInteger.Abs(distance.Numerator * truth.Denominator * Value.Denominator);
    }

    /// <summary>
    /// A clause to follow <paramref name="truth"/> in a sentence, saying in what sense the claim agrees with it. Empty
    /// when the two are equal.
    /// </summary>
    public string Agreement(Rational truth)
    {
        if (truth == Value)
            return "";
        return Tolerance is null
            ? $", which agrees with {Text} to the digits given"
            : $", which is within the tolerance of {Text}";
    }

    /// <summary>Whether the truth rounds to the digits given, even if they are too few to count as rounded.</summary>
    public bool IsRoundingOf(Rational truth) => Exact.Abs(truth - Value) <= HalfUnit(Text);

    // Half a unit in the last printed digit if the text is a rounding, and at least a few ulps if it names a double.
    private static Rational SlackOf(string text, Rational value)
    {
        if (!text.AsSpan().ContainsAny(".eE"))
            return Rational.Zero;

        // 12.0, 0.8 and 1e3 are how programs print an exact double, so they imply no decimal rounding.
        string mantissa = text.Split('e', 'E')[0];
        var significant = mantissa.AsSpan().TrimStart("+-\u22120.");
        int significantDigits = significant.Length - significant.Count('.');
        var halfUnit = HalfUnit(text);
        bool isExact = halfUnit.IsZero || significantDigits == 1 || mantissa.EndsWith(".0", StringComparison.Ordinal);
        var rounding = isExact ? Rational.Zero : halfUnit;
        bool namesDouble = isExact || significantDigits >= FullDigits;
        double size = Math.Abs(value.ToDouble());
        double ulp = Math.BitIncrement(size) - size;
        if (namesDouble && size > 0 && double.IsFinite(ulp))
            return Exact.Max(rounding, Ulps * Exact.FromDouble(ulp));
        return rounding;
    }

    // Half a unit in the last printed digit. Zero for a fraction, and for an integer such as 12, 12. or 1e3.
    private static Rational HalfUnit(string text)
    {
        string[] parts = text.Split('e', 'E');
        int point = parts[0].IndexOf('.');
        int decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        int exponent = parts.Length == 1 ? 0 : int.Parse(parts[1].Replace('\u2212', '-'), CultureInfo.InvariantCulture);
        int lastPlace = exponent - decimals;
        if (decimals == 0 && lastPlace >= 0)
            return Rational.Zero;
        var unit = BigInteger.Pow(10, Math.Abs(lastPlace));
        return lastPlace >= 0 ? Exact.Ratio(unit, 2) : Exact.Ratio(1, 2 * unit);
    }
}
