using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Goals;

/// <summary>
/// Which variables to minimise out of a form, and in which order. Removing one joins its remaining neighbours, its
/// scope, and costs one table entry for each assignment of that scope. The variables that stay are the core.
/// </summary>
internal sealed class EliminationPlan
{
    /// <summary>The checker's limit.</summary>
    public const double MostTableEntries = 1 << 24;

    private readonly bool[] isBinary;

    private EliminationPlan(bool[] isBinary, List<int> order, List<int[]> scopes)
    {
        this.isBinary = isBinary;
        Order = [.. order];
        Core = [.. Enumerable.Range(0, isBinary.Length).Except(order)];
        Rank = new int[isBinary.Length];
        int rank = 0;
        foreach (int variable in Order.Concat(Core))
            Rank[variable] = rank++;
        Scopes = [.. scopes.Select(scope => scope.OrderBy(variable => Rank[variable]).ToArray())];
    }

    public int[] Order { get; }

    /// <summary>The scope of each variable of <see cref="Order"/>, by ascending rank.</summary>
    public int[][] Scopes { get; }

    public int[] Core { get; }

    /// <summary>The position of each variable in <see cref="Order"/> followed by <see cref="Core"/>.</summary>
    public int[] Rank { get; }

    public double AllEntries => Scopes.Sum(scope => Entries(scope));

    /// <summary>
    /// Variables with at most two neighbours, for as long as there are any. What is left is a form again. Null when the
    /// work is stopped.
    /// </summary>
    public static EliminationPlan? LowDegree(Form form, Work work)
    {
        var degrees = new int[form.VariableCount];
        foreach (var pair in form.Pairs)
        {
            degrees[pair.U]++;
            degrees[pair.V]++;
        }

        return Array.TrueForAll(degrees, degree => degree > 2)
            ? new(form.IsBinary, [], [])
            : Greedy(form, widest: 2, (_, _) => 0, _ => true, work);
    }

    /// <summary>The cheaper of two orders that leave no core. Null if both need too many entries or bytes.</summary>
    public static EliminationPlan? Everything(Form form, double mostEntries, long mostBytes, Work work)
    {
        double largestTable = Math.Min(MostTableEntries, mostEntries / 2);
        int widest = (int)(Math.Log2(largestTable) / (form.IsBinary.Contains(true) ? 1 : Math.Log2(3)));

        // The least fill suits irregular graphs; the given order suits grids, which are written row by row.
        EliminationPlan?[] plans = [By(Fill), By((neighbours, v) => neighbours[v].Count <= 2 ? 0 : 1)];
        return plans.Where(plan => plan is { Core.Length: 0 } && plan.PeakBytes(form) <= mostBytes)
            .MinBy(plan => plan!.AllEntries);

        EliminationPlan? By(Func<HashSet<int>[], int, int> score)
        {
            double entries = 0;
            return Greedy(form, widest, score, Affords, work);

            bool Affords(int[] scope) =>
                Entries(form.IsBinary, scope) is var table && table <= largestTable
                    && (entries += table) <= mostEntries;
        }
    }

    public int States(int variable) => isBinary[variable] ? 2 : 3;

    public double Entries(ReadOnlySpan<int> scope) => Entries(isBinary, scope);

    /// <summary>A table lives until the first of its scope is removed, and one byte of each entry to the end.</summary>
    public long PeakBytes(Form form)
    {
        long entryBytes = IntegerWidth.Bytes(form.Size);
        var freed = new double[Rank.Length];
        double live = 0, peak = 0;
        for (int step = 0; step < Scopes.Length; step++)
        {
            double entries = Entries(Scopes[step]);
            live += entries * (entryBytes + 1);
            peak = Math.Max(peak, live);
            live -= freed[step];
            if (Scopes[step] is [int first, ..])
                freed[Rank[first]] += entries * entryBytes;
        }

        return (long)peak;
    }

    private static double Entries(bool[] isBinary, ReadOnlySpan<int> scope)
    {
        double entries = 1;
        foreach (int variable in scope)
            entries *= isBinary[variable] ? 2 : 3;
        return entries;
    }

    // The number of pairs that removing the variable would newly join.
    private static int Fill(HashSet<int>[] neighbours, int variable)
    {
        int missing = 0;
        foreach (int a in neighbours[variable])
        {
            foreach (int b in neighbours[variable])
                missing += a < b && !neighbours[a].Contains(b) ? 1 : 0;
        }

        return missing;
    }

    // Removes the variable with the least score, then the lowest number, until every scope would be too wide.
    // Null as soon as one more scope cannot be afforded, or the work is stopped.
    private static EliminationPlan? Greedy(
        Form form, int widest, Func<HashSet<int>[], int, int> score, Func<int[], bool> affords, Work work)
    {
        var neighbours = new HashSet<int>[form.VariableCount];
        var rows = form.Rough.Graph.Adjacency;
        for (int v = 0; v < neighbours.Length && !work.IsStopped; v++)
            neighbours[v] = [.. rows.NeighboursOf(v)];
        var queue = new PriorityQueue<int, (int Score, int Variable)>();
        for (int v = 0; v < neighbours.Length && !work.IsStopped; v++)
            Offer(v);

        List<int> order = [];
        List<int[]> scopes = [];
        var removed = new bool[neighbours.Length];
        while (!work.IsStopped && queue.TryDequeue(out int next, out var priority))
        {
            if (removed[next] || neighbours[next].Count > widest || score(neighbours, next) > priority.Score)
                continue;
            int[] scope = [.. neighbours[next]];
            if (!affords(scope))
                return null;
            foreach (int neighbour in scope)
            {
                neighbours[neighbour].UnionWith(scope);
                neighbours[neighbour].Remove(neighbour);
                neighbours[neighbour].Remove(next);
            }

            removed[next] = true;
            order.Add(next);
            scopes.Add(scope);
            Array.ForEach(scope, Offer);
        }

        return work.IsStopped ? null : new(form.IsBinary, order, scopes);

        void Offer(int variable)
        {
            if (neighbours[variable].Count <= widest)
                queue.Enqueue(variable, (score(neighbours, variable), variable));
        }
    }
}
