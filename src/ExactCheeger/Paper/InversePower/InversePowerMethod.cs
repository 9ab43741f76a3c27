using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Paper.InversePower;

/// <summary>One run of IP or ÎP.</summary>
/// <param name="Threshold">The cut that it started from.</param>
/// <param name="Result">The last iterate; on the ℓ₂ ball, its best threshold cut.</param>
/// <param name="Trace">The λ of every iterate, the start included.</param>
/// <param name="Finished">
/// False when the work was stopped first. A finished run on the ℓ∞ ball ends in an eigenvector.
/// </param>
internal sealed record InversePowerRun(
    TernaryCut Threshold, TernaryCut Result, IReadOnlyList<Rational> Trace, bool Finished)
{
    /// <summary>The λ of <see cref="Result"/>.</summary>
    public Rational Lambda => (Rational.One - Result.Value).Reduced();
}

/// <summary>The paper's Algorithm 1, for both objectives. Every λ is exact, whatever the inner solver.</summary>
internal static class InversePowerMethod
{
    private static readonly Rational PaperEpsilon = Exact.Ratio(1, 1_000_000);

    /// <summary>On the ℓ∞ ball, from the threshold cut of the top eigenvector. The graph must have an edge.</summary>
    public static InversePowerRun Run(Graph graph, Objective objective, IInnerSolver solver, Work work) =>
        Run(graph, ThresholdCut.Of(graph, objective, TopEigenvector.Of(graph, work).Entries), solver, work);

    /// <summary>On the ℓ∞ ball, where every iterate is ternary. The objective is the start's quantity.</summary>
    public static InversePowerRun Run(Graph graph, TernaryCut start, IInnerSolver solver, Work work)
    {
        var (x, trace, finished) = Descend(graph, start, Argmin, epsilon: Rational.Zero, work);
        var result = TernaryCut.Of(graph, start.Quantity, Array.ConvertAll(x, side => (sbyte)side));
        return new(start, result, trace, finished);

        int[] Argmin(InnerProblem problem) => Widen(solver.Solve(problem, work));
    }

    /// <summary>
    /// On the ℓ₂ ball, with the paper's ε. The result is the last iterate's best threshold cut, which is always at
    /// least as good as the iterate.
    /// </summary>
    public static InversePowerRun RunEuclidean(Graph graph, TernaryCut start, Work work)
    {
        var (x, trace, finished) = Descend(graph, start, Argmin, PaperEpsilon, work);
        var result = ThresholdCut.Of(graph, start.Quantity.ToObjective(), Array.ConvertAll(x, entry => (double)entry));
        return new(start, result, trace, finished);

        int[] Argmin(InnerProblem problem) => EuclideanInnerSolver.Solve(problem, work);
    }

    private static (int[] X, List<Rational> Trace, bool Finished) Descend(
        Graph graph, TernaryCut start, Func<InnerProblem, int[]> argmin, Rational epsilon, Work work)
    {
        var objective = start.Quantity.ToObjective();
        var x = Widen(start.Vector);
        List<Rational> trace = [];
        try
        {
            while (true)
            {
                // Ties are broken by two random orders in turn. A new order for each step would give only slightly
                // better cuts, in three times the steps.
                var (lambda, v) = Iterate.At(graph, objective, x, SeededRandom.ForStream(work.Seed, trace.Count % 2));
                trace.Add(lambda);
                work.Progress?.Invoke($"step {trace.Count - 1}: lambda {lambda.ToDecimalText(6)}");
                if (lambda.IsZero || (trace.Count > 1 && trace[^2] - lambda <= epsilon * trace[^2]))
                    return (x, trace, true);

                // IP minimises I⁺(x) − λ⟨v, x⟩, and ÎP (1 − λ)·I⁺(x) − λ⟨v, x⟩; both times the denominator of λ.
                var (p, q) = (lambda.Numerator, lambda.Denominator);
                var edgeScale = objective == Objective.HPlus ? q : q - p;
                var linear = Array.ConvertAll(v, entry => p * entry);
                var next = argmin(new(graph, edgeScale, linear) { Current = x });

                // The minimum is 0 exactly when the least minimiser is, and then x is an eigenvector.
                if (!Enumerable.Range(0, next.Length).Any(i => next[i] != 0 && !graph.Adjacency.IsIsolated(i)))
                    return (x, trace, true);
                x = next;
            }
        }
        catch (OperationCanceledException) when (work.IsStopped)
        {
            return (x, trace, false);
        }
    }

    private static int[] Widen(sbyte[] x) => Array.ConvertAll(x, side => (int)side);
}
