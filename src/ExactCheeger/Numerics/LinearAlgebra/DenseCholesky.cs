using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>Floating-point Cholesky factorisation of the leading block of a small symmetric matrix.</summary>
internal sealed class DenseCholesky
{
    private const int Lanes = 8;
    private const int Strip = 4 * Lanes;

    private readonly AlignedArray<double> factor;

    public DenseCholesky(int largestOrder)
    {
        // Rows are padded so that a strip may start at any column. A row takes an odd number of cache lines, so that
        // successive rows fall into different sets of the cache.
        int cacheLines = ((largestOrder + Strip + Lanes - 1) / Lanes) | 1;
        Stride = cacheLines * Lanes;
        factor = new(largestOrder * Stride);
    }

    /// <summary>The distance between the rows of a matrix.</summary>
    public int Stride { get; }

    /// <summary>A row of the upper triangular factor last completed. Only its part in the block counts.</summary>
    public ReadOnlySpan<double> Row(int index) => factor.Span.Slice(index * Stride, Stride);

    /// <summary>Whether every pivot is positive. Entries outside the block are read, but have no effect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Completes(ReadOnlySpan<double> matrix, int order)
    {
        ref double source = ref MemoryMarshal.GetReference(matrix[..(order * Stride)]);
        ref double r = ref MemoryMarshal.GetReference(factor.Span[..(order * Stride)]);
        nuint stride = (nuint)Stride;
        for (nuint j = 0; j < (nuint)order; j++)
        {
            nuint row = j * stride;
            nuint first = j / Lanes * Lanes;
            for (nuint column = first; column < (nuint)order; column += Strip)
            {
                var a = Vector512.LoadUnsafe(ref source, row + column);
                var b = Vector512.LoadUnsafe(ref source, row + column + Lanes);
                var c = Vector512.LoadUnsafe(ref source, row + column + (2 * Lanes));
                var d = Vector512.LoadUnsafe(ref source, row + column + (3 * Lanes));
                for (nuint above = 0; above < row; above += stride)
                {
                    var multiple = Vector512.Create(-Unsafe.Add(ref r, above + j));
                    ref double strip = ref Unsafe.Add(ref r, above + column);
                    a = Vector512.MultiplyAddEstimate(multiple, Vector512.LoadUnsafe(ref strip), a);
                    b = Vector512.MultiplyAddEstimate(multiple, Vector512.LoadUnsafe(ref strip, Lanes), b);
                    c = Vector512.MultiplyAddEstimate(multiple, Vector512.LoadUnsafe(ref strip, 2 * Lanes), c);
                    d = Vector512.MultiplyAddEstimate(multiple, Vector512.LoadUnsafe(ref strip, 3 * Lanes), d);
                }

                a.StoreUnsafe(ref r, row + column);
                b.StoreUnsafe(ref r, row + column + Lanes);
                c.StoreUnsafe(ref r, row + column + (2 * Lanes));
                d.StoreUnsafe(ref r, row + column + (3 * Lanes));
            }

            // Written so that a NaN fails too.
            double pivot = Unsafe.Add(ref r, row + j);
            if (pivot is not (> 0 and < double.PositiveInfinity))
                return false;
            double reciprocal = 1 / Math.Sqrt(pivot);
            for (nuint column = first; column < (nuint)order; column += Lanes)
                (Vector512.LoadUnsafe(ref r, row + column) * reciprocal).StoreUnsafe(ref r, row + column);
        }

        return true;
    }
}
