using ExactCheeger.Core.Execution;
using Rationals;

namespace ExactCheeger.Benchmarks;

/// <summary>Edwards–Anderson spin glasses on tori, shuffled so that no solver can read the grid off them.</summary>
internal static class SpinGlasses
{
    // Gaussian couplings are scaled and rounded to integers, as in the Biq Mac library.
    private const double GaussianScale = 100_000;

    public static Graph Torus(int side, int dimensions, bool isGaussian, ulong seed)
    {
        int n = (int)Math.Pow(side, dimensions);
        var random = SeededRandom.ForStream(seed, n);
        int[] image = [.. Enumerable.Range(0, n)];
        random.Shuffle<int>(image);
        List<(int, int, Rational)> edges = [];
        for (int v = 0; v < n; v++)
        {
            for (int step = 1; step < n; step *= side)
            {
                bool wraps = v / step % side == side - 1;
                int next = wraps ? v - ((side - 1) * step) : v + step;
                long coupling = isGaussian ? Gaussian(random) : (2 * random.Next(2)) - 1;
                edges.Add((image[v], image[next], coupling));
            }
        }

        return Graph.FromWeightedEdges(n, edges);
    }

    // The Box–Muller transform.
    private static long Gaussian(SeededRandom random)
    {
        double radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
        return (long)Math.Round(GaussianScale * radius * Math.Cos(Math.Tau * random.NextDouble()));
    }
}
