using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Branching;
using ExactCheeger.Solving.Cycles;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Heuristics;
using ExactCheeger.Solving.Joint;

namespace ExactCheeger.Solving;

/// <summary>
/// Narrows the quantities of one graph. In each round, every method gets a turn at every open quantity of every
/// component, and the next round's turns are twice as long. So an easy quantity never waits long for a hard one.
/// </summary>
internal sealed class Planner(Graph graph, ExactMethod choice = ExactMethod.Auto)
{
    private const double FirstEffort = 0.1 * Turn.EffortPerSecond;

    // A few seconds' work, for callers who want an interval rather than a proof.
    private const double BriefEffort = 1.6 * Turn.EffortPerSecond;

    // A turn is late from this share of the budget. A counted budget ends with the first late round.
    private const double LateShare = 1.0 / 8;

    // h_max is the easiest, and its cut starts the others. ĥ⁺ bounds h⁺, which usually settles that.
    private static readonly Quantity[] Order = [Quantity.HMax, Quantity.HHatPlus, Quantity.HPlus, Quantity.Cheeger];

    public Decomposition Known { get; } = new(graph, tabulates: choice == ExactMethod.Auto);

    /// <summary>The methods, in the order of their turns.</summary>
    private Func<Component, IMethod>[] Methods => field ??=
    [
        component => new EliminationMethod(component, choice),
        component => new CycleMethod(component, choice),
        component => new AnnealingMethod(component),
        component => new SpectralMethod(component, Known),
        component => new JointMethod(component, choice),
        component => new FiedlerMethod(component),
        component => new BranchingMethod(component, choice),
    ];

    /// <summary>Ends when all is proven, no method has more to give, or the caller's budget or rule says so.</summary>
    /// <param name="quantities">What to narrow. Those that the graph lacks are left out.</param>
    /// <param name="work">Threads, seed and the time limit.</param>
    /// <param name="count">The most effort, if it is counted.</param>
    /// <param name="isEnough">The stopping rule. It is asked after each method.</param>
    public void Narrow(
        IReadOnlyCollection<Quantity> quantities, Work work, double? count = null, Func<bool>? isEnough = null)
    {
        var due = Array.FindAll(Order, quantity => IsAsked(quantity, quantities));
        Known.Begin(due, work);
        double budget = Math.Min(count ?? double.PositiveInfinity, work.SecondsLeft * Turn.EffortPerSecond);
        for (double effort = Math.Min(FirstEffort, budget); ; effort *= 2)
        {
            var turn = new Turn(effort, budget, due, work) { IsLate = effort >= LateShare * budget };
            bool hasMore = false;
            for (int method = 0; method < Methods.Length; method++)
            {
                if (due.All(Known.IsProven) || isEnough?.Invoke() == true || work.IsStopped)
                    return;
                foreach (var quantity in due)
                    hasMore |= TakeTurns(method, quantity, turn);
            }

            if (!hasMore || (count is not null && turn.IsLate))
                return;
        }
    }

    /// <summary>Narrows until the time limit or, without one, for a fixed count of work.</summary>
    public void NarrowBriefly(IReadOnlyCollection<Quantity> quantities, Work work) =>
        Narrow(quantities, work, work.HasTimeLimit ? null : BriefEffort);

    private bool IsAsked(Quantity quantity, IReadOnlyCollection<Quantity> asked) =>
        (asked.Contains(quantity) || (quantity == Quantity.HMax && asked.Contains(Quantity.MaxCut)))
        && quantity.WhyUndefinedOn(graph) is null;

    // The open components share the turn. Returns whether the method has more to give on any of them.
    private bool TakeTurns(int index, Quantity quantity, Turn turn)
    {
        var open = Known.OpenComponents(quantity);
        turn = turn with { Effort = turn.Effort / open.Length, Budget = turn.Budget / open.Length };
        bool hasMore = false;
        foreach (var component in open)
        {
            var method = component.Method(index, Methods[index]);
            if (!method.CanNarrow(quantity, turn))
                continue;
            component.Learn(method.Narrow(component[quantity], turn));
            hasMore |= method.CanNarrow(quantity, turn);
        }

        return hasMore;
    }
}
