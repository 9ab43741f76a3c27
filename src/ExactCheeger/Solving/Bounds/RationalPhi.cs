using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// Rounds the relaxation of a small graph to a primal and a dual solution of equal value, which gives φ exactly.
/// </summary>
internal static class RationalPhi
{
    public const int MostVertices = 32;

    // A dual with longer denominators is noise from the rounding, and would be slow to refute.
    private const long MostDenominator = 10_000_000;

    // The least common multiple of 1 to 16.
    private const int RoundingDenominator = 720_720;

    private static readonly double[] Tolerances = [1e-10, 1e-7, 1e-5, 1e-3];

    /// <summary>Null when no rounding works; φ is irrational on most graphs.</summary>
    public static PhiBound? From(Graph graph, LowRankSdp sdp, sbyte[] cut, Work work)
    {
        var degrees = graph.Degrees<BigInteger>();
        var signs = Enumerable.Range(0, graph.VertexCount).Select(v => (sbyte)(sdp.Product(0, v) < 0 ? -1 : 1));
        foreach (sbyte[] x in new[] { cut, [.. signs] })
        {
            var ratios = DualOf(graph, degrees, x);
            if (IsFeasible(graph, ratios, work) && Meet(graph, ratios, GramFactor.Of(x)) is { } tight)
                return tight;
        }

        foreach (double tolerance in Tolerances)
        {
            var ratios = Array.ConvertAll(sdp.GradientNorms, norm => Rounding.Simplest(1 + norm, tolerance));
            var denominator = ExactMatrices.CommonDenominator(ratios.Select((ratio, v) => ratio * degrees[v]));
            if (denominator > MostDenominator || !IsFeasible(graph, ratios, work))
                continue;
            var kernel = ExactMatrices.Kernel(LaplacianSpectrum.Slack(graph, ratios), work);
            var primals = kernel.Count > 0 ? Primals(sdp, kernel, work) : [];
            foreach (var primal in primals)
            {
                if (Meet(graph, ratios, primal) is { } exact)
                    return exact;
            }
        }

        return null;
    }

    // By complementary slackness, the only dual that can prove the cut x optimal has x in its slack matrix's kernel.
    private static Rational[] DualOf(Graph graph, BigInteger[] degrees, sbyte[] x)
    {
        BigInteger[] diagonal = [.. degrees];
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            var agreement = graph.Weights[e] * x[graph.Tails[e]] * x[graph.Heads[e]];
            diagonal[graph.Tails[e]] -= agreement;
            diagonal[graph.Heads[e]] -= agreement;
        }

        return [.. diagonal.Zip(degrees, Exact.Ratio)];
    }

    private static bool IsFeasible(Graph graph, Rational[] ratios, Work work) =>
        ExactMatrices.InertiaOf(LaplacianSpectrum.Slack(graph, ratios), work).Negative == 0;

    // The exact value of φ, if the dual ratios and the primal factor have the same value.
    private static PhiBound? Meet(Graph graph, Rational[] ratios, GramFactor factor)
    {
        if (factor.ValueOn(graph) is { } value && value == PhiBound.DualValue(graph, ratios))
            return new(new(value, value), ratios, factor);
        return null;
    }

    // By complementary slackness an optimal primal is N·M·Nᵀ, where N holds a basis of the slack matrix's kernel. Its
    // unit diagonal gives linear equations in M. The entries of M that they leave free are rounded from the solver's,
    // and the others follow exactly.
    private static IEnumerable<GramFactor> Primals(
        LowRankSdp sdp, List<(int Free, Rational[] Vector)> kernel, Work work)
    {
        // The unknowns are M's upper triangle, diagonal by diagonal. The equations' last column is the constant term.
        var pairs = Enumerable.Range(0, kernel.Count)
            .SelectMany(offset => Enumerable.Range(0, kernel.Count - offset).Select(a => (A: a, B: a + offset)))
            .ToArray();
        Rational[][] equations = [.. Enumerable.Range(0, sdp.GradientNorms.Length).Select(UnitDiagonalAt)];
        var solutions = ExactMatrices.Kernel(equations, work);
        if (solutions.Count == 0 || solutions[^1].Free != pairs.Length)
            yield break;

        // One common denominator keeps the factor short. Simplest fractions find the optima that lie on the boundary.
        var roundings = Tolerances
            .Select<double, Func<double, Rational>>(tolerance => entry => Rounding.Simplest(entry, tolerance))
            .Reverse()
            .Prepend(entry => Exact.Ratio((long)Math.Round(entry * RoundingDenominator), RoundingDenominator));
        foreach (var round in roundings)
        {
            var solution = solutions[^1].Vector;
            foreach (var (free, direction) in solutions[..^1])
            {
                double estimate = sdp.Product(kernel[pairs[free].A].Free, kernel[pairs[free].B].Free);
                solution = ExactMatrices.Subtract(solution, -round(estimate), direction);
            }

            if (ExactMatrices.CommonDenominator(solution).GetBitLength() > 64)
                continue;
            var middle = kernel.Select(_ => new Rational[kernel.Count]).ToArray();
            foreach (var ((a, b), entry) in pairs.Zip(solution))
                middle[a][b] = middle[b][a] = entry;
            if (Factorise(middle, [.. kernel.Select(basis => basis.Vector)], work) is { } factor)
                yield return factor;
        }

        Rational[] UnitDiagonalAt(int v) =>
        [
            .. pairs.Select(pair => kernel[pair.A].Vector[v] * kernel[pair.B].Vector[v] * (pair.A == pair.B ? 1 : 2)),
            -Rational.One,
        ];
    }

    // N·M·Nᵀ as a sum of squares, by an LDLᵀ factorisation of M that is applied to the basis as well. If M is not
    // semidefinite, Meet rejects the result.
    private static GramFactor? Factorise(Rational[][] middle, Rational[][] basis, Work work)
    {
        List<BigInteger[]> columns = [];
        List<Rational> scales = [];
        for (int k = 0; k < middle.Length; k++)
        {
            work.ThrowIfStopped();
            if (middle[k][k].Sign <= 0)
                continue;
            var column = basis[k];
            for (int i = k + 1; i < middle.Length; i++)
            {
                var multiple = (middle[i][k] / middle[k][k]).Reduced();
                middle[i] = ExactMatrices.Subtract(middle[i], multiple, middle[k]);
                column = ExactMatrices.Subtract(column, -multiple, basis[i]);
            }

            columns.Add(ExactMatrices.Cleared(column));
            scales.Add((middle[k][k] / BigInteger.Pow(ExactMatrices.CommonDenominator(column), 2)).Reduced());
        }

        if (columns.Count == 0)
            return null;
        var rows = basis[0].Select((_, v) => columns.Select(column => column[v]).ToArray());
        return new([.. rows], [.. scales]);
    }
}
