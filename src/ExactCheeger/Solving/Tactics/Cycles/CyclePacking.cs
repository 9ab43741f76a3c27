using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>
/// The linear program of the cycle bound, in doubles: lengths y ≥ 0 of least Σ capacity·y that give every frustrated
/// cycle a length of at least 1. Its dual puts as much weight on those cycles as the capacities allow.
/// </summary>
/// <remarks>
/// This is the proximal point method. Each length is drawn to its last value, the centre, so that it is a function of
/// the weights: y = max(0, centre − step·residual). A sweep adjusts one weight after another until its cycle has length
/// 1 (Hildreth's method), and then moves the centres. No matrix is factorised, and any state is a good warm start.
/// </remarks>
internal sealed class CyclePacking : Packing
{
    private readonly double[] capacities;
    private readonly double[] centres;
    private readonly Edge[] edges;
    private readonly CycleSeparator separator;

    /// <summary>Starts from the given lengths and cycles, which it takes over, or else from nothing.</summary>
    public CyclePacking(Form form, double[]? lengths = null, CyclePool? pool = null)
        : base(form, pool ?? new(isAnchored: false))
    {
        capacities = Graph.Capacities;
        centres = lengths ?? new double[Graph.EdgeCount];
        separator = new(Graph);
        edges = new Edge[Graph.EdgeCount];
        var residuals = Residuals(Pool.Weights);
        for (int e = 0; e < edges.Length; e++)
            edges[e] = new() { Step = 1 / capacities[e], Unclipped = centres[e] - (residuals[e] / capacities[e]) };
    }

    public override double Frustration(int edge) => Math.Min(centres[edge], 1);

    public override double Spare(int edge) => Math.Max(0, -edges[edge].Unclipped) * capacities[edge];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Packing Image(Form smaller, Substitution substitution)
    {
        var image = new GraphImage(Form.Rough, smaller.Rough, substitution);
        var lengths = new double[smaller.Pairs.Length];
        for (int e = 0; e < lengths.Length; e++)
        {
            var (origin, agrees) = image.Origins[e];
            lengths[e] = agrees ? Frustration(origin) : 1 - Frustration(origin);
        }

        return new CyclePacking(smaller, lengths, image.Of(Pool));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Round(SeededRandom random, Work work)
    {
        var lengths = Array.ConvertAll(centres, centre => (float)centre);
        Pool.Keep(cycle => Pool.Weights[cycle] > 0 || Pool.LengthOf(cycle, lengths) < 1 + KeptSlack);
        double effort = separator.Separate(Pool, lengths, levels: null, random, work);
        for (int sweep = 0; sweep < SweepsPerRound && !work.IsStopped; sweep++)
            Sweep();
        return effort + (SweepsPerRound * ((4.0 * Pool.TotalLength) + edges.Length)) + (150.0 * edges.Length);
    }

    /// <summary>
    /// The weights after two passes of exact coordinate ascent on the bound, which the sweeps only approach. The first
    /// takes back every overload, and the second fills what that has freed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Proposal Propose()
    {
        double[] weights = [.. Pool.Weights];
        var residuals = Residuals(weights);
        foreach (double mostChange in (ReadOnlySpan<double>)[0, double.PositiveInfinity])
        {
            for (int cycle = 0; cycle < weights.Length; cycle++)
            {
                double least = mostChange;
                foreach (int edge in Pool[cycle])
                    least = double.MinNative(least, residuals[edge]);
                double change = Math.Max(-weights[cycle], least);
                weights[cycle] += change;
                foreach (int edge in Pool[cycle])
                    residuals[edge] -= change;
            }
        }

        return new(Form, Pool, weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Residuals(ReadOnlySpan<double> weights)
    {
        double[] residuals = [.. capacities];
        for (int cycle = 0; cycle < weights.Length; cycle++)
        {
            foreach (int edge in Pool[cycle])
                residuals[edge] -= weights[cycle];
        }

        return residuals;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep()
    {
        var weights = Pool.Weights;
        var all = edges;
        for (int cycle = 0; cycle < weights.Length; cycle++)
        {
            // The slope counts the edges that are clipped at 0 too, so a step never overshoots.
            var members = Pool[cycle];
            double length = 0;
            double slope = 0;
            foreach (int e in members)
            {
                length += double.MaxNative(all[e].Unclipped, 0);
                slope += all[e].Step;
            }

            double change = double.MaxNative(-weights[cycle], (1 - length) / slope);
            if (change == 0)
                continue;
            weights[cycle] += change;
            foreach (int e in members)
                all[e].Unclipped += all[e].Step * change;
        }

        for (int e = 0; e < all.Length; e++)
        {
            double length = double.MaxNative(all[e].Unclipped, 0);
            all[e].Unclipped += length - centres[e];
            centres[e] = length;
        }
    }

    private struct Edge
    {
        public double Unclipped;
        public double Step;
    }
}
