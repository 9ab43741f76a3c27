using ExactCheeger.Core.Execution;
using ExactCheeger.Numerics.LinearAlgebra;

namespace ExactCheeger.Tests.Numerics.LinearAlgebra;

public class DenseCholeskyTests
{
    // A Gram matrix of fewer vectors than its order is singular, so any negative shift makes it indefinite.
    [Theory]
    [InlineData(9)]
    [InlineData(40)]
    [InlineData(77)]
    public void Completes_SingularGramMatrix_DependsOnTheSignOfTheShift(int order)
    {
        var random = new SeededRandom(1);
        var cholesky = new DenseCholesky(order + 5);
        int[][] rows = [.. Enumerable.Range(0, order).Select(_ => RandomRow())];
        Assert.True(cholesky.Completes(Shifted(1e-6), order));
        Assert.False(cholesky.Completes(Shifted(-1e-6), order));

        int[] RandomRow() => [.. Enumerable.Range(0, order - 1).Select(_ => random.Next(7) - 3)];

        // Everything outside the upper triangle is NaN, which must have no effect.
        double[] Shifted(double shift)
        {
            var matrix = new double[order * cholesky.Stride];
            Array.Fill(matrix, double.NaN);
            for (int i = 0; i < order; i++)
            {
                for (int j = i; j < order; j++)
                    matrix[(i * cholesky.Stride) + j] = rows[i].Zip(rows[j], (a, b) => a * b).Sum();
                matrix[(i * cholesky.Stride) + i] += shift;
            }

            return matrix;
        }
    }
}
