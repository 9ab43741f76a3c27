using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using Rationals;

namespace ExactCheeger.Core.Numbers;

/// <summary>
/// Reads <c>3</c>, <c>-1</c>, <c>0.1</c>, <c>2/3</c> and <c>1e-3</c> exactly, the same in every culture.
/// </summary>
internal static class NumberParser
{
    /// <summary>The limits keep a few typed characters from asking for gigabytes of digits.</summary>
    public const int MaxDigits = 10_000;
    public const int MaxExponent = 10_000;

    private const string NotANumber = "is not a number such as 3, -1, 0.1, 2/3 or 1e-3";

    public static Rational Parse(string text) =>
        TryParse(text, out var value, out string? problem) ? value : throw new FormatException($"'{text}' {problem}");

    /// <summary>On failure <paramref name="problem"/> completes a sentence that starts with the text.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value, [NotNullWhen(false)] out string? problem)
    {
        value = Rational.Zero;
        text = text.Trim();
        bool negative = TakeSign(ref text);
        int slash = text.IndexOf('/');
        problem = slash < 0
            ? ReadDecimal(text, ref value)
            : ReadFraction(text[..slash], text[(slash + 1)..], ref value);
        if (negative)
            value = -value;
        return problem is null;
    }

    private static string? ReadFraction(ReadOnlySpan<char> top, ReadOnlySpan<char> bottom, ref Rational value)
    {
        if (ReadDigits(top, out var numerator) is { } badTop)
            return badTop;
        if (ReadDigits(bottom, out var denominator) is { } badBottom)
            return badBottom;
        if (denominator.IsZero)
            return "has a zero denominator";
        value = Exact.Ratio(numerator, denominator);
        return null;
    }

    private static string? ReadDecimal(ReadOnlySpan<char> text, ref Rational value)
    {
        BigInteger exponent = 0;
        int marker = text.IndexOfAny('e', 'E');
        if (marker >= 0)
        {
            var exponentText = text[(marker + 1)..];
            bool negative = TakeSign(ref exponentText);
            if (ReadDigits(exponentText, out exponent) is { } badExponent)
                return badExponent;
            exponent = negative ? -exponent : exponent;
            text = text[..marker];
        }

        int point = text.IndexOf('.');
        var digits = point < 0 ? text : string.Concat(text[..point], text[(point + 1)..]);
        if (ReadDigits(digits, out var mantissa) is { } problem)
            return problem;
        if (BigInteger.Abs(exponent) > MaxExponent)
            return $"has an exponent beyond the limit of {MaxExponent}";
        int places = point < 0 ? 0 : text.Length - point - 1;
        int power = (int)exponent - places;
        value = power >= 0
            ? new Rational(mantissa * BigInteger.Pow(10, power))
            : Exact.Ratio(mantissa, BigInteger.Pow(10, -power));
        return null;
    }

    private static string? ReadDigits(ReadOnlySpan<char> text, out BigInteger value)
    {
        value = 0;
        if (text.IsEmpty || text.ContainsAnyExceptInRange('0', '9'))
            return NotANumber;
        if (text.Length > MaxDigits)
            return $"has more than the limit of {MaxDigits} digits";
        value = ParseDigits(text);
        return null;
    }

    private static BigInteger ParseDigits(ReadOnlySpan<char> digits) => digits.Length <= 18
        ? long.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture)
        : BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);

    // U+2212 is the minus sign that word processors and some locales write.
    private static bool TakeSign(ref ReadOnlySpan<char> text)
    {
        bool negative = text is ['-' or '\u2212', ..];
        if (negative || text is ['+', ..])
            text = text[1..];
        return negative;
    }
}
