using System.Runtime.CompilerServices;

namespace ExactCheeger.Solving.Cycles;

/// <summary>A subproblem: the form with some vertices tied together, and its packing so far.</summary>
internal sealed class CycleNode(SignedGraph graph, Substitution fromRoot, CyclePacking packing)
{
    // A node has stalled when this many more rounds like the last would not close it. The trunk is worth more.
    private const int RoundsAhead = 4;
    private const int TrunkRoundsAhead = 30;

    // The best bound after each round.
    private readonly List<double> history = [];

    public SignedGraph Graph => graph;

    /// <summary>Leads from the search's own graph to this one.</summary>
    public Substitution FromRoot => fromRoot;

    public CyclePacking Packing => packing;

    public int Rounds => history.Count;

    /// <summary>About how much memory the node holds.</summary>
    public long Bytes => (120L * graph.EdgeCount) + (12L * packing.Pool.TotalLength) + (8L * fromRoot.Images.Length);

    /// <summary>Whether the last third of many rounds gained next to nothing.</summary>
    public bool HasConverged => Rounds > TrunkRoundsAhead && Gain(Rounds / 3) * Rounds < graph.TypicalCapacity / 4;

    public static CycleNode Root(SignedGraph graph) => new(graph, Substitution.Identity(graph.VertexCount), new(graph));

    /// <summary>The packing's estimate at the end of a round.</summary>
    public PackingEstimate Estimate()
    {
        var estimate = packing.Estimate();
        history.Add(Math.Max(estimate.Bound, history.LastOrDefault(double.MinValue)));
        return estimate;
    }

    public bool IsStalled(double gap, bool isTrunk) => isTrunk
        ? Rounds > 3 && Gain(1 + (Rounds / 3)) * Math.Max(TrunkRoundsAhead, Rounds) <= Math.Max(gap, 1e-9)
        : Rounds > 1 && Gain(1) * RoundsAhead <= Math.Max(gap, 1e-9);

    /// <summary>An undecided edge between two heavy vertices, since tying those moves many cycles either way.</summary>
    public int BranchEdge()
    {
        var degrees = new double[graph.VertexCount];
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            degrees[graph.Tails[e]] += Math.Abs(graph.CutCosts[e]);
            degrees[graph.Heads[e]] += Math.Abs(graph.CutCosts[e]);
        }

        return Enumerable.Range(0, graph.EdgeCount).MaxBy(e =>
        {
            var (a, b) = (degrees[graph.Tails[e]], degrees[graph.Heads[e]]);
            double undecided = 1e-9 + Math.Min(packing.Length(e), 1 - packing.Length(e));
            return undecided * (Math.Min(a, b) + (Math.Max(a, b) / 10));
        });
    }

    /// <summary>The subproblem after a substitution. It starts from the images of these lengths and cycles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CycleNode Child(Substitution substitution)
    {
        var smaller = graph.Contract(substitution);
        var (images, signs) = (substitution.Images, substitution.Signs);

        // Of the edges that merge, the one with the most capacity gives the length.
        var edgeImages = new int[graph.EdgeCount];
        var lengths = new double[smaller.EdgeCount];
        var largest = new long[smaller.EdgeCount];
        for (int e = 0; e < edgeImages.Length; e++)
        {
            var (tail, head) = (graph.Tails[e], graph.Heads[e]);
            int image = edgeImages[e] = smaller.EdgeBetween(images[tail], images[head]);
            if (image < 0 || Math.Abs(graph.CutCosts[e]) <= largest[image])
                continue;
            largest[image] = Math.Abs(graph.CutCosts[e]);
            bool agrees = signs[tail] * signs[head] * graph.Preference(e) == smaller.Preference(image);
            lengths[image] = agrees ? packing.Length(e) : 1 - packing.Length(e);
        }

        var pool = ImageOfPool(smaller, images, edgeImages);
        return new(smaller, fromRoot.Then(substitution), new(smaller, lengths, pool));
    }

    // For each of the last rounds, on average.
    private double Gain(int rounds) => (history[^1] - history[^(rounds + 1)]) / rounds;

    // The image of a cycle is a closed walk. Its loops are cut off as they close, and the first frustrated one is kept.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CyclePool ImageOfPool(SignedGraph smaller, int[] images, int[] edgeImages)
    {
        var pool = new CyclePool();
        var path = new int[graph.VertexCount + 1];
        var vertices = new int[path.Length + 1];
        var sides = new int[path.Length + 1];
        var placeOf = new int[smaller.VertexCount];
        for (int cycle = 0; cycle < packing.Pool.Count; cycle++)
        {
            int vertex = graph.FirstVertex(packing.Pool[cycle]);
            int length = 0;
            vertices[0] = images[vertex];
            sides[0] = 1;
            placeOf[images[vertex]] = 0;
            foreach (int edge in packing.Pool[cycle])
            {
                vertex = graph.OtherEnd(edge, vertex);
                int next = images[vertex];
                if (next == vertices[length])
                    continue;
                if (edgeImages[edge] < 0)
                    break;
                path[length] = edgeImages[edge];
                int side = sides[length++] * smaller.Preference(edgeImages[edge]);
                int earlier = placeOf[next];
                if (earlier >= length || vertices[earlier] != next)
                {
                    vertices[length] = next;
                    sides[length] = side;
                    placeOf[next] = length;
                }
                else if (sides[earlier] == side)
                {
                    length = earlier;
                }
                else
                {
                    pool.Add(path.AsSpan(earlier..length), packing.Pool.Weights[cycle]);
                    break;
                }
            }
        }

        return pool;
    }
}
