using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.InversePower;

/// <summary>
/// 2TSC: the best of the ternary vectors that keep the signs of x above a threshold and are 0 below it, in
/// O(m + n log n). Ratios are compared exactly, and among equal ones the largest support wins.
/// </summary>
internal static class ThresholdCut
{
    // Vertices that a symmetry of the graph makes equal differ by rounding noise, and no threshold should part them.
    private const double SameSize = 1e-7;

    /// <summary>For a computed eigenvector, which must be non-zero at some vertex that has an edge.</summary>
    public static TernaryCut Of(Graph graph, Objective objective, double[] x) => Of(graph, objective, x, SameSize);

    /// <summary>For an exact vector, which must be non-zero at some vertex that has an edge.</summary>
    public static TernaryCut Of(Graph graph, Objective objective, IReadOnlyList<Rational> x) =>
        Of(graph, objective, Array.ConvertAll(Exact.SignedRanks(x), rank => (double)rank), tolerance: 0);

    private static TernaryCut Of(Graph graph, Objective objective, double[] x, double tolerance)
    {
        var best = IntegerWidth.Run(2 * graph.Volume * graph.Volume, new Sweep(graph, objective, x, tolerance));
        return TernaryCut.Of(graph, objective.ToQuantity(), best);
    }

    private sealed class Sweep(Graph graph, Objective objective, double[] x, double tolerance) : IIntegerKernel<sbyte[]>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public sbyte[] Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            var rows = graph.Adjacency;
            var weights = graph.Weights.As<T>();
            var y = new sbyte[x.Length];
            var (order, sizes) = LargestFirst();
            T signedUncut = T.Zero, inside = T.Zero, volume = T.Zero;
            var (bestIPlus, bestDenominator) = (T.One, T.Zero);
            int bestCount = 0;
            for (int k = 0; k < order.Length; k++)
            {
                int vertex = order[k];
                int side = Math.Sign(x[vertex]);
                y[vertex] = (sbyte)side;
                for (int slot = rows.Start[vertex]; slot < rows.Start[vertex + 1]; slot++)
                {
                    T weight = weights[rows.Edge[slot]];
                    T agreement = weight * T.CreateTruncating(side * y[rows.Neighbour[slot]]);
                    volume += T.Abs(weight);
                    inside += T.Abs(agreement);
                    signedUncut += agreement;
                }

                if (k + 1 < order.Length && sizes[k] - sizes[k + 1] <= tolerance * sizes[k])
                    continue;

                // With C cut and U uncut inside the support and X on its boundary: I⁺ = 2U + X, and ‖y‖ = 2C + 2U + X.
                T boundary = volume - inside - inside;
                T iPlus = inside + signedUncut + boundary;
                T denominator = objective == Objective.HPlus ? volume : volume + boundary;
                if (iPlus * bestDenominator <= bestIPlus * denominator)
                {
                    (bestIPlus, bestDenominator) = (iPlus, denominator);
                    bestCount = k + 1;
                }
            }

            foreach (int vertex in order.AsSpan(bestCount))
                y[vertex] = 0;
            return y;
        }

        private (int[] Order, double[] Sizes) LargestFirst()
        {
            int[] order = [.. Enumerable.Range(0, x.Length).Where(v => x[v] != 0 && !graph.Adjacency.IsIsolated(v))];
            var sizes = Array.ConvertAll(order, vertex => Math.Abs(x[vertex]));
            Array.Sort(sizes, order);
            Array.Reverse(sizes);
            Array.Reverse(order);
            return (order, sizes);
        }
    }
}
