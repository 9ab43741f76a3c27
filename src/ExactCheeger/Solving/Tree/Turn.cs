using System.Diagnostics;
using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tactics;

namespace ExactCheeger.Solving.Tree;

/// <summary>What all turns of one batch start from.</summary>
internal sealed record Standing(
    RatioProblem Problem, ExactValue Known, MemoryAccount Memory, ProofStore Store, Work Work)
{
    public BigInteger Limit { get; } = Problem.Limit(Problem.Lambda(Known.Witness.Value));

    public BigInteger Gap { get; } = Problem.Gap(Known);
}

/// <summary>
/// One thread's work on one goal and its descendants, depth first, until its effort is spent. The result depends on
/// nothing but the arguments, so it is the same whichever thread computes it.
/// </summary>
/// <param name="standing">The problem and the best cut.</param>
/// <param name="scheduler">Chooses the tactics.</param>
/// <param name="effort">What it may spend.</param>
/// <param name="mostBytes">What the goals that it opens may hold.</param>
internal sealed class Turn(Standing standing, Scheduler scheduler, double effort, long mostBytes) : ITurn
{
    private (Node Node, int Tactic) running;
    private bool hasSplit;

    public RatioProblem Problem => standing.Problem;

    public TernaryCut Witness => standing.Known.Witness;

    public BigInteger Limit { get; private set; } = standing.Limit;

    public BigInteger KnownGap => standing.Gap;

    public Work Work => standing.Work;

    public MemoryAccount Memory => standing.Memory;

    public StepWriter? Steps { get; private init; } = standing.Work.KeepsProofs ? new() : null;

    // Goals below a split get theirs when they begin a turn of their own.
    public bool WantsFloor => Problem.HasOneForm && !IsDive && !hasSplit;

    public bool IsDive { get; private init; }

    public double Spent { get; private set; }

    /// <summary>How long <see cref="Search"/> took. It is only shown.</summary>
    public double Seconds { get; private set; }

    public double EffortLeft => effort - Spent;

    /// <summary>A cut that beats the witness.</summary>
    public TernaryCut? Better { get; private set; }

    /// <summary>The goal at which the trunk has split in this turn, and the tactic that did it.</summary>
    public (Node Node, int Tactic)? Fork { get; private set; }

    // The forms of a ratio are those of its witness, so a better one outdates them.
    public bool IsOver => Spent >= effort || (Better is not null && !Problem.HasOneForm && !IsDive) || Work.IsStopped;

    public void Spend(double amount) => Spent += amount;

    public double Rival(double forecast) => scheduler.Rival(running.Node, running.Tactic, forecast, this);

    /// <summary>Returns the goals that are left open, in the checker's order. It stops at the fork.</summary>
    public Node[] Search(Node first)
    {
        long start = Stopwatch.GetTimestamp();
        var open = new Stack<(Node Node, long Bytes)>([(first, 0)]);
        while (open.TryPeek(out var top) && top.Bytes <= mostBytes && !IsOver && (Fork is null || IsDive))
        {
            Node[]? cases = [];
            if (!(top.Node.Floor >= Limit))
            {
                if (scheduler.Choose(top.Node, this) is not int tactic)
                    break;
                cases = Run(top.Node, tactic);
            }

            if (cases is null)
                continue;
            open.Pop();
            long bytes = open.TryPeek(out var below) ? below.Bytes : 0;
            bytes += cases is [var child, ..] ? child.WarmStart!.Value.Parent.Bytes : 0;
            foreach (var each in Enumerable.Reverse(cases))
                open.Push((each, bytes));
        }

        Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return [.. open.Select(each => each.Node)];
    }

    public bool Offer(Goal goal, sbyte[] x)
    {
        var value = goal.Form.ValueAt(x);
        if (value >= Limit)
            return false;
        var cut = TernaryCut.TryOf(Problem.Graph, Problem.Quantity, goal.Lift(x));
        if (cut is null || !Problem.Quantity.Beats(cut.Value, Witness.Value))
            return Problem.FormIsExact ? throw new InvalidOperationException("The form and the cut disagree.") : false;
        Limit = value;
        Take(cut);
        return true;
    }

    public bool Dive(Goal part, Attempt start, double mostEffort)
    {
        var dive = new Turn(standing, scheduler, mostEffort, mostBytes) { Limit = Limit, Steps = null, IsDive = true };
        var node = new Node(new(part), proof: null, running.Node.Attempts.Length);
        node.Attempts[running.Tactic] = start;
        dive.Search(node);
        Spend(dive.Spent);
        Limit = dive.Limit;
        Take(dive.Better);
        return dive.Better is not null;
    }

    // A lower value of a ratio's form need not be a lower ratio.
    private void Take(TernaryCut? cut) =>
        Better = cut is not null && Problem.Quantity.Beats(cut.Value, (Better ?? Witness).Value) ? cut : Better;

    // The cases of the goal, or null if it is still whole.
    private Node[]? Run(Node node, int tactic)
    {
        running = (node, tactic);
        var attempt = node.Attempts[tactic]!;
        double before = Spent;
        var division = attempt.Run(this);
        node.Spent[tactic] += Spent - before;
        node.Raise(attempt.Floor);
        node.Forecast = attempt.Forecast(this);
        if (division is null)
            return null;
        scheduler.Settle(node, tactic);
        Fork = node.IsTrunk && division.Cases.Count > 1 ? (node, tactic) : Fork;
        hasSplit |= division.Cases.Count > 1;
        return node.Divide(tactic, division, standing.Store);
    }
}
