using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.Simplex;
using static ExactCheeger.Tests.Numerics.Simplex.Programs;

namespace ExactCheeger.Tests.Numerics.Simplex;

public class RevisedSimplexTests
{
    // A run that cycles fails at this limit, where it would otherwise hang.
    private static Work Patient => Work.Default.Within(60);

    [Fact]
    public void Solve_TwoProductsAndThreeResources_FindsTheVertexAndItsPrices()
    {
        var program = NonNegative("-3 -5 0 0 0", "1 0 1 0 0 = 4", "0 2 0 1 0 = 12", "3 2 0 0 1 = 18");
        var optimal = Assert.IsType<LpSolution.Optimal>(RevisedSimplex.Solve(program, Patient));
        Assert.Equal("2 6 2 0 0", Text(optimal.Values));
        Assert.Equal("0 -3/2 -1", Text(optimal.Duals));
        Assert.Equal("-36", program.Cost(optimal.Values).ToString());
    }

    // Beale's and Chvátal's examples, on which Dantzig's rule with the lowest-numbered leaving variable cycles. The
    // slacks come first, so that they are the first basis.
    [Theory]
    [InlineData(
        "-5/4", "0 0 0 -3/4 20 -1/2 6", "1 0 0 1/4 -8 -1 9 = 0", "0 1 0 1/2 -12 -1/2 3 = 0", "0 0 1 0 0 1 0 = 1")]
    [InlineData(
        "-1", "0 0 0 -10 57 9 24", "1 0 0 1/2 -11/2 -5/2 9 = 0", "0 1 0 1/2 -3/2 -1/2 1 = 0", "0 0 1 1 0 0 0 = 1")]
    public void Solve_ClassicCyclingProgram_Ends(string optimum, string costs, params string[] rows)
    {
        var program = NonNegative(costs, rows);
        var optimal = Assert.IsType<LpSolution.Optimal>(RevisedSimplex.Solve(program, Patient));
        Assert.Equal(optimum, program.Cost(optimal.Values).ToString());
    }

    // The proof that the method ends needs this rule. Both slacks reach 0 at once, and the row of the one that leaves
    // gets the non-zero dual.
    [Theory]
    [InlineData("-1 0", "1 0 1 = 1", "0 1 1 = 1")]
    [InlineData("0 -1", "0 1 1 = 1", "1 0 1 = 1")]
    public void Solve_TieInTheRatioTest_DropsTheLowestNumberedVariable(string duals, params string[] rows)
    {
        var solution = RevisedSimplex.Solve(NonNegative("0 0 -1", rows), Patient);
        Assert.Equal(duals, Text(Assert.IsType<LpSolution.Optimal>(solution).Duals));
    }

    [Fact]
    public void Solve_RowsThatDifferInTheFortiethDigit_AreInfeasible()
    {
        var program = NonNegative("0 0", "1 1 = 1e40", $"1 1 = 1{new string('0', 39)}1");
        var solution = RevisedSimplex.Solve(program, Patient);
        Assert.Equal("-1 1", Text(Assert.IsType<LpSolution.Infeasible>(solution).Farkas));
    }

    [Fact]
    public void Solve_RedundantRow_KeepsItsArtificialVariableAtZero()
    {
        var solution = RevisedSimplex.Solve(NonNegative("-1 -2", "1 1 = 3", "-2 -2 = -6"), Patient);
        Assert.Equal("0 3", Text(Assert.IsType<LpSolution.Optimal>(solution).Values));
    }

    [Fact]
    public void Solve_OpenDirection_GivesTheRay()
    {
        var solution = RevisedSimplex.Solve(NonNegative("0 -1", "1 -2 = 1"), Patient);
        Assert.Equal("2 1", Text(Assert.IsType<LpSolution.Unbounded>(solution).Ray));
    }

    [Fact]
    public void Solve_NoRows_SendsEachVariableToItsCheaperBound()
    {
        Variable[] variables = [new(1, -2, 5), new(-1, -2, 5), new(0, 3, 4), new(0, -4, -3), new(0, null, null)];
        var solution = RevisedSimplex.Solve(new([], variables), Patient);
        Assert.Equal("-2 5 3 -3 0", Text(Assert.IsType<LpSolution.Optimal>(solution).Values));
    }

    [Fact]
    public void Solve_StoppedWork_Throws() => Assert.Throws<OperationCanceledException>(() =>
        RevisedSimplex.Solve(NonNegative("0 -1", "1 1 = 1"), new Work { Cancellation = new(canceled: true) }));

    [Fact]
    public void Solve_RandomProgramsWithEveryKindOfBound_AgreesWithGlop()
    {
        var solutions = Enumerable.Range(0, 600)
            .Select(seed => Compare(Draw((ulong)seed, 1 + (seed % 5), 1 + (seed % 11), seed % 3 > 0)))
            .ToList();
        Assert.All(solutions.CountBy(solution => solution.GetType()), kind => Assert.InRange(kind.Value, 50, 500));
        Assert.Equal(3, solutions.DistinctBy(solution => solution.GetType()).Count());
    }

    [Fact]
    public void Solve_ProgramsLongEnoughToBeInvertedAfresh_AgreesWithGlop()
    {
        var solutions = Enumerable.Range(0, 6).Select(seed => Compare(Draw((ulong)seed, 25, 60, true))).ToList();
        Assert.Contains(solutions, solution => solution is LpSolution.Optimal);
    }

    private static LpSolution Compare(LinearProgram program)
    {
        var solution = RevisedSimplex.Solve(program, Patient);
        if (solution is LpSolution.Optimal optimal)
        {
            Assert.Equal(GlopOptimum(program)!.Value, program.Cost(optimal.Values).ToRational().ToDouble(), 1e-5);
        }
        else
        {
            Assert.Null(GlopOptimum(program));
            Assert.Equal(solution is LpSolution.Unbounded, GlopOptimum(program.WithoutCosts()) is not null);
        }

        return solution;
    }

    // Small entries, and a planted point on many of its bounds, make most of these degenerate.
    private static LinearProgram Draw(ulong seed, int rows, int columns, bool plantPoint)
    {
        var random = new SeededRandom(seed);
        long Small() => random.Next(7) - 3;
        LpNumber? Bound(long value) => random.Next(5) == 0 ? null : value;
        long[] point = [.. Enumerable.Range(0, columns).Select(_ => Small())];
        var variables = Array.ConvertAll(point, value => new Variable(
            Small(),
            Bound(value - random.Next(3)),
            Bound(value + random.Next(3)),
            Sparse(Enumerable.Range(0, rows).Select(_ => (LpNumber)(random.Next(rows + 2) < 4 ? Small() : 0)))));
        var planted = new LinearProgram(new LpNumber[rows], variables).Residual(Integers(point));
        return new(planted.Select(side => plantPoint ? -side : Small()), variables);
    }
}
