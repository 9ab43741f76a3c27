using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Solving.Forms;

/// <summary>
/// One quantity of a connected graph as a quotient λ(x) to be minimised. Dinkelbach's idea turns "is any vector below λ = p/q?"
/// into "is an integer <see cref="PairForm{T}"/> ever negative?".
/// </summary>
internal sealed class RatioProblem(Graph graph, Quantity quantity)
{
    private BigInteger[]? degrees;

    public Graph Graph => graph;

    public Quantity Quantity => quantity;

    /// <summary>
    /// Whether the form is negative exactly at the better vectors. The Cheeger form is negative at every better vector but at
    /// some others too, so reductions that keep only one minimiser of the form do not apply to it.
    /// </summary>
    public bool FormIsExact => quantity != Quantity.Cheeger;

    /// <summary>
    /// With p ≤ q ≤ V = vol(V), the absolute values of a form's coefficients sum to at most 6V³ (6V² for the exact forms).
    /// Eliminating vertices multiplies that sum by at most 9, and the bounds work with four times the form.
    /// </summary>
    public BigInteger Magnitude => 1024 * BigInteger.Pow(graph.Volume, quantity switch { Quantity.HMax => 1, Quantity.Cheeger => 3, _ => 2 });

    private BigInteger[] Degrees => degrees ??= graph.Degrees<BigInteger>();

    /// <summary>λ for a value of the quantity, and the reverse.</summary>
    public Rational Mirror(Rational value) => quantity == Quantity.Cheeger ? value : (1 - value).Reduced();

    public Rational Lambda(TernaryCut cut) => Mirror(cut.Value);

    /// <summary>A form that is negative at every vector whose quotient is below <paramref name="lambda"/>, which some vector attains.</summary>
    public PairForm<T> FormBelow<T>(Rational lambda)
        where T : struct, IBinaryInteger<T>
    {
        T p = T.CreateChecked(lambda.Numerator), q = T.CreateChecked(lambda.Denominator), two = T.One + T.One;
        if (quantity == Quantity.Cheeger)
            return CheegerForm(p, q);

        // For h_max, f is the uncut weight less that of the incumbent. Its unit is one edge weight, which sharpens every bound.
        if (quantity == Quantity.HMax)
            return EdgeForm(-T.CreateChecked((lambda * graph.Weights.Total).Floor()), boundary: T.Zero, cut: T.Zero, uncut: T.One);

        // f = q·I⁺ − p·denominator, edge by edge.
        var boundary = q - (T.CreateChecked(quantity.ToObjective().BoundaryCount()) * p);
        return EdgeForm(T.Zero, boundary, cut: -two * p, uncut: two * (q - p));
    }

    /// <summary>
    /// A lower bound on the quotient of every vector that agrees with <paramref name="partial"/>, given that the form
    /// for <paramref name="lambda"/> is at least −<paramref name="shortfall"/> on them.
    /// </summary>
    public Rational LambdaAtLeast(Rational lambda, BigInteger shortfall, IEnumerable<(int Vertex, sbyte Side)> partial)
    {
        if (quantity == Quantity.HMax)
            return (lambda - Exact.Ratio(shortfall, graph.Weights.Total)).Reduced();
        BigInteger plus = 0, minus = 0;
        foreach (var (vertex, side) in partial)
        {
            plus += side == 1 ? Degrees[vertex] : 0;
            minus += side == -1 ? Degrees[vertex] : 0;
        }

        var gap = quantity == Quantity.Cheeger
            ? Exact.Ratio(shortfall + graph.Volume, graph.Volume * BigInteger.Max(1, BigInteger.Min(plus, minus)))
            : Exact.Ratio(shortfall, BigInteger.Max(1, plus + minus));
        return (lambda - (gap / lambda.Denominator)).Reduced();
    }

    // Costs for each unit of |w|. An edge with one end at 0 is paid for by its other end.
    private PairForm<T> EdgeForm<T>(T constant, T boundary, T cut, T uncut)
        where T : struct, IBinaryInteger<T>
    {
        var weights = graph.Weights.As<T>();
        var pairs = new PairCost<T>[weights.Length];
        for (int e = 0; e < pairs.Length; e++)
        {
            T size = T.Abs(weights[e]), good = size * (cut - boundary - boundary), bad = size * (uncut - boundary - boundary);
            var (same, opposite) = T.IsNegative(weights[e]) ? (good, bad) : (bad, good);
            pairs[e] = new(graph.Tails[e], graph.Heads[e], same, opposite);
        }

        return new(quantity.AllowsZeros(), constant, Array.ConvertAll(Degrees, degree => boundary * T.CreateChecked(degree)), pairs);
    }

    // For volumes a ≤ b, a better cut has q·cut ≤ p·a − 1, and 2b ≥ V, so V·q·cut − 2p·a·b ≤ −V. Here a·b is a sum over split pairs.
    private PairForm<T> CheegerForm<T>(T p, T q)
        where T : struct, IBinaryInteger<T>
    {
        var (weights, d, volume) = (graph.Weights.As<T>(), graph.Degrees<T>(), T.CreateChecked(graph.Volume));
        List<PairCost<T>> pairs = [.. weights.Select((weight, e) => new PairCost<T>(graph.Tails[e], graph.Heads[e], T.Zero, volume * q * weight))];
        for (int v = 0; v < d.Length; v++)
        {
            for (int u = 0; u < v; u++)
                pairs.Add(new(u, v, T.Zero, -(p + p) * d[u] * d[v]));
        }

        return new(AllowsZeros: false, volume - T.One, new T[d.Length], pairs);
    }
}
