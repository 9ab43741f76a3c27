using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Elimination;

namespace ExactCheeger.Solving.Cycles;

/// <summary>A step of a proof, and the subproblems that it leaves, in the checker's order.</summary>
internal sealed record Division(Action<StepWriter> WriteStep, params Substitution[] Cases);

/// <summary>A subproblem: the form with some vertices tied together, and its packing of cycles so far.</summary>
internal abstract class CycleNode(SignedGraph graph, Substitution fromRoot, CyclePool pool)
{
    // A node has stalled when this many more rounds like the last would not close it. The trunk is worth more.
    private const int RoundsAhead = 4;
    private const int TrunkRoundsAhead = 30;
    private const int LeastTrunkRounds = 3;

    // The best bound after each round.
    private readonly List<double> history = [];

    public SignedGraph Graph => graph;

    /// <summary>Leads from the search's own graph to this one.</summary>
    public Substitution FromRoot => fromRoot;

    public CyclePool Pool => pool;

    public abstract bool AllowsZeros { get; }

    /// <summary>An estimate of the bound on the form after the last round.</summary>
    public double Bound { get; private set; }

    public int Rounds => history.Count;

    /// <summary>About how much memory the node holds.</summary>
    public long Bytes => (AllowsZeros ? 2 : 1) * ((120L * graph.EdgeCount) + (12L * pool.TotalLength))
        + (8L * fromRoot.Images.Length);

    /// <summary>Whether the last third of many rounds gained next to nothing.</summary>
    public bool HasConverged => Rounds > TrunkRoundsAhead && Gain(Rounds / 3) * Rounds < graph.TypicalCapacity / 4;

    /// <summary>The least rounds for the trunk, and for a node whose bound is still below its parent's.</summary>
    protected virtual int Patience => LeastTrunkRounds;

    /// <summary>Only where a warm start loses much of the bound.</summary>
    protected double ParentBound { get; init; } = double.NegativeInfinity;

    /// <summary>Improves the packing by one round. Returns the effort, in the units of a turn.</summary>
    public double Round(SeededRandom random, Work work)
    {
        (Bound, double effort) = Improve(random, work);
        history.Add(Math.Max(Bound, history.LastOrDefault(double.MinValue)));
        return effort;
    }

    public bool IsStalled(double gap, bool isTrunk, bool isDive)
    {
        gap = Math.Max(gap, 1e-9);
        if (!isTrunk)
            return Rounds > (history[^1] < ParentBound ? Patience : 1) && Gain(1) * RoundsAhead <= gap;
        return Rounds > (isDive ? LeastTrunkRounds : Patience)
            && Gain(1 + (Rounds / 3)) * Math.Max(TrunkRoundsAhead, Rounds) <= gap;
    }

    /// <summary>Kruskal's algorithm on the edges that are at least this sure, the surest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Substitution SurestTies(double leastSureness)
    {
        var forest = new SignedForest(graph.VertexCount);
        var doubts = new float[graph.EdgeCount];
        int[] edges = [.. Enumerable.Range(0, doubts.Length)];
        for (int e = 0; e < doubts.Length; e++)
            doubts[e] = (float)-Sureness(e);
        Array.Sort(doubts, edges);
        for (int i = 0; i < edges.Length && -doubts[i] >= leastSureness && forest.TreeCount > 1; i++)
            forest.Join(graph.Tails[edges[i]], graph.Heads[edges[i]], LikelyProduct(edges[i]));
        return forest.ToSubstitution();
    }

    /// <summary>How far the <see cref="Bound"/> is from showing that no value is below the limit.</summary>
    public abstract double Gap(Int128 limit);

    public abstract Int128 ValueAt(sbyte[] x);

    /// <summary>A good vector near the solution of the linear program.</summary>
    public abstract sbyte[] Rounded();

    /// <summary>No case at all, if the packing proves in integers that no value is below the limit.</summary>
    public abstract Division? Close(Int128 limit);

    /// <summary>Fixing by reduced costs, if that leaves less than this share of the vertices.</summary>
    public abstract Division? Contract(Int128 limit, double share);

    /// <summary>Cases that cover the node, the likeliest first where the checker leaves a choice.</summary>
    public abstract Division Split();

    /// <summary>The best vector, by a plan that leaves no core. Null when the work is stopped.</summary>
    public abstract sbyte[]? Minimise(EliminationPlan plan, Work work);

    /// <summary>The subproblem after a substitution. It starts from the images of these lengths and cycles.</summary>
    public abstract CycleNode Child(Substitution substitution);

    protected abstract (double Bound, double Effort) Improve(SeededRandom random, Work work);

    /// <summary>From 0 to 1: how likely the linear program finds the edge to be frustrated.</summary>
    protected abstract double Frustration(int edge);

    /// <summary>About ½ where the linear program is sure of an edge, and 0 where it cannot tell.</summary>
    protected abstract double Sureness(int edge);

    /// <summary>The product of an edge's ends' sides that its frustration rounds to.</summary>
    protected int LikelyProduct(int edge) => Frustration(edge) < 0.5 ? graph.Preference(edge) : -graph.Preference(edge);

    /// <summary>An undecided edge between two heavy vertices, since tying those moves many cycles either way.</summary>
    protected int BranchEdge(Func<int, double> undecided)
    {
        var degrees = graph.Degrees();
        return Enumerable.Range(0, graph.EdgeCount).MaxBy(e =>
        {
            var (a, b) = (degrees[graph.Tails[e]], degrees[graph.Heads[e]]);
            return (1e-9 + undecided(e)) * (Math.Min(a, b) + (Math.Max(a, b) / 10));
        });
    }

    // For each of the last rounds, on average.
    private double Gain(int rounds) => (history[^1] - history[^(rounds + 1)]) / rounds;
}
