using System.Numerics;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.Simplex;
using Rationals;

namespace ExactCheeger.Tests.Numerics.Simplex;

public class LpNumberTests
{
    private static readonly BigInteger TwoTo62 = BigInteger.One << 62;

    // Both sides of every limit at which the representation changes.
    private static readonly Rational[] Samples =
    [
        .. from size in new BigInteger[]
           {
               0, 1, 2, 3, 6, 1L << 31, 3037000500,
               TwoTo62 - 1, TwoTo62, long.MaxValue, 2 * TwoTo62, BigInteger.Pow(10, 40),
           }
           from denominator in new[] { 1, -1, 2, -3 }
           select new Rational(size, denominator),
    ];

    [Fact]
    public void Operators_AroundTheLimitsOfLong_AgreeWithRationals()
    {
        foreach (var (a, b) in Samples.SelectMany(a => Samples.Select(b => (a.Reduced(), b.Reduced()))))
        {
            var x = LpNumber.From(a);
            var y = LpNumber.From(b);
            AssertSame(-a, -x);
            AssertSame(a + b, x + y);
            AssertSame(a - b, x - y);
            AssertSame(a * b, x * y);
            Assert.Equal((a < b, a > b), (x < y, x > y));
            if (b.IsZero)
                Assert.ThrowsAny<ArithmeticException>(() => x / y);
            else
                AssertSame(a / b, x / y);
        }
    }

    // A result that has outgrown the small form must not be taken for small by the next operation.
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    [InlineData(3)]
    public void Add_RepeatedDoubling_NeverWrapsAround(long start)
    {
        LpNumber number = start;
        for (int doublings = 1; doublings < 70; doublings++)
        {
            number += number;
            AssertSame(new Rational((BigInteger)start << doublings), number);
        }
    }

    [Fact]
    public void From_UnreducedOrNaN_IsReducedOrRefused()
    {
        Assert.Equal("-3/2", LpNumber.From(new Rational(6, -4)).ToString());
        Assert.Equal(default, LpNumber.From(new Rational(0, -4)));
        Assert.Throws<ArithmeticException>(() => LpNumber.From(default));
    }

    private static void AssertSame(Rational expected, LpNumber actual)
    {
        expected = expected.Reduced();
        var value = actual.ToRational();
        Assert.Equal((expected.Numerator, expected.Denominator), (value.Numerator, value.Denominator));
        Assert.Equal((expected.Numerator.Sign, expected.Numerator.IsZero), (actual.Sign, actual.IsZero));
    }
}
