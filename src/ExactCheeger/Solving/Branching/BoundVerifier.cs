using System.Runtime.CompilerServices;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;

namespace ExactCheeger.Solving.Branching;

/// <summary>
/// The one place where floating point decides that a subtree may be dropped. Let Q′ be Q less the weighted triangle inequalities.
/// If Q′ + diag(μ) is positive semidefinite then, on the cube, xᵀQx ≥ −Σ max(μᵢ, 0) − 2Σ weights. Any multipliers may be
/// proposed: wrong ones are refused, and every rounding error is charged to the room.
/// </summary>
internal sealed class BoundVerifier
{
    private const double Ulp = 1.0 / (1L << 52);

    private readonly int capacity;
    private readonly DenseCholesky cholesky;
    private readonly AlignedArray<double> form;
    private AlignedArray<double>? shifted;

    public BoundVerifier(int capacity)
    {
        (this.capacity, cholesky, Diagonal) = (capacity, new(capacity), new double[capacity]);
        form = new(capacity * Stride);
    }

    public int Stride => cholesky.Stride;

    /// <summary>The diagonal of Q, kept apart because the factorised matrix has its own.</summary>
    public double[] Diagonal { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SwapRowsAndColumns<TEntry>(Span<TEntry> entries, int stride, int i, int j, int order)
    {
        for (int k = 0; k < order; k++)
            (entries[(i * stride) + k], entries[(j * stride) + k]) = (entries[(j * stride) + k], entries[(i * stride) + k]);
        for (int k = 0; k < order; k++)
            (entries[(k * stride) + i], entries[(k * stride) + j]) = (entries[(k * stride) + j], entries[(k * stride) + i]);
    }

    public void Clear() => form.Span.Clear();

    /// <summary>An entry of Q, which may have been rounded to the nearest double or towards zero.</summary>
    public void SetEntry(int i, int j, double value) => form.Span[(i * Stride) + j] = form.Span[(j * Stride) + i] = value;

    public void Swap(int i, int j, int order) => SwapRowsAndColumns(form.Span, Stride, i, j, order);

    /// <summary>Whether xᵀQx + room > 0 on the whole cube, for the leading block of Q with one row for each multiplier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Accepts(ReadOnlySpan<double> multipliers, ReadOnlySpan<Triangle> triangles, double triangleUnit, double room)
    {
        int order = multipliers.Length;
        var matrix = form.Span;
        double charged = 0;
        if (!triangles.IsEmpty)
        {
            matrix = (shifted ??= new(capacity * Stride)).Span;
            form.Span[..(order * Stride)].CopyTo(matrix);
            charged = Subtract(matrix, triangles, triangleUnit);
        }

        // If the factorisation of A completes, xᵀAx ≥ −margin·trace(A) on the cube. The factor 4 also covers entries that were
        // rounded towards zero, and the roundings of the room and of the sums below, each at most an ulp of the size.
        double margin = 4 * CholeskyMargin.Of(order);

        // Spreading all the slack over the diagonal gives the factorisation its best chance. This part is only a proposal too.
        double slack = room - charged - (4 * margin * (1 + Math.Abs(room)));
        for (int i = 0; i < order; i++)
            slack -= multipliers[i] + (4 * margin * (multipliers[i] + (2 * Math.Abs(Diagonal[i]))));
        if (!(slack > 0))
            return false;

        // μᵢ is whatever the rounded entry makes it. The 1 in the size outweighs every underflow.
        double size = 1 + Math.Abs(room);
        for (int i = 0; i < order; i++)
        {
            double entry = matrix[(i * Stride) + i] = Diagonal[i] + multipliers[i] + (slack / order);
            charged += Math.Max(0, entry - Diagonal[i]);
            size += Math.Abs(entry) + Math.Abs(Diagonal[i]);
        }

        return cholesky.Completes(matrix, order) && charged + (margin * size) < room;
    }

    // Returns an upper bound on 2Σ weights plus the rounding errors. Only the upper triangle is factorised, and stands for both.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Subtract(Span<double> matrix, ReadOnlySpan<Triangle> triangles, double unit)
    {
        double weights = 0, magnitudes = 0;
        foreach (var t in triangles)
        {
            double weight = Math.Max(0, t.Weight * unit);
            magnitudes += Math.Abs(matrix[(t.I * Stride) + t.J] -= weight * t.SignJ);
            magnitudes += Math.Abs(matrix[(t.I * Stride) + t.K] -= weight * t.SignK);
            magnitudes += Math.Abs(matrix[(t.J * Stride) + t.K] -= weight * t.SignJ * t.SignK);
            weights += weight;
        }

        // A difference is off by at most an ulp of its result, and the entry of Q under it by an ulp of that result and the weight.
        return (2 * weights * (1 + ((triangles.Length + 8) * Ulp))) + (8 * Ulp * magnitudes);
    }
}
