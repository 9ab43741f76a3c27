using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Numerics.Simplex;

/// <summary>
/// An exact rational of any size, always in lowest terms; the default is 0. Most numbers of a simplex run are small
/// integers, which this type adds and multiplies without allocating.
/// </summary>
internal readonly struct LpNumber
{
    // The sum of two small numbers fits a long.
    private const long SmallLimit = 1L << 62;

    // An integer of magnitude below the limit, or else just the sign of the number, which is then boxed.
    private readonly long small;
    private readonly Boxed? boxed;

    private LpNumber(long small, Boxed? boxed)
    {
        this.small = small;
        this.boxed = boxed;
    }

    public bool IsZero => small == 0;

    public int Sign => Math.Sign(small);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator LpNumber(long value) =>
        value is > -SmallLimit and < SmallLimit ? new(value, null) : Box(value);

    public static implicit operator LpNumber(BigInteger value) => From(new Rational(value));

    public static LpNumber operator -(LpNumber a) => default(LpNumber) - a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LpNumber operator +(LpNumber a, LpNumber b) => AreSmall(a, b) ? a.small + b.small : Add(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LpNumber operator -(LpNumber a, LpNumber b) => AreSmall(a, b) ? a.small - b.small : Subtract(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LpNumber operator *(LpNumber a, LpNumber b) =>
        AreSmall(a, b) && Math.BigMul(a.small, b.small) is var product && (long)product == product
            ? (long)product
            : Multiply(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LpNumber operator /(LpNumber a, LpNumber b) =>
        AreSmall(a, b) && b.small is 1 or -1 ? a.small * b.small : Divide(a, b);

    public static bool operator <(LpNumber a, LpNumber b) => Compare(a, b) < 0;

    public static bool operator >(LpNumber a, LpNumber b) => Compare(a, b) > 0;

    public static int Compare(LpNumber a, LpNumber b) => AreSmall(a, b) ? a.small.CompareTo(b.small) : (a - b).Sign;

    public static LpNumber From(Rational value)
    {
        value = value.Reduced();
        bool isSmall = value.Denominator.IsOne && BigInteger.Abs(value.Numerator) < SmallLimit;
        return isSmall ? (long)value.Numerator : new LpNumber(value.Sign, new(value));
    }

    public Rational ToRational() => boxed?.Value ?? new Rational(small);

    public override string ToString() => ToRational().ToText();

    private static bool AreSmall(LpNumber a, LpNumber b) => a.boxed is null && b.boxed is null;

    // The slow cases are not inlined, so that callers need not zero stack space for their rationals.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LpNumber Box(long value) => new(Math.Sign(value), new(new Rational(value)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LpNumber Add(LpNumber a, LpNumber b) => From(a.ToRational() + b.ToRational());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LpNumber Subtract(LpNumber a, LpNumber b) => From(a.ToRational() - b.ToRational());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LpNumber Multiply(LpNumber a, LpNumber b) => From(a.ToRational() * b.ToRational());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LpNumber Divide(LpNumber a, LpNumber b) =>
        AreSmall(a, b) && a.small % b.small == 0 ? a.small / b.small : From(a.ToRational() / b.ToRational());

    private sealed record Boxed(Rational Value);
}
