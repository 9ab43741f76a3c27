using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving.Checkpoints;
using ExactCheeger.Solving.Tree;

namespace ExactCheeger.Solving;

/// <summary>
/// Narrows the quantities of one graph. In each round every open quantity may have had the same effort in all, and the
/// next round allows a quarter more. So an easy quantity never waits long for a hard one.
/// </summary>
internal sealed class Planner(Graph graph, ExactMethod choice = ExactMethod.Auto, Checkpoint? checkpoint = null)
{
    // A few seconds' work, for callers who want an interval rather than a proof.
    private const double BriefEffort = 3.6 * Effort.PerSecond;

    // h_max is the easiest, and its cut starts the others. ĥ⁺ bounds h⁺, which usually settles that.
    private static readonly Quantity[] Order = [Quantity.HMax, Quantity.HHatPlus, Quantity.HPlus, Quantity.Cheeger];

    private readonly Dictionary<Component, ComponentPlan> plans = [];

    public Decomposition Known { get; } = new(graph, tabulates: choice == ExactMethod.Auto);

    /// <summary>Null until a component has needed more than subset tables.</summary>
    public MemoryAccount? Memory { get; private set; }

    /// <summary>The effort so far.</summary>
    public double Spent => plans.Values.Sum(plan => plan.Spent);

    /// <summary>Works for the interval, until the time limit or, without one, for a fixed count of work.</summary>
    public void NarrowBriefly(IReadOnlyCollection<Quantity> asked, Work work) =>
        Narrow(asked, work, work.HasTimeLimit ? Round.ForInterval(work.SecondsLeft) : Round.Only(BriefEffort));

    /// <summary>Ends when all is proven, nothing is left to try, or the caller's limit or rule says so.</summary>
    /// <param name="asked">What to narrow. Those that the graph lacks are left out.</param>
    /// <param name="work">Threads, seed, memory and the time limit.</param>
    /// <param name="first">
    /// The first round. By default it aims at a proof, in later runs if there is a checkpoint.
    /// </param>
    /// <param name="isEnough">The stopping rule. It is asked after each step.</param>
    public void Narrow(IReadOnlyCollection<Quantity> asked, Work work, Round? first = null, Func<bool>? isEnough = null)
    {
        var round = first ?? Round.ForProof(checkpoint is null ? work.SecondsLeft : double.PositiveInfinity);
        var due = Array.FindAll(Order, quantity => IsAsked(quantity, asked));
        Known.Begin(due, work);
        for (bool hasMore = true; hasMore; round = round.Next)
        {
            hasMore = false;
            foreach (var quantity in due)
            {
                var open = Known.OpenComponents(quantity);
                var part = round with { Allowance = round.Allowance / open.Length };
                foreach (var plan in open.Select(component => PlanOf(component, work)))
                {
                    do
                    {
                        if (work.IsStopped || isEnough?.Invoke() == true)
                            return;
                    }
                    while (plan.Step(quantity, due, part, work));
                    hasMore |= !round.IsLast && plan.HasMore(quantity, due, work);
                }
            }
        }
    }

    /// <summary>For a shard: whether it has closed all the goals that were dealt to it.</summary>
    public bool IsShareClosed(IReadOnlyCollection<Quantity> asked) =>
        OpenTrees(asked).All(tree => tree?.IsShareClosed == true);

    public Outlook OutlookFor(IReadOnlyCollection<Quantity> asked) => OpenTrees(asked)
        .Aggregate(default(Outlook), (sum, tree) => sum + (tree?.Outlook ?? new(0, double.PositiveInfinity)));

    /// <summary>The estimate behind the <see cref="Outlook"/>. It is the same in every run.</summary>
    public double EffortLeft(IReadOnlyCollection<Quantity> asked) =>
        OpenTrees(asked).Sum(tree => tree?.EffortLeft ?? double.PositiveInfinity);

    // Null for one that has not had a turn.
    private IEnumerable<GoalTree?> OpenTrees(IReadOnlyCollection<Quantity> asked) =>
        from quantity in Order
        where IsAsked(quantity, asked)
        from component in Known.OpenComponents(quantity)
        select plans.GetValueOrDefault(component)?.TreeOf(quantity);

    private bool IsAsked(Quantity quantity, IReadOnlyCollection<Quantity> asked) =>
        (asked.Contains(quantity) || (quantity == Quantity.HMax && asked.Contains(Quantity.MaxCut)))
        && quantity.WhyUndefinedOn(graph) is null;

    private ComponentPlan PlanOf(Component component, Work work) => plans.TryGetValue(component, out var plan)
        ? plan
        : plans[component] = new(component, Known, choice, Memory ??= new(work.MostBytes), checkpoint);
}
