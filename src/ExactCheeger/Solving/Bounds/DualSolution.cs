using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Cycles;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// What bounds the constants of a connected graph in one step: frustrated cycles with weights, a diagonal, or both.
/// The cycles leave each link a residual r of its |w|. With the links' signs, those are the other entries of a matrix
/// that the diagonal makes positive semidefinite. docs/methods/bounds.md has the argument.
/// </summary>
/// <param name="Graph">The graph.</param>
/// <param name="Denominator">All numbers are whole multiples of 1 over this.</param>
/// <param name="Cycles">Their links are the graph's edges, and perhaps further pairs, whose w is 0.</param>
/// <param name="Diagonal">Null if the cycles stand alone.</param>
internal sealed record DualSolution(Graph Graph, BigInteger Denominator, PackedCycles Cycles, BigInteger[]? Diagonal)
{
    /// <summary>The limit on a graph's volume for <see cref="OfCycles"/>, whose weights must fit a long.</summary>
    public const int MostVolumeBits = 42;

    /// <summary>From ratios tᵢ with Diag(tᵢ·dᵢ) − L ⪰ 0.</summary>
    public static DualSolution OfRatios(Graph graph, Rational[] ratios)
    {
        var denominator = Exact.LeastCommonMultiple([ExactMatrices.CommonDenominator(ratios), Rounding.Scale]);
        var diagonal = ratios.Zip(graph.Degrees<BigInteger>(), (t, d) => ((t - 1) * d * denominator).Floor());
        return new(graph, denominator, PackedCycles.None(graph), [.. diagonal]);
    }

    /// <summary>From weights in doubles, which are rounded down.</summary>
    public static DualSolution OfCycles(Graph graph, SignedGraph signed, CyclePool pool, double weightFactor)
    {
        long denominator = 1L << Math.Min(30, 56 - (int)graph.Volume.GetBitLength());
        return new(graph, denominator, PackedCycles.RoundedDown(signed, pool, denominator * weightFactor), null);
    }

    public BigInteger[] Residuals()
    {
        var residuals = new BigInteger[Cycles.Graph.EdgeCount];
        for (int e = 0; e < Graph.EdgeCount; e++)
            residuals[e] = BigInteger.Abs(Graph.Weights[e]) * Denominator;
        for (int cycle = 0; cycle < Cycles.Pool.Count; cycle++)
        {
            long weight = Cycles.Weight(cycle);
            foreach (int edge in Cycles.Pool[cycle])
                residuals[edge] -= weight;
        }

        return residuals;
    }

    /// <summary>The value with this solution's bound, if that is tighter. For h_max it needs a diagonal.</summary>
    public ExactValue Narrow(ExactValue known, Work work)
    {
        if (known.Quantity != Quantity.HMax)
            return work.IsStopped ? known : work.UnlessStopped(() => SharingFlow.Narrow(known, this, work)) ?? known;

        // The frustrated weight is at least the cycles' weights, plus half of Σr, less a quarter of the diagonal.
        var cycles = Cycles.Parts.Aggregate(BigInteger.Zero, (sum, part) => sum + part);
        var residuals = Residuals().Aggregate(BigInteger.Add);
        var fourTimes = (4 * cycles) + (2 * residuals) - Diagonal!.Aggregate(BigInteger.Add);
        var total = Graph.Weights.Total;
        var frustrated = BigInteger.Max(0, Exact.Ratio(fourTimes, 4 * Denominator).Ceiling());
        return known.WithProof(Exact.Ratio(total - frustrated, total), Steps(2 * Denominator, Cycles, [], 2));
    }

    /// <summary>The one step of the rule "bound".</summary>
    /// <param name="scale">What the checker's form is multiplied by.</param>
    /// <param name="cycles">The cycles, with weights to suit that scale.</param>
    /// <param name="shares">For each edge, the share that its tail gets from its head.</param>
    /// <param name="diagonalFactor">What the diagonal is multiplied by.</param>
    public IEnumerable<ReadOnlyMemory<byte>> Steps(
        BigInteger scale, PackedCycles cycles, BigInteger[] shares, int diagonalFactor)
    {
        var steps = new StepWriter();
        steps.Begin("bound"u8, scale, unit: 1);
        cycles.Write(steps);
        steps.AddShares(shares, Cycles.Graph.Tails, Cycles.Graph.Heads);
        foreach (var entry in Diagonal ?? [])
            steps.Add(diagonalFactor * entry);
        steps.End();
        yield return steps.Written;
    }
}
