using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>Moves one vertex at a time while that raises the ratio, in exact integers, so that weights too close for doubles still count.</summary>
internal static class ExactDescent
{
    // Weights of many scales can make the descent exponentially long.
    private const int MostPasses = 200;

    /// <summary>Improves an admissible vector in place, and values it. Its first placed vertex ends at +1.</summary>
    public static TernaryCut From(Graph graph, Quantity quantity, sbyte[] x, Work work)
    {
        IntegerWidth.Run(graph.Volume * graph.Volume, new Descent(graph, quantity, x, work));
        int sign = Array.Find(x, side => side != 0);
        return TernaryCut.Of(graph, quantity, Array.ConvertAll(x, side => (sbyte)(sign * side)));
    }

    private sealed class Descent(Graph graph, Quantity quantity, sbyte[] x, Work work) : IIntegerKernel<bool>
    {
        // I⁺ and the denominator are at most the volume, so their products are at most its square.
        public bool Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            var (weights, degrees, rows, objective) = (graph.Weights.As<T>(), graph.Degrees<T>(), graph.Adjacency, quantity.ToObjective());
            var tally = CutTally.Of(graph, x);
            T top = T.CreateChecked(tally.IPlus), bottom = T.CreateChecked(tally.Denominator(objective));
            bool moved = true;
            for (int pass = 0; moved && pass < MostPasses && (pass == 0 || !work.IsStopped); pass++)
            {
                moved = false;
                for (int v = 0; v < x.Length; v++)
                {
                    T field = T.Zero, placed = T.Zero;
                    for (int slot = rows.Start[v]; slot < rows.Start[v + 1]; slot++)
                    {
                        T term = weights[rows.Edge[slot]] * T.CreateTruncating(x[rows.Neighbour[slot]]);
                        (field, placed) = (field + term, placed + T.Abs(term));
                    }

                    // What placing v on a side adds to the two parts of the quotient.
                    T open = degrees[v] - placed, room = objective == Objective.HPlus ? degrees[v] : open + open;
                    T topWithout = x[v] == 0 ? top : top - open - (T.CreateTruncating(x[v]) * field);
                    T bottomWithout = x[v] == 0 ? bottom : bottom - room;
                    T topWith = topWithout + open - T.Abs(field), bottomWith = bottomWithout + room;
                    if (topWith * bottom < top * bottomWith)
                        (x[v], top, bottom, moved) = ((sbyte)(T.IsNegative(field) ? 1 : -1), topWith, bottomWith, true);
                    if (quantity.AllowsZeros() && topWithout * bottom < top * bottomWithout)
                        (x[v], top, bottom, moved) = (0, topWithout, bottomWithout, true);
                }
            }

            return !moved;
        }
    }
}
