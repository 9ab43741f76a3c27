using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Heuristics;
using Rationals;

namespace ExactCheeger.Studies.Gset;

/// <summary>The last stage of a run. Each builds on the one before.</summary>
internal enum GsetDepth
{
    Algorithms,
    Search,
    Bounds,
}

/// <summary>
/// Runs the stages on one graph after another. A stage is saved only when it has ended and passed its checks.
/// </summary>
/// <param name="store">Keeps the stages.</param>
/// <param name="depth">How far to go.</param>
/// <param name="seconds">
/// The time for each stage, which the search uses in full. If infinite, the search does a fixed amount of work.
/// </param>
internal sealed class GsetRunner(StageStore store, GsetDepth depth, double seconds)
{
    /// <summary>Gives the bounds stage its best known cuts, and takes its intervals.</summary>
    public WitnessFile? Witnesses { get; init; }

    /// <summary>With these, the bounds stage passes only if the checker confirms its certificate.</summary>
    public CertificateStore? Certificates { get; init; }

    /// <exception cref="OperationCanceledException">The work was interrupted.</exception>
    /// <exception cref="InputException">A saved stage or the file of witnesses cannot be used.</exception>
    public GsetResult Run(GsetEntry entry, Graph graph, Work work)
    {
        var result = RunStages(entry, graph, work);
        if (result.HasProvenIntervals)
            Witnesses?.Merge(result, graph);
        return result;
    }

    /// <summary>Proves that each result of IP and ÎP is an eigenvector, with 1 minus its value as eigenvalue.</summary>
    /// <exception cref="DisagreementException">One is not.</exception>
    internal static void ProveEigenpairs(Graph graph, Stage algorithms, Work work)
    {
        foreach (var column in PaperColumn.All)
        {
            if (column is not { IsCut: false, Partition: Partition.InversePower })
                continue;
            var cut = algorithms.Cuts[column.Name];
            var eigenvalue = Rational.One - cut.Value;
            if (!Eigenpair.Decide(graph, column.Objective.ToOperator(), eigenvalue, cut.Vector, work).IsEigenpair)
                throw new DisagreementException($"{column.Name} does not end in an eigenpair");
        }
    }

    /// <summary>Counts each cut again from the definitions, with none of the code that valued it.</summary>
    /// <exception cref="DisagreementException">A value differs.</exception>
    internal static void Recount(Graph graph, Stage stage)
    {
        // G-set weights are ±1, so these sums are far from the range of a long.
        var edges = graph.Edges.Select(edge => (edge.U, edge.V, Weight: (long)edge.Weight.Numerator)).ToArray();
        foreach (var (name, cut) in stage.Cuts)
        {
            // I⁺(x), I(x) and ‖x‖ of the paper, and the signed weight across the cut.
            long iPlus = 0;
            long i = 0;
            long norm = 0;
            long across = 0;
            foreach (var (u, v, weight) in edges)
            {
                long a = Math.Abs(weight) * cut.Vector[u];
                long b = weight * cut.Vector[v];
                iPlus += Math.Abs(a + b);
                i += Math.Abs(a - b);
                norm += Math.Abs(a) + Math.Abs(b);
                across += cut.Vector[u] == cut.Vector[v] ? 0 : weight;
            }

            long denominator = cut.Quantity == Quantity.HHatPlus ? iPlus + i : norm;
            var value = cut.Quantity == Quantity.MaxCut
                ? new Rational(across)
                : Exact.Ratio(denominator - iPlus, denominator);
            if (value != cut.Value)
            {
                throw new DisagreementException(
                    $"{name} is {cut.Value.ToText()}, but its cut recounts to {value.ToText()}");
            }
        }
    }

    private static SearchResult BestOf(Stage search, TernaryCut[] stored)
    {
        TernaryCut Best(Quantity quantity) =>
            stored.Where(cut => cut.Quantity == quantity).Aggregate(search.Cuts[quantity.Name()], LocalSearch.Or);

        var cut = Best(Quantity.HMax).Or(Best(Quantity.MaxCut).As(Quantity.HMax));
        return new(cut.As(Quantity.MaxCut), cut, Best(Quantity.HPlus), Best(Quantity.HHatPlus));
    }

    private static Work During(string step, Work work)
    {
        work.Progress?.Invoke(step);
        return work with { Progress = work.Progress is { } show ? line => show($"{step}, {line}") : null };
    }

    private static Stage Algorithms(Graph graph, Work work)
    {
        var row = PaperRow.Compute(graph, work);
        var names = PaperColumn.All.Select(column => column.Name);
        var stage = Stage.OfCuts(names.Zip(row.Cuts)) with { Converged = row.Converged };
        ProveEigenpairs(graph, stage, work);
        return stage;
    }

