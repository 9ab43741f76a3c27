using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// Greedy ways to a part of the graph that is nearly bipartite and loosely attached. Annealing alone misses such a part when it is small,
/// because its score is then small too, whatever its ratio.
/// </summary>
internal sealed class Pieces(Landscape landscape, Objective objective)
{
    private readonly sbyte[] x = new sbyte[landscape.Count];
    private readonly (double Field, double Placed)[] around = new (double, double)[landscape.Count];
    private readonly PriorityQueue<int, (double Key, int Vertex)> queue = new();

    /// <summary>The best connected component of a vector's support, which is at least as good as the whole.</summary>
    public Piece BestComponent(sbyte[] vector)
    {
        var (best, members, seen) = (Piece.None, new List<(int Vertex, sbyte Side)>(), new bool[x.Length]);
        for (int root = 0; root < x.Length; root++)
        {
            if (seen[root] || vector[root] == 0)
                continue;
            members.Clear();
            members.Add((root, vector[root]));
            seen[root] = true;
            for (int next = 0; next < members.Count; next++)
            {
                for (int slot = landscape.Start[members[next].Vertex]; slot < landscape.Start[members[next].Vertex + 1]; slot++)
                {
                    int neighbour = landscape.Neighbour[slot];
                    if (!seen[neighbour] && vector[neighbour] != 0)
                        members.Add((neighbour, vector[neighbour]));
                    seen[neighbour] = true;
                }
            }

            best = best.Or(BestPrefix(members));
        }

        return best;
    }

    /// <summary>Removes the vertex of a cut whose edges are least cut, again and again, and returns the best remainder.</summary>
    public Piece Peel(sbyte[] cut)
    {
        var removed = new List<(int Vertex, sbyte Side)>();
        cut.CopyTo(x, 0);
        for (int v = 0; v < x.Length; v++)
        {
            around[v] = landscape.Around(v, x);
            queue.Enqueue(v, (CutShare(v), v));
        }

        while (queue.TryDequeue(out int v, out var priority))
        {
            if (x[v] == 0 || priority.Key != CutShare(v))
                continue;
            removed.Add((v, x[v]));
            for (int slot = landscape.Start[v]; slot < landscape.Start[v + 1]; slot++)
            {
                int u = landscape.Neighbour[slot];
                double term = landscape.Weight[slot] * x[v];
                around[u] = (around[u].Field - term, around[u].Placed - Math.Abs(term));
                if (x[u] != 0)
                    queue.Enqueue(u, (CutShare(u), u));
            }

            x[v] = 0;
        }

        Array.Clear(around);
        removed.Reverse();
        return BestPrefix(removed);

        double CutShare(int v) => (around[v].Placed - (x[v] * around[v].Field)) / landscape.Degree[v];
    }

    /// <summary>The best piece of at most <paramref name="size"/> vertices grown from random seeds, until so many neighbours were visited.</summary>
    public Piece Grow(int size, long visits, Score score, SeededRandom random, Work work)
    {
        int[] seeds = [.. Enumerable.Range(0, x.Length)];
        random.Shuffle(seeds.AsSpan());
        var best = Piece.None;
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
            for (int slot = landscape.Start[v]; slot < landscape.Start[v + 1]; slot++, visits--)
            {
                int u = landscape.Neighbour[slot];
                double term = landscape.Weight[slot] * x[v];
                around[u] = (around[u].Field + term, around[u].Placed + Math.Abs(term));
                if (x[u] == 0)
                    queue.Enqueue(u, (Loss(u), u));
            }
        }

        queue.Clear();
        foreach (var (v, _) in added)
        {
            (x[v], around[v]) = (0, default);
            for (int slot = landscape.Start[v]; slot < landscape.Start[v + 1]; slot++)
                around[landscape.Neighbour[slot]] = default;
        }

        return added;

        double Loss(int v) => -(Math.Abs(around[v].Field) + (score.Bond * around[v].Placed)) / landscape.Degree[v];
    }

    // Summed afresh in the order of placing, since sums kept up under removals would lose the light edges to cancellation.
    private Piece BestPrefix(List<(int Vertex, sbyte Side)> order)
    {
        var (tally, bestRatio, bestSize) = (default(RoughTally), 0.0, 0);
        for (int i = 0; i < order.Count; i++)
        {
            var (v, side) = order[i];
            tally = tally.With(side, landscape.Degree[v], landscape.Around(v, x));
            x[v] = side;
            if (tally.Ratio(objective) >= bestRatio)
                (bestRatio, bestSize) = (tally.Ratio(objective), i + 1);
        }

        order.ForEach(member => x[member.Vertex] = 0);
        return new(bestRatio, order[..bestSize]);
    }
}

/// <summary>The placed vertices of a ternary vector, and its ratio in doubles.</summary>
internal sealed record Piece(double Ratio, List<(int Vertex, sbyte Side)> Members)
{
    public static Piece None { get; } = new(-1, []);

    public Piece Or(Piece other) => other.Ratio > Ratio ? other : this;

    public sbyte[] ToVector(int count)
    {
        var x = new sbyte[count];
        Members.ForEach(member => x[member.Vertex] = member.Side);
        return x;
    }
}
