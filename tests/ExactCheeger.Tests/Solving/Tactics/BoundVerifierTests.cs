using ExactCheeger.Solving.Tactics.Semidefinite;

namespace ExactCheeger.Tests.Solving.Tactics;

public class BoundVerifierTests
{
    // J − I on n entries has least value −n, which its multipliers 1 attain: the bound equals the optimum.
    [Theory]
    [InlineData(4)]
    [InlineData(50)]
    public void Accepts_BoundEqualToTheOptimum_NeedsRoomForRounding(int order)
    {
        var verifier = AllOnesOffTheDiagonal(order);
        double[] ones = [.. Enumerable.Repeat(1.0, order)];
        Assert.False(verifier.Accepts(ones, [], 1, order));
        Assert.False(verifier.Accepts(ones, [], 1, Math.BitIncrement((double)order)));
        Assert.True(verifier.Accepts(ones, [], 1, order + 1e-6));
    }

    // On a triangle the plain bound is −3, and the inequality lifts it to the true −2.
    [Fact]
    public void Accepts_TriangleInequality_ClosesTheGapAndNoMore()
    {
        Triangle[] inequality = [new(0, 1, 2, 1, 1) { Weight = 1 }];
        Assert.False(AllOnesOffTheDiagonal(3).Accepts([0, 0, 0], [], 1, 2.01));
        Assert.True(AllOnesOffTheDiagonal(3).Accepts([0, 0, 0], inequality, 1, 2.01));
        Assert.False(AllOnesOffTheDiagonal(3).Accepts([0, 0, 0], inequality, 1, 2));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(-5)]
    public void Accepts_NonsenseMultipliers_AreRefused(double multiplier) =>
        Assert.False(AllOnesOffTheDiagonal(4).Accepts([multiplier, 1, 1, 1], [], 1, 3.9));

    private static BoundVerifier AllOnesOffTheDiagonal(int order)
    {
        var verifier = new BoundVerifier(order);
        for (int i = 0; i < order; i++)
        {
            for (int j = 0; j < i; j++)
                verifier.SetEntry(i, j, 1);
        }

        return verifier;
    }
}
