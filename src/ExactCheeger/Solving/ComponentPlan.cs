using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Bounds;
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
internal sealed class ComponentPlan(Component component, Decomposition whole, ExactMethod choice, MemoryAccount memory)
{
    private const double TreeFractionOutOfReach = 1.0 / 16;

    private readonly GoalTree?[] trees = new GoalTree?[(int)Quantity.Cheeger + 1];

    private readonly Entry[] methods =
    [
        new(new AnnealingMethod(component, repeats: false), FractionInReach: 1.0 / 8, Once),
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
        var open = OpenQuantities(asked);
        if (!open.Contains(quantity))
            return false;
        var tree = TreeOf(quantity);
        if (round.Allowance > 0)
            tree.Aim(component[quantity], work);
        bool isInReach = tree.Spent + tree.Forecast <= round.Reach;
        foreach (var entry in methods)
        {
            double effort = entry.Earned(tree, isInReach, round.Allowance) - entry.Spent;
            double next = entry.Method.NextEffort(open);
            if (double.IsInfinity(next) || effort < next || !entry.Fits(next, work))
                continue;
            entry.Spent += entry.Method.Run(open, effort, work with { MostBytes = memory.Free });
            return true;
        }

        double allowance = round.Allowance * (isInReach || tree.WouldNarrow ? 1 : TreeFractionOutOfReach);
        if (tree.Spent < allowance && tree.IdleUntil <= round.Allowance)
        {
            component.Learn(tree.Search(component[quantity], allowance, work));
            OpenQuantities(asked);
            return true;
        }

        if (!isInReach || round.IsLast)
            component.Learn(tree.WithBoundOnRatio(component[quantity], round.IsLast, work));
        return false;
    }

    /// <summary>Whether a later round would do anything. Ever longer annealing only fills a time limit.</summary>
    public bool HasMore(Quantity quantity, Quantity[] asked, Work work)
    {
        var open = OpenQuantities(asked);
        return open.Contains(quantity) && (double.IsFinite(TreeOf(quantity).IdleUntil)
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

    private GoalTree TreeOf(Quantity quantity) =>
        trees[(int)quantity] ??= new(new(component.Graph, quantity), Tactics(choice, quantity), memory);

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
