using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.Flow;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// Turns ratios tᵢ with Diag(tᵢ·dᵢ) − L ⪰ 0 into a bound h on h⁺ or ĥ⁺ of a connected graph. Vertex i has dᵢ·(2h − tᵢ)
/// to spare, and each edge can pass |w| of that to a neighbour, or |w|·(2h − 1) for ĥ⁺. The bound holds if a flow
/// covers every shortage. docs/bounds.md has the argument.
/// </summary>
internal sealed class SharingFlow
{
    private readonly Graph graph;
    private readonly BigInteger[] degrees;
    private readonly FlowNetwork<BigInteger> network;

    // The ratios and 2h are whole multiples of 1/denominator.
    private readonly BigInteger denominator;
    private readonly BigInteger[] ratios;
    private BigInteger twiceBound;

    private SharingFlow(Graph graph, Rational[] ratios)
    {
        this.graph = graph;
        degrees = graph.Degrees<BigInteger>();
        denominator = Exact.LeastCommonMultiple([ExactMatrices.CommonDenominator(ratios), Rounding.Scale]);
        this.ratios = Array.ConvertAll(ratios, ratio => (ratio * denominator).Floor());
        var sizes = Array.ConvertAll(graph.Weights.As<BigInteger>(), BigInteger.Abs);
        network = new(graph.VertexCount, graph.Tails, graph.Heads, sizes);
    }

    /// <summary>The value with the least such bound, if that is tighter.</summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static ExactValue Narrow(ExactValue known, Graph graph, Rational[] ratios, Work work)
    {
        if (PhiBound.DualValue(graph, ratios) / 2 >= known.Bound)
            return known;

        // Dinkelbach's iteration: the set whose shortage no flow covers gives the next bound. The first is V.
        var flow = new SharingFlow(graph, ratios);
        bool[] isShort = [.. Enumerable.Repeat(true, graph.VertexCount)];
        while (isShort.Contains(true))
            isShort = flow.CoverShortageOf(isShort, known.Quantity, work);
        return known.WithProof(Exact.Ratio(flow.twiceBound, 2 * flow.denominator), flow.Steps());
    }

    // Raises the bound until the edges around the set can cover it, and returns the set that is then shortest.
    private bool[] CoverShortageOf(bool[] set, Quantity quantity, Work work)
    {
        BigInteger volume = 0, demand = 0, boundary = 0;
        for (int v = 0; v < set.Length; v++)
        {
            volume += set[v] ? degrees[v] : 0;
            demand += set[v] ? degrees[v] * ratios[v] : 0;
        }

        for (int e = 0; e < graph.EdgeCount; e++)
            boundary += set[graph.Tails[e]] != set[graph.Heads[e]] ? BigInteger.Abs(graph.Weights[e]) : 0;
        twiceBound = quantity == Quantity.HPlus
            ? Exact.Ratio(demand - (boundary * denominator), volume).Ceiling()
            : Exact.Ratio(demand + (boundary * denominator), volume + boundary).Ceiling();
        BigInteger[] shortages = [.. degrees.Zip(ratios, (degree, ratio) => degree * (ratio - twiceBound))];
        var capacityScale = quantity == Quantity.HPlus ? denominator : twiceBound - denominator;
        return network.MinimumCut(shortages, capacityScale, guess: [], work);
    }

    // The scale makes the checker's matrix 4·denominator·(Diag(tᵢ·dᵢ) − L). A shortage flows against its share.
    private IEnumerable<ReadOnlyMemory<byte>> Steps()
    {
        var steps = new StepWriter();
        int[] used = [.. Enumerable.Range(0, graph.EdgeCount).Where(e => !network.FlowOn(e).IsZero)];
        steps.BeginBound(scale: BigInteger.GreatestCommonDivisor(twiceBound, 2 * denominator), unit: 2, cycles: 0);
        steps.Add(used.Length);
        foreach (int e in used)
        {
            var flow = network.FlowOn(e);
            steps.Add(BigInteger.Abs(flow));
            steps.Add(flow.Sign > 0 ? graph.Heads[e] : graph.Tails[e]);
            steps.Add(flow.Sign > 0 ? graph.Tails[e] : graph.Heads[e]);
        }

        for (int v = 0; v < degrees.Length; v++)
            steps.Add(2 * degrees[v] * (ratios[v] - denominator));
        steps.End();
        yield return steps.Written;
    }
}
