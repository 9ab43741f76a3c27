using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.InversePower;

/// <summary>λ and a subgradient at an integer vector x with ‖x‖ &gt; 0, exactly, in the integer weights.</summary>
/// <param name="Lambda">I⁺/‖x‖, or I⁺/(I⁺ + I).</param>
/// <param name="Subgradient">v ∈ ∂‖x‖, or v ∈ ∂I(x).</param>
internal sealed record Iterate(Rational Lambda, BigInteger[] Subgradient)
{
    public static Iterate At(Graph graph, Objective objective, int[] x, SeededRandom random) =>
        IntegerWidth.Run(2 * graph.Volume * Math.Max(x.Max(), -x.Min()), new Kernel(graph, objective, x, random));

    private static int Sign(int value) => (value >> 31) | (-value >>> 31);

    private sealed class Kernel(Graph graph, Objective objective, int[] x, SeededRandom random)
        : IIntegerKernel<Iterate>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Iterate Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            var tails = graph.Tails;
            var heads = graph.Heads;
            var weights = graph.Weights.As<T>();
            T iPlus = T.Zero;
            for (int e = 0; e < weights.Length; e++)
            {
                T tailTerm = T.Abs(weights[e]) * T.CreateTruncating(x[tails[e]]);
                T sum = tailTerm + (weights[e] * T.CreateTruncating(x[heads[e]]));
                iPlus += sum * T.CreateTruncating(T.IsNegative(sum) ? -1 : 1);
            }

            var v = objective == Objective.HPlus ? NormSubgradient<T>() : ISubgradient(weights);
            T denominator = objective == Objective.HPlus ? T.Zero : iPlus;

            // ‖x‖ and I(x) are homogeneous, so each is ⟨v, x⟩.
            for (int vertex = 0; vertex < v.Length; vertex++)
                denominator += v[vertex] * T.CreateTruncating(x[vertex]);
            var lambda = Exact.Ratio(BigInteger.CreateChecked(iPlus), BigInteger.CreateChecked(denominator));
            return new(lambda, Array.ConvertAll(v, BigInteger.CreateChecked));
        }

        private T[] NormSubgradient<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            var v = graph.Degrees<T>();
            for (int vertex = 0; vertex < v.Length; vertex++)
                v[vertex] *= T.CreateTruncating(Sign(x[vertex]));
            return v;
        }

        /// <summary>
        /// An edge with xᵢ = s·xⱼ is tied: any number in [−1, 1] is a subgradient for it, and the choice decides how
        /// far ÎP gets. Each tied edge takes ±1 from an order of the vertices, which favours a change of side for the
        /// vertices that are closest to changing.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private T[] ISubgradient<T>(T[] weights)
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            var tails = graph.Tails;
            var heads = graph.Heads;
            var v = new T[x.Length];
            var key = new T[x.Length];
            var tied = new int[weights.Length + 1];
            int tiedCount = 0;
            for (int e = 0; e < weights.Length; e++)
            {
                int z = Sign(x[tails[e]] - (T.IsNegative(weights[e]) ? -x[heads[e]] : x[heads[e]]));
                Add(e, z);
                tied[tiedCount] = e;
                tiedCount += 1 - (z * z);
            }

            foreach (int e in tied.AsSpan(0, tiedCount))
            {
                key[tails[e]] += T.Abs(weights[e]);
                key[heads[e]] += T.Abs(weights[e]);
            }

            var draw = new long[x.Length];
            for (int vertex = 0; vertex < x.Length; vertex++)
            {
                int direction = x[vertex] == 0 ? T.Sign(v[vertex]) : -Sign(x[vertex]);
                key[vertex] = v[vertex] + (key[vertex] * T.CreateTruncating(direction));
                draw[vertex] = (long)random.NextUInt64() >> 1;
            }

            foreach (int e in tied.AsSpan(0, tiedCount))
            {
                var (tail, head) = (tails[e], heads[e]);
                bool isNegative = T.IsNegative(weights[e]);
                var (headKey, headDraw) = isNegative ? (-key[head], -draw[head]) : (key[head], draw[head]);
                bool tailIsHigher = (key[tail] > headKey) | ((key[tail] == headKey) & (draw[tail] > headDraw));
                Add(e, tailIsHigher ? 1 : -1);
            }

            return v;

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            void Add(int e, int z)
            {
                v[tails[e]] += T.Abs(weights[e]) * T.CreateTruncating(z);
                v[heads[e]] -= weights[e] * T.CreateTruncating(z);
            }
        }
    }
}
