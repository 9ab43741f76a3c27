using System.Globalization;
using System.Numerics;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Tests.Core.Numbers;

public class ExactTests
{
    [Fact]
    public void Reduced_UnreducedSum_IsInLowestTerms()
    {
        var sum = (new Rational(1, 2) + new Rational(1, 4)).Reduced();
        Assert.Equal((3, 4), ((int)sum.Numerator, (int)sum.Denominator));
    }

    [Fact]
    public void ToText_NegativeDenominator_MovesTheSign() => Assert.Equal("-1/2", new Rational(2, -4).ToText());

    [Theory]
    [InlineData(2, 3, "2/3", "33/50", "67/100")]
    [InlineData(2, -3, "2/3", "-67/100", "-33/50")]
    [InlineData(-6, -8, "3/4", "3/4", "3/4")]
    public void AbsAndRounding_UnreducedOrNegative_AreInLowestTerms(
        int top, int bottom, string abs, string down, string up)
    {
        var value = new Rational(top, bottom);
        Rational[] results = [Exact.Abs(value), value.RoundedDown(2), value.RoundedUp(2)];
        Assert.Equal([abs, down, up], results.Select(result => $"{result.Numerator}/{result.Denominator}"));
    }

    [Fact]
    public void Reduced_DefaultRational_ThrowsInsteadOfComparingFalse()
    {
        Assert.Throws<ArithmeticException>(() => default(Rational).Reduced());
        Assert.Throws<ArithmeticException>(() => Exact.Max(default, 1));
        Assert.Throws<ArithmeticException>(() => default(Rational).ToDouble());
    }

    [Theory]
    [InlineData("3", "3")]
    [InlineData("-1", "-1")]
    [InlineData("\u22121.5", "-3/2")]
    [InlineData("+.5", "1/2")]
    [InlineData("0.1", "1/10")]
    [InlineData("4/6", "2/3")]
    [InlineData("1e-3", "1/1000")]
    [InlineData("2.5E+2", "250")]
    [InlineData("0.12345678901234567", "12345678901234567/100000000000000000")]
    public void Parse_InACultureWithDecimalCommas_IsExact(string text, string expected)
    {
        var before = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NegativeSign = "~";
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(expected, NumberParser.Parse(text).ToText());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("", "not a number")]
    [InlineData(".", "not a number")]
    [InlineData("NaN", "not a number")]
    [InlineData("1,5", "not a number")]
    [InlineData("1.2.3", "not a number")]
    [InlineData("--1", "not a number")]
    [InlineData("1/0", "zero denominator")]
    [InlineData("1e999999999", "exponent")]
    public void TryParse_BadText_NamesTheCause(string text, string cause)
    {
        Assert.False(NumberParser.TryParse(text, out _, out string? problem));
        Assert.Contains(cause, problem, StringComparison.Ordinal);
    }

    [Fact]
    public void FromDouble_OneTenth_IsTheBinaryFraction() =>
        Assert.Equal("3602879701896397/36028797018963968", Exact.FromDouble(0.1).ToText());

    [Theory]
    [InlineData("1e-30")]
    [InlineData("-123456789012345678901234567890e-7")]
    [InlineData("9007199254740993")]
    [InlineData("9007199254740995")]
    [InlineData("4.9e-324")]
    [InlineData("1e400")]
    public void ToDouble_AnyMagnitude_RoundsAsTheFrameworkParses(string text) =>
        Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), NumberParser.Parse(text).ToDouble());

    [SeededProperty]
    public bool ToDouble_AfterFromDouble_IsTheIdentity(double value) =>
        !double.IsFinite(value) || Exact.FromDouble(value).ToDouble() == value;

    [Theory]
    [InlineData("2/3", 4, "0.6667")]
    [InlineData("-1/8", 2, "-0.13")]
    [InlineData("-1/1000", 2, "0.00")]
    [InlineData("5/2", 0, "3")]
    public void ToDecimalText_Fraction_RoundsHalvesAway(string text, int places, string expected) =>
        Assert.Equal(expected, NumberParser.Parse(text).ToDecimalText(places));

    [Fact]
    public void FloorAndCeiling_NegativeFraction_RoundOutward()
    {
        Assert.Equal(new BigInteger(-3), new Rational(-5, 2).Floor());
        Assert.Equal(new BigInteger(-2), new Rational(5, -2).Ceiling());
    }
}
