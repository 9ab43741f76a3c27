using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// Greedy searches for a support that is nearly bipartite and loosely attached to the rest. Annealing alone misses such
/// a support when it is small, because its score is then small too, whatever its ratio.
/// </summary>
internal sealed class GreedySupports(SearchGraph graph, Objective objective)
{
    private readonly sbyte[] x = new sbyte[graph.Count];
    private readonly (double Field, double Placed)[] around = new (double, double)[graph.Count];
    private readonly PriorityQueue<int, (double Key, int Vertex)> queue = new();

    /// <summary>The best connected component of a vector's support, which is at least as good as the whole.</summary>
    public Candidate BestComponent(sbyte[] vector)
    {
        var best = Candidate.None;
        var members = new List<(int Vertex, sbyte Side)>();
        var seen = new bool[x.Length];
        for (int root = 0; root < x.Length; root++)
        {
            if (seen[root] || vector[root] == 0)
                continue;
            members.Clear();
            members.Add((root, vector[root]));
            seen[root] = true;
            for (int next = 0; next < members.Count; next++)
            {
                int v = members[next].Vertex;
                for (int slot = graph.Start[v]; slot < graph.Start[v + 1]; slot++)
                {
                    int neighbour = graph.Neighbour[slot];
                    if (!seen[neighbour] && vector[neighbour] != 0)
                        members.Add((neighbour, vector[neighbour]));
                    seen[neighbour] = true;
                }
            }

            best = best.Or(BestPrefix(members));
        }

        return best;
    }

    /// <summary>
    /// Greedy peeling: repeatedly removes the vertex with the least fraction of its weight cut. Returns the best of the
    /// remainders.
    /// </summary>
    public Candidate Peel(sbyte[] cut)
    {
        var removed = new List<(int Vertex, sbyte Side)>();
        cut.CopyTo(x, 0);
        for (int v = 0; v < x.Length; v++)
        {
            around[v] = graph.Around(v, x);
            queue.Enqueue(v, (CutFraction(v), v));
        }

        while (queue.TryDequeue(out int v, out var priority))
        {
            if (x[v] == 0 || priority.Key != CutFraction(v))
                continue;
            removed.Add((v, x[v]));
            for (int slot = graph.Start[v]; slot < graph.Start[v + 1]; slot++)
            {
                int u = graph.Neighbour[slot];
                double term = graph.Weight[slot] * x[v];
                around[u] = (around[u].Field - term, around[u].Placed - Math.Abs(term));
                if (x[u] != 0)
                    queue.Enqueue(u, (CutFraction(u), u));
            }

            x[v] = 0;
        }

        Array.Clear(around);
        removed.Reverse();
        return BestPrefix(removed);

        double CutFraction(int v) => (around[v].Placed - (x[v] * around[v].Field)) / graph.Degree[v];
    }

    /// <summary>
    /// The best support of at most <paramref name="size"/> vertices, grown from random seeds until
    /// <paramref name="visits"/> neighbours have been visited in all.
    /// </summary>
    public Candidate Grow(int size, long visits, Score score, SeededRandom random, Work work)
    {
        int[] seeds = [.. Enumerable.Range(0, x.Length)];
        random.Shuffle(seeds.AsSpan());
        var best = Candidate.None;
        for (int i = 0; i < seeds.Length && visits > 0 && !work.IsStopped; i++)
            best = best.Or(BestPrefix(GrowFrom(seeds[i], size, score, ref visits)));
        return best;
    }

    private List<(int Vertex, sbyte Side)> GrowFrom(int seed, int size, Score score, ref long visits)
    {
        var added = new List<(int Vertex, sbyte Side)>();
        queue.Enqueue(seed, (Loss(seed), seed));
        while (added.Count < size && visits > 0 && queue.TryDequeue(out int v, out var priority))
        {
            if (x[v] != 0 || priority.Key != Loss(v))
                continue;
            x[v] = (sbyte)(around[v].Field > 0 ? -1 : 1);
            added.Add((v, x[v]));
            for (int slot = graph.Start[v]; slot < graph.Start[v + 1]; slot++, visits--)
            {
                int u = graph.Neighbour[slot];
                double term = graph.Weight[slot] * x[v];
                around[u] = (around[u].Field + term, around[u].Placed + Math.Abs(term));
                if (x[u] == 0)
                    queue.Enqueue(u, (Loss(u), u));
            }
        }

        queue.Clear();
        foreach (var (v, _) in added)
        {
            x[v] = 0;
            around[v] = default;
            for (int slot = graph.Start[v]; slot < graph.Start[v + 1]; slot++)
                around[graph.Neighbour[slot]] = default;
        }

        return added;

        double Loss(int v) => -(Math.Abs(around[v].Field) + (score.InsideReward * around[v].Placed)) / graph.Degree[v];
    }

    // The prefix with the best ratio. Its sums start from zero: sums that are updated as vertices leave would lose the
    // light edges to cancellation.
    private Candidate BestPrefix(List<(int Vertex, sbyte Side)> order)
    {
        RoughTally tally = default;
        double bestRatio = 0;
        int bestSize = 0;
        for (int i = 0; i < order.Count; i++)
        {
            var (v, side) = order[i];
            tally = tally.With(side, graph.Degree[v], graph.Around(v, x));
            x[v] = side;
            if (tally.Ratio(objective) >= bestRatio)
                (bestRatio, bestSize) = (tally.Ratio(objective), i + 1);
        }

        order.ForEach(member => x[member.Vertex] = 0);
        return new(bestRatio, order[..bestSize]);
    }
}

/// <summary>The placed vertices of a ternary vector, and its ratio in doubles.</summary>
internal sealed record Candidate(double Ratio, List<(int Vertex, sbyte Side)> Members)
{
    public static Candidate None { get; } = new(-1, []);

    public Candidate Or(Candidate other) => other.Ratio > Ratio ? other : this;

    public sbyte[] ToVector(int count)
    {
        var x = new sbyte[count];
        Members.ForEach(member => x[member.Vertex] = member.Side);
        return x;
    }
}
