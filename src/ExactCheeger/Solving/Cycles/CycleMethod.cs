using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Branching;
using ExactCheeger.Solving.Cycles.Binary;
using ExactCheeger.Solving.Cycles.Ternary;
using ExactCheeger.Solving.Joint;

namespace ExactCheeger.Solving.Cycles;

/// <summary>
/// h_max, h⁺ and ĥ⁺ of a sparse component by <see cref="CycleSearch"/>. The method is far the best where its bound is
/// nearly tight and useless elsewhere, so it takes much more than its turn or much less.
/// </summary>
internal sealed class CycleMethod(Component component, ExactMethod choice) : IMethod
{
    // Past the first effective degree, cycles never beat the semidefinite bound. Past the second they seldom do, and
    // wait while that tries a small core.
    private const double MostDegree = 14;
    private const double MostDegreeToGoFirst = 6;

    // A gap of up to this many typical edges is likely to close soon.
    private const double PromisingGap = 6;

    // A promising search takes this many times its turn, and one that others will beat this many times less.
    private const double TurnFactor = 16;

    private readonly Dictionary<Quantity, (ICycleProblem Problem, double Overrun)> begun = [];

    public bool CanNarrow(Quantity quantity, Turn turn)
    {
        if (quantity == Quantity.Cheeger || choice is not (ExactMethod.Auto or ExactMethod.Cycles))
            return false;
        if (begun.TryGetValue(quantity, out var state))
        {
            state.Problem.Exchange(component[quantity]);
            return !state.Problem.Search.IsStuck;
        }

        var graph = component.Graph;
        bool fits = quantity.AllowsZeros() ? RatioByCycles.Takes(graph) : MaxCutByCycles.Takes(graph);
        return fits && IsWorthwhile(quantity) && component.LowDegree(turn.Work) is not null;
    }

    public ExactValue Narrow(ExactValue known, Turn turn)
    {
        var (quantity, work) = (known.Quantity, turn.Work);
        if (turn.Effort == 0 || (choice == ExactMethod.Auto && Waits(quantity, turn)))
            return known;
        var (problem, spent) = begun.GetValueOrDefault(quantity);
        problem ??= quantity.AllowsZeros()
            ? new RatioByCycles(component.Graph, known, choice, work)
            : MaxCutByCycles.Of(component, known, choice, work);
        if (problem is null)
            return known;

        // Effort that went over one turn is taken from the next.
        double granted = 0;
        while (problem.Search is { IsDone: false, IsStuck: false } search && !work.IsStopped)
        {
            granted = turn.Effort * Share(search, quantity, turn);
            if (spent >= granted)
                break;
            spent += search.Step(work);
            work.Progress?.Invoke($"{quantity.Name()}: packing cycles, {search.Gap:0.00} typical edges from a proof");
            known = problem.Exchange(known);
        }

        begun[quantity] = (problem, Math.Max(0, spent - granted));
        return problem.WithBound(known, work);
    }

    /// <summary>Whether this method is on its way to close the quantity, so that dearer bounds can wait.</summary>
    public bool MayClose(Quantity quantity) =>
        (SearchFor(quantity) ?? SearchFor(Quantity.HHatPlus) ?? SearchFor(Quantity.HMax)) is { } search
        && IsPromising(search, quantity);

    private CycleSearch? SearchFor(Quantity quantity) => begun.GetValueOrDefault(quantity).Problem?.Search;

    private bool IsWorthwhile(Quantity quantity) =>
        choice == ExactMethod.Cycles || (component.EffectiveDegree <= MostDegree && !IsFutile(quantity));

    // The maximum cut is the easier search, and its cut is a good start for the others.
    private bool Waits(Quantity quantity, Turn turn)
    {
        bool followsMaxCut = quantity.AllowsZeros() && !turn.IsLate
            && SearchFor(Quantity.HMax) is { IsGaining: true } && !component[Quantity.HMax].Proven;
        return followsMaxCut
            || component.WouldFollowFromHHatPlus(quantity, turn)
            || (component.EffectiveDegree > MostDegreeToGoFirst && component.IsLeftToBranching(turn));
    }

    // Cycles bound h⁺ and ĥ⁺ no better than they bound h_max. This is that bound, as a ratio, if it has stopped gaining
    // and is too far above the quantity's witness for any search to close the gap.
    private double? HopelessBound(Quantity quantity)
    {
        if (SearchFor(Quantity.HMax) is not { IsGaining: false } search)
            return null;
        double typicalEdge = search.TypicalCapacity / (double)component.Graph.Weights.Total;
        double bound = component[Quantity.HMax].Witness.Value.ToDouble() + (search.Gap * typicalEdge);
        double gap = bound - component[quantity].Witness.Value.ToDouble();
        return gap > CycleSearch.WidestGap * typicalEdge ? bound : null;
    }

    // A bound that closes nothing is of use only if it beats the joint bound, so it waits to see that.
    private bool IsFutile(Quantity quantity)
    {
        if (HopelessBound(quantity) is not double bound)
            return false;
        bool awaitsJointBound = component.Find<JointMethod>() is null or { IsAboutToProve: true };
        return awaitsJointBound || bound >= component[quantity].Bound.ToDouble();
    }

    private bool IsPromising(CycleSearch search, Quantity quantity) =>
        (search.IsGaining || search.Gap <= PromisingGap) && HopelessBound(quantity) is null;

    // The multiple of its turn that a search gets. One that will not close yields to branching and to the joint bound,
    // which is weakest on ĥ⁺. Where neither is at work, the bound before the first split is worth its few seconds.
    private double Share(CycleSearch search, Quantity quantity, Turn turn)
    {
        if (IsPromising(search, quantity))
            return TurnFactor;
        if (component.LowDegree(turn.Work)!.Core.Length <= BranchingMethod.MostHopefulCore)
            return 1 / TurnFactor;
        if (component.Find<JointMethod>() is { HasBegun: true })
            return quantity == Quantity.HHatPlus ? 1 : 1 / TurnFactor;
        return search.HasSplit ? 1 : TurnFactor;
    }
}
