using System.Numerics;
using Rationals;

namespace ExactCheeger.Core.Numbers;

/// <summary>Replaces a number by a nearby fraction with a small denominator.</summary>
internal static class Rounding
{
    /// <summary>The ends of an interval that are not exact are rounded outwards to this many decimals.</summary>
    private const int Places = 12;

    /// <summary>The denominator of a rounded end.</summary>
    public static readonly BigInteger Scale = BigInteger.Pow(10, Places);

    public static Rational Down(Rational value) => value.RoundedDown(Places);

    public static Rational Up(Rational value) => value.RoundedUp(Places);

    /// <summary>
    /// The fraction with the least denominator from <paramref name="low"/> to <paramref name="high"/>, by continued
    /// fractions.
    /// </summary>
    public static Rational Simplest(Rational low, Rational high)
    {
        var whole = low.Floor();
        if (low.Ceiling() <= high.Floor())
            return new(low.Ceiling());
        var tail = Simplest((Rational.One / (high - whole)).Reduced(), (Rational.One / (low - whole)).Reduced());
        return (whole + (Rational.One / tail)).Reduced();
    }

    public static Rational Simplest(double value, double tolerance) =>
        Simplest(Exact.FromDouble(value - tolerance), Exact.FromDouble(value + tolerance));
}
