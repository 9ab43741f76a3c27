using System.Numerics;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Tests.Core.Graphs;

public class EdgeWeightsTests
{
    [Theory]
    [InlineData("99999999999999999")]
    [InlineData("100000000000000001")]
    [InlineData("9999999999999999999")]
    [InlineData("18446744073709551617")]
    public void Load_LongDecimalsAtEveryScale_StayExactWhenRepeatedAndSummed(string digits)
    {
        for (int places = 0; places <= 65; places++)
        {
            string text = $"{digits}e-{places:D2}";
            var weight = Exact.Ratio(BigInteger.Parse(digits, provider: null), BigInteger.Pow(10, places));
            string file = $"a b -{text}\nb a -{text}\nb c {text}\nc d 1\n";
            Assert.Equal([-weight, weight, 1], Graph.Parse(file).Edges.Select(edge => edge.Weight));
            var summed = Graph.Parse(file, new() { SumDuplicates = true });
            Assert.Equal([-weight * 2, weight, 1], summed.Edges.Select(edge => edge.Weight));
        }
    }

    [Fact]
    public void Load_WeightsOfEveryWidth_StayExact()
    {
        for (int bits = 55; bits <= 135; bits++)
        {
            var power = BigInteger.One << bits;
            BigInteger[] given = [power - 1, -power, power + 1, 6 * power, -3 * power];
            string edges = string.Concat(given.Select((weight, e) => $"{e + 1} {e + 2} {weight}\n"));
            var weights = Graph.Parse("6 5\n" + edges).Weights;
            Assert.Equal(given, weights.As<BigInteger>());
            Assert.Equal(given.Select(weight => weight.Sign), Enumerable.Range(0, 5).Select(weights.Sign));
            Assert.Equal((12 * power, 4 * power), (weights.Total, weights.NegativeTotal));
            var part = weights.Select([4, 3]);
            Assert.Equal([-1L, 2L], part.As<long>());
            Assert.Equal(Exact.Ratio(6 * power, 1), part.TrueWeight(1));
        }
    }
}
