using System.Numerics;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// The semidefinite matrix Xᵢⱼ = Σₖ Scales[k]·Rows[i][k]·Rows[j][k], with no negative scale. If no Xᵢᵢ is above 1,
/// raising the diagonal to 1 makes it a feasible point of the relaxation, and so proves a lower bound on φ.
/// </summary>
internal sealed record GramFactor(BigInteger[][] Rows, Rational[] Scales)
{
    // A BigInteger holds this many bits without allocating.
    private const int Bits = 31;

    /// <summary>x·xᵀ for a ternary vector.</summary>
    public static GramFactor Of(sbyte[] x) =>
        new(Array.ConvertAll(x, side => new BigInteger[] { side }), [Rational.One]);

    /// <summary>The solver's vectors, scaled down slightly and truncated, so that none is longer than 1.</summary>
    public static GramFactor Of(LowRankSdp sdp)
    {
        var rows = new BigInteger[sdp.GradientNorms.Length][];
        for (int v = 0; v < rows.Length; v++)
            rows[v] = Array.ConvertAll(sdp.Row(v).ToArray(), entry => (BigInteger)(int)(entry * int.MaxValue));
        return new(rows, [.. Enumerable.Repeat(Exact.Ratio(1, BigInteger.One << (2 * Bits)), sdp.Rank)]);
    }

    /// <summary>1 − Σ wᵢⱼXᵢⱼ/Σ|w|, which is at most φ. Null if the matrix proves nothing.</summary>
    public Rational? ValueOn(Graph graph)
    {
        var common = ExactMatrices.CommonDenominator(Scales);
        var scales = ExactMatrices.Cleared(Scales);
        if (scales.Any(scale => scale.Sign < 0))
            return null;
        var largest = Rows.Max(row => row.Max(BigInteger.Abs)) + 1;
        var bound = (largest * largest * (scales.Max() + 1) * scales.Length * graph.Volume) + common;
        return IntegerWidth.Run(bound, new Value(graph, Rows, scales, common));
    }

    private sealed class Value(Graph graph, BigInteger[][] rows, BigInteger[] scales, BigInteger common)
        : IIntegerKernel<Rational?>
    {
        public Rational? Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            var entries = Array.ConvertAll(rows, row => Array.ConvertAll(row, T.CreateChecked));
            var factors = Array.ConvertAll(scales, T.CreateChecked);
            if (entries.Any(row => Product(row, row) > T.CreateChecked(common)))
                return null;
            var weights = graph.Weights.As<T>();
            var agreement = T.Zero;
            for (int e = 0; e < weights.Length; e++)
                agreement += weights[e] * Product(entries[graph.Tails[e]], entries[graph.Heads[e]]);
            var total = common * graph.Weights.Total;
            return Exact.Ratio(total - BigInteger.CreateChecked(agreement), total);

            T Product(T[] a, T[] b)
            {
                T sum = T.Zero;
                for (int k = 0; k < a.Length; k++)
                    sum += factors[k] * a[k] * b[k];
                return sum;
            }
        }
    }
}
