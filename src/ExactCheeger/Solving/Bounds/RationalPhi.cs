using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>Rounds the relaxation of a small graph to a primal and a dual solution that meet, which gives φ exactly.</summary>
internal static class RationalPhi
{
    public const int MostVertices = 32;

    // A dual with longer denominators is noise from the rounding, and would be slow to refute.
    private const long MostDenominator = 10_000_000;

    private static readonly double[] Tolerances = [1e-10, 1e-7, 1e-5, 1e-3];

    /// <summary>Null when no rounding works; φ is irrational on most graphs.</summary>
    public static PhiBound? From(Graph graph, LowRankSdp sdp, sbyte[] cut, Work work)
    {
        var degrees = graph.Degrees<BigInteger>();
        var signs = Enumerable.Range(0, graph.VertexCount).Select(v => (sbyte)(sdp.Product(0, v) < 0 ? -1 : 1));
        foreach (sbyte[] x in new[] { cut, [.. signs] })
        {
            if (DualOf(graph, degrees, x) is var ratios && IsFeasible(graph, ratios, work) && Meet(graph, ratios, GramFactor.Of(x)) is { } tight)
                return tight;
        }

        foreach (double tolerance in Tolerances)
        {
            var ratios = Array.ConvertAll(sdp.Pulls, pull => Rounding.Simplest(1 + pull, tolerance));
            var denominator = ExactMatrices.CommonDenominator(ratios.Select((ratio, v) => ratio * degrees[v]));
            if (denominator > MostDenominator || !IsFeasible(graph, ratios, work))
                continue;
            var kernel = ExactMatrices.Kernel(LaplacianSpectrum.Slack(graph, ratios), work);
            var primals = kernel.Count > 0 ? Primals(sdp, kernel, work) : [];
            if (primals.Select(factor => Meet(graph, ratios, factor)).FirstOrDefault(met => met is not null) is { } exact)
                return exact;
        }

        return null;
    }

    // The only dual that can meet the cut x: it puts x in the kernel.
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

    private static PhiBound? Meet(Graph graph, Rational[] ratios, GramFactor factor) =>
        factor.ValueOn(graph) is { } value && value == PhiBound.DualValue(graph, ratios) ? new(new(value, value), ratios, factor) : null;

    // A primal that meets the dual is N·M·Nᵀ, with the kernel's basis in N. That its diagonal is 1 is linear in M: the entries of M which
    // those equations leave free are rounded from the solver's, and the others follow exactly.
    private static IEnumerable<GramFactor> Primals(LowRankSdp sdp, List<(int Free, Rational[] Vector)> kernel, Work work)
    {
        (int A, int B)[] pairs =
            [.. Enumerable.Range(0, kernel.Count).SelectMany(a => Enumerable.Range(0, kernel.Count - a).Select(b => (b, a + b)))];
        Rational[][] equations = [.. Enumerable.Range(0, sdp.Pulls.Length).Select(v => pairs
            .Select(pair => kernel[pair.A].Vector[v] * kernel[pair.B].Vector[v] * (pair.A == pair.B ? 1 : 2)).Append(-Rational.One).ToArray())];
        var solutions = ExactMatrices.Kernel(equations, work);
        if (solutions.Count == 0 || solutions[^1].Free != pairs.Length)
            yield break;

        // Common denominators keep the factor short. Simplest fractions find the optima that lie on the boundary.
        var roundings = Tolerances.Select<double, Func<double, Rational>>(tolerance => entry => Rounding.Simplest(entry, tolerance)).Reverse();
        foreach (var round in roundings.Prepend(entry => Exact.Ratio((long)Math.Round(entry * 720_720), 720_720)))
        {
            var solution = solutions[^1].Vector;
            foreach (var (free, direction) in solutions[..^1])
                solution = ExactMatrices.Subtract(solution, -round(sdp.Product(kernel[pairs[free].A].Free, kernel[pairs[free].B].Free)), direction);
            if (ExactMatrices.CommonDenominator(solution).GetBitLength() > 64)
                continue;
            var middle = kernel.Select(_ => new Rational[kernel.Count]).ToArray();
            foreach (var ((a, b), entry) in pairs.Zip(solution))
                middle[a][b] = middle[b][a] = entry;
            if (Factorise(middle, [.. kernel.Select(basis => basis.Vector)], work) is { } factor)
                yield return factor;
        }
    }

    // N·M·Nᵀ as a sum of squares, by eliminating in M and carrying the basis along. If M is not semidefinite the result fails to meet.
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
                (middle[i], column) = (ExactMatrices.Subtract(middle[i], multiple, middle[k]), ExactMatrices.Subtract(column, -multiple, basis[i]));
            }

            columns.Add(ExactMatrices.Cleared(column));
            scales.Add((middle[k][k] / BigInteger.Pow(ExactMatrices.CommonDenominator(column), 2)).Reduced());
        }

        return columns.Count == 0 ? null : new([.. basis[0].Select((_, v) => columns.Select(column => column[v]).ToArray())], [.. scales]);
    }
}
