using System.Buffers;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>
/// The top eigenpair of a graph's normalised Laplacian by the three-term Lanczos recurrence. It stops at the first
/// converged Ritz vector, before lost orthogonality can matter, and so needs no reorthogonalisation.
/// </summary>
internal static class Lanczos
{
    /// <summary>The residual ‖Mu − λu‖₂ of a converged unit vector.</summary>
    public const double Tolerance = 1e-9;

    public const int DefaultSteps = 4000;

    // At most this many entries of the Lanczos basis are stored. Later basis vectors are computed a second time.
    private const int MostStored = 1 << 24;

    /// <summary>A unit vector u with Mu ≈ λu, or the best one found in <paramref name="mostSteps"/>.</summary>
    /// <param name="matrix">M.</param>
    /// <param name="work">Threads, seed and time.</param>
    /// <param name="mostSteps">A limit on the multiplications by M.</param>
    /// <param name="leftOut">A unit eigenvector to which u is to be orthogonal.</param>
    public static (double Value, double[] Vector, bool Converged) Top(
        NormalizedLaplacian matrix, Work work, int mostSteps = DefaultSteps, double[]? leftOut = null)
    {
        int n = matrix.Order;
        int mostKept = Math.Min(mostSteps, Math.Max(2, MostStored / n));

        // Pooled, because the recursive spectral cut calls this hundreds of times: fresh memory for each basis would
        // cost a fifth of its time.
        double[] basis = ArrayPool<double>.Shared.Rent(mostKept * n);
        var t = new Tridiagonal();
        var start = RandomUnitVector(n, work.Seed, leftOut);
        var recurrence = new Recurrence(matrix, leftOut, work, new double[n], start, 0);
        (double Value, double[] Vector) ritz = (0, []);
        bool converged = false;
        for (int nextCheck = 4; !converged && t.Order < mostSteps;)
        {
            if (t.Order < mostKept)
                recurrence.Current.CopyTo(Kept(t.Order));
            var (alpha, beta) = recurrence.Advance();
            t.Extend(alpha, beta);
            if (t.Order < Math.Min(nextCheck, mostSteps) && beta > Tolerance)
                continue;
            ritz = t.TopEigenpair();
            converged = beta * ritz.Vector[^1] <= Tolerance;
            nextCheck = t.Order + 6 + (t.Order / 16);
        }

        var u = new double[n];
        for (int k = 0; k < t.Order; k++)
        {
            if (k == mostKept)
                recurrence = new(matrix, leftOut, work, [.. Kept(k - 2)], [.. Kept(k - 1)], t.OffDiagonal(k - 2));
            if (k >= mostKept)
                recurrence.Advance();
            DenseVectors.AddMultiple(u, ritz.Vector[k], k < mostKept ? Kept(k) : recurrence.Current);
        }

        ArrayPool<double>.Shared.Return(basis);
        DenseVectors.Normalize(u);
        return (ritz.Value, u, converged);

        Span<double> Kept(int k) => basis.AsSpan(k * n, n);
    }

    private static double[] RandomUnitVector(int length, ulong seed, double[]? leftOut)
    {
        var random = new SeededRandom(seed);
        var vector = new double[length];
        for (int i = 0; i < length; i++)
            vector[i] = random.NextDouble() - 0.5;
        if (leftOut is not null)
            DenseVectors.AddMultiple(vector, -DenseVectors.Dot(vector, leftOut), leftOut);
        DenseVectors.Normalize(vector);
        return vector;
    }

    /// <summary>βₖ·qₖ₊₁ = M·qₖ − αₖ·qₖ − βₖ₋₁·qₖ₋₁. It overwrites the two arrays that it is given.</summary>
    private sealed class Recurrence(
        NormalizedLaplacian matrix, double[]? leftOut, Work work, double[] previous, double[] current, double beta)
    {
        public double[] Current => current;

        public (double Alpha, double Beta) Advance()
        {
            work.ThrowIfStopped();
            matrix.MultiplyAdd(current, -beta, previous, work.Threads);
            if (leftOut is not null)
                DenseVectors.AddMultiple(previous, -DenseVectors.Dot(previous, leftOut), leftOut);
            double alpha = DenseVectors.Dot(previous, current);
            DenseVectors.AddMultiple(previous, -alpha, current);
            beta = DenseVectors.Normalize(previous);
            (previous, current) = (current, previous);
            return (alpha, beta);
        }
    }
}
