using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Numerics.Flow;

/// <summary>
/// Maximum flow on undirected edges, from the nodes with a positive supply to those with a negative one, by the
/// push–relabel method with global relabelling. One network serves many problems, one at a time.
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
    private int[] queue, activated;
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
        head = new int[arcs];
        twin = new int[arcs];
        arcOfEdge = new int[tails.Length];
        capacity = new T[arcs];
        residual = new T[arcs];
        excess = new T[nodeCount];
        distance = new int[nodeCount];
        queue = new int[nodeCount];
        activated = new int[nodeCount];
        var next = start[..nodeCount];
        for (int e = 0; e < tails.Length; e++)
        {
            int forth = next[tails[e]]++;
            int back = next[heads[e]]++;
            arcOfEdge[e] = forth;
            (head[forth], head[back]) = (heads[e], tails[e]);
            (twin[forth], twin[back]) = (back, forth);
            capacity[forth] = capacity[back] = capacities[e];
        }
    }

    /// <summary>The flow from the edge's tail to its head, after <see cref="MinimumCut"/>.</summary>
    public T FlowOn(int edge) => (capacity[arcOfEdge[edge]] * scale) - residual[arcOfEdge[edge]];

    /// <summary>
    /// The least set S of nodes that minimises (capacity leaving S) − (supply in S). It is empty exactly when a flow
    /// routes every positive supply. The final flow saturates every edge out of S, and leaves excess only in S and
    /// deficits only outside it.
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
                return ReachedFromExcess();
            Discharge(active);
        }
    }

    // A warm start: every arc from a higher to a lower guess is saturated.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartFlow(ReadOnlySpan<T> supply, ReadOnlySpan<sbyte> guess)
    {
        var heads = head;
        var capacities = capacity;
        var residuals = residual;
        T factor = scale;
        for (int node = 0; node < supply.Length; node++)
        {
            T left = supply[node];
            int height = guess[node];
            for (int arc = start[node], end = start[node + 1]; arc < end; arc++)
            {
                int fall = height - guess[heads[arc]];
                int signOfFall = (fall >> 31) | (-fall >>> 31);
                T full = capacities[arc] * factor;
                T flow = full * T.CreateTruncating(signOfFall);
                residuals[arc] = full - flow;
                left -= flow;
            }

            excess[node] = left;
        }
    }

    /// <summary>Global relabelling: each node's distance to a node with a deficit, by breadth-first search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureDistances()
    {
        int reached = 0;
        for (int node = 0; node < distance.Length; node++)
        {
            int hasDeficit = T.IsNegative(excess[node]) ? 1 : 0;
            distance[node] = (1 - hasDeficit) * Unreachable;
            queue[reached] = node;
            reached += hasDeficit;
        }

        for (int level = 0, first = 0; first < reached; level++)
        {
            bool isWide = IsMany(reached - first) && reached - first > (distance.Length - reached) / 8;
            int end = isWide ? JoinLevelFromOutside(level, reached) : ExtendLevel(level, first, reached);
            first = reached;
            reached = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ExtendLevel(int level, int first, int reached)
    {
        var heads = head;
        var capacities = capacity;
        var residuals = residual;
        var distances = distance;
        T twice = scale + scale;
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

    // The bottom-up step of a breadth-first search, which is faster for a wide level: the unreached nodes are read in
    // memory order, and each stops at its first arc into the level.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int JoinLevelFromOutside(int level, int reached)
    {
        var heads = head;
        var residuals = residual;
        var distances = distance;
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

    /// <summary>Queues the active nodes: those with an excess that may still reach a deficit.</summary>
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

    /// <summary>
    /// Discharges the active nodes, first in, first out. Excess that cannot reach a deficit would be relabelled again
    /// and again, so the round ends after a few relabels a node.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Discharge(int active)
    {
        for (long relabelsLeft = (2L * active) + (distance.Length / 32); active > 0 && relabelsLeft >= 0;)
        {
            int activatedCount = 0;
            foreach (int node in queue.AsSpan(0, active))
                relabelsLeft -= Discharge(node, ref activatedCount);
            (queue, activated) = (activated, queue);
            active = IsMany(activatedCount) ? QueueActive() : activatedCount;
        }
    }

    /// <summary>Pushes and relabels until the node is no longer active. Returns the number of relabels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Discharge(int node, ref int activatedCount)
    {
        var heads = head;
        var residuals = residual;
        var distances = distance;
        T surplus = excess[node];
        int relabels = 0;
        for (; distances[node] < distances.Length; relabels++)
        {
            int below = distances[node] - 1;
            int nearest = distances.Length;
            for (int arc = start[node], end = start[node + 1]; arc < end; arc++)
            {
                int other = heads[arc];
                int height = distances[other] | ((T.IsZero(residuals[arc]) ? 1 : 0) * Unreachable);
                if (height > below)
                {
                    nearest = (int)Math.Min((long)nearest, height);
                    continue;
                }

                T before = excess[other];
                T amount = T.Min(surplus, residuals[arc]);
                if (below == 0 && amount >= -before)
                {
                    // A node takes no more than its deficit, and is then at least one step from any other deficit.
                    amount = -before;
                    distances[other] = 1;
                    nearest = 1;
                }
                else if (T.IsZero(before))
                {
                    activated[activatedCount++] = other;
                }

                excess[other] = before + amount;
                surplus -= amount;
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

    // Whether a pass over all nodes in memory order costs less than visiting this many out of order.
    private bool IsMany(int nodes) => nodes > distance.Length / 64;

    // Every minimum cut holds all the excess and has no residual arc leaving it, so this set is the least one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] ReachedFromExcess()
    {
        var inside = new bool[excess.Length];
        int reached = 0;
        for (int node = 0; node < inside.Length; node++)
        {
            inside[node] = excess[node] > T.Zero;
            if (inside[node])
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
