using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Checkpoints;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Heuristics;
using ExactCheeger.Solving.Tactics;
using ExactCheeger.Solving.Tactics.Cycles;
using ExactCheeger.Solving.Tactics.Elimination;
using ExactCheeger.Solving.Tactics.Joint;
using ExactCheeger.Solving.Tactics.Semidefinite;
using ExactCheeger.Solving.Tree;

namespace ExactCheeger.Solving;

/// <summary>
/// Divides the effort on one component between its trees and the methods beside them. While a tree is within reach,
/// the methods get small fractions of what it takes. Once it is not, the interval is all that can be had, and they get
/// more than the tree does.
/// </summary>
internal sealed class ComponentPlan(
    Component component, Decomposition whole, ExactMethod choice, MemoryAccount memory, Checkpoint? checkpoint)
{
    private const double TreeFractionOutOfReach = 1.0 / 16;

    private readonly GoalTree?[] trees = new GoalTree?[(int)Quantity.Cheeger + 1];

    private readonly Entry[] methods =
    [
        new(new AnnealingMethod(component, repeats: false), FractionInReach: 1.0 / 8, Once) { Urgency = 8 },
        new(new FiedlerMethod(component), FractionInReach: 1.0 / 16, Once),
        new(new SpectralMethod(component, whole), FractionInReach: 1.0 / 256, Once),
        new(new JointMethod(component, memory), FractionInReach: 1.0 / 256, FractionOutOfReach: 1.0 / 4),
        new(new AnnealingMethod(component, repeats: true), FractionInReach: 1.0 / 128, FractionOutOfReach: 1.0 / 64),
    ];

    public double Spent => trees.Sum(tree => tree?.Spent ?? 0) + methods.Sum(entry => entry.Spent);

    // A method that runs only once is weighed against the tree's forecast, and is not put off for a tree out of reach.
    private static double Once => double.PositiveInfinity;

    /// <summary>Runs a method that is due, or else a batch of the tree. False if the round allows neither.</summary>
    public bool Step(Quantity quantity, Quantity[] asked, Round round, Work work)
    {
        var tree = TreeOf(quantity);
        if (tree.Journal is { } journal)
            component.Learn(journal.Cuts.Trade(component[quantity]));
        try
        {
            var open = OpenQuantities(asked);
            return open.Contains(quantity) && Step(tree, quantity, open, round, work);
        }
        catch (DamagedPartException damage)
        {
            checkpoint!.Journals.Reject(damage);
            tree.Close();
            return true;
        }
    }

    public GoalTree TreeOf(Quantity quantity)
    {
        if (trees[(int)quantity] is { } tree)
            return tree;
        var problem = new RatioProblem(component.Graph, quantity);
        var journal = checkpoint is null ? null : new TreeJournal(checkpoint, problem, component.Part.Vertices[0]);
        return trees[(int)quantity] = new(problem, Tactics(choice, quantity), memory, journal);
    }

    /// <summary>Whether a later round would do anything. Ever longer annealing only fills a time limit.</summary>
    public bool HasMore(Quantity quantity, Quantity[] asked, Work work)
    {
        var open = OpenQuantities(asked);
        var tree = TreeOf(quantity);
        return open.Contains(quantity) && !tree.IsShareClosed && (double.IsFinite(tree.IdleUntil)
            || methods.SkipLast(work.HasTimeLimit ? 0 : 1).Any(entry =>
                entry.Method.NextEffort(open) is var next && double.IsFinite(next) && entry.Fits(next, work)));
    }

    private static ITactic[] Tactics(ExactMethod choice, Quantity quantity) => choice switch
    {
        ExactMethod.Triangles => [new SemidefiniteTactic(forcesTriangles: true)],
        _ when choice == ExactMethod.Semidefinite || quantity == Quantity.Cheeger => [new SemidefiniteTactic()],
        ExactMethod.Elimination => [new EliminationTactic()],
        ExactMethod.Cycles => [new CycleTactic()],
        _ => [new EliminationTactic(), new CycleTactic(), new SemidefiniteTactic(), new JointTactic()],
    };

    private bool Step(GoalTree tree, Quantity quantity, Quantity[] open, Round round, Work work)
    {
        if (checkpoint?.Shard is { } shard && round.Allowance > 0)
        {
            // A better witness would call for another deal, so annealing comes first.
            if (!component.IsAnnealed(quantity) && RunsMethod(methods[..1], tree, isInReach: false, open, round, work))
                return true;
            component.Learn(Dealer.SeeToDeal(tree, tree.Journal!, shard, component[quantity], work));
        }

        if (round.Allowance > 0)
            tree.Aim(component[quantity], work);
        bool isInReach = tree.Spent + tree.Forecast <= round.Reach;
        if (RunsMethod(methods, tree, isInReach, open, round, work))
            return true;
        double allowance = round.Allowance * (isInReach || tree.WouldNarrow ? 1 : TreeFractionOutOfReach);
        if (tree.Spent < allowance && tree.IdleUntil <= round.Allowance)
        {
            component.Learn(tree.Search(component[quantity], allowance, work));
            OpenQuantities(open);
            return true;
        }

        if (!isInReach || round.IsLast)
            component.Learn(tree.WithBoundOnRatio(component[quantity], round.IsLast, work));
        return false;
    }

    private bool RunsMethod(Entry[] entries, GoalTree tree, bool isInReach, Quantity[] open, Round round, Work work)
    {
        foreach (var entry in entries)
        {
            double urgency = open is [Quantity.HMax] ? 1 : entry.Urgency;
            double effort = (urgency * entry.Earned(tree, isInReach, round.Allowance)) - entry.Spent;
            double next = entry.Method.NextEffort(open);
            if (double.IsInfinity(next) || effort < next || !entry.Fits(next, work))
                continue;
            entry.Spent += entry.Method.Run(open, effort, work with { MostBytes = memory.Free });
            return true;
        }

        return false;
    }

    // The trees of the others are closed on the way.
    private Quantity[] OpenQuantities(Quantity[] asked)
    {
        var open = Array.FindAll(asked, quantity => component.HasBegun(quantity) && !component[quantity].Proven);
        foreach (var quantity in asked.Except(open))
            trees[(int)quantity]?.Close();
        return open;
    }

    private sealed record Entry(IMethod Method, double FractionInReach, double FractionOutOfReach)
    {
        /// <summary>A factor for quantities whose trees start again at every better witness.</summary>
        public double Urgency { get; init; } = 1;

        public double Spent { get; set; }

        private bool RunsOnce => FractionOutOfReach == Once;

        // Early forecasts are guesses, so they count by their geometric mean with what the tree has spent.
        public double Earned(GoalTree tree, bool isInReach, double allowance) => isInReach
            ? FractionInReach * (tree.Spent + (RunsOnce ? Math.Sqrt(tree.Spent * tree.Forecast) : 0))
            : RunsOnce ? double.PositiveInfinity : FractionOutOfReach * allowance;

        // One that runs once makes the best of the time that is left.
        public bool Fits(double effort, Work work) => RunsOnce || effort <= work.SecondsLeft * Effort.PerSecond;
    }
}
