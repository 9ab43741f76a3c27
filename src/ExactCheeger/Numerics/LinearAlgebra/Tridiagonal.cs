using System.Runtime.CompilerServices;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>
/// The symmetric tridiagonal matrix T that Lanczos builds. Its off-diagonal is positive, its eigenvalues in [0, 2].
/// </summary>
internal sealed class Tridiagonal
{
    private const double Resolution = 1e-14;
    private readonly List<double> alpha = [];
    private readonly List<double> beta = [];

    // A lower bound on the top eigenvalue. It stays valid as rows are added, since that eigenvalue can only grow.
    private double floor;

    public int Order => alpha.Count;

    /// <summary>The entry between rows k and k + 1.</summary>
    public double OffDiagonal(int k) => beta[k];

    /// <summary>Adds a row, and the entry that will join it to the next.</summary>
    public void Extend(double diagonal, double offDiagonal)
    {
        alpha.Add(diagonal);
        beta.Add(offDiagonal);
    }

    /// <summary>By bisection and inverse iteration. The unit vector is positive.</summary>
    public (double Value, double[] Vector) TopEigenpair()
    {
        var pivots = new double[Order];
        double ceiling = 3;
        while (ceiling - floor > Resolution)
        {
            double middle = (floor + ceiling) / 2;
            if (Factor(middle, pivots))
                ceiling = middle;
            else
                floor = middle;
        }

        // Just above the top eigenvalue, shift − T is definite and its inverse is positive, so no sum below cancels.
        Factor(ceiling + Resolution, pivots);
        var vector = new double[Order];
        vector[0] = 1;
        for (int round = 0; round < 3; round++)
        {
            for (int k = 1; k < Order; k++)
                vector[k] += vector[k - 1] * beta[k - 1] / pivots[k - 1];
            vector[^1] /= pivots[^1];
            for (int k = Order - 2; k >= 0; k--)
                vector[k] = (vector[k] + (beta[k] * vector[k + 1])) / pivots[k];
            DenseVectors.Normalize(vector);
        }

        return (ceiling, vector);
    }

    /// <summary>Computes the pivots of shift − T. False if the shift is not above every eigenvalue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Factor(double shift, double[] pivots)
    {
        double carried = 0;
        for (int k = 0; k < pivots.Length; k++)
        {
            double pivot = shift - alpha[k] - carried;
            pivots[k] = pivot;
            if (pivot <= 0)
                return false;
            carried = beta[k] * beta[k] / pivots[k];
        }

        return true;
    }
}
