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
    /// <exception cref="OperationCanceledException">The work was interrupted.</exception>
    public GsetResult Run(GsetEntry entry, Graph graph, Work work)
    {
        var result = new GsetResult(entry, !graph.Weights.ArePositive);
        string budget = double.IsFinite(seconds) ? FormattableString.Invariant($"-{seconds}s") : "";
        bool isResumed = false;
        bool isComplete = true;
        try
        {
            var algorithms = Obtain("algorithms", "", limited => Algorithms(graph, limited));
            result = result with { Algorithms = algorithms };
            if (depth >= GsetDepth.Search)
            {
                var search = Obtain("search", budget, limited => Search(graph, limited));
                result = result with { Search = search };
                if (depth >= GsetDepth.Bounds)
                    result = result with { Bounds = Obtain("bounds", budget, limited => Bounds(search, limited)) };
            }

            return isComplete
                ? End(Verdict.Confirmed, "every cut is recounted, and IP and ÎP end in proven eigenpairs")
                : End(Verdict.Undecided, "the bounds are proven, but a limit left them wider than usual");
        }
        catch (DisagreementException disagreement)
        {
            return End(Verdict.Refuted, disagreement.Message);
        }
        catch (OperationCanceledException) when (!work.Cancellation.IsCancellationRequested)
        {
            return End(Verdict.Undecided, "the time limit was reached");
        }

        GsetResult End(Verdict verdict, string detail) =>
            result with { Verdict = verdict, Detail = detail, IsResumed = isResumed };

        Stage Obtain(string name, string settings, Func<Work, Stage> compute)
        {
            string key = $"{name}-seed{work.Seed}{settings}";
            if (store.Load(entry, graph, key) is { } saved)
            {
                isResumed = true;
                return saved;
            }

            work.Progress?.Invoke(name);
            Action<string>? progress = work.Progress is { } show ? line => show($"{name}, {line}") : null;
            var stage = compute(work.Within(seconds) with { Progress = progress });

            // An interrupted search still returns a cut. It must not be saved, as a full run would find another.
            work.Cancellation.ThrowIfCancellationRequested();
            Recount(graph, stage);
            if (isComplete)
                store.Save(entry, key, stage);
            return stage;
        }

        Stage Bounds(Stage search, Work limited)
        {
            TernaryCut Cut(Quantity quantity) => search.Cuts[quantity.Name()];
            var witnesses = new SearchResult(
                Cut(Quantity.MaxCut), Cut(Quantity.HMax), Cut(Quantity.HPlus), Cut(Quantity.HHatPlus));
            var bounds = ProvenBounds.Of(graph, limited, witnesses);
            isComplete = bounds.IsComplete;
            if (bounds.MaxCut.Upper < entry.BestKnownCut)
            {
                throw new DisagreementException(
                    $"the bound {bounds.MaxCut.Upper.ToText()} is below the published cut {entry.BestKnownCut}");
            }

            // The planner may have improved on the search, so the lower ends bring their own witnesses.
            var cuts = Quantities.ConstantsAndMaxCut.ToDictionary(each => each.Name(), each => bounds.Witness(each)!);
            return Stage.OfIntervals(bounds.Named.Select(each => (each.Name, each.Interval!))) with { Cuts = cuts };
        }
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
}

/// <summary>A result failed its check.</summary>
internal sealed class DisagreementException(string message) : Exception(message);
