using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tactics.Cycles;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// A bound on the weight that any cut frustrates: cycles with weights, a diagonal, or both. The cycles leave each link
/// a residual r of its |w|. With the links' signs, those are the other entries of a matrix that the diagonal makes
/// positive semidefinite. docs/methods/bounds.md has the argument.
/// </summary>
/// <param name="Sizes">The |w| of each edge.</param>
/// <param name="Links">The edges, and perhaps further pairs, whose w is 0.</param>
/// <param name="Pool">Frustrated cycles of links.</param>
/// <param name="Denominator">The weights, residuals and diagonal count in 1 over this.</param>
/// <param name="Weights">One for each cycle.</param>
/// <param name="Diagonal">Null if the cycles stand alone.</param>
internal sealed record CutBound(
    BigInteger[] Sizes,
    SignedGraph Links,
    CyclePool Pool,
    BigInteger Denominator,
    BigInteger[] Weights,
    BigInteger[]? Diagonal)
{
    private const int FractionBits = 30;

    /// <summary>With a diagonal: the cycles' weights, plus half of Σr, less a quarter of the diagonal.</summary>
    public BigInteger LeastFrustrated
    {
        get
        {
            var fourTimes = (4 * Sum(Weights)) + (2 * Sum(Residuals())) - Sum(Diagonal!);
            return Exact.Ratio(fourTimes, 4 * Denominator).Ceiling();

            static BigInteger Sum(BigInteger[] values) => values.Aggregate(BigInteger.Zero, BigInteger.Add);
        }
    }

    /// <summary>From ratios tᵢ with Diag(tᵢ·dᵢ) − L ⪰ 0.</summary>
    public static CutBound OfRatios(Graph graph, Rational[] ratios)
    {
        var denominator = Exact.LeastCommonMultiple([ExactMatrices.CommonDenominator(ratios), Rounding.Scale]);
        var diagonal = ratios.Zip(graph.Degrees<BigInteger>(), (t, d) => ((t - 1) * d * denominator).Floor());
        sbyte[] preferences = [.. Enumerable.Range(0, graph.EdgeCount).Select(e => (sbyte)-graph.Weights.Sign(e))];
        var edges = new SignedGraph(
            graph.VertexCount, graph.Tails, graph.Heads, preferences, new double[graph.EdgeCount]);
        var sizes = Array.ConvertAll(graph.Weights.As<BigInteger>(), BigInteger.Abs);
        return new(sizes, edges, new(isAnchored: false), denominator, [], [.. diagonal]);
    }

    /// <summary>From a copy of a pool, with its weights rounded down.</summary>
    /// <param name="sizes">The |w| of each edge.</param>
    /// <param name="links">The graph of the cycles.</param>
    /// <param name="pool">Its weights are costs in a <see cref="RoughForm"/>.</param>
    /// <param name="droppedBits">Those of that form.</param>
    /// <param name="costOfWeight">What a frustrated unit of |w| costs in the form.</param>
    public static CutBound OfCycles(
        BigInteger[] sizes, SignedGraph links, CyclePool pool, int droppedBits, BigInteger costOfWeight)
    {
        var kept = new CyclePool(isAnchored: false);
        List<BigInteger> weights = [];
        for (int cycle = 0; cycle < pool.Count; cycle++)
        {
            var weight = ((BigInteger)Math.ScaleB(pool.Weights[cycle], FractionBits) << droppedBits) / costOfWeight;
            if (weight.Sign > 0)
                kept.Add(pool[cycle]);
            if (kept.Count > weights.Count)
                weights.Add(weight);
        }

        return new(sizes, links, kept, BigInteger.One << FractionBits, [.. weights], null);
    }

    public BigInteger[] Residuals()
    {
        var residuals = new BigInteger[Links.EdgeCount];
        for (int e = 0; e < Sizes.Length; e++)
            residuals[e] = Sizes[e] * Denominator;
        for (int cycle = 0; cycle < Pool.Count; cycle++)
        {
            foreach (int link in Pool[cycle])
                residuals[link] -= Weights[cycle];
        }

        return residuals;
    }

    /// <summary>
    /// For a bound on the graph itself: the value with what follows, if that is tighter. h_max needs a diagonal.
    /// </summary>
    public ExactValue Narrow(ExactValue known, Work work)
    {
        if (known.Quantity != Quantity.HMax)
            return work.IsStopped ? known : work.UnlessStopped(() => SharingFlow.Narrow(known, this, work)) ?? known;
        var total = Sizes.Aggregate(BigInteger.Add);
        return known.WithProof(
            Exact.Ratio(total - LeastFrustrated, total), StepWriter.Later(steps => ToDual().WriteBound(steps)));
    }

    /// <summary>
    /// Proves <see cref="LeastFrustrated"/>. A cycle of the checker takes twice its weight from each of its links, so
    /// the form and the diagonal are doubled.
    /// </summary>
    public Dual ToDual() => ToDual(2 * Denominator, multiple: 1, new BigInteger[Pool.TotalLength]);

    /// <summary>The cycles and twice the diagonal, times a multiple.</summary>
    /// <param name="scale">What the form is multiplied by.</param>
    /// <param name="multiple">The multiple.</param>
    /// <param name="parts">What each cycle anchors at each of its links. The rest is added to its first.</param>
    public Dual ToDual(BigInteger scale, int multiple, BigInteger[] parts)
    {
        for (int cycle = 0; cycle < Pool.Count; cycle++)
        {
            var others = parts.Skip(Pool.StartOf(cycle) + 1).Take(Pool[cycle].Length - 1);
            parts[Pool.StartOf(cycle)] = others.Aggregate(multiple * Weights[cycle], BigInteger.Subtract);
        }

        var dual = new Dual(scale, unit: 1);
        Pool.AddTo(dual, Links, parts);
        foreach (var entry in Diagonal ?? [])
            dual.AddToDiagonal(2 * multiple * entry);
        return dual;
    }
}
