using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Checkpoints;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tactics;
using Rationals;

namespace ExactCheeger.Solving.Tree;

/// <summary>
/// The search for a vector that beats the witness of one quantity. Its nodes are the checker's goals. They are searched
/// in batches whose make-up and merging ignore the number of threads.
/// </summary>
/// <remarks>
/// For h_max a better witness only lowers the limit, so all closed work is kept. For a ratio it changes every
/// coefficient, and the checker accepts no step that was made for another form. So the tree starts again, from the
/// warm starts of its first goal.
/// </remarks>
internal sealed class GoalTree(
    RatioProblem problem, IReadOnlyList<ITactic> tactics, MemoryAccount memory, TreeJournal? journal = null)
{
    private const int LeastBatch = 8;
    private const int MostBatch = 256;

    // Some goals of each batch are chosen for the sake of the estimate. They would have to be searched anyway.
    private const int SamplesInBatch = 4;

    // Each turn starts cold, so turns grow with the search. They stay short enough to share it among threads, and
    // to lose little when the process is killed.
    private const double LeastTurn = 0.025 * Effort.PerSecond;
    private const double MostTurn = Effort.PerSecond;
    private const double TurnFraction = 1.0 / 16;

    // Another tactic takes the fork over if it forecasts this many times less than the cases still need.
    private const double MarginToStartAgain = 2;

    private readonly OpenGoals open = new(memory);
    private readonly ProofStore store = new();
    private readonly Ledger ledger = new(tactics.Count);
    private Estimate estimate = new();

    // It starts from the usual pace, since the first turns are slowed by compilation.
    private (double Seconds, double Effort) allTurns = (0.1, 0.1 * Effort.PerSecond);
    private double effortOnTree;
    private double effortPerTurn = 1;
    private double spentAtLastBound;

    private Root? first;
    private Fork? fork;
    private bool isForkContested;

    // Whether the tree rests on stored parts. Then it proves nothing until it is closed and has passed the checker.
    private bool isUnchecked;

    /// <summary>The effort that the open goals will take, by how forecasts have turned out in this tree.</summary>
    public double EffortLeft => first is null
        ? double.PositiveInfinity
        : estimate.EffortLeft(open.All, Spent, fork?.Forecast);

    public Outlook Outlook => new(SecondsPerEffort * effortOnTree, SecondsPerEffort * EffortLeft);

    public TreeJournal? Journal => journal;

    public IEnumerable<Node> Open => open.All;

    /// <summary>Whether this is a shard that has nothing left to do.</summary>
    public bool IsShareClosed => IsShard && first is not null && open.Count == 0;

    /// <summary>Set while the goals are split for a deal: the largest go first, in the shortest turns.</summary>
    public bool IsSpreading { get; set; }

    public double Spent { get; private set; }

    /// <summary>The effort that the open goals are expected to take.</summary>
    public double Forecast { get; private set; } = double.PositiveInfinity;

    /// <summary>Whether more work would narrow the interval, even if the tree is never closed.</summary>
    public bool WouldNarrow { get; private set; }

    /// <summary>
    /// The effort that the search must have been offered before it has anything to do. It is 0 unless the trunk is out
    /// of reach, and waits for a tactic to be due a trial.
    /// </summary>
    public double IdleUntil { get; private set; } = double.PositiveInfinity;

    private double SecondsPerEffort => allTurns.Seconds / allTurns.Effort;

    private bool IsShard => journal?.Checkpoint.Shard is not null;

    /// <summary>
    /// Makes the tree that beats this witness, if it is not that already, and brings its forecast up to date.
    /// </summary>
    public void Aim(ExactValue known, Work work)
    {
        if (first is null || (!problem.HasOneForm && first.Witness.Value != known.Witness.Value))
            Plant(known, work);
        var scheduler = new Scheduler(tactics, ledger, Spent, place: 0);
        var turn = new Turn(StandingAt(known, work), scheduler, 0, 0);
        (WouldNarrow, IdleUntil) = (false, open.Count > 0 || (isUnchecked && !IsShard) ? 0 : double.PositiveInfinity);
        if (open.Count == 1 && open.Next is { IsTrunk: true, WarmStart: null } trunk)
        {
            trunk.Forecast = scheduler.Leader(trunk, turn).Forecast;
            WouldNarrow = Scheduler.Narrower(trunk, turn) is not null;
            IdleUntil = trunk.Forecast <= Effort.Horizon || WouldNarrow ? 0 : scheduler.NextTrial(trunk, turn);
        }

        Forecast = first is null ? double.PositiveInfinity : open.All.Sum(node => node.Forecast);
        isForkContested = false;
        if (fork is var (split, tactic, before, forecast) && open.Count > 0)
        {
            // A search will probably take as long again, and the longer the more it has outrun its forecast.
            double soFar = Spent - before;
            Forecast = Math.Max(Forecast, soFar * Math.Sqrt(Math.Max(1, soFar / (1 + forecast))));
            split.Split = (tactic, Forecast / MarginToStartAgain);
            isForkContested = scheduler.Leader(split, turn) is (int rival, <= Effort.Horizon) && rival != tactic;
        }
    }

    /// <summary>Searches one batch, after <see cref="Aim"/>. Returns what is known then.</summary>
    /// <param name="known">The best cut and bound.</param>
    /// <param name="allowance">The effort that the search has been offered in all. A batch may overrun it.</param>
    /// <param name="work">Threads, seed and the time limit.</param>
    public ExactValue Search(ExactValue known, double allowance, Work work)
    {
        if (open.Count == 0)
            return WithFloor(known, work);
        work.Progress?.Invoke(Describe(known));
        Node[] batch = isForkContested ? [fork!.Node] : NextBatch(allowance - Spent);
        if (isForkContested)
            batch[0].RaiseByCases(LeastFloor(known));
        var standing = StandingAt(known, work with { Threads = Math.Max(1, work.Threads / batch.Length) });
        double effort = IsSpreading ? LeastTurn : Math.Clamp(TurnFraction * Spent, LeastTurn, MostTurn);
        long bytes = Math.Max(0, memory.Room) / batch.Length;
        double[] forecasts = Array.ConvertAll(batch, node => node.Size);
        var results = new (Scheduler Scheduler, Turn Turn, Node[] Open)[batch.Length];
        Workers.For(batch.Length, work.Threads, place =>
        {
            var scheduler = new Scheduler(tactics, ledger, Math.Max(Spent, IdleUntil), place);
            var turn = new Turn(standing, scheduler, effort, bytes);
            results[place] = (scheduler, turn, turn.Search(batch[place]));
            journal?.Save(batch[place], results[place].Open, turn);
        });

        foreach (var (node, forecast, (scheduler, turn, left)) in batch.Zip(forecasts, results))
        {
            if (!node.IsTrunk && turn.Spent > 0)
                estimate.Add(forecast, turn.Spent, left.Select(each => each.Size));
            allTurns = (allTurns.Seconds + turn.Seconds, allTurns.Effort + turn.Spent);
            effortOnTree += turn.Spent;
            if (!isForkContested || !left.Contains(node))
                Replace(node, left, turn);
            ledger.Add(scheduler.Entries);
            Spent += turn.Spent;
            known = turn.Better is null ? known : known.With(turn.Better);
        }

        effortPerTurn = 1 + results.Average(result => result.Turn.Spent);
        HoldDividedGoals();
        open.MakeRoom();
        return WithFloor(known, work);
    }

    /// <summary>
    /// The forms of a ratio have no floors, but a bound on the graph may follow from the first goal. That takes flows,
    /// so it is done only when the search has doubled, or is asked for.
    /// </summary>
    public ExactValue WithBoundOnRatio(ExactValue known, bool isLast, Work work)
    {
        bool isDue = !problem.HasOneForm && !known.Proven && Spent > (isLast ? 1 : 2) * spentAtLastBound;
        if (!isDue || first is not var (witness, _, node))
            return known;
        spentAtLastBound = Spent;
        var turn = new Turn(StandingAt(new(witness, known.Bound), work), new(tactics, ledger, Spent, 0), 0, 0);
        return node.Attempts.Aggregate(
            known, (value, attempt) => attempt?.BoundOnRatio(turn)?.Narrow(value, work) ?? value);
    }

    /// <summary>Gives its memory back.</summary>
    public void Close()
    {
        open.Clear();
        memory.DropSpares();
        (first, fork, isUnchecked) = (null, null, false);
    }

    // A shard needs its steps only until they are in the journal.
    private Standing StandingAt(ExactValue known, Work work) =>
        new(problem, known, memory, IsShard ? new(long.MaxValue) : store, work);

    // The forms of a ratio stay on the graph itself, for the sake of its bound.
    private void Plant(ExactValue known, Work work)
    {
        var old = first?.Node;
        Close();
        if (problem.FormBytes > memory.Room || work.IsStopped)
            return;
        var steps = new StepWriter();
        var goal = new Goal(problem.FormBelow(problem.Lambda(known.Witness.Value)));
        if ((problem.HasOneForm ? goal.WithoutLowDegrees(steps, work) : goal) is not { } start)
            return;
        var node = new Node(new(start), work.KeepsProofs ? new() : null, tactics.Count);
        var turn = new Turn(StandingAt(known, work), new(tactics, ledger, Spent, 0), 0, 0);
        for (int tactic = 0; tactic < tactics.Count; tactic++)
            node.Attempts[tactic] = old?.Attempts[tactic]?.Restart(start, turn);
        Spent += 300.0 * goal.Form.Pairs.Length;
        first = new(known.Witness, steps.Take(), node);
        var resumed = journal?.Resume(node, known.Witness);
        (isUnchecked, effortOnTree) = (resumed?.IsUnchecked == true, resumed?.Effort ?? 0);
        (resumed?.Open ?? [node]).ForEach(open.Add);
    }

    // A new division of the fork takes the place of all goals below it.
    private void Replace(Node node, Node[] left, Turn turn)
    {
        if (isForkContested && fork is var (_, tactic, before, forecast))
        {
            // The search was cut short, so the overrun that has shown is only a part of the whole.
            double overrun = (Spent - before + Forecast) / (1 + forecast);
            ledger.Overruns[tactic] = Math.Max(ledger.Overruns[tactic], overrun * overrun);
            open.Clear();
            (fork, estimate) = (null, new());
        }

        open.Release(node);
        Array.ForEach([.. Enumerable.Reverse(left)], open.Add);
        if (turn.Fork is var (split, splitter))
            fork = new(split, splitter, Spent, split.Forecast);
        if (problem.HasOneForm && node != fork?.Node && !left.Contains(node))
            node.Forget();
    }

    // The fork keeps its attempts for a contest, and the first goal of a ratio for its bound and for a restart.
    private void HoldDividedGoals()
    {
        if (fork is not null)
            open.Hold(fork.Node);
        if (!problem.HasOneForm)
            open.Hold(first!.Node);
    }

    private BigInteger LeastFloor(ExactValue known) =>
        open.All.Select(node => node.Floor ?? 0).Append(problem.Limit(problem.Lambda(known.Witness.Value))).Min();

    // Each turn leaves goals that hold about as much as the one that it took.
    private Node[] NextBatch(double effort)
    {
        if (IsSpreading)
            return open.Take(nodes => nodes.OrderByDescending(node => node.Size).Take(LeastBatch));
        long room = memory.Room / (4 * open.Next.Holdings.Sum(holding => holding.Bytes));
        double size = Math.Min(Math.Clamp(effort / effortPerTurn, LeastBatch, MostBatch), Math.Max(1, room));
        int count = Math.Min(open.Count, (int)size);
        var samples = open.Take(nodes => estimate.LeastKnown(nodes).Take(Math.Min(SamplesInBatch, count / 2)));
        return [.. Enumerable.Range(0, count - samples.Length).Select(_ => open.Take()), .. samples];
    }

    // The closed goals hold nothing below the limit, and each open one nothing below its floor.
    private ExactValue WithFloor(ExactValue known, Work work)
    {
        var (witness, steps, node) = first!;
        bool isOutdated = !problem.HasOneForm && witness.Value != known.Witness.Value;
        if (IsShard || isOutdated || (open.Count > 0 && (isUnchecked || !problem.HasOneForm)))
            return known;
        var floor = LeastFloor(known);
        var total = problem.Graph.Weights.Total;
        var bound = problem.HasOneForm ? Exact.Ratio(total - floor, total) : witness.Value;
        if (isUnchecked && !PassesChecker(bound, floor, work.WithoutTimeLimit()))
            return known;
        return known.WithProof(bound, work.KeepsProofs ? node.Proof!.Steps(floor).Prepend(steps) : null);
    }

    // A check cannot be resumed, so under a short time limit it would never end. False if it is interrupted.
    private bool PassesChecker(Rational bound, BigInteger limit, Work work)
    {
        var root = first!.Node.Proof!;
        var pieces = root.Pieces(limit, isHole: _ => false).Select(each => (each.Owner.Culprit!, each.Piece));
        return ResumedProof.Holds(problem, bound, pieces.Prepend((root.Culprit!, first.Steps)), work);
    }

    private string Describe(ExactValue known)
    {
        string lower = Exact.Min(known.Witness.Value, known.Bound).ToDecimalText(6);
        string upper = Exact.Max(known.Witness.Value, known.Bound).ToDecimalText(6);
        return $"{problem.Quantity.Name()} in [{lower}, {upper}], {Outlook}; "
            + $"{open.Count} goals open on a component of {problem.Graph.VertexCount} vertices";
    }

    /// <summary>The first goal, the witness that it was made for, and the steps to it from the checker's own.</summary>
    private sealed record Root(TernaryCut Witness, byte[] Steps, Node Node);

    /// <summary>The goal at which the trunk has split, with the effort and the forecast at that time.</summary>
    private sealed record Fork(Node Node, int Tactic, double Spent, double Forecast);
}
