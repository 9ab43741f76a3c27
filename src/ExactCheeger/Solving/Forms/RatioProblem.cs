using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Solving.Forms;

/// <summary>
/// One quantity of a connected graph as a quotient λ(x) to be minimised. Dinkelbach's idea turns "is any vector below
/// λ = p/q?" into "is an integer <see cref="PairForm{T}"/> ever negative?". The checker builds the same forms.
/// </summary>
internal sealed class RatioProblem(Graph graph, Quantity quantity)
{
    public Graph Graph => graph;

    public Quantity Quantity => quantity;

    /// <summary>
    /// Whether the form is negative exactly at the better vectors. The Cheeger form is negative at some others too, so
    /// reductions that keep only one minimiser of the form do not apply to it.
    /// </summary>
    public bool FormIsExact => quantity != Quantity.Cheeger;

    /// <summary>Whether the forms for two values of λ differ only by a constant, so that a proof serves both.</summary>
    public bool OnlyTheConstantVaries => quantity == Quantity.HMax;

    /// <summary>
    /// With p ≤ q ≤ V = vol(V), the absolute values of a form's coefficients sum to at most 6V³, or 6V² for the exact
    /// forms. Eliminating vertices multiplies that sum by at most 9, and the bounds work with four times the form.
    /// </summary>
    public BigInteger Magnitude =>
        1024 * BigInteger.Pow(graph.Volume, quantity switch { Quantity.HMax => 1, Quantity.Cheeger => 3, _ => 2 });

    /// <summary>λ for a value of the quantity, and the reverse.</summary>
    public Rational Mirror(Rational value) => quantity == Quantity.Cheeger ? value : (1 - value).Reduced();

    public Rational Lambda(TernaryCut cut) => Mirror(cut.Value);

    /// <summary>A form that is negative at every vector whose quotient is below a λ that some vector attains.</summary>
    public PairForm<T> FormBelow<T>(Rational lambda)
        where T : struct, IBinaryInteger<T>
    {
        var p = T.CreateChecked(lambda.Numerator);
        var q = T.CreateChecked(lambda.Denominator);
        if (quantity == Quantity.Cheeger)
            return CheegerForm(p, q);

        // For h_max, f is the uncut weight less the incumbent's. Its unit of one edge weight sharpens bounds.
        if (quantity == Quantity.HMax)
        {
            var uncutWeight = T.CreateChecked((lambda * graph.Weights.Total).Floor());
            return EdgeForm(-uncutWeight, boundary: T.Zero, cut: T.Zero, uncut: T.One);
        }

        // f = q·I⁺ − p·denominator, edge by edge.
        var boundary = q - (T.CreateChecked(quantity.ToObjective().BoundaryCount()) * p);
        return EdgeForm(T.Zero, boundary, cut: -(p + p), uncut: q + q - p - p);
    }

    /// <summary>The weight across a cut, for the Cheeger constant. Its twins are the graph's own.</summary>
    public PairForm<T> CutWeight<T>()
        where T : struct, IBinaryInteger<T> => EdgeForm(T.Zero, boundary: T.Zero, cut: T.One, uncut: T.Zero);

    // Costs for each unit of |w|. An edge with one end at 0 is paid for by its other end.
    private PairForm<T> EdgeForm<T>(T constant, T boundary, T cut, T uncut)
        where T : struct, IBinaryInteger<T>
    {
        var weights = graph.Weights.As<T>();
        var pairs = new PairCost<T>[weights.Length];
        for (int e = 0; e < pairs.Length; e++)
        {
            var ifCut = T.Abs(weights[e]) * (cut - boundary - boundary);
            var ifUncut = T.Abs(weights[e]) * (uncut - boundary - boundary);
            var (same, opposite) = T.IsNegative(weights[e]) ? (ifCut, ifUncut) : (ifUncut, ifCut);
            pairs[e] = new(graph.Tails[e], graph.Heads[e], same, opposite);
        }

        var singles = Array.ConvertAll(graph.Degrees<T>(), degree => boundary * degree);
        return new(quantity.AllowsZeros(), constant, singles, pairs);
    }

    // For volumes a ≤ b, a better cut has q·cut ≤ p·a − 1, and 2b ≥ V, so V·q·cut − 2p·a·b ≤ −V. The product a·b is a
    // sum over the pairs that the cut splits.
    private PairForm<T> CheegerForm<T>(T p, T q)
        where T : struct, IBinaryInteger<T>
    {
        var degrees = graph.Degrees<T>();
        var volume = T.CreateChecked(graph.Volume);
        var edges = EdgeForm(volume - T.One, boundary: T.Zero, cut: volume * q, uncut: T.Zero);
        List<PairCost<T>> pairs = [.. edges.Pairs];
        for (int v = 0; v < degrees.Length; v++)
        {
            for (int u = 0; u < v; u++)
                pairs.Add(new(u, v, T.Zero, -(p + p) * degrees[u] * degrees[v]));
        }

        return edges with { Pairs = pairs };
    }
}
