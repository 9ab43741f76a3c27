using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Elimination;

/// <summary>
/// Which vertices to minimise out of a form, and in which order. Removing a vertex joins its remaining neighbours, its
/// scope, and costs one table entry for each assignment of that scope. The vertices that stay are the core.
/// </summary>
internal sealed class EliminationPlan
{
    // 2²⁴ and 3¹⁵ entries of 8 bytes keep the largest tables near 128 MB.
    private const int WidestBinaryScope = 24;
    private const int WidestTernaryScope = 15;

    // Discarded tables wait for the collector, which can double this.
    private const double MostLiveBytes = 450e6;

    private EliminationPlan(int vertexCount, List<int> order, List<int[]> scopes)
    {
        Order = [.. order];
        Core = [.. Enumerable.Range(0, vertexCount).Except(order)];
        Rank = new int[vertexCount];
        int rank = 0;
        foreach (int vertex in Order.Concat(Core))
            Rank[vertex] = rank++;
        Scopes = [.. scopes.Select(scope => scope.OrderBy(vertex => Rank[vertex]).ToArray())];
    }

    public int[] Order { get; }

    /// <summary>The scope of each vertex of <see cref="Order"/>, by ascending rank.</summary>
    public int[][] Scopes { get; }

    public int[] Core { get; }

    /// <summary>The position of each vertex in <see cref="Order"/> followed by <see cref="Core"/>.</summary>
    public int[] Rank { get; }

    public static EliminationPlan Nothing(Graph graph) => new(graph.VertexCount, [], []);

    /// <summary>
    /// Vertices with at most two neighbours, for as long as there are any. What is left is a pair form again. Null when
    /// the work is stopped.
    /// </summary>
    public static EliminationPlan? LowDegree(Graph graph, Work work) =>
        Greedy(graph, widest: 2, (_, _) => 0, _ => true, work);

    /// <summary>The cheaper of two orders that leave no core. Null if both need too many entries or bytes.</summary>
    public static EliminationPlan? Everything(
        Graph graph, bool allowsZeros, double mostEntries, long entryBytes, Work work)
    {
        int states = allowsZeros ? 3 : 2;
        int affordableScope = (int)Math.Log(mostEntries, states) - 1;
        int widest = Math.Min(allowsZeros ? WidestTernaryScope : WidestBinaryScope, affordableScope);

        // The least fill suits irregular graphs; the given order suits grids, which are written row by row.
        EliminationPlan?[] plans = [By(Fill), By((neighbours, v) => neighbours[v].Count <= 2 ? 0 : 1)];
        return plans.Where(plan => plan is { Core.Length: 0 } && plan.PeakBytes(states, entryBytes) <= MostLiveBytes)
            .MinBy(plan => plan!.Entries(states));

        EliminationPlan? By(Func<HashSet<int>[], int, int> score)
        {
            double entries = 0;
            return Greedy(graph, widest, score, width => (entries += Math.Pow(states, width)) <= mostEntries, work);
        }
    }

    public double Entries(int states) => Scopes.Sum(scope => Math.Pow(states, scope.Length));

    // A table lives until the first vertex of its scope is removed, and one byte of each entry lives to the end.
    private double PeakBytes(int states, long entryBytes)
    {
        var freed = new double[Rank.Length];
        double live = 0, peak = 0;
        for (int step = 0; step < Scopes.Length; step++)
        {
            double entries = Math.Pow(states, Scopes[step].Length);
            live += entries * (entryBytes + 1);
            peak = Math.Max(peak, live);
            live -= freed[step];
            if (Scopes[step] is [int first, ..])
                freed[Rank[first]] += entries * entryBytes;
        }

        return peak;
    }

    // The number of pairs that removing the vertex would newly join.
    private static int Fill(HashSet<int>[] neighbours, int vertex)
    {
        int missing = 0;
        foreach (int a in neighbours[vertex])
        {
            foreach (int b in neighbours[vertex])
                missing += a < b && !neighbours[a].Contains(b) ? 1 : 0;
        }

        return missing;
    }

    // Removes the vertex with the least score, then the lowest number, until every scope would be too wide.
    // Null as soon as one more scope cannot be afforded, or the work is stopped.
    private static EliminationPlan? Greedy(
        Graph graph, int widest, Func<HashSet<int>[], int, int> score, Func<int, bool> affords, Work work)
    {
        var neighbours = new HashSet<int>[graph.VertexCount];
        for (int v = 0; v < neighbours.Length && !work.IsStopped; v++)
            neighbours[v] = [.. graph.Adjacency.NeighboursOf(v)];
        var queue = new PriorityQueue<int, (int Score, int Vertex)>();
        for (int v = 0; v < neighbours.Length && !work.IsStopped; v++)
            Offer(v);

        List<int> order = [];
        List<int[]> scopes = [];
        var removed = new bool[neighbours.Length];
        while (!work.IsStopped && queue.TryDequeue(out int vertex, out var priority))
        {
            if (removed[vertex] || neighbours[vertex].Count > widest || score(neighbours, vertex) > priority.Score)
                continue;
            int[] scope = [.. neighbours[vertex]];
            if (!affords(scope.Length))
                return null;
            foreach (int neighbour in scope)
            {
                neighbours[neighbour].UnionWith(scope);
                neighbours[neighbour].Remove(neighbour);
                neighbours[neighbour].Remove(vertex);
            }

            removed[vertex] = true;
            order.Add(vertex);
            scopes.Add(scope);
            Array.ForEach(scope, Offer);
        }

        return work.IsStopped ? null : new(graph.VertexCount, order, scopes);

        void Offer(int vertex)
        {
            if (neighbours[vertex].Count <= widest)
                queue.Enqueue(vertex, (score(neighbours, vertex), vertex));
        }
    }
}
