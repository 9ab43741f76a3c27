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
    // These were measured on spin glasses, G-set's tori and frequency assignment. They affect only the speed.
    private const double ShareWorthContracting = 0.85;
    private const double ShareWorthContractingIfStalled = 0.97;
    private const double DiveSureness = 0.48;
    private const double DiveShare = 0.3;
    private const int MostVerticesToEliminate = 100;
    private const double TableEntriesPerEdge = 1000;

    // No tree closes a gap of more typical edges than this.
    private const double WidestGap = 24;

    private const long MostPendingBytes = 400_000_000;

    private readonly Stack<(CycleNode Parent, Substitution Substitution)> pending = new();
    private readonly SeededRandom random = new(1);
    private readonly double typicalCapacity = root.Graph.TypicalCapacity;
    private CycleNode? node = root;
    private double nextDive;
    private long pendingBytes;

    /// <summary>The least value known. The search proves that there is none below it.</summary>
    public long Limit { get; set; }

    /// <summary>The last vector that lowered the limit, on the root's graph.</summary>
    public sbyte[]? Best { get; private set; }

    /// <summary>The work so far, in the units of <see cref="Turn"/>.</summary>
    public double Effort { get; private set; }

    public bool HasSplit { get; private set; }

    /// <summary>The last estimate on the trunk, and how many pieces of the log lead to its node.</summary>
    public (CycleNode Node, PackingEstimate Estimate, int Pieces)? Trunk { get; private set; }

    /// <summary>How far the trunk is from closing, in typical edges. The tree grows exponentially with it.</summary>
    public double Gap => Trunk is var (_, estimate, _)
        ? (Limit - estimate.Bound) / typicalCapacity
        : double.PositiveInfinity;

    /// <summary>Whether the packing on the trunk still gains enough to close it.</summary>
    public bool IsGaining { get; private set; } = true;

    public bool IsDone => node is null && pending.Count == 0;

    /// <summary>Whether only a better limit, or more memory, would let the search go on.</summary>
    public bool IsStuck =>
        pendingBytes > MostPendingBytes || (!HasSplit && Gap > WidestGap && node?.HasConverged == true);

    // A dive is itself a search, which keeps no proof and makes no dives.
    private bool Dives { get; init; } = true;

    /// <summary>Improves one node's packing by one round, and acts on the result.</summary>
    public void Step(Work work)
    {
        if (node is null)
        {
            var (parent, substitution) = pending.Pop();
            pendingBytes -= parent.Bytes;
            node = parent.Child(substitution);
            Effort += (200.0 * parent.Graph.EdgeCount) + (15.0 * parent.Packing.Pool.TotalLength);
        }

        Effort += node.Packing.Round(random, work) + (150.0 * node.Graph.EdgeCount);
        var estimate = node.Estimate();
        if (!HasSplit)
            Trunk = (node, estimate, log?.Pieces ?? 0);
        if (GapOf(node, estimate) >= 0 && (!HasSplit || node.Rounds % 2 == 0))
            Offer(node, CutRounding.Round(node.Graph, node.Packing));
        if (Close(node, estimate) || Divide(node, estimate, work))
            node = null;
    }

    private double GapOf(CycleNode current, PackingEstimate estimate) =>
        current.Graph.GreatestValueBelow(Limit) - estimate.Bound;

    private bool Close(CycleNode current, PackingEstimate estimate)
    {
        double gap = GapOf(current, estimate);
        if (gap >= 0)
            return false;
        var proof = new PackingProof(current.Graph, current.Packing.Pool, estimate.Weights, tolerance: -gap / 2);
        if (proof.Bound < Limit)
            return false;
        log?.Write(proof.WriteBound);
        return true;
    }

    // False if the node is to have another round.
    private bool Divide(CycleNode current, PackingEstimate estimate, Work work)
    {
        bool isStalled = current.IsStalled(GapOf(current, estimate), isTrunk: !HasSplit);
        IsGaining = !HasSplit && !isStalled;
        if (Contract(current, estimate, isStalled ? ShareWorthContractingIfStalled : ShareWorthContracting))
            return true;
        bool isWithinReach = HasSplit || Gap <= WidestGap;
        bool isDiveDue = isStalled ? isWithinReach : current.Rounds >= 4 && Effort >= nextDive;
        if ((Dives && !HasSplit && isDiveDue && Dive(current, work)) || !isStalled || !isWithinReach)
            return false;
        if (!Eliminate(current, work))
            Split(current);
        return true;
    }

    private bool Contract(CycleNode current, PackingEstimate estimate, double worthwhileShare)
    {
        var graph = current.Graph;
        double gap = GapOf(current, estimate);
        var forest = new SignedForest(graph.VertexCount);
        for (int e = 0; gap >= 0 && e < graph.EdgeCount; e++)
        {
            if (estimate.Residuals[e] > (1.05 * gap) + 1e-6)
                forest.Join(graph.Tails[e], graph.Heads[e], graph.Preference(e));
        }

        if (forest.TreeCount >= worthwhileShare * graph.VertexCount)
            return false;
        var proof = new PackingProof(graph, current.Packing.Pool, estimate.Weights, tolerance: gap / 32);
        var (substitution, writeStep) = proof.Contraction(Limit);
        if (substitution.Count == graph.VertexCount)
            return false;
        log?.Write(writeStep);
        Push(current, substitution);
        return true;
    }

    // Where many cuts tie, the lengths average them and rounding mixes them up. So only the edges that are sure are
    // tied, and the rest is searched for a while (relaxation enforced neighbourhood search, after Berthold).
    private bool Dive(CycleNode current, Work work)
    {
        var forest = CutRounding.SurestForest(current.Graph, current.Packing, DiveSureness);
        var dive = new CycleSearch(current.Child(forest.ToSubstitution()), log: null) { Limit = Limit, Dives = false };
        while (!dive.IsDone && !dive.IsStuck && dive.Effort < DiveShare * Effort && !work.IsStopped)
            dive.Step(work);
        Effort += dive.Effort;
        nextDive = 2 * Effort;
        if (dive.Best is not null)
            (Limit, Best) = (dive.Limit, dive.Best);
        return dive.Best is not null;
    }

    private bool Eliminate(CycleNode current, Work work)
    {
        var graph = current.Graph;
        if (!eliminates || (HasSplit && graph.VertexCount > MostVerticesToEliminate))
            return false;
        double entries = Math.Min(TableEntriesPerEdge * (graph.EdgeCount + 1), 1e8);
        Effort += entries;
        var plan = EliminationPlan.Everything(graph.ToPattern(), allowsZeros: false, entries, sizeof(long), work);
        if (plan is null || Elimination<long>.Of(graph.ToForm(), plan, work) is not { } reduced)
            return false;
        Effort += EliminationMethod.EffortPerEntry * plan.Entries(states: 2);
        Offer(current, reduced.Complete([]));
        log?.Write(steps => steps.WriteElimination(plan.Order));
        return true;
    }

    // The likelier case comes first.
    private void Split(CycleNode current)
    {
        var graph = current.Graph;
        int edge = current.BranchEdge();
        var (tail, head) = (graph.Tails[edge], graph.Heads[edge]);
        int likely = CutRounding.LikelyProduct(graph, current.Packing, edge);
        HasSplit = true;
        log?.Write(steps => steps.WriteSplit(tail, likely, head));
        foreach (int product in (int[])[-likely, likely])
        {
            var forest = new SignedForest(graph.VertexCount);
            forest.Join(tail, head, product);
            Push(current, forest.ToSubstitution());
        }
    }

    private void Push(CycleNode parent, Substitution substitution)
    {
        pending.Push((parent, substitution));
        pendingBytes += parent.Bytes;
    }

    private void Offer(CycleNode current, sbyte[] x)
    {
        long value = current.Graph.ValueAt(x);
        if (value < Limit)
            (Limit, Best) = (value, current.FromRoot.Expand(x));
    }
}
