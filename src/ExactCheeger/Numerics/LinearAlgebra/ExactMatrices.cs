using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>How many eigenvalues of a symmetric matrix have each sign.</summary>
internal readonly record struct Inertia(int Positive, int Zero, int Negative);

/// <summary>Linear algebra on small dense matrices, without rounding.</summary>
internal static class ExactMatrices
{
    /// <summary>
    /// Counts the signs of the pivots in Bareiss's fraction-free elimination. By Sylvester's law of inertia they give
    /// the signs of the eigenvalues.
    /// </summary>
    public static Inertia InertiaOf(Rational[][] symmetric, Work work)
    {
        var common = CommonDenominator(symmetric.SelectMany(row => row));
        var a = Array.ConvertAll(symmetric, row => Array.ConvertAll(row, entry => (entry * common).Floor()));
        List<int> rest = [.. Enumerable.Range(0, a.Length)];
        BigInteger previous = 1;
        int positive = 0, negative = 0;
        while (FindPivot(a, rest) is int pivot)
        {
            rest.Remove(pivot);
            if (a[pivot][pivot].Sign == previous.Sign)
                positive++;
            else
                negative++;
            foreach (int i in rest)
            {
                work.ThrowIfStopped();
                foreach (int j in rest.TakeWhile(j => j <= i))
                    a[i][j] = a[j][i] = ((a[pivot][pivot] * a[i][j]) - (a[i][pivot] * a[pivot][j])) / previous;
            }

            previous = a[pivot][pivot];
        }

        return new(positive, rest.Count, negative);
    }

    /// <summary>
    /// A basis of the kernel, one vector for each free column of the reduced echelon form. Each is 1 in its own free
    /// column and 0 in the others, so a vector of the kernel is determined by its entries in the free columns.
    /// </summary>
    public static List<(int Free, Rational[] Vector)> Kernel(Rational[][] matrix, Work work)
    {
        var rows = Array.ConvertAll(matrix, row => Array.ConvertAll(row, Exact.Reduced));
        List<int> pivots = [];
        List<(int, Rational[])> basis = [];
        for (int column = 0; column < rows[0].Length; column++)
        {
            work.ThrowIfStopped();
            int rank = pivots.Count;
            int found = Array.FindIndex(rows, rank, row => !row[column].IsZero);
            if (found < 0)
            {
                Rational[] vector = [.. Enumerable.Repeat(Rational.Zero, rows[0].Length)];
                vector[column] = Rational.One;
                for (int r = 0; r < rank; r++)
                    vector[pivots[r]] = -rows[r][column];
                basis.Add((column, vector));
                continue;
            }

            var divisor = rows[found][column];
            (rows[found], rows[rank]) = (rows[rank], rows[found]);
            rows[rank] = Array.ConvertAll(rows[rank], entry => (entry / divisor).Reduced());
            for (int r = 0; r < rows.Length; r++)
                rows[r] = r == rank ? rows[r] : Subtract(rows[r], rows[r][column], rows[rank]);
            pivots.Add(column);
        }

        return basis;
    }

    /// <summary>row − multiple·other.</summary>
    public static Rational[] Subtract(Rational[] row, Rational multiple, Rational[] other)
    {
        if (multiple.IsZero)
            return row;
        return [.. row.Select((entry, i) => other[i].IsZero ? entry : (entry - (multiple * other[i])).Reduced())];
    }

    public static BigInteger CommonDenominator(IEnumerable<Rational> values) =>
        Exact.LeastCommonMultiple(values.Select(value => value.Reduced().Denominator));

    /// <summary>The vector times the common denominator of its entries.</summary>
    public static BigInteger[] Cleared(Rational[] vector)
    {
        var common = CommonDenominator(vector);
        return Array.ConvertAll(vector, entry => (entry * common).Floor());
    }

    // If the whole diagonal is zero, adding row and column j to i keeps the inertia and makes aᵢᵢ = 2·aᵢⱼ.
    private static int? FindPivot(BigInteger[][] a, List<int> rest)
    {
        int index = rest.FindIndex(i => !a[i][i].IsZero);
        if (index >= 0)
            return rest[index];
        foreach (var (i, j) in rest.SelectMany(i => rest.Where(j => !a[i][j].IsZero).Select(j => (i, j))))
        {
            rest.ForEach(k => a[i][k] += a[j][k]);
            rest.ForEach(k => a[k][i] += a[k][j]);
            return i;
        }

        return null;
    }
}
