using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Enumeration;

/// <summary>
/// The definitions, run as written: every vector is visited and valued afresh. Every faster method is tested against
/// this.
/// </summary>
internal static class PlainEnumeration
{
    /// <summary>The first optimal vector or, if the work is stopped, the best so far with a trivial bound.</summary>
    public static ExactValue Solve(Graph graph, Quantity quantity, Work work) =>
        IntegerWidth.Run(graph.Volume * graph.Volume, new Walk(graph, quantity, work));

    private sealed class Walk(Graph graph, Quantity quantity, Work work) : IIntegerKernel<ExactValue>
    {
        public ExactValue Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            var weights = graph.Weights.As<T>();
            var x = Enumerable.Repeat((sbyte)1, graph.VertexCount).ToArray();
            int[] moving = [.. Enumerable.Range(0, graph.VertexCount).Where(v => !graph.Adjacency.IsIsolated(v))];
            sbyte[]? best = null;
            (T Top, T Bottom) least = default;
            do
            {
                if (best is not null && work.IsStopped)
                    return new(TernaryCut.Of(graph, quantity, best), quantity == Quantity.Cheeger ? 0 : 1);
                var (top, bottom) = Quotient(weights, x);
                if (bottom > T.Zero && (best is null || top * least.Bottom < least.Top * bottom))
                {
                    best = [.. x];
                    least = (top, bottom);
                }
            }
            while (Advance(x, moving));

            return ExactValue.Optimal(TernaryCut.Of(graph, quantity, best));
        }

        // The quotient that the quantity minimises. Both parts are at most the volume.
        private (T Top, T Bottom) Quotient<T>(T[] weights, sbyte[] x)
            where T : struct, IBinaryInteger<T>
        {
            T iPlus = T.Zero, i = T.Zero, norm = T.Zero, balance = T.Zero;
            for (int e = 0; e < weights.Length; e++)
            {
                int u = x[graph.Tails[e]];
                int v = x[graph.Heads[e]];
                int sign = T.Sign(weights[e]);
                var size = T.Abs(weights[e]);
                iPlus += size * T.CreateChecked(Math.Abs(u + (sign * v)));
                i += size * T.CreateChecked(Math.Abs(u - (sign * v)));
                norm += size * T.CreateChecked(Math.Abs(u) + Math.Abs(v));
                balance += size * T.CreateChecked(u + v);
            }

            return quantity switch
            {
                Quantity.HHatPlus => (iPlus, iPlus + i),

                // On a ±1 vector I is twice the cut, and ‖x‖ − |vol S − vol Sᶜ| is twice the smaller volume.
                Quantity.Cheeger => (i, norm - T.Abs(balance)),
                _ => (iPlus, norm),
            };
        }

        // Steps to the next vector, as a counter whose digits run 1, 0, −1. It skips 0 where the quantity forbids it.
        private bool Advance(sbyte[] x, int[] moving)
        {
            foreach (int vertex in moving)
            {
                if (x[vertex] > -1)
                {
                    x[vertex] -= (sbyte)(quantity.AllowsZeros() ? 1 : 2);
                    return true;
                }

                x[vertex] = 1;
            }

            return false;
        }
    }
}
