using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>
/// Weights for the cycles of a pool and shares for the edges, in the units of a <see cref="RoughForm"/>.
/// </summary>
internal sealed class Proposal
{
    private const int BalancingPasses = 2;

    /// <param name="form">The form.</param>
    /// <param name="pool">Its frustrated cycles. It must not change while this is in use.</param>
    /// <param name="weights">One for each cycle. Any numbers give a valid bound.</param>
    /// <param name="flow">The cost that each edge's tail takes from its head, if any vertex may be 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Proposal(Form form, CyclePool pool, double[] weights, Func<int, double>? flow = null)
    {
        Form = form;
        Pool = pool;
        Weights = weights;
        var (loads, anchored) = (new double[form.Pairs.Length], new double[form.Pairs.Length]);
        for (int cycle = 0; cycle < weights.Length; cycle++)
        {
            var members = pool[cycle];
            for (int k = 0; k < members.Length && weights[cycle] > 0; k++)
            {
                loads[members[k]] += weights[cycle];
                anchored[members[k]] += Part(cycle, k);
            }
        }

        var rough = form.Rough;
        Estimate = new(form, [.. rough.Singles], [.. rough.IfSatisfied], [.. rough.IfFrustrated], loads, anchored);
        for (int e = 0; flow is not null && e < loads.Length; e++)
            Estimate.Share(e, 2 * flow(e));
        for (int pass = 0; flow is not null && pass < BalancingPasses; pass++)
            Estimate.Balance();
        Bound = Estimate.DoubledLeast / 2;
    }

    public Form Form { get; }

    public CyclePool Pool { get; }

    public double[] Weights { get; }

    public Remainder<double> Estimate { get; }

    /// <summary>About the bound on the form without its constant.</summary>
    public double Bound { get; }

    /// <summary>What a cycle anchors at its k-th edge. On ±1 vectors the place does not matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Part(int cycle, int k) => Pool.IsAnchored
        ? Pool.Anchors(cycle)[k] * (Weights[cycle] / Pool.Weights[cycle])
        : k == 0 ? Weights[cycle] : 0;
}
