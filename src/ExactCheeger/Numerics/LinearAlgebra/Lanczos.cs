using System.Buffers;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>
/// The top eigenpair of a graph's normalised Laplacian by the three-term Lanczos recurrence. It stops at the first converged Ritz
/// vector, before lost orthogonality can matter, and so needs no reorthogonalisation.
/// </summary>
internal static class Lanczos
{
    /// <summary>The residual ‖Mu − λu‖₂ of a converged unit vector.</summary>
    public const double Tolerance = 1e-9;

    public const int DefaultSteps = 4000;

    // The basis is kept up to this many numbers. What lies beyond is computed a second time.
    private const int MostStored = 1 << 24;

    /// <summary>A unit vector u with Mu ≈ λu, or the best one found in <paramref name="mostSteps"/>.</summary>
    public static (double Value, double[] Vector, bool Converged) Top(NormalizedLaplacian matrix, Work work, int mostSteps = DefaultSteps)
    {
        // RSC calls this hundreds of times, and fresh pages for each basis would cost a fifth of the time.
        int n = matrix.Order, mostKept = Math.Min(mostSteps, Math.Max(2, MostStored / n));
        double[] basis = ArrayPool<double>.Shared.Rent(mostKept * n);
        var (t, recurrence) = (new Tridiagonal(), new Recurrence(matrix, work, new double[n], RandomUnitVector(n, work.Seed), 0));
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
                recurrence = new(matrix, work, [.. Kept(k - 2)], [.. Kept(k - 1)], t.OffDiagonal(k - 2));
            if (k >= mostKept)
                recurrence.Advance();
            DenseVectors.AddMultiple(u, ritz.Vector[k], k < mostKept ? Kept(k) : recurrence.Current);
        }

        ArrayPool<double>.Shared.Return(basis);
        DenseVectors.Normalize(u);
        return (ritz.Value, u, converged);

        Span<double> Kept(int k) => basis.AsSpan(k * n, n);
    }

    private static double[] RandomUnitVector(int length, ulong seed)
    {
        var (random, vector) = (new SeededRandom(seed), new double[length]);
        for (int i = 0; i < length; i++)
            vector[i] = random.NextDouble() - 0.5;
        DenseVectors.Normalize(vector);
        return vector;
    }

    /// <summary>βₖ·qₖ₊₁ = M·qₖ − αₖ·qₖ − βₖ₋₁·qₖ₋₁, in two arrays that it takes over.</summary>
    private sealed class Recurrence(NormalizedLaplacian matrix, Work work, double[] previous, double[] current, double beta)
    {
        public double[] Current => current;

        public (double Alpha, double Beta) Advance()
        {
            work.ThrowIfStopped();
            matrix.MultiplyAdd(current, -beta, previous, work.Threads);
            double alpha = DenseVectors.Dot(previous, current);
            DenseVectors.AddMultiple(previous, -alpha, current);
            beta = DenseVectors.Normalize(previous);
            (previous, current) = (current, previous);
            return (alpha, beta);
        }
    }
}
