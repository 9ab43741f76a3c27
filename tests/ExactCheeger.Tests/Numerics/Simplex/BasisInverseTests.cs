using ExactCheeger.Core.Execution;
using ExactCheeger.Numerics.Simplex;
using static ExactCheeger.Tests.Numerics.Simplex.Programs;

namespace ExactCheeger.Tests.Numerics.Simplex;

public class BasisInverseTests
{
    [Fact]
    public void Solves_TriangularToDenseBases_InvertFromBothSides()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new SeededRandom((ulong)seed);
            int n = 1 + random.Next(8);
            int sparseness = 1 + random.Next(6);

            // A dominant diagonal makes the matrix regular, and shuffling the columns hides it.
            long OffDiagonal() => random.Next(sparseness) == 0 ? random.Next(7) - 3 : 0;
            var matrix = Enumerable.Range(0, n)
                .Select(j => Integers([.. Enumerable.Range(0, n).Select(i => i == j ? 25 : OffDiagonal())]))
                .ToArray();
            random.Shuffle<LpNumber[]>(matrix);
            var inverse = new BasisInverse(n);
            int[] columnAt = inverse.Invert(Array.ConvertAll(matrix, Sparse));
            for (int row = 0; row < n; row++)
            {
                Assert.Equal([new Entry(row, 1)], inverse.Solve(Sparse(matrix[columnAt[row]])));
                var basisRow = Sparse(columnAt.Select(column => matrix[column][row]));
                Assert.Equal([new Entry(row, 1)], inverse.SolveTransposed(basisRow));
            }
        }
    }
}
