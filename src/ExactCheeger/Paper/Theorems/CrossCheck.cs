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
        new("ip-eigenpair", Size.Fast, AlgorithmChecks.IpEndsAtEigenpair),
        new("ip-in-spectrum", Size.Spectrum, AlgorithmChecks.IpEndsInSpectrum),
        new("theorem-4.1", Size.Optimum, Guarantees.OptimalPartitions),
        new("rsc-2tsc-ratios", Size.Optimum, Guarantees.ThresholdPartitions),
    ];

    public static IReadOnlyList<Check> Checks { get; } = [.. Agreements, .. Theorems];

    /// <summary>Only the checks of one algorithm against another.</summary>
    public static IReadOnlyList<CheckResult> ExactAgainstFast(Graph graph, Work work) => Run(new Facts(graph, work), Agreements, anySize: false);

    /// <summary>Each check within its default size, unless <paramref name="anySize"/>. Stopped work leaves the rest undecided.</summary>
    public static IReadOnlyList<CheckResult> Run(Facts facts, IReadOnlyList<Check> checks, bool anySize)
    {
        // Checks past their size may never end, so they must not take the time of the others.
        var outcomes = checks.OrderBy(check => !check.Size.Admits(facts)).ToDictionary(check => check.Name, check => Decide(check, facts, anySize));
        return [.. checks.Select(check => new CheckResult(check.Name, outcomes[check.Name].Verdict, outcomes[check.Name].Detail))];
    }

    private static Outcome Decide(Check check, Facts facts, bool anySize)
    {
        if (check.WhyInapplicable(facts) is { } reason)
            return Outcome.NotApplicable(reason);
        if (!anySize && !check.Size.Admits(facts))
            return Outcome.NotApplicable($"{PastSize} of {check.Size}");
        try
        {
            facts.Work.ThrowIfStopped();
            facts.Work.Progress?.Invoke($"crosscheck {check.Name}");
            return check.Decide(facts);
        }
        catch (UndecidedException limit) when (!facts.Work.IsStopped)
        {
            return new(Verdict.Undecided, limit.Message);
        }
        catch (Exception stop) when (stop is OperationCanceledException or UndecidedException)
        {
            return new(Verdict.Undecided, facts.Work.Cancellation.IsCancellationRequested ? "interrupted" : "the time limit was reached");
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException or ArithmeticException or IndexOutOfRangeException)
        {
            // This is how the solvers report a broken invariant of their own.
            return Outcome.Refuted($"a solver failed: {fault.Message}");
        }
    }
}
