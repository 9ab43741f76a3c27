using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Heuristics;
using Rationals;

namespace ExactCheeger.Judging.Claims;

/// <summary>
/// Closes in on the optima of one graph, cheapest means first and only as far as a question needs. No step runs twice,
/// so any number of claims cost one solution.
/// </summary>
internal sealed class OptimumSearch(Graph graph)
{
    /// <summary>Up to this size a refuted claim is worth a short try at the true value.</summary>
    public const int MostVerticesWorthATry = 200;

    // Up to this size the exact search is usually done before a local search would be.
    private const int MostVerticesSolvedAtOnce = 36;

    private const double ShortTrySeconds = 3;

    private readonly Dictionary<Quantity, ExactValue> known = [];
    private readonly Dictionary<Quantity, SearchResult> searches = [];
    private readonly HashSet<(Quantity, Step)> taken = [];

    private enum Step
    {
        LocalSearch,
        ShortExact,
        Bound,
        Exact,
    }

    /// <summary>Takes a cut and a proven bound from elsewhere.</summary>
    public void Learn(ExactValue value)
    {
        var quantity = value.Witness.Quantity;
        var old = known.GetValueOrDefault(quantity, value);
        known[quantity] = new(
            quantity.Beats(value.Witness.Value, old.Witness.Value) ? value.Witness : old.Witness,
            quantity.Beats(old.Bound, value.Bound) ? value.Bound : old.Bound);
    }

    /// <summary>Takes a cut, with the bound that holds for any graph.</summary>
    public void Learn(TernaryCut cut) => Learn(new ExactValue(cut, cut.Quantity switch
    {
        Quantity.MaxCut => graph.Weights.ToTrueScale(graph.Weights.Total - graph.Weights.NegativeTotal),
        Quantity.Cheeger => Rational.Zero,
        _ => Rational.One,
    }));

    /// <summary>
    /// The best cut and bound once <paramref name="decide"/> has a verdict on them, or the time is up. The quantity must be defined.
    /// </summary>
    public ExactValue Narrow(Quantity quantity, Func<ExactValue, Verdict> decide, Work work)
    {
        foreach (var step in graph.VertexCount <= MostVerticesSolvedAtOnce ? [Step.Exact] : Enum.GetValues<Step>())
        {
            if (known.TryGetValue(quantity, out var value) && (value.Proven || !IsWorthTaking(step, decide(value))))
                break;
            if (taken.Add((quantity == Quantity.MaxCut ? Quantity.HMax : quantity, step)))
                Take(step, quantity, work);
        }

        return known[quantity];
    }

    private bool IsWorthTaking(Step step, Verdict verdict) => verdict == Verdict.Undecided
        || (verdict == Verdict.Refuted && (step == Step.LocalSearch || graph.VertexCount <= MostVerticesSolvedAtOnce
            || (step == Step.ShortExact && graph.VertexCount <= MostVerticesWorthATry)));

    private void Take(Step step, Quantity quantity, Work work)
    {
        // h_max and the maximum cut are one problem, so each step serves both.
        Quantity[] together = quantity is Quantity.MaxCut or Quantity.HMax ? [Quantity.MaxCut, Quantity.HMax] : [quantity];
        if (step is Step.ShortExact or Step.Exact)
        {
            var share = step == Step.Exact ? work : work.Share(0.2).Within(ShortTrySeconds);
            foreach (var value in ExactSolver.Solve(graph, together, share).Values.OfType<ExactValue>())
                Learn(value);
        }
        else if (quantity != Quantity.Cheeger && step == Step.LocalSearch)
        {
            var found = searches[together[0]] = LocalSearch.Run(graph, together, work.Share(0.4));
            foreach (var cut in together.Select(each => found[each]).OfType<TernaryCut>())
                Learn(cut);
        }
        else if (quantity != Quantity.Cheeger)
        {
            var bounds = ProvenBounds.From(graph, searches[together[0]], work.Share(0.7));
            foreach (var each in together.Where(each => bounds[each] is not null))
                Learn(new ExactValue(known[each].Witness, bounds[each]!.Upper));
        }
    }
}
