using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;

namespace ExactCheeger.Paper.InversePower;

/// <summary>
/// The inner problem on the ball ‖x‖₂ ≤ 1, as Algorithm 1 prints it, in doubles. Its dual minimises the length of
/// r = g − Σ fₑ·(eᵢ + s·eⱼ) over |fₑ| ≤ cₑ; then x = r/‖r‖₂, and the minimum is −‖r‖₂. Projected coordinate descent
/// solves the dual.
/// </summary>
internal static class EuclideanInnerSolver
{
    private const double RelativeGap = 1e-6;
    private const double NoDescent = 1e-9;
    private const double OverRelaxation = 1.5;
    private const int SweepsPerCheck = 8;
    private const int MostSweeps = 20_000;

    // The answer is rounded to this many steps, which restores the zeros and ties that the descent only approaches.
    private const int Steps = 1 << 12;

    /// <summary>
    /// An integer multiple of the rounded minimiser if its objective is negative in exact arithmetic, and otherwise 0.
    /// </summary>
    public static int[] Solve(InnerProblem problem, Work work)
    {
        var graph = problem.Graph;
        var r = Minimise(problem, work).Residual;
        double largest = Math.Max(Math.Max(r.Max(), -r.Min()), double.Epsilon);
        var x = Array.ConvertAll(r, entry => (int)Math.Round(entry / largest * Steps));
        BigInteger value = 0;
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            int sum = x[graph.Tails[e]] + (graph.Weights.Sign(e) * x[graph.Heads[e]]);
            value += problem.EdgeScale * BigInteger.Abs(graph.Weights[e] * sum);
        }

        for (int i = 0; i < x.Length; i++)
            value -= problem.Linear[i] * x[i];
        return value.Sign < 0 ? x : new int[x.Length];
    }

    /// <summary>The vector r in units of <c>Unit</c>, once the duality gap is small or r is nearly 0.</summary>
    internal static (double[] Residual, BigInteger Unit) Minimise(InnerProblem problem, Work work)
    {
        var graph = problem.Graph;
        var unit = BigInteger.Max(1, problem.Linear.Max(BigInteger.Abs));
        var g = Array.ConvertAll(problem.Linear, entry => Exact.Quotient(entry, unit));
        var edges = new Edge[graph.EdgeCount];
        for (int e = 0; e < edges.Length; e++)
        {
            double capacity = Exact.Quotient(problem.EdgeScale * BigInteger.Abs(graph.Weights[e]), unit);
            edges[e] = new(graph.Tails[e], graph.Heads[e], graph.Weights.Sign(e), capacity);
        }

        double[] r = [.. g];
        var flows = new double[edges.Length];
        for (int sweeps = 0; sweeps < MostSweeps; sweeps += SweepsPerCheck)
        {
            work.ThrowIfStopped();
            double scaledGap = Descend(edges, flows, r);
            double squaredLength = DenseVectors.Dot(r, r);
            if (scaledGap <= RelativeGap * squaredLength || squaredLength <= NoDescent * NoDescent)
                break;
        }

        return (r, unit);
    }

    /// <summary>Some sweeps over the edges. Returns the duality gap times ‖r‖₂.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Descend(Edge[] edges, double[] flows, double[] r)
    {
        for (int sweep = 0; sweep < SweepsPerCheck; sweep++)
        {
            for (int e = 0; e < edges.Length; e++)
            {
                var (i, j, s, capacity) = edges[e];
                double step = OverRelaxation / 2 * (r[i] + (s * r[j]));
                double flow = double.ClampNative(flows[e] + step, -capacity, capacity);
                double change = flow - flows[e];
                flows[e] = flow;
                r[i] -= change;
                r[j] -= s * change;
            }
        }

        double gap = 0;
        for (int e = 0; e < edges.Length; e++)
        {
            double sum = r[edges[e].I] + (edges[e].Sign * r[edges[e].J]);
            gap += (edges[e].Capacity * Math.Abs(sum)) - (flows[e] * sum);
        }

        return gap;
    }

    private readonly record struct Edge(int I, int J, double Sign, double Capacity);
}
