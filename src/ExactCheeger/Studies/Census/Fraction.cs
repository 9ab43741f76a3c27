using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// An exact ratio that costs no allocation. Its denominator is positive, and equal ratios are equal whatever their terms.
/// Ratios of edge counts have parts below 2³¹, so that one difference of them fits; a further one is checked.
/// </summary>
internal readonly record struct Fraction(long Top, long Bottom) : IComparable<Fraction>
{
    public static Fraction Of(Rational value) => new((long)value.Reduced().Numerator, (long)value.Reduced().Denominator);

    public static bool operator <(Fraction left, Fraction right) => left.CompareTo(right) < 0;

    public static bool operator >(Fraction left, Fraction right) => left.CompareTo(right) > 0;

    public static Fraction operator -(Fraction left, Fraction right) =>
        checked(new((left.Top * right.Bottom) - (right.Top * left.Bottom), left.Bottom * right.Bottom));

    public Rational ToRational() => Exact.Ratio(Top, Bottom);

    public int CompareTo(Fraction other) => Math.BigMul(Top, other.Bottom).CompareTo(Math.BigMul(other.Top, Bottom));

    public bool Equals(Fraction other) => CompareTo(other) == 0;

    // Equal ratios have the same integer quotient, which is much cheaper than their lowest terms.
    public override int GetHashCode() => ((Int128)Top * (1 << 24) / Bottom).GetHashCode();

    public override string ToString() => ToRational().ToText();
}
