using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Checker;
using ExactCheeger.Core.Execution;
using ExactCheeger.Numerics.LinearAlgebra;

namespace ExactCheeger.Solving.Certificates;

/// <summary>
/// Proposes factors to the checker, which trusts none of them. It factorises the matrix with a slightly smaller
/// diagonal, and what it took away outweighs the rounding errors in each row.
/// </summary>
internal sealed class CholeskyProposer(Work work) : IFactorProposer
{
    private const int MostDenseOrder = 256;
    private const double FixedPoint = 1 << Factor.FractionBits;

    // The checker copies a factor before its thread asks for the next.
    [ThreadStatic]
    private static (DenseCholesky Cholesky, double[] Matrix, long[] Values, int Capacity) scratch;

    public Factor? Propose(ReadOnlySpan<long> diagonal, ReadOnlySpan<Entry<long>> entries, Resources resources)
    {
        // The solver accepts a matrix only if it can spare the whole margin.
        double kept = 1 - (CholeskyMargin.Of(diagonal.Length) / 2);
        return diagonal.Length <= MostDenseOrder
            ? Dense(diagonal, entries, kept)
            : Sparse(diagonal, entries, kept, work with { Threads = resources.Threads });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Factor? Dense(ReadOnlySpan<long> diagonal, ReadOnlySpan<Entry<long>> entries, double kept)
    {
        int n = diagonal.Length;
        if (scratch.Cholesky is null || scratch.Capacity < n)
        {
            var larger = new DenseCholesky(n);
            scratch = (larger, new double[n * larger.Stride], new long[n * n], n);
        }

        var (cholesky, matrix, values, _) = scratch;
        Array.Clear(matrix, 0, n * cholesky.Stride);
        for (int i = 0; i < n; i++)
            matrix[(i * cholesky.Stride) + i] = kept * diagonal[i];
        foreach (var (row, column, value) in entries)
            matrix[(Math.Min(row, column) * cholesky.Stride) + Math.Max(row, column)] = value;
        if (!cholesky.Completes(matrix, n))
            return null;

        for (int k = 0; k < n; k++)
            ToFixedPoint(cholesky.Row(k)[k..n], values.AsSpan((k * n) + k));
        int[] rows = [.. Enumerable.Range(0, n)];
        return new(rows, [new Panel(rows, n, values)]);
    }

    private static Factor? Sparse(
        ReadOnlySpan<long> diagonal, ReadOnlySpan<Entry<long>> entries, double kept, Work work)
    {
        var sorted = entries.ToArray()
            .Select(e => (Tail: Math.Min(e.Row, e.Column), Head: Math.Max(e.Row, e.Column), e.Value))
            .Order()
            .ToArray();
        var pattern = Graph.FromSortedEdges(
            diagonal.Length, [.. sorted.Select(entry => entry.Tail)], [.. sorted.Select(entry => entry.Head)]);
        var lowered = Array.ConvertAll(diagonal.ToArray(), entry => kept * entry);
        var cholesky = SparseCholesky.Plan(pattern, work);
        if (cholesky?.Completes(lowered, Array.ConvertAll(sorted, entry => (double)entry.Value), work) != true)
        {
            work.ThrowIfStopped();
            return null;
        }

        return new(cholesky.Positions, cholesky.Columns.Select(panel =>
        {
            var values = new long[panel.Values.Length];
            ToFixedPoint(panel.Values, values);
            return new Panel(panel.Rows, panel.Width, values);
        }));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToFixedPoint(ReadOnlySpan<double> source, Span<long> target)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= source.Length; i += Vector<double>.Count)
            Vector.ConvertToInt64Native(new Vector<double>(source[i..]) * FixedPoint).CopyTo(target[i..]);
        for (; i < source.Length; i++)
            target[i] = double.ConvertToIntegerNative<long>(source[i] * FixedPoint);
    }
}
