using ExactCheeger.Core.Execution;

namespace ExactCheeger.Paper.Theorems;

/// <summary>The exact algorithms against the fast ones, and the paper's theorems, on one graph.</summary>
internal static class CrossCheck
{
    /// <summary>How the detail of a check that was left out for its size begins.</summary>
    public const string PastSize = "past the default size";

    private static readonly Check[] Agreements =
    [
        new("ip-engines", Size.Simplex, AlgorithmChecks.IpEngines),
        new("ip-descent", Size.Fast, AlgorithmChecks.IpDescent),
        new("rsc-engines", Size.Simplex, AlgorithmChecks.RscEngines),
        new("rsc-recount", Size.Fast, AlgorithmChecks.RscRecount),
        new("heuristics-within-optimum", Size.Optimum, AlgorithmChecks.HeuristicsWithinOptimum),
        new("pruned-equals-plain", Size.Plain, AlgorithmChecks.PrunedEqualsPlain),
    ];

    private static readonly Check[] Theorems =
    [
        new("optima-verified", Size.Optimum, AlgorithmChecks.OptimaVerified),
        new("theorem-1.1", Size.Optimum, Inequalities.Chain),
        new("cheeger-inequality", Size.Optimum, Inequalities.Cheeger, Hypothesis.PositiveWeights),
        new("dual-cheeger-inequality", Size.Optimum, Inequalities.DualCheeger),
        new("cheeger-equals-mu2", Size.Spectrum, SpectrumChecks.CheegerEquality, Hypothesis.PositiveAndConnected),
        new("theorem-1.2", Size.Spectrum, SpectrumChecks.LeastEigenvalue),
        new("theorem-1.2-eigenvectors", Size.Optimum, SpectrumChecks.OptimumIsEigenpair),
        new("lemma-2.2-ternarisation", Size.Spectrum, SpectrumChecks.Ternarisation),
        new("lemma-2.2-gaps", Size.Spectrum, SpectrumChecks.Gaps),
        new("proposition-2.4-constants", Size.Optimum, Inequalities.EqualityCases),
        new("proposition-2.4-spectra", Size.Spectrum, SpectrumChecks.ZeroEigenvalue),
        new("remark-2.5", Size.Optimum, Inequalities.SemidefiniteBound),
        new("proposition-2.6", Size.Spectrum, SpectrumChecks.ClosedCells),
        new("theorem-2.7-spectra", Size.Spectrum, SpectrumChecks.BipartiteSpectra, Hypothesis.PositiveWeights),
        new("theorem-2.7-multiplicity", Size.Matrix, Inequalities.ZeroMultiplicity),
        new("theorem-2.7-min-max", Size.MinMax, MinMaxChecks.Bipartite, Hypothesis.PositiveWeights),
        new("min-max-in-spectrum", Size.MinMax, MinMaxChecks.AreEigenvalues),
        new("min-max-constants", Size.MinMax, MinMaxChecks.Constants),
        new("min-max-zeros", Size.MinMax, MinMaxChecks.Zeros),
        new("min-max-verified", Size.MinMax, MinMaxChecks.Verified),
        new("ip-eigenpair", Size.Fast, AlgorithmChecks.IpEndsAtEigenpair),
        new("ip-in-spectrum", Size.Spectrum, AlgorithmChecks.IpEndsInSpectrum),
        new("theorem-4.1", Size.Optimum, Guarantees.OptimalPartitions),
        new("rsc-2tsc-ratios", Size.Optimum, Guarantees.ThresholdPartitions),
    ];

    public static IReadOnlyList<Check> Checks { get; } = [.. Agreements, .. Theorems];

    /// <summary>Only the checks of one algorithm against another.</summary>
    public static IReadOnlyList<CheckResult> ExactAgainstFast(Graph graph, Work work) =>
        Run(new GraphAnalysis(graph, work), Agreements, anySize: false);

    /// <summary>
    /// Runs each check whose default size admits the graph, or all if <paramref name="anySize"/>. Stopped work leaves
    /// the rest undecided.
    /// </summary>
    public static IReadOnlyList<CheckResult> Run(GraphAnalysis analysis, IReadOnlyList<Check> checks, bool anySize)
    {
        // Checks past their size may never end, so they run last.
        var outcomes = checks
            .OrderBy(check => !check.Size.Admits(analysis))
            .ToDictionary(check => check.Name, check => Decide(check, analysis, anySize));
        return
        [
            .. from check in checks
               let outcome = outcomes[check.Name]
               select new CheckResult(check.Name, outcome.Verdict, outcome.Detail),
        ];
    }

    private static Outcome Decide(Check check, GraphAnalysis analysis, bool anySize)
    {
        if (check.WhyInapplicable(analysis) is { } reason)
            return Outcome.NotApplicable(reason);
        if (!anySize && !check.Size.Admits(analysis))
            return Outcome.NotApplicable($"{PastSize} of {check.Size}");
        try
        {
            analysis.Work.ThrowIfStopped();
            analysis.Work.Progress?.Invoke($"crosscheck {check.Name}");
            return check.Decide(analysis);
        }
        catch (UndecidedException limit) when (!analysis.Work.IsStopped)
        {
            return new(Verdict.Undecided, limit.Message);
        }
        catch (Exception stop) when (stop is OperationCanceledException or UndecidedException)
        {
            bool interrupted = analysis.Work.Cancellation.IsCancellationRequested;
            return new(Verdict.Undecided, interrupted ? "interrupted" : "the time limit was reached");
        }
        catch (Exception fault) when (
            fault is InvalidOperationException or ArgumentException or ArithmeticException or IndexOutOfRangeException)
        {
            // This is how the solvers report a broken invariant of their own.
            return Outcome.Refuted($"a solver failed: {fault.Message}");
        }
    }
}
