using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// An exact ratio that costs no allocation. Its denominator is positive, and it need not be in lowest terms to compare
/// equal. Ratios of edge counts have parts below 2³¹, so the difference of two fits a long; subtraction is checked for
/// the case of a further one.
/// </summary>
internal readonly record struct Fraction(long Numerator, long Denominator) : IComparable<Fraction>
{
    public static Fraction Of(Rational value) =>
        new((long)value.Reduced().Numerator, (long)value.Reduced().Denominator);

    public static bool operator <(Fraction left, Fraction right) => left.CompareTo(right) < 0;

    public static bool operator >(Fraction left, Fraction right) => left.CompareTo(right) > 0;

    public static Fraction operator -(Fraction left, Fraction right) =>
        checked(new(
            (left.Numerator * right.Denominator) - (right.Numerator * left.Denominator),
            left.Denominator * right.Denominator));

    public Rational ToRational() => Exact.Ratio(Numerator, Denominator);

    public int CompareTo(Fraction other) =>
        Math.BigMul(Numerator, other.Denominator).CompareTo(Math.BigMul(other.Numerator, Denominator));

    public bool Equals(Fraction other) => CompareTo(other) == 0;

    // Equal ratios have the same fixed-point quotient, which is much cheaper to find than their lowest terms.
    public override int GetHashCode() => ((Int128)Numerator * (1 << 24) / Denominator).GetHashCode();

    public override string ToString() => ToRational().ToText();
}
