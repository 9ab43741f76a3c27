using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Solving.Bounds;

namespace ExactCheeger.Solving.Tactics.Joint;

/// <summary>From the <see cref="JointRelaxation"/> in doubles to a <see cref="CutBound"/> that is proven.</summary>
internal static class JointProof
{
    private const int LanczosSteps = 300;

    // Fractions of the diagonal: the least entry, by the degree, and what is first added to Lanczos's estimate.
    private const double LeastEntry = 1e-4;
    private const double FirstMargin = 1e-4;

    /// <summary>One factorisation. Triangles join distant vertices, so the factor is dense.</summary>
    public static double Effort(int order) => Math.Pow(order, 3) / 60;

    public static long Bytes(int order) => 5L * order * order;

    /// <summary>Null if no factorisation succeeds within the limits.</summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    /// <param name="relaxation">The relaxation, which is left as it is.</param>
    /// <param name="effort">For letting a copy of the vectors settle under the cycles' fixed weights.</param>
    /// <param name="work">Threads, time and memory.</param>
    public static CutBound? Of(JointRelaxation relaxation, double effort, Work work)
    {
        var settled = relaxation.Vectors.Copy();
        settled.Converge(tolerance: 1e-6, (long)(effort / settled.SweepEffort), work.WithinFraction(0.3));
        double[] diagonal =
            [.. settled.GradientNorms.Zip(relaxation.Degrees, (norm, degree) => (norm + LeastEntry) * degree)];

        // The top eigenvalue of 1 − δ^(−1/2)·A·δ^(−1/2), less 1, is the factor that makes δ + A semidefinite.
        var links = relaxation.Links;
        var scaled = new NormalizedLaplacian(links.Adjacency, relaxation.Couplings(), diagonal);
        double factor = Lanczos.Top(scaled, work, LanczosSteps).Value - 1;
        var form = relaxation.Form;
        var sizes = Array.ConvertAll(form.Pairs, pair => BigInteger.Abs(pair.Opposite));
        var dual = CutBound.OfCycles(sizes, links, relaxation.Pool, form.Rough.DroppedBits, costOfWeight: 1);
        var entries = new Dictionary<(int, int), BigInteger>();
        foreach (var (link, residual) in dual.Residuals().Index())
        {
            var pair = (links.Tails[link], links.Heads[link]);
            entries[pair] = entries.GetValueOrDefault(pair) - (links.Preference(link) * residual);
        }

        var matrix = new IntegerMatrix(form.VariableCount, entries, work);
        for (double margin = FirstMargin; margin < 1 && matrix.CanProve && !work.IsStopped; margin *= 5)
        {
            double multiple = (double)dual.Denominator * Math.Max(factor, 0.5) * (1 + margin);
            var raised = Array.ConvertAll(
                diagonal, entry => (1 + (BigInteger)(entry * multiple)) << form.Rough.DroppedBits);
            if (matrix.IsSemidefinite(raised, work))
                return dual with { Diagonal = raised };
        }

        return null;
    }
}
