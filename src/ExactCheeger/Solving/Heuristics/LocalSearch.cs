using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// The best cuts found, with h_max ≤ h⁺ ≤ ĥ⁺. Every ratio is null on a graph without edges, and h⁺ and ĥ⁺ are also null
/// when they were not asked for.
/// </summary>
internal sealed record SearchResult(TernaryCut MaxCut, TernaryCut? HMax, TernaryCut? HPlus, TernaryCut? HHatPlus)
{
    public TernaryCut? this[Quantity quantity] => quantity switch
    {
        Quantity.MaxCut => MaxCut,
        Quantity.HMax => HMax,
        Quantity.HPlus => HPlus,
        Quantity.HHatPlus => HHatPlus,
        _ => null,
    };
}

/// <summary>
/// Good cuts by simulated annealing. Nothing is proven optimal, but every value is recounted exactly. Stopped work
/// still has an answer.
/// </summary>
internal static class LocalSearch
{
    private const double CutFraction = 0.7;
    private const double HPlusFraction = 0.3;

    /// <summary>All three constants.</summary>
    public static SearchResult Run(Graph graph, Work work, SearchBudget? budget = null) =>
        Run(graph, [Quantity.HPlus, Quantity.HHatPlus], work, budget);

    /// <summary>
    /// The maximum cut, from which the ternary searches start, and whichever of h⁺ and ĥ⁺ is among the quantities.
    /// A maximum cut that is already known is not searched for.
    /// </summary>
    public static SearchResult Run(
        Graph graph,
        IReadOnlyCollection<Quantity> quantities,
        Work work,
        SearchBudget? budget = null,
        TernaryCut? maximumCut = null)
    {
        if (graph.EdgeCount == 0)
        {
            sbyte[] allPlus = [.. Enumerable.Repeat((sbyte)1, graph.VertexCount)];
            return new(TernaryCut.Of(graph, Quantity.MaxCut, allPlus), null, null, null);
        }

        bool wantsPlus = quantities.Contains(Quantity.HPlus);
        bool wantsHat = quantities.Contains(Quantity.HHatPlus);
        var searchGraph = new SearchGraph(graph);
        var perfectSides = Balance.PerfectSides(graph);
        var runner = new AnnealRunner(searchGraph, budget ?? SearchBudget.Counted);

        // A balanced component settles both ternary constants at 1, and leaves all the time to the cut.
        var perfect = TernaryCut.TryOf(graph, Quantity.HPlus, perfectSides);
        var cutWork = (wantsPlus || wantsHat) && perfect is null ? work.WithinFraction(CutFraction) : work;
        var cut = maximumCut ?? CutSearch.Run(searchGraph, runner, perfectSides, cutWork);
        if (!wantsPlus && !wantsHat)
            return new(cut.As(Quantity.MaxCut), cut, null, null);

        // Any vector is worth at least as much in ĥ⁺ as in h⁺, so starting each search from the result of the one
        // before keeps h_max ≤ h⁺ ≤ ĥ⁺.
        var plusSearch = new TernarySearch(searchGraph, Objective.HPlus, perfect ?? cut);
        var plus = plusSearch.Run(cut, runner, wantsHat ? work.WithinFraction(HPlusFraction) : work);
        var hat = wantsHat ? new TernarySearch(searchGraph, Objective.HHatPlus, plus).Run(cut, runner, work) : null;

        // A ternary search sometimes finds a better cut, or a better witness for the other ratio, along the way.
        sbyte[] completed = [.. (hat ?? plus).Vector.Select((side, vertex) => side == 0 ? cut.Vector[vertex] : side)];
        cut = cut.Or(ExactDescent.From(graph, Quantity.HMax, completed, work));
        plus = plus.Or(cut.As(Quantity.HPlus)).Or((hat ?? plus).As(Quantity.HPlus));
        return new(cut.As(Quantity.MaxCut), cut, wantsPlus ? plus : null, hat?.Or(plus.As(Quantity.HHatPlus)));
    }

    /// <summary>The better of two cuts, and the first on a tie.</summary>
    public static TernaryCut Or(this TernaryCut first, TernaryCut second) =>
        second.Value > first.Value ? second : first;
}
