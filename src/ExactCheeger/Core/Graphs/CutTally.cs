using System.Numerics;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Core.Graphs;

/// <summary>
/// The integer weight Σ|w| of each kind of edge under a ternary vector. Every objective follows from these three sums.
/// </summary>
/// <param name="Cut">
/// Both ends non-zero, on opposite sides of a positive edge or the same side of a negative one. The paper's C.
/// </param>
/// <param name="Uncut">Both ends non-zero, and the edge is not cut.</param>
/// <param name="Boundary">Exactly one end at 0. The paper's X.</param>
internal readonly record struct CutTally(BigInteger Cut, BigInteger Uncut, BigInteger Boundary)
{
    public BigInteger IPlus => (2 * Uncut) + Boundary;

    public BigInteger I => (2 * Cut) + Boundary;

    public BigInteger Norm => Denominator(Objective.HPlus);

    public static CutTally Of(Graph graph, sbyte[] x) => IntegerWidth.Run(graph.Volume, new Count(graph, x));

    /// <summary>‖x‖ for h⁺, and I⁺ + I for ĥ⁺. Zero exactly when x touches no edge.</summary>
    public BigInteger Denominator(Objective objective) => (2 * (Cut + Uncut)) + (objective.BoundaryCount() * Boundary);

    /// <summary>The Rayleigh quotient λ = I⁺/denominator.</summary>
    public Rational Lambda(Objective objective) => Exact.Ratio(IPlus, Denominator(objective));

    /// <summary>The paper's r or r̂, which is 1 − λ.</summary>
    public Rational Ratio(Objective objective) => Exact.Ratio(Denominator(objective) - IPlus, Denominator(objective));

    private sealed class Count(Graph graph, sbyte[] x) : IIntegerKernel<CutTally>
    {
        public CutTally Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            var weights = graph.Weights.As<T>();
            var (tails, heads) = (graph.Tails, graph.Heads);
            var cut = T.Zero;
            var uncut = T.Zero;
            var boundary = T.Zero;
            for (int e = 0; e < weights.Length; e++)
            {
                int a = x[tails[e]];
                int b = T.IsNegative(weights[e]) ? -x[heads[e]] : x[heads[e]];
                if (a * b < 0)
                    cut += T.Abs(weights[e]);
                else if (a * b > 0)
                    uncut += T.Abs(weights[e]);
                else if (a != b)
                    boundary += T.Abs(weights[e]);
            }

            return new(
                Cut: BigInteger.CreateChecked(cut),
                Uncut: BigInteger.CreateChecked(uncut),
                Boundary: BigInteger.CreateChecked(boundary));
        }
    }
}
