using ExactCheeger.Numerics.Simplex;
using static ExactCheeger.Tests.Numerics.Simplex.Programs;

namespace ExactCheeger.Tests.Numerics.Simplex;

public class LpSolutionTests
{
    // Minimise a + 2b with a + b = 3, 0 ≤ a ≤ 2 and b ≥ 0. The optimum is (2, 1), and the row's price is 2.
    private static readonly LinearProgram Small =
        new([3], [new(1, 0, 2, new Entry(0, 1)), new(2, 0, null, new Entry(0, 1))]);

    [Theory]
    [InlineData(2, 1, 2, true)]
    [InlineData(1, 2, 2, false)]
    [InlineData(2, 1, 1, false)]
    [InlineData(2, 1, 3, false)]
    [InlineData(0, 2, 2, false)]
    [InlineData(3, 0, 1, false)]
    public void Optimal_PointAndPrice_IsProvenOnlyWhenFeasibleWithoutAGap(long a, long b, long price, bool proven) =>
        Assert.Equal(proven, new LpSolution.Optimal([a, b], [price]).IsProvenFor(Small));

    [Theory]
    [InlineData(3, 1, true)]
    [InlineData(3, 0, false)]
    [InlineData(3, -1, false)]
    [InlineData(2, 1, false)]
    [InlineData(0, -1, true)]
    [InlineData(1, -1, false)]
    public void Infeasible_OneVariableFromOneToTwo_IsProvenOnlyByAStrictInequality(long side, long farkas, bool proven)
    {
        var program = new LinearProgram([side], [new(5, 1, 2, new Entry(0, 1))]);
        Assert.Equal(proven, new LpSolution.Infeasible([farkas]).IsProvenFor(program));
    }

    [Fact]
    public void Infeasible_VariableWithoutTheBoundThatIsNeeded_IsNotProven() =>
        Assert.False(new LpSolution.Infeasible([1]).IsProvenFor(Small));

    [Theory]
    [InlineData(new long[] { 5, 4, 2 }, new long[] { 1, 1, 0 }, true)]
    [InlineData(new long[] { 0, -1, 0 }, new long[] { 1, 1, 0 }, false)]
    [InlineData(new long[] { 5, 4, 2 }, new long[] { 2, 1, 0 }, false)]
    [InlineData(new long[] { 5, 4, 2 }, new long[] { 1, 1, -1 }, false)]
    [InlineData(new long[] { 5, 4, 2 }, new long[] { 1, 1, 1 }, false)]
    public void Unbounded_PointAndRay_IsProvenOnlyWhenFeasibleEndlessAndDownhill(long[] point, long[] ray, bool proven)
    {
        var program = NonNegative("-1 0 1", "1 -1 0 = 1");
        Assert.Equal(proven, new LpSolution.Unbounded(Integers(point), Integers(ray)).IsProvenFor(program));
    }

    [Fact]
    public void IsFeasible_OneOfTwoRowsBroken_IsFalse() =>
        Assert.False(NonNegative("0 0", "1 0 = 1", "0 1 = 1").IsFeasible([1, 2]));

    [Theory]
    [InlineData(2, 1, 1, "bound")]
    [InlineData(0, 1, 0, "entry")]
    [InlineData(0, 0, 1, "entry")]
    [InlineData(0, 2, 1, "entry")]
    [InlineData(0, -1, 1, "entry")]
    public void LinearProgram_MalformedVariable_IsRefused(long lower, int row, long value, string cause)
    {
        var variable = new Variable(0, lower, 1, new(0, 1), new(row, value));
        var error = Assert.Throws<ArgumentException>(() => new LinearProgram([0, 0], [variable]));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }
}
