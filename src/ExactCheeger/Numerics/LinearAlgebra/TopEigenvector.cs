using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>An eigenvector of (D − A)·x = λ·D·x for the largest λ, in doubles. Nothing about it is proven.</summary>
/// <param name="Value">An estimate of λₙ from below.</param>
/// <param name="Entries">Zero at isolated vertices and, if λₙ is a simple eigenvalue, outside one component.</param>
/// <param name="Converged">False when Lanczos ran out of steps; the vector is then its best.</param>
internal sealed record TopEigenvector(double Value, double[] Entries, bool Converged)
{
    // An entry below this share of the largest is a remnant of other eigenvectors, and is set to zero.
    private const double Noise = 1e-8;
    private const double WidestDegreeRatio = 1e300;

    /// <summary>The graph must have an edge.</summary>
    public static TopEigenvector Of(Graph graph, Work work, int mostSteps = Lanczos.DefaultSteps)
    {
        // A balanced component has λ = 2 and a known eigenvector. Lanczos would be slowest there, on paths and grids.
        var perfect = Balance.PerfectSides(graph);
        if (perfect.AsSpan().ContainsAnyExcept((sbyte)0))
            return new(2, Array.ConvertAll(perfect, side => (double)side), Converged: true);

        var (value, x, converged) = Lanczos.Top(new(graph), work, mostSteps);
        double least = Noise * Math.Max(x.Max(), -x.Min());
        var degrees = graph.Volume <= long.MaxValue
            ? Array.ConvertAll(graph.Degrees<long>(), degree => (BigInteger)degree)
            : graph.Degrees<BigInteger>();
        BigInteger heaviest = 0;
        for (int v = 0; v < x.Length; v++)
        {
            if (Math.Abs(x[v]) < least || degrees[v].IsZero)
                x[v] = 0;
            else
                heaviest = BigInteger.Max(heaviest, degrees[v]);
        }

        // x = D^(−1/2)·u, scaled to stay within doubles and signed so that its first entry is positive.
        int sign = Math.Sign(Array.Find(x, entry => entry != 0));
        for (int v = 0; v < x.Length; v++)
            x[v] *= x[v] == 0 ? 0 : sign * Scale(v);
        return new(value, x, converged);

        double Scale(int v) => Math.Sqrt(Math.Min(Exact.Quotient(heaviest, degrees[v]), WidestDegreeRatio));
    }
}
