using System.Globalization;
using System.Numerics;
using Rationals;

namespace ExactCheeger.Core.Numbers;

/// <summary>
/// Safe replacements for the pitfalls of <see cref="Rational"/>: its arithmetic never reduces, its default is a NaN
/// that compares false with everything, and its conversions to and from text and double are inexact or follow the
/// culture.
/// </summary>
internal static class Exact
{
    private const int MantissaBits = 53;
    private const int LeastExponent = -1074;

    /// <summary>The fraction in lowest terms with a positive denominator.</summary>
    public static Rational Ratio(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new ArithmeticException("A rational number has a zero denominator.");
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        return divisor.IsOne
            ? new Rational(numerator, denominator)
            : new Rational(numerator / divisor, denominator / divisor);
    }

    /// <summary>
    /// Lowest terms with a positive denominator. Throws on NaN, so a reduced value is safe to compare.
    /// </summary>
    public static Rational Reduced(this Rational value) => Ratio(value.Numerator, value.Denominator);

    public static Rational Min(Rational a, Rational b) => a.Reduced() <= b.Reduced() ? a.Reduced() : b.Reduced();

    public static Rational Max(Rational a, Rational b) => a.Reduced() >= b.Reduced() ? a.Reduced() : b.Reduced();

    public static Rational Abs(Rational value) =>
        Ratio(BigInteger.Abs(value.Numerator), BigInteger.Abs(value.Denominator));

    /// <summary>Replaces each xᵢ by the rank of |xᵢ|, with the sign of xᵢ. Each xᵢ ± xⱼ keeps its sign.</summary>
    public static int[] SignedRanks(IReadOnlyList<Rational> x)
    {
        Rational[] sizes = [.. x.Select(Abs).Distinct().Order()];
        return [.. x.Select(entry => entry.Reduced().Sign * (1 + Array.BinarySearch(sizes, Abs(entry))))];
    }

    public static BigInteger LeastCommonMultiple(IEnumerable<BigInteger> values)
    {
        var common = BigInteger.One;
        foreach (var value in values)
            common *= value / BigInteger.GreatestCommonDivisor(common, value);
        return common;
    }

    public static BigInteger Floor(this Rational value)
    {
        value = value.Reduced();
        var (quotient, remainder) = BigInteger.DivRem(value.Numerator, value.Denominator);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    public static BigInteger Ceiling(this Rational value) => -Floor(-value);

    /// <summary>The greatest number with this many decimal places that is not above the value.</summary>
    public static Rational RoundedDown(this Rational value, int places)
    {
        var scale = BigInteger.Pow(10, places);
        return Ratio((value * scale).Floor(), scale);
    }

    public static Rational RoundedUp(this Rational value, int places) => (-RoundedDown(-value, places)).Reduced();

    /// <summary><c>8/9</c> or <c>1</c>: lowest terms, the same in every culture.</summary>
    public static string ToText(this Rational value)
    {
        value = value.Reduced();
        string numerator = value.Numerator.ToString(CultureInfo.InvariantCulture);
        if (value.Denominator.IsOne)
            return numerator;
        return numerator + "/" + value.Denominator.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Exactly this many decimal places, halves rounded away from zero.</summary>
    public static string ToDecimalText(this Rational value, int places)
    {
        value = value.Reduced();
        var scaled = BigInteger.Abs(value.Numerator) * BigInteger.Pow(10, places);
        var rounded = ((2 * scaled) + value.Denominator) / (2 * value.Denominator);
        string digits = rounded.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        string sign = value.Numerator.Sign < 0 && !rounded.IsZero ? "-" : "";
        return sign + (places == 0 ? digits : digits.Insert(digits.Length - places, "."));
    }

    /// <summary>The exact value of a finite double.</summary>
    public static Rational FromDouble(double value)
    {
        if (!double.IsFinite(value))
            throw new ArithmeticException("Only a finite double is a rational number.");
        if (value == 0)
            return Rational.Zero;
        int exponent = Math.ILogB(value) - (MantissaBits - 1);
        BigInteger mantissa = (long)Math.ScaleB(value, -exponent);
        return exponent >= 0 ? new Rational(mantissa << exponent) : Ratio(mantissa, BigInteger.One << -exponent);
    }

    /// <summary>The nearest double, ties to even; infinite beyond the range of doubles.</summary>
    public static double ToDouble(this Rational value) => Quotient(value.Numerator, value.Denominator);

    /// <summary>The double nearest to a quotient of integers of any size.</summary>
    public static double Quotient(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new ArithmeticException("A rational number has a zero denominator.");
        int sign = numerator.Sign * denominator.Sign;
        var top = BigInteger.Abs(numerator);
        var bottom = BigInteger.Abs(denominator);
        if (top.GetBitLength() <= MantissaBits && bottom.GetBitLength() <= MantissaBits)
            return sign * ((double)(long)top / (long)bottom);

        // Find the exponent with 2^(exponent − 1) ≤ top/bottom < 2^exponent.
        int exponent = (int)(top.GetBitLength() - bottom.GetBitLength());
        if (exponent >= 0 ? top >= bottom << exponent : top << -exponent >= bottom)
            exponent++;

        // Scale so that the integer part of the quotient is the mantissa, and round by the remainder.
        int lastBit = Math.Max(exponent - MantissaBits, LeastExponent);
        if (lastBit >= 0)
            bottom <<= lastBit;
        else
            top <<= -lastBit;
        var (mantissa, remainder) = BigInteger.DivRem(top, bottom);
        int pastHalf = (2 * remainder).CompareTo(bottom);
        if (pastHalf > 0 || (pastHalf == 0 && !mantissa.IsEven))
            mantissa++;
        return sign * Math.ScaleB((long)mantissa, lastBit);
    }
}
