using System.Numerics;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Core.Graphs;

/// <summary>
/// Non-zero edge weights, scaled once to coprime integers: the true weight of edge e is <c>this[e]</c> times
/// <see cref="Unit"/>. Every ratio of the paper is the same for both, so kernels see only the integers.
/// </summary>
internal sealed class EdgeWeights
{
    // A long[] whenever the volume, twice the total, fits a long. Otherwise an Int128[] or a BigInteger[].
    private readonly Array values;

    private EdgeWeights(Array values, Rational unit, BigInteger total, BigInteger negativeTotal)
    {
        this.values = values;
        Unit = unit.Reduced();
        Total = total;
        NegativeTotal = negativeTotal;
    }

    public Rational Unit { get; }

    /// <summary>Σ|w| of the integer weights.</summary>
    public BigInteger Total { get; }

    /// <summary>Σ|w| of the negative integer weights.</summary>
    public BigInteger NegativeTotal { get; }

    public int Count => values.Length;

    public bool ArePositive => NegativeTotal.IsZero;

    /// <summary>Whether every integer weight is +1, as in the paper's unweighted graphs.</summary>
    public bool AreUniform => ArePositive && Total == Count;

    /// <summary>Whether every weight as it was given is 1.</summary>
    public bool AreAllOne => AreUniform && (Count == 0 || Unit == 1);

    public BigInteger this[int edge] => values switch
    {
        long[] narrow => narrow[edge],
        Int128[] middle => middle[edge],
        _ => ((BigInteger[])values)[edge],
    };

    public static EdgeWeights Ones(int count)
    {
        var ones = new long[count];
        Array.Fill(ones, 1);
        return new(ones, Rational.One, count, 0);
    }

    /// <summary>The weights <c>values[e]·unit</c> for a positive unit. Takes over the array.</summary>
    public static EdgeWeights FromIntegers(long[] values, Rational unit)
    {
        Int128 total = 0;
        Int128 negative = 0;
        BigInteger divisor = 0;
        foreach (long value in values)
        {
            total += Int128.Abs(value);
            negative -= Math.Min(value, 0);
            if (!divisor.IsOne)
                divisor = BigInteger.GreatestCommonDivisor(divisor, value);
        }

        if (total > long.MaxValue / 2)
            return FromIntegers(Array.ConvertAll(values, value => (Int128)value), unit);
        long common = Math.Max(1, (long)divisor);
        for (int e = 0; common > 1 && e < values.Length; e++)
            values[e] /= common;
        return new(values, unit * common, (long)total / common, (long)negative / common);
    }

    /// <inheritdoc cref="FromIntegers(long[], Rational)"/>
    public static EdgeWeights FromIntegers(Int128[] values, Rational unit) => FromWide(values, unit);

    /// <inheritdoc cref="FromIntegers(long[], Rational)"/>
    public static EdgeWeights FromIntegers(BigInteger[] values, Rational unit) => FromWide(values, unit);

    public static EdgeWeights FromRationals(IEnumerable<Rational> weights)
    {
        var reduced = weights.Select(Exact.Reduced).ToArray();
        var common = Exact.LeastCommonMultiple(reduced.Select(weight => weight.Denominator));
        var integers = Array.ConvertAll(reduced, weight => weight.Numerator * (common / weight.Denominator));
        return FromIntegers(integers, Exact.Ratio(1, common));
    }

    /// <summary>The weight as it was given.</summary>
    public Rational TrueWeight(int edge) => ToTrueScale(this[edge]);

    /// <summary>A sum of integer weights in the units in which the graph was given.</summary>
    public Rational ToTrueScale(BigInteger sum) => Exact.Ratio(sum * Unit.Numerator, Unit.Denominator);

    public int Sign(int edge) => values is long[] narrow ? Math.Sign(narrow[edge]) : this[edge].Sign;

    /// <summary>The integer weights, to be read only: the array may be shared. Throws if one does not fit.</summary>
    public T[] As<T>()
        where T : struct, IBinaryInteger<T> => values switch
        {
            T[] same => same,
            long[] narrow => Array.ConvertAll(narrow, T.CreateChecked),
            Int128[] middle => Array.ConvertAll(middle, T.CreateChecked),
            _ => Array.ConvertAll((BigInteger[])values, T.CreateChecked),
        };

    /// <summary>The weights of the given edges, in that order.</summary>
    public EdgeWeights Select(int[] edges) => values switch
    {
        long[] narrow => FromIntegers(Array.ConvertAll(edges, e => narrow[e]), Unit),
        Int128[] middle => FromIntegers(Array.ConvertAll(edges, e => middle[e]), Unit),
        _ => FromIntegers(Array.ConvertAll(edges, e => this[e]), Unit),
    };

    private static EdgeWeights FromWide<T>(T[] values, Rational unit)
        where T : struct, IBinaryInteger<T>
    {
        BigInteger divisor = 0;
        BigInteger total = 0;
        BigInteger negative = 0;
        foreach (var value in values)
        {
            var weight = BigInteger.CreateChecked(value);
            total += BigInteger.Abs(weight);
            negative -= BigInteger.Min(weight, 0);
            if (!divisor.IsOne)
                divisor = BigInteger.GreatestCommonDivisor(divisor, weight);
        }

        divisor = BigInteger.Max(1, divisor);
        for (int e = 0; !divisor.IsOne && e < values.Length; e++)
            values[e] /= T.CreateChecked(divisor);
        Array stored = total / divisor > long.MaxValue / 2 ? values : Array.ConvertAll(values, long.CreateChecked);
        return new(stored, unit * divisor, total / divisor, negative / divisor);
    }
}
