using System.Numerics;

namespace ExactCheeger.Tests.Checker.Matrices;

/// <summary>A symmetric matrix is positive semidefinite exactly if no principal minor is negative.</summary>
internal static class Minors
{
    public static bool AreNeverNegative(int order, Func<int, int, BigInteger> entry)
    {
        var matrix = new BigInteger[order, order];
        for (int i = 0; i < matrix.Length; i++)
            matrix[i / order, i % order] = entry(i / order, i % order);
        return Enumerable.Range(0, 1 << order)
            .Select(subset => Enumerable.Range(0, order).Where(i => ((subset >> i) & 1) == 1).ToArray())
            .All(rows => Determinant(matrix, rows, rows) >= 0);
    }

    // By Laplace's expansion along the first row.
    private static BigInteger Determinant(BigInteger[,] matrix, int[] rows, int[] columns)
    {
        BigInteger sum = rows.Length == 0 ? 1 : 0;
        for (int k = 0; k < columns.Length; k++)
        {
            var minor = Determinant(matrix, rows[1..], [.. columns[..k], .. columns[(k + 1)..]]);
            sum += (k % 2 == 0 ? 1 : -1) * matrix[rows[0], columns[k]] * minor;
        }

        return sum;
    }
}
