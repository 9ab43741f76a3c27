using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// Moves one vertex at a time while that raises the ratio. It works in exact integers, and so tells apart weights that
/// are equal in doubles.
/// </summary>
internal static class ExactDescent
{
    // Weights of many scales can make the descent exponentially long.
    private const int MostPasses = 200;

    /// <summary>Improves an admissible vector in place, and values it. The result's first non-zero is +1.</summary>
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
            var weights = graph.Weights.As<T>();
            var degrees = graph.Degrees<T>();
            var rows = graph.Adjacency;
            var objective = quantity.ToObjective();

            // Raising the ratio is lowering the quotient top/bottom.
            var tally = CutTally.Of(graph, x);
            T top = T.CreateChecked(tally.IPlus);
            T bottom = T.CreateChecked(tally.Denominator(objective));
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
                        field += term;
                        placed += T.Abs(term);
                    }

                    // The quotient with v at 0, and with v on its better side.
                    T toZeros = degrees[v] - placed;
                    T bottomGain = objective == Objective.HPlus ? degrees[v] : toZeros + toZeros;
                    T topWithout = x[v] == 0 ? top : top - toZeros - (T.CreateTruncating(x[v]) * field);
                    T bottomWithout = x[v] == 0 ? bottom : bottom - bottomGain;
                    T topWith = topWithout + toZeros - T.Abs(field);
                    T bottomWith = bottomWithout + bottomGain;
                    if (topWith * bottom < top * bottomWith)
                    {
                        x[v] = (sbyte)(T.IsNegative(field) ? 1 : -1);
                        (top, bottom) = (topWith, bottomWith);
                        moved = true;
                    }

                    if (quantity.AllowsZeros() && topWithout * bottom < top * bottomWithout)
                    {
                        x[v] = 0;
                        (top, bottom) = (topWithout, bottomWithout);
                        moved = true;
                    }
                }
            }

            return !moved;
        }
    }
}
