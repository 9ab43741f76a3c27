using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.InversePower;

/// <summary>
/// 2TSC: the best of the ternary vectors that keep the signs of x above a threshold and are 0 below it, in O(m + n log n).
/// Ratios are compared exactly, and among equal ones the largest support wins.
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

    private static TernaryCut Of(Graph graph, Objective objective, double[] x, double tolerance) => TernaryCut.Of(
        graph, objective.ToQuantity(), IntegerWidth.Run(2 * graph.Volume * graph.Volume, new Sweep(graph, objective, x, tolerance)));

    private sealed class Sweep(Graph graph, Objective objective, double[] x, double tolerance) : IIntegerKernel<sbyte[]>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public sbyte[] Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            var (rows, weights, y) = (graph.Adjacency, graph.Weights.As<T>(), new sbyte[x.Length]);
            var (order, sizes) = LargestFirst();
            T signedUncut = T.Zero, inside = T.Zero, volume = T.Zero, bestIPlus = T.One, bestDenominator = T.Zero;
            int bestCount = 0;
            for (int k = 0; k < order.Length; k++)
            {
                int vertex = order[k], side = y[vertex] = (sbyte)Math.Sign(x[vertex]);
                for (int slot = rows.Start[vertex]; slot < rows.Start[vertex + 1]; slot++)
                {
                    T weight = weights[rows.Edge[slot]], agreement = weight * T.CreateTruncating(side * y[rows.Neighbour[slot]]);
                    volume += T.Abs(weight);
                    inside += T.Abs(agreement);
                    signedUncut += agreement;
                }

                if (k + 1 < order.Length && sizes[k] - sizes[k + 1] <= tolerance * sizes[k])
                    continue;

                // With C cut and U uncut inside the support and X on its boundary: I⁺ = 2U + X, and ‖y‖ = 2C + 2U + X.
                T boundary = volume - inside - inside, iPlus = inside + signedUncut + boundary;
                T denominator = objective == Objective.HPlus ? volume : volume + boundary;
                if (iPlus * bestDenominator <= bestIPlus * denominator)
                    (bestIPlus, bestDenominator, bestCount) = (iPlus, denominator, k + 1);
            }

            foreach (int vertex in order.AsSpan(bestCount))
                y[vertex] = 0;
            return y;
        }

        private (int[] Order, double[] Sizes) LargestFirst()
        {
            int[] order = [.. Enumerable.Range(0, x.Length).Where(vertex => x[vertex] != 0 && !graph.Adjacency.IsIsolated(vertex))];
            var sizes = Array.ConvertAll(order, vertex => Math.Abs(x[vertex]));
            Array.Sort(sizes, order);
            Array.Reverse(sizes);
            Array.Reverse(order);
            return (order, sizes);
        }
    }
}
