using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Solving.Goals;

/// <summary>
/// One quantity of a connected graph as a quotient λ(x) to be minimised. Dinkelbach's idea turns "is any vector below
/// λ = p/q?" into "has an integer <see cref="Form"/> a value below a limit?". The checker builds the same forms, with
/// the limit taken from the constant.
/// </summary>
internal sealed class RatioProblem(Graph graph, Quantity quantity)
{
    public Graph Graph => graph;

    public Quantity Quantity => quantity;

    /// <summary>
    /// Whether the form is below the limit exactly at the better vectors. The Cheeger form is at some others too, so
    /// reductions that keep only one minimiser of the form do not apply to it.
    /// </summary>
    public bool FormIsExact => quantity != Quantity.Cheeger;

    /// <summary>Whether one form serves every witness, so that a better one only lowers the limit.</summary>
    public bool HasOneForm => quantity == Quantity.HMax;

    /// <summary>About the memory of the first form. The Cheeger form has a term for every pair.</summary>
    public double FormBytes => Form.BytesPerTerm(graph.Volume * graph.Volume)
        * (FormIsExact ? graph.EdgeCount + graph.VertexCount : (double)graph.VertexCount * graph.VertexCount / 2);

    /// <summary>The form of h_max: the weight of the frustrated edges.</summary>
    public static Form FrustratedWeight(Graph graph) => new RatioProblem(graph, Quantity.HMax).FormBelow(0);

    /// <summary>The weight across a cut, for the Cheeger constant. Its twins are the graph's own.</summary>
    public Form CutWeight() => EdgeForm(constant: 0, boundary: 0, cut: 1, uncut: 0, []);

    /// <summary>λ for a value of the quantity.</summary>
    public Rational Lambda(Rational value) => quantity == Quantity.Cheeger ? value : (1 - value).Reduced();

    /// <summary>A form that is below the <see cref="Limit"/> wherever the quotient is below λ.</summary>
    public Form FormBelow(Rational lambda)
    {
        if (quantity == Quantity.HMax)
            return EdgeForm(constant: 0, boundary: 0, cut: 0, uncut: 1, []);
        var (p, q) = (lambda.Numerator, lambda.Denominator);
        if (quantity == Quantity.Cheeger)
            return CheegerForm(p, q);

        // f = q·I⁺ − p·denominator, edge by edge.
        var boundary = q - (quantity.ToObjective().BoundaryCount() * p);
        return EdgeForm(constant: 0, boundary, cut: -2 * p, uncut: 2 * (q - p), []);
    }

    /// <summary>For h_max this is the frustrated weight at λ. The other forms are 0 there.</summary>
    public BigInteger Limit(Rational lambda) => HasOneForm ? (lambda * graph.Weights.Total).Floor() : 0;

    /// <summary>About how far below its limit the form can be, as far as the bound shows.</summary>
    public BigInteger Gap(ExactValue known)
    {
        var q = known.Witness.Value.Denominator;
        var slope = quantity switch
        {
            Quantity.HMax => graph.Weights.Total,
            Quantity.Cheeger => q * graph.Volume * graph.Weights.Total,
            _ => q * graph.Volume,
        };
        return BigInteger.Abs(((known.Bound - known.Witness.Value) * slope).Floor());
    }

    // Costs for each unit of |w|. An edge with one end at 0 is paid for by its other end.
    private Form EdgeForm(
        BigInteger constant, BigInteger boundary, BigInteger cut, BigInteger uncut, List<PairCost> pairs)
    {
        var (ifCut, ifUncut) = (cut - (2 * boundary), uncut - (2 * boundary));
        pairs.EnsureCapacity(pairs.Count + graph.EdgeCount);
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            var size = BigInteger.Abs(graph.Weights[e]);
            var (same, opposite) = graph.Weights.Sign(e) < 0 ? (ifCut, ifUncut) : (ifUncut, ifCut);
            pairs.Add(new(graph.Tails[e], graph.Heads[e], size * same, size * opposite));
        }

        var singles = Array.ConvertAll(graph.Degrees<BigInteger>(), degree => boundary * degree);
        return new([.. Enumerable.Repeat(!quantity.AllowsZeros(), graph.VertexCount)], constant, singles, pairs);
    }

    // For volumes a ≤ b, a better cut has q·cut ≤ p·a − 1, and 2b ≥ V, so V·q·cut − 2p·a·b ≤ −V. The product a·b is a
    // sum over the pairs that the cut splits.
    private Form CheegerForm(BigInteger p, BigInteger q)
    {
        var degrees = graph.Degrees<BigInteger>();
        List<PairCost> pairs = [];
        for (int u = 0; u < degrees.Length; u++)
        {
            for (int v = u + 1; v < degrees.Length; v++)
                pairs.Add(new(u, v, 0, -2 * p * degrees[u] * degrees[v]));
        }

        return EdgeForm(constant: graph.Volume - 1, boundary: 0, cut: graph.Volume * q, uncut: 0, pairs);
    }
}
