using System.Numerics;
using Fractions;

namespace ExactCheeger.Checker;

internal static class Arithmetic
{
    // Weights over their common denominator are held about four times: as edges, degrees, components and matrices.
    private const long MostScaledBytes = Resources.MostBytes / 4;

    /// <summary>
    /// Cancelled once nobody waits for this thread. Any short list of fractions can take long if they are long, so the
    /// arithmetic itself looks here.
    /// </summary>
    [field: ThreadStatic]
    public static CancellationToken Abandoned { get; set; }

    public static Fraction Sum(this IEnumerable<Fraction> values) => values.Aggregate(Fraction.Zero, (sum, value) =>
    {
        Abandoned.ThrowIfCancellationRequested();
        return sum + value;
    });

    /// <summary>Fractions answers a division by zero with NaN or an infinity, so all go through here.</summary>
    public static Fraction Over(this Fraction top, Fraction bottom)
    {
        Abandoned.ThrowIfCancellationRequested();
        return bottom.IsZero ? throw new DivideByZeroException() : top / bottom;
    }

    public static long Bytes(this Fraction value) =>
        (long)value.Numerator.GetByteCount() + value.Denominator.GetByteCount();

    public static Fraction Min(this Fraction a, Fraction b) => a < b ? a : b;

    public static Fraction Max(this Fraction a, Fraction b) => a > b ? a : b;

    /// <summary>How many times a value holds a unit that divides it.</summary>
    public static BigInteger Units(this Fraction value, Fraction unit) => value.Over(unit).Numerator;

    /// <summary>The greatest number of which every value is an integer multiple; 1 if all are 0.</summary>
    public static Fraction CommonUnit(this IEnumerable<Fraction> values)
    {
        BigInteger top = 0, bottom = 1;
        long count = 0;
        foreach (var value in values)
        {
            Abandoned.ThrowIfCancellationRequested();
            top = BigInteger.GreatestCommonDivisor(top, value.Numerator);
            bottom *= value.Denominator / BigInteger.GreatestCommonDivisor(bottom, value.Denominator);

            // Many coprime denominators make every multiple of the unit as long as the whole file.
            if (++count * bottom.GetByteCount() > MostScaledBytes)
                throw new MalformedCertificateException("its fractions have too large a common denominator");
        }

        return new Fraction(BigInteger.Max(top, 1), bottom, normalize: true);
    }
}