    private static Stage Search(Graph graph, Work work)
    {
        var found = LocalSearch.Run(graph, work, SearchBudget.WholeTime);
        return Stage.OfCuts(Quantities.ConstantsAndMaxCut.Select(quantity => (quantity.Name(), found[quantity]!)));
    }

    private GsetResult RunStages(GsetEntry entry, Graph graph, Work work)
    {
        var result = new GsetResult(entry, !graph.Weights.ArePositive);
        string budget = double.IsFinite(seconds) ? FormattableString.Invariant($"-{seconds}s") : "";
        var stored = Witnesses?.Recount(entry, graph) ?? [];
        bool isResumed = false;
        bool isComplete = true;
        try
        {
            var algorithms = Obtain("algorithms", "", limited => Algorithms(graph, limited));
            result = result with { Algorithms = algorithms };
            if (depth >= GsetDepth.Search)
                result = result with { Search = Obtain("search", budget, limited => Search(graph, limited)) };
            if (depth >= GsetDepth.Bounds)
                result = result with { Bounds = Obtain("bounds", budget, Bounds, CanResumeBounds) };

            string certified = Certificates is null ? "" : "; the checker confirms the certificate of the bounds";
            return isComplete
                ? End(Verdict.Confirmed, $"every cut is recounted, and IP and ÎP end in proven eigenpairs{certified}")
                : End(Verdict.Undecided, "the bounds are proven, but a limit left them wider than usual");
        }
        catch (DisagreementException disagreement)
        {
            return End(disagreement.Verdict, disagreement.Message);
        }
        catch (OperationCanceledException) when (!work.Cancellation.IsCancellationRequested)
        {
            return End(Verdict.Undecided, "the time limit was reached");
        }

        GsetResult End(Verdict verdict, string detail) =>
            result with { Verdict = verdict, Detail = detail, IsResumed = isResumed };

        Stage Obtain(string name, string settings, Func<Work, Stage> compute, Func<Stage, bool>? canResume = null)
        {
            string key = $"{name}-seed{work.Seed}{settings}";
            if (store.Load(entry, graph, key) is { } saved && canResume?.Invoke(saved) != false)
            {
                isResumed = true;
                return saved;
            }

            var stage = compute(During(name, work).Within(seconds));

            // An interrupted search still returns a cut. It must not be saved, as a full run would find another.
            work.Cancellation.ThrowIfCancellationRequested();
            Recount(graph, stage);
            if (isComplete)
                store.Save(entry, key, stage);
            return stage;
        }

        Stage Bounds(Work limited)
        {
            var proving = limited with { KeepsProofs = Certificates is not null };
            var bounds = ProvenBounds.Of(graph, proving, BestOf(result.Search!, stored));
            isComplete = bounds.IsComplete;
            if (bounds.MaxCut.Upper < entry.BestKnownCut)
            {
                throw new DisagreementException(
                    $"the bound {bounds.MaxCut.Upper.ToText()} is below the published cut {entry.BestKnownCut}");
            }

            // The planner may have improved on the search, so the lower ends bring their own witnesses.
            var cuts = Quantities.ConstantsAndMaxCut.ToDictionary(each => each.Name(), each => bounds.Witness(each)!);
            var stage = new Stage(cuts, bounds.Named.ToDictionary(each => each.Name, each => each.Interval!));

            // An interrupted stage must not replace the certificate of a finished one.
            work.Cancellation.ThrowIfCancellationRequested();
            Certificates?.Save(entry, graph, bounds);
            var (verdict, detail) = VerifyCertificate(stage);
            return verdict == Verdict.Confirmed ? stage : throw new DisagreementException(detail, verdict);
        }

        bool CanResumeBounds(Stage saved)
        {
            // A bound may close on a better witness than the saved stage had.
            if (stored.Any(cut => cut.Value > saved.Intervals[cut.Quantity.Name()].Lower))
                return false;
            var (verdict, detail) = VerifyCertificate(saved);
            if (verdict != Verdict.Confirmed)
                store.Warn($"{detail}, so the bounds are computed again");
            return verdict == Verdict.Confirmed;
        }

        // The checker has no time limit, because the stage may have used all of its own.
        (Verdict, string) VerifyCertificate(Stage bounds) =>
            Certificates?.Verify(entry, bounds, During("certificate", work)) ?? (Verdict.Confirmed, "");
    }
}

/// <summary>A result failed its check, or the check could not decide.</summary>
internal sealed class DisagreementException(string message, Verdict verdict = Verdict.Refuted) : Exception(message)
{
    public Verdict Verdict => verdict;
}
