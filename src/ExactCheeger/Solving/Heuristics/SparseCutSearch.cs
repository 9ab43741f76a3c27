using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// Tabu search for the Cheeger constant. It minimises cut − λ·(the smaller volume) at the best ratio λ so far.
/// Annealing would freeze, since at a balanced cut every single move costs a whole degree.
/// </summary>
internal static class SparseCutSearch
{
    private const int MovesPerVertex = 20;
    private const double EffortPerVertex = 2;

    /// <summary>A cut that is at least as sparse as the start, as far as doubles can tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TernaryCut Run(Graph connected, TernaryCut start, double effort, Work work)
    {
        var graph = new SearchGraph(connected);
        int n = graph.Count;
        var random = new SeededRandom(work.Seed);
        sbyte[] x = graph.FromOriginal(start.Vector), best = [.. x];
        double[] degrees = graph.Degree, fields = new double[n];
        var freeAt = new long[n];

        // The imbalance is the volume of the side +1 less that of the other.
        double volume = degrees.Sum(), cut = 0, imbalance = 0, lambda = double.PositiveInfinity;
        for (long move = 0; move * EffortPerVertex * n < effort && !work.IsStopped; move++)
        {
            if (move % (MovesPerVertex * n) == 0)
            {
                for (int v = 0; v < n && move > 0; v++)
                    x[v] = (sbyte)(random.Next(3) == 0 ? -best[v] : best[v]);
                (cut, imbalance) = (volume / 4, 0);
                for (int v = 0; v < n; v++)
                {
                    fields[v] = graph.Around(v, x).Field;
                    cut -= x[v] * fields[v] / 4;
                    imbalance += x[v] * degrees[v];
                }
            }

            double smaller = (volume - Math.Abs(imbalance)) / 2;
            if (cut < lambda * smaller && x.AsSpan().ContainsAnyExcept(x[0]))
                (lambda, best) = (cut / smaller, [.. x]);

            var (chosen, least) = (0, double.PositiveInfinity);
            for (int v = 0; v < n; v++)
            {
                double cost = (x[v] * fields[v]) + (lambda / 2 * Math.Abs(imbalance - (2 * x[v] * degrees[v])));
                if (cost < least && freeAt[v] <= move)
                    (chosen, least) = (v, cost);
            }

            cut += x[chosen] * fields[chosen];
            x[chosen] *= -1;
            imbalance += 2 * x[chosen] * degrees[chosen];
            for (int slot = graph.Start[chosen]; slot < graph.Start[chosen + 1]; slot++)
                fields[graph.Neighbour[slot]] += 2 * x[chosen] * graph.Weight[slot];
            freeAt[chosen] = move + 3 + random.Next(3 + (n / 4));
        }

        return TernaryCut.Of(connected, Quantity.Cheeger, graph.ToOriginal(best, isolated: 1));
    }
}
