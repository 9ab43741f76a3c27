using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Solving.Cycles.Binary;

/// <summary>
/// A packing rounded down to integers, and what it proves. Every vector frustrates an edge of each cycle. So the form
/// is at least its floor, plus the cycles' weights, less whatever they put on an edge beyond its capacity.
/// </summary>
internal sealed class PackingProof
{
    private readonly BinaryForm graph;
    private readonly CyclePool pool;

    // The form is multiplied by the scale. Each cycle then weighs twice its count of units, as in the checker.
    private readonly long scale;
    private readonly long unit;
    private readonly long[] counts;
    private readonly long[] residuals;
    private readonly long scaledBound;

    /// <param name="graph">The form.</param>
    /// <param name="pool">Its frustrated cycles. It must not change while this proof is in use.</param>
    /// <param name="weights">Any proposal.</param>
    /// <param name="tolerance">About how much of the bound may be lost to rounding, to keep the numbers short.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackingProof(BinaryForm graph, CyclePool pool, double[] weights, double tolerance)
    {
        this.graph = graph;
        this.pool = pool;
        long total = 1 + Math.Abs(graph.AtOnes) + graph.CutCosts.Sum(Math.Abs);
        int finest = Math.Min(0, (int)long.Log2(total) - 54);
        double step = Math.Max(tolerance, 1e-30) / (2 + (2 * weights.Count(weight => weight > 0)));
        int exponent = Math.Clamp(Math.ILogB(step), finest, 50);
        scale = 1L << Math.Max(0, -exponent);
        unit = 1L << Math.Max(0, exponent);
        counts = Array.ConvertAll(weights, weight => (long)Math.ScaleB(Math.Clamp(weight, 0, total), -exponent - 1));
        checked
        {
            residuals = Array.ConvertAll(graph.CutCosts, cost => scale * Math.Abs(cost));
            scaledBound = scale * graph.Floor;
            for (int cycle = 0; cycle < counts.Length; cycle++)
            {
                scaledBound += 2 * unit * counts[cycle];
                foreach (int edge in pool[cycle])
                    residuals[edge] -= 2 * unit * counts[cycle];
            }

            scaledBound += residuals.Sum(residual => Math.Min(residual, 0));
        }
    }

    /// <summary>No value of the form is below this.</summary>
    public long Bound => graph.LeastValueFrom(-(-scaledBound >> (int)long.Log2(scale)));

    /// <summary>Writes the step that proves the <see cref="Bound"/>.</summary>
    public void WriteBound(StepWriter steps)
    {
        WriteCycles(steps, "bound"u8);
        steps.End();
    }

    /// <summary>
    /// Fixing by reduced costs: below the limit, no edge is frustrated whose unused capacity would close the gap.
    /// </summary>
    public Division Contraction(long limit)
    {
        long gap = Math.Max(0, (scale * graph.GreatestValueBelow(limit)) - scaledBound);
        var products = new int[residuals.Length];
        for (int e = 0; e < products.Length; e++)
            products[e] = residuals[e] > gap ? graph.Preference(e) : 0;
        var ties = new Ties(graph, products, zeros: []);
        return new(WriteStep, ties.Substitution);

        void WriteStep(StepWriter steps)
        {
            WriteCycles(steps, "contract"u8);
            ties.Write(steps);
        }
    }

    private void WriteCycles(StepWriter steps, ReadOnlySpan<byte> rule)
    {
        steps.Begin(rule, scale, unit);
        PackedCycles.AnchoredAtFirstEdges(graph, pool, counts).Write(steps);
        steps.Add(0);
    }
}
