using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>
/// Finds frustrated cycles whose length is below 1. It grows trees of shortest paths, in which every edge gets its way.
/// An edge that such a tree frustrates closes a frustrated cycle. Many small trees find the short cycles, and a few
/// large ones the long, so a pass takes about linear time for each size.
/// </summary>
internal sealed class CycleSeparator(SignedGraph graph)
{
    // A cycle is wanted if it is shorter than this.
    private const float Limit = 0.99f;

    // Paths pay a toll on each edge, so that among the many of length 0 they take few edges, and strong ones.
    private const double Toll = 0.01;

    private const int LeastTreeSize = 16;
    private const int TreeGrowth = 4;

    private readonly PriorityQueue<int, float> queue = new();
    private readonly Node[] nodes = new Node[graph.VertexCount];
    private readonly int[] cycle = new int[graph.VertexCount + 1];
    private readonly int[] otherHalf = new int[graph.VertexCount + 1];
    private readonly bool[] hasClosed = new bool[graph.EdgeCount];
    private readonly bool[] isCovered = new bool[graph.VertexCount];
    private readonly int[] roots = [.. Enumerable.Range(0, graph.VertexCount)];
    private readonly float[] tolledLengths = new float[graph.EdgeCount];
    private float[]? levels;
    private float highestLevel;
    private int tree;
    private long steps;

    /// <summary>Adds at most one cycle for each closing edge. Returns the effort.</summary>
    /// <param name="pool">Gets the cycles.</param>
    /// <param name="lengths">The length of each edge.</param>
    /// <param name="levels">In place of 1, how long each edge needs its cycles to be.</param>
    /// <param name="random">Draws the roots and the tolls.</param>
    /// <param name="work">The time limit.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Separate(CyclePool pool, float[] lengths, float[]? levels, SeededRandom random, Work work)
    {
        this.levels = levels;
        highestLevel = levels is [_, ..] ? levels.Max() : 1;
        for (int e = 0; e < tolledLengths.Length; e++)
        {
            double weakness = Math.Sqrt(Math.Sqrt(graph.TypicalCapacity / graph.Capacities[e]));
            double jitter = 0.9 + (0.2 * random.NextDouble());
            tolledLengths[e] = lengths[e] + (float)(Toll * (levels?[e] ?? 1) * weakness * jitter);
        }

        // Larger trees wait while the small ones find plenty.
        int plenty = pool.Count + (graph.EdgeCount / 4);
        steps = 0;
        Array.Clear(hasClosed);
        for (long size = LeastTreeSize; size < TreeGrowth * (graph.VertexCount + 4L) && pool.Count <= plenty;)
        {
            Array.Clear(isCovered);
            random.Shuffle(roots.AsSpan());
            long left = 2L * graph.VertexCount;
            foreach (int root in roots)
            {
                if (!isCovered[root] && left > 0 && !pool.IsFull && !work.IsStopped)
                    left -= Grow(root, size, pool, lengths);
            }

            size *= TreeGrowth;
        }

        return 8.0 * steps;
    }

    // Dijkstra's algorithm. Returns the number of vertices settled.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Grow(int root, long size, CyclePool pool, float[] lengths)
    {
        var (start, neighbours, edges) = (graph.Adjacency.Start, graph.Adjacency.Neighbour, graph.Adjacency.Edge);
        int settled = 0;
        nodes[root] = new() { Tree = ++tree, Side = 1, Parent = -1 };
        queue.Clear();
        queue.Enqueue(root, 0);
        while (settled < size && queue.TryDequeue(out int vertex, out float distance))
        {
            ref var node = ref nodes[vertex];
            if (node.IsSettled)
                continue;
            node.IsSettled = true;
            settled++;
            isCovered[vertex] = true;
            steps += 8 + start[vertex + 1] - start[vertex];
            for (int slot = start[vertex]; slot < start[vertex + 1]; slot++)
            {
                int edge = edges[slot];
                if (lengths[edge] >= Limit * highestLevel || levels?[edge] == 0)
                    continue;
                ref var other = ref nodes[neighbours[slot]];
                int preferredSide = graph.Preference(edge) * node.Side;
                float further = distance + tolledLengths[edge];
                if (other.Tree == tree && other.IsSettled)
                {
                    if (other.Side != preferredSide && !hasClosed[edge])
                        hasClosed[edge] = Close(edge, pool, lengths);
                }
                else if (other.Tree != tree || further < other.Distance)
                {
                    other = new()
                    {
                        Tree = tree,
                        Side = (sbyte)preferredSide,
                        Parent = vertex,
                        Edge = edge,
                        Depth = node.Depth + 1,
                        Distance = further,
                    };
                    queue.Enqueue(neighbours[slot], further);
                }
            }
        }

        return settled;
    }

    // Climbs from both ends of the edge to their common ancestor.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Close(int edge, CyclePool pool, float[] lengths)
    {
        var (u, v) = (graph.Tails[edge], graph.Heads[edge]);
        int count = 0;
        int otherCount = 0;
        float length = lengths[cycle[count++] = edge];
        while (u != v && length < Limit * highestLevel)
        {
            if (nodes[u].Depth >= nodes[v].Depth)
            {
                length += lengths[cycle[count++] = nodes[u].Edge];
                u = nodes[u].Parent;
            }
            else
            {
                length += lengths[otherHalf[otherCount++] = nodes[v].Edge];
                v = nodes[v].Parent;
            }
        }

        steps += count + otherCount;
        if (length >= Limit * highestLevel || pool.IsFull)
            return false;
        while (otherCount > 0)
            cycle[count++] = otherHalf[--otherCount];
        float level = levels is null ? 1 : 0;
        for (int k = 0; levels is not null && k < count; k++)
            level = Math.Max(level, levels[cycle[k]]);
        if (length >= Limit * level)
            return false;
        pool.Add(cycle.AsSpan(0, count));
        return true;
    }

    // A vertex's place in the tree with the given number.
    private struct Node
    {
        public int Tree;
        public int Parent;
        public int Edge;
        public int Depth;
        public float Distance;
        public sbyte Side;
        public bool IsSettled;
    }
}
