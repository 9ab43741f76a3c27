using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Elimination;

namespace ExactCheeger.Solving.Cycles;

/// <summary>
/// Depth-first branch and cut for a value of a form below a limit. At each node the packing is improved until it closes
/// the node, or ties enough vertices together to go on with a smaller graph, or stalls. A node that stalls is solved
/// by elimination if it is narrow, and else split on an edge. The trunk is the chain of nodes before the first split.
/// </summary>
/// <param name="root">The form.</param>
/// <param name="log">Gets the steps of the proof, if one is kept.</param>
/// <param name="eliminates">Whether narrow nodes are solved by elimination.</param>
internal sealed class CycleSearch(CycleNode root, ProofLog? log, bool eliminates = true)
{
    /// <summary>No tree closes a gap of more typical edges than this.</summary>
    public const double WidestGap = 24;

    // These were measured on spin glasses, G-set's tori and frequency assignment. They affect only the speed.
    private const double ShareWorthContracting = 0.85;
    private const double ShareWorthContractingIfStalled = 0.97;
    private const double DiveSureness = 0.48;
    private const double DiveShare = 0.3;
    private const int MostVerticesToEliminate = 100;
    private const double TableEntriesPerEdge = 1000;

    // A ternary node costs more, and so may its tables.
    private const int TernaryTableFactor = 4;

    private const long MostPendingBytes = 400_000_000;

    private readonly Stack<(CycleNode Parent, Substitution Substitution)> pending = new();
    private readonly SeededRandom random = new(1);
    private CycleNode? node = root;
    private sbyte[]? best;
    private double effort;
    private double nextDive;
    private long pendingBytes;

    /// <summary>The least value known. The search proves that there is none below it.</summary>
    public Int128 Limit { get; set; }

    public double TypicalCapacity { get; } = root.Graph.TypicalCapacity;

    public ProofLog? Log => log;

    public bool HasSplit { get; private set; }

    /// <summary>The last node of the trunk that has had a round, and the length of the log that leads to it.</summary>
    public (CycleNode Node, int LogLength)? Trunk { get; private set; }

    /// <summary>How far the trunk is from closing, in typical edges. The tree grows exponentially with it.</summary>
    public double Gap => Trunk is var (last, _)
        ? ((double)Limit - last.Bound) / TypicalCapacity
        : double.PositiveInfinity;

    /// <summary>Whether the packing on the trunk still gains enough to close it.</summary>
    public bool IsGaining { get; private set; } = true;

    public bool IsDone => node is null && pending.Count == 0;

    /// <summary>Whether only a better limit, or more memory, would let the search go on.</summary>
    public bool IsStuck =>
        pendingBytes > MostPendingBytes || (!HasSplit && Gap > WidestGap && node?.HasConverged == true);

    // A dive is itself a search, which keeps no proof and makes no dives.
    private bool IsDive { get; init; }

    /// <summary>The vector on the root's graph that has lowered the limit since the last call, if any.</summary>
    public sbyte[]? TakeBest()
    {
        var taken = best;
        best = null;
        return taken;
    }

    /// <summary>Gives one node one round, and acts on the result. Returns the effort, in the units of a turn.</summary>
    public double Step(Work work)
    {
        double before = effort;
        if (node is null)
        {
            var (parent, substitution) = pending.Pop();
            pendingBytes -= parent.Bytes;
            node = parent.Child(substitution);
            effort += (200.0 * parent.Graph.EdgeCount) + (15.0 * parent.Pool.TotalLength);
        }

        effort += node.Round(random, work);
        if (!HasSplit)
            Trunk = (node, log?.Length ?? 0);
        if (node.Gap(Limit) >= 0 && (!HasSplit || node.Rounds % 2 == 0))
            Offer(node, node.Rounded());
        var closing = node.Gap(Limit) < 0 ? node.Close(Limit) : null;
        if ((closing ?? Divide(node, work)) is { } division)
            Follow(node, division);
        return effort - before;
    }

    // Null if the node is to have another round.
    private Division? Divide(CycleNode current, Work work)
    {
        bool isStalled = current.IsStalled(current.Gap(Limit), isTrunk: !HasSplit, IsDive);
        IsGaining = !HasSplit && !isStalled;
        if (current.Contract(Limit, isStalled ? ShareWorthContractingIfStalled : ShareWorthContracting) is { } ties)
            return ties;
        bool isWithinReach = HasSplit || Gap <= WidestGap;
        bool isDiveDue = isStalled ? isWithinReach : current.Rounds >= 4 && effort >= nextDive;
        bool hasImproved = !IsDive && !HasSplit && isDiveDue && Dive(current, work);
        if (hasImproved || !isStalled || !isWithinReach)
            return null;
        return Eliminate(current, work) ?? (work.IsStopped ? null : current.Split());
    }

    private void Follow(CycleNode current, Division division)
    {
        log?.Write(division.WriteStep);
        HasSplit |= division.Cases.Length > 1;
        foreach (var substitution in Enumerable.Reverse(division.Cases))
        {
            pending.Push((current, substitution));
            pendingBytes += current.Bytes;
        }

        node = null;
    }

    // Where many cuts tie, the lengths average them and rounding mixes them up. So only the edges that are sure are
    // tied, and the rest is searched for a while (relaxation enforced neighbourhood search, after Berthold).
    private bool Dive(CycleNode current, Work work)
    {
        var start = current.Child(current.SurestTies(DiveSureness));
        var dive = new CycleSearch(start, log: null) { Limit = Limit, IsDive = true };
        while (!dive.IsDone && !dive.IsStuck && dive.effort < DiveShare * effort && !work.IsStopped)
            dive.Step(work);
        effort += dive.effort;
        nextDive = 2 * effort;
        if (dive.best is not null)
            (Limit, best) = (dive.Limit, dive.best);
        return dive.best is not null;
    }

    // A node without edges cannot be split, so it is always eliminated.
    private Division? Eliminate(CycleNode current, Work work)
    {
        var graph = current.Graph;
        int factor = current.AllowsZeros ? TernaryTableFactor : 1;
        if (graph.EdgeCount > 0 && (!eliminates || (HasSplit && graph.VertexCount > factor * MostVerticesToEliminate)))
            return null;
        double entries = Math.Min(factor * TableEntriesPerEdge * (graph.EdgeCount + 1), 1e8) + graph.VertexCount;
        effort += entries;
        var (states, entryBytes) = current.AllowsZeros ? (3, 16) : (2, 8);
        var plan = EliminationPlan.Everything(graph.ToPattern(), current.AllowsZeros, entries, entryBytes, work);
        if (plan is null || current.Minimise(plan, work) is not { } minimiser)
            return null;
        effort += EliminationMethod.EffortPerEntry * plan.Entries(states);
        Offer(current, minimiser);
        return new(steps => steps.WriteElimination(plan.Order));
    }

    private void Offer(CycleNode current, sbyte[] x)
    {
        var value = current.ValueAt(x);
        if (value < Limit)
            (Limit, best) = (value, current.FromRoot.Expand(x));
    }
}
