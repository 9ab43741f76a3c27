using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Numerics.Flow;

/// <summary>
/// Maximum flow on undirected edges, from the nodes with a positive supply to those with a negative one, by push and relabel.
/// One network serves many problems, one at a time.
/// </summary>
/// <typeparam name="T">Must hold the largest |supply| plus twice the scaled capacity at any one node.</typeparam>
internal sealed class FlowNetwork<T>
    where T : struct, IBinaryInteger<T>, ISignedNumber<T>
{
    private const int Unreachable = int.MaxValue;

    // Each edge is two arcs. The arcs that leave a node are start[node] to start[node + 1] − 1.
    private readonly int[] start, head, twin, arcOfEdge;
    private readonly T[] capacity, residual, excess;
    private readonly int[] distance;
    private int[] queue, woken;
    private T scale;

    /// <summary>Edge e joins two different nodes, and carries at most <c>capacities[e]</c> ≥ 0 either way.</summary>
    public FlowNetwork(int nodeCount, int[] tails, int[] heads, T[] capacities)
    {
        start = new int[nodeCount + 1];
        for (int e = 0; e < tails.Length; e++)
        {
            start[tails[e] + 1]++;
            start[heads[e] + 1]++;
        }

        for (int node = 0; node < nodeCount; node++)
            start[node + 1] += start[node];

        int arcs = start[nodeCount];
        (head, twin, arcOfEdge, capacity, residual) = (new int[arcs], new int[arcs], new int[tails.Length], new T[arcs], new T[arcs]);
        (excess, distance, queue, woken) = (new T[nodeCount], new int[nodeCount], new int[nodeCount], new int[nodeCount]);
        var next = start[..nodeCount];
        for (int e = 0; e < tails.Length; e++)
        {
            int forth = arcOfEdge[e] = next[tails[e]]++, back = next[heads[e]]++;
            (head[forth], twin[forth], capacity[forth]) = (heads[e], back, capacities[e]);
            (head[back], twin[back], capacity[back]) = (tails[e], forth, capacities[e]);
        }
    }

    /// <summary>The flow from the edge's tail to its head, after <see cref="MinimumCut"/>.</summary>
    public T FlowOn(int edge) => (capacity[arcOfEdge[edge]] * scale) - residual[arcOfEdge[edge]];

    /// <summary>
    /// The least set S of nodes that minimises (capacity leaving S) − (supply in S). It is empty exactly when a flow carries off
    /// every positive supply. The flow left behind fills every edge out of S, and leaves surplus only in S and need only outside it.
    /// </summary>
    /// <param name="supply">One number a node.</param>
    /// <param name="capacityScale">Multiplies every capacity.</param>
    /// <param name="guess">Empty, or higher at the nodes expected in S. It changes the time taken, never S.</param>
    /// <param name="work">Stops the search with an exception.</param>
    public bool[] MinimumCut(ReadOnlySpan<T> supply, T capacityScale, ReadOnlySpan<sbyte> guess, Work work)
    {
        scale = capacityScale;
        StartFlow(supply, guess.IsEmpty ? new sbyte[excess.Length] : guess);
        while (true)
        {
            work.ThrowIfStopped();
            MeasureDistances();
            int active = QueueActive();
            if (active == 0)
                return ReachedFromSurplus();
            Discharge(active);
        }
    }

    // Edges that fall in the guess start full.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartFlow(ReadOnlySpan<T> supply, ReadOnlySpan<sbyte> guess)
    {
        var (heads, capacities, residuals, factor) = (head, capacity, residual, scale);
        for (int node = 0; node < supply.Length; node++)
        {
            var (left, height) = (supply[node], guess[node]);
            for (int arc = start[node], end = start[node + 1]; arc < end; arc++)
            {
                int fall = height - guess[heads[arc]];
                T full = capacities[arc] * factor, flow = full * T.CreateTruncating((fall >> 31) | (-fall >>> 31));
                residuals[arc] = full - flow;
                left -= flow;
            }

            excess[node] = left;
        }
    }

    /// <summary>Sets each node's distance to a node in need, level by level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureDistances()
    {
        int reached = 0;
        for (int node = 0; node < distance.Length; node++)
        {
            int isInNeed = T.IsNegative(excess[node]) ? 1 : 0;
            (distance[node], queue[reached]) = ((1 - isInNeed) * Unreachable, node);
            reached += isInNeed;
        }

        for (int level = 0, first = 0; first < reached; level++)
        {
            bool isWide = IsMany(reached - first) && reached - first > (distance.Length - reached) / 8;
            (first, reached) = (reached, isWide ? JoinLevelFromOutside(level, reached) : ExtendLevel(level, first, reached));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ExtendLevel(int level, int first, int reached)
    {
        var (heads, capacities, residuals, distances, twice) = (head, capacity, residual, distance, scale + scale);
        foreach (int node in queue.AsSpan(first..reached))
        {
            for (int arc = start[node], end = start[node + 1]; arc < end; arc++)
            {
                // The residuals of two twins add up to twice the capacity, which saves a look at the twin.
                if ((distances[heads[arc]] == Unreachable) & (residuals[arc] < capacities[arc] * twice))
                    distances[queue[reached++] = heads[arc]] = level + 1;
            }
        }

        return reached;
    }

    // A wide level is found faster by the nodes outside it: they lie in memory in order, and each stops at its first way in.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int JoinLevelFromOutside(int level, int reached)
    {
        var (heads, residuals, distances) = (head, residual, distance);
        for (int node = 0; node < distances.Length; node++)
        {
            if (distances[node] != Unreachable)
                continue;
            for (int arc = start[node], end = start[node + 1]; arc < end; arc++)
            {
                if ((distances[heads[arc]] == level) & !T.IsZero(residuals[arc]))
                {
                    distances[queue[reached++] = node] = level + 1;
                    break;
                }
            }
        }

        return reached;
    }

    /// <summary>Queues the nodes with a surplus that may still reach a node in need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int QueueActive()
    {
        int active = 0;
        for (int node = 0; node < distance.Length; node++)
        {
            queue[active] = node;
            active += (excess[node] > T.Zero) & (distance[node] < distance.Length) ? 1 : 0;
        }

        return active;
    }

    /// <summary>Moves surplus downhill in waves. Trapped surplus would climb for ever, so a few relabels a node end the round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Discharge(int active)
    {
        for (long relabelsLeft = (2L * active) + (distance.Length / 32); active > 0 && relabelsLeft >= 0;)
        {
            int wokenCount = 0;
            foreach (int node in queue.AsSpan(0, active))
                relabelsLeft -= Discharge(node, ref wokenCount);
            (queue, woken) = (woken, queue);
            active = IsMany(wokenCount) ? QueueActive() : wokenCount;
        }
    }

    /// <summary>Pushes and relabels until the node has no surplus or no way to a need. Returns the number of relabels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Discharge(int node, ref int wokenCount)
    {
        var (heads, residuals, distances, surplus) = (head, residual, distance, excess[node]);
        int relabels = 0;
        for (; distances[node] < distances.Length; relabels++)
        {
            int below = distances[node] - 1, nearest = distances.Length;
            for (int arc = start[node], end = start[node + 1]; arc < end; arc++)
            {
                int other = heads[arc], height = distances[other] | ((T.IsZero(residuals[arc]) ? 1 : 0) * Unreachable);
                if (height > below)
                {
                    nearest = (int)Math.Min((long)nearest, height);
                    continue;
                }

                // A node in need takes only what it needs, and is then one step from the others at best.
                T before = excess[other], amount = T.Min(surplus, residuals[arc]);
                if (below == 0 && amount >= -before)
                    (amount, distances[other], nearest) = (-before, 1, 1);
                else if (T.IsZero(before))
                    woken[wokenCount++] = other;
                (excess[other], surplus) = (before + amount, surplus - amount);
                residuals[arc] -= amount;
                residuals[twin[arc]] += amount;
                if (T.IsZero(surplus))
                {
                    excess[node] = surplus;
                    return relabels;
                }
            }

            distances[node] = nearest + 1;
        }

        excess[node] = surplus;
        return relabels;
    }

    // From here on, a pass over all nodes in order costs less than visiting these few out of order.
    private bool IsMany(int nodes) => nodes > distance.Length / 64;

    // Every minimum cut holds all the surplus and is left by no arc with room, so this one is the least.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] ReachedFromSurplus()
    {
        var inside = new bool[excess.Length];
        int reached = 0;
        for (int node = 0; node < inside.Length; node++)
        {
            if (inside[node] = excess[node] > T.Zero)
                queue[reached++] = node;
        }

        for (int next = 0; next < reached; next++)
        {
            for (int arc = start[queue[next]], end = start[queue[next] + 1]; arc < end; arc++)
            {
                if (!inside[head[arc]] & !T.IsZero(residual[arc]))
                    inside[queue[reached++] = head[arc]] = true;
            }
        }

        return inside;
    }
}
