using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Input.Building;

/// <summary>
/// Packs each exact weight of a file into one long, called its code. The code of zero is 0.
/// <list type="bullet">
/// <item>A decimal of up to 17 digits: the low six bits hold its number of places, and the rest its digits.</item>
/// <item>A decimal of 18 or 19 digits, as NumPy writes them: the tag LongDecimal, and an index into a list.</item>
/// <item>Any other number: the tag Listed, and an index into a list of rationals.</item>
/// </list>
/// </summary>
internal sealed class WeightTable(Origin origin)
{
    public const long One = 1 << PlaceBits;

    private const int PlaceBits = 6;
    private const int Listed = (1 << PlaceBits) - 1;
    private const int LongDecimal = Listed - 1;
    private const long DigitsLimit = 100_000_000_000_000_000;
    private static readonly BigInteger[] PowersOfTen =
        [.. Enumerable.Range(0, Listed).Select(power => BigInteger.Pow(10, power))];

    private readonly List<Rational> listed = [];
    private readonly List<Int128> longDecimals = [];
    private long listedBits;

    public Rational this[long code] => Exact.Ratio(Numerator(code), Denominator(code));

    /// <summary>On failure <paramref name="problem"/> completes a sentence that starts with the text.</summary>
    public bool TryParse(ReadOnlySpan<char> text, out long code, out string? problem)
    {
        problem = null;
        if (TryParseDecimal(text, out code))
            return true;
        if (!NumberParser.TryParse(text, out var value, out problem))
            return false;
        code = Add(value);
        return true;
    }

    public long Add(Rational value)
    {
        value = value.Reduced();
        if (value.Denominator.IsOne && BigInteger.Abs(value.Numerator) < DigitsLimit)
            return Code((long)value.Numerator, 0);
        listedBits += value.Numerator.GetBitLength() + value.Denominator.GetBitLength();
        CheckSize(listedBits, listed.Count);
        listed.Add(value);
        return ((listed.Count - 1L) << PlaceBits) | Listed;
    }

    public bool AreEqual(long a, long b) => a == b || this[a] == this[b];

    public long Sum(long a, long b)
    {
        long digits = Digits(a) + Digits(b);
        bool staysPacked = Places(a) == Places(b) && Places(a) < LongDecimal && Math.Abs(digits) < DigitsLimit;
        return staysPacked ? Code(digits, Places(a)) : Add(this[a] + this[b]);
    }

    /// <summary>Brings non-zero weights to their common denominator. Takes over the array.</summary>
    public EdgeWeights ToEdgeWeights(long[] codes)
    {
        int places = codes.Length == 0 ? 0 : codes.Max(code => Places(code) == Listed ? 0 : Scale(code));
        var common = PowersOfTen[places];
        foreach (long code in codes.Where(code => Places(code) == Listed && !(common % Denominator(code)).IsZero))
        {
            common *= Denominator(code) / BigInteger.GreatestCommonDivisor(common, Denominator(code));
            if (common.GetBitLength() > InputLimits.DenominatorBits)
            {
                throw origin.Error(null, "the common denominator of the weights is longer than the limit of "
                    + $"{InputLimits.DenominatorBits} bits");
            }
        }

        CheckSize(common.GetBitLength() * codes.Length, codes.Length);
        var factors = Array.ConvertAll(PowersOfTen[..(places + 1)], power => common / power);
        var unit = Exact.Ratio(1, common);
        long bits = codes.Length == 0 ? 0 : codes.Max(ScaledBits);
        if (bits >= 127)
            return EdgeWeights.FromIntegers(Array.ConvertAll(codes, code => Numerator(code) * Factor(code)), unit);
        if (bits >= 63)
        {
            var scaled = Array.ConvertAll(codes, code => (Int128)Numerator(code) * (Int128)Factor(code));
            return EdgeWeights.FromIntegers(scaled, unit);
        }

        for (int e = 0; e < codes.Length; e++)
            codes[e] = (long)Numerator(codes[e]) * (long)Factor(codes[e]);
        return EdgeWeights.FromIntegers(codes, unit);

        BigInteger Factor(long code) => Places(code) == Listed ? common / Denominator(code) : factors[Scale(code)];

        long ScaledBits(long code) => Numerator(code).GetBitLength() + Factor(code).GetBitLength();
    }

    private static int Places(long code) => (int)(code & Listed);

    private static long Digits(long code) => code >> PlaceBits;

    private static long Code(long digits, int places) => digits == 0 ? 0 : (digits << PlaceBits) | (long)places;

    // A fast path for the common spellings, without big integers. Whatever it declines goes to NumberParser, which
    // defines the syntax.
    private bool TryParseDecimal(ReadOnlySpan<char> text, out long code)
    {
        code = 0;
        bool negative = text is ['-', ..];
        text = negative ? text[1..] : text;
        int places = 0;
        if (text is [.., 'e' or 'E', '+' or '-', >= '0' and <= '9', >= '0' and <= '9'])
        {
            int exponent = (10 * (text[^2] - '0')) + (text[^1] - '0');
            places = text[^3] == '-' ? exponent : -exponent;
            text = text[..^4];
        }

        int point = text.IndexOf('.');
        if (text.Length > Listed || text is [] or ['.'])
            return false;
        if (point >= 0)
        {
            text = text.TrimEnd('0');
            places += text.Length - point - 1;
        }

        ulong digits = 0;
        for (int at = 0; at < text.Length; at++)
        {
            if (at == point)
                continue;
            if (!char.IsAsciiDigit(text[at]) || digits >= 10 * DigitsLimit)
                return false;
            digits = (10 * digits) + (uint)(text[at] - '0');
        }

        for (; places < 0 && digits < DigitsLimit / 10; places++)
            digits *= 10;
        if (places is < 0 or >= LongDecimal)
            return false;
        if (digits < DigitsLimit)
        {
            code = Code(negative ? -(long)digits : (long)digits, places);
            return true;
        }

        code = ((long)longDecimals.Count << PlaceBits) | LongDecimal;
        longDecimals.Add(((negative ? -(Int128)digits : digits) << PlaceBits) | places);
        return true;
    }

    private int Scale(long code) =>
        Places(code) == LongDecimal ? (int)(longDecimals[(int)Digits(code)] & Listed) : Places(code);

    private BigInteger Numerator(long code) => Places(code) switch
    {
        Listed => listed[(int)Digits(code)].Numerator,
        LongDecimal => (BigInteger)(longDecimals[(int)Digits(code)] >> PlaceBits),
        _ => Digits(code),
    };

    private BigInteger Denominator(long code) =>
        Places(code) == Listed ? listed[(int)Digits(code)].Denominator : PowersOfTen[Scale(code)];

    private void CheckSize(long bits, long count)
    {
        if (bits > InputLimits.WeightBits + (InputLimits.WeightBitsPerEdge * count))
        {
            throw origin.Error(null,
                $"the digits of the weights take more than the limit of {InputLimits.WeightBits >> 23} MiB");
        }
    }
}
