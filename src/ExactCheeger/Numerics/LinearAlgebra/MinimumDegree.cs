using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>Columns of a Cholesky factor that share their pattern.</summary>
/// <param name="Vertices">The columns themselves, and then the rows below them that are not zero.</param>
/// <param name="Width">The number of columns.</param>
internal sealed record Supernode(int[] Vertices, int Width);

/// <summary>
/// An elimination order that keeps the Cholesky factor sparse, and the factor's exact pattern. Each eliminated vertex stands for the clique
/// on its neighbours, and degrees are estimated from above, as in the approximate minimum degree method of Amestoy, Davis and Duff.
/// </summary>
internal sealed class MinimumDegree
{
    // Once every vertex meets this share of the others, one dense block is factorised faster than its sparse columns.
    private const double DenseShare = 0.25;

    // A hub has more neighbours than this times √n. Hubs wait for the dense block, as keeping their lists would take quadratic time.
    private const double HubFactor = 10;

    private readonly List<int>[] neighbours;
    private readonly List<int>[] cliquesAt;
    private readonly int[]?[] cliques;
    private readonly int[] degree;
    private readonly int[] metAt;
    private readonly int[] outside;
    private readonly int[] countedAt;
    private readonly bool[] isGone;
    private readonly bool[] isHub;
    private readonly PriorityQueue<int, long> queue = new();
    private int remaining;

    private MinimumDegree(Graph graph)
    {
        int n = remaining = graph.VertexCount;
        neighbours = [.. Enumerable.Range(0, n).Select(v => new List<int>(graph.Adjacency.NeighboursOf(v).ToArray()))];
        cliquesAt = [.. Enumerable.Range(0, n).Select(_ => new List<int>())];
        (cliques, degree, metAt, outside, countedAt, isGone) = (new int[n][], new int[n], new int[n], new int[n], new int[n], new bool[n]);
        isHub = Array.ConvertAll(neighbours, list => list.Count > HubFactor * Math.Sqrt(n));
        for (int v = 0; v < n; v++)
            SetDegree(v, isHub[v] ? n : neighbours[v].Count);
    }

    /// <summary>The supernodes in order, or null if the factor would have more than <paramref name="mostEntries"/> or the work is stopped.</summary>
    public static List<Supernode>? Order(Graph graph, long mostEntries, Work work) => new MinimumDegree(graph).Run(mostEntries, work);

    private List<Supernode>? Run(long mostEntries, Work work)
    {
        var supernodes = new List<Supernode>();
        while (remaining > 0)
        {
            queue.TryDequeue(out int pivot, out long key);
            if (isGone[pivot] || key >> 32 != degree[pivot])
                continue;
            supernodes.Add(degree[pivot] >= DenseShare * remaining ? EliminateAll() : Eliminate(pivot));
            var (vertices, width) = supernodes[^1];
            mostEntries -= ((long)vertices.Length * width) - ((long)width * (width - 1) / 2);
            if (mostEntries < 0 || work.IsStopped)
                return null;
        }

        return supernodes;
    }

    private Supernode EliminateAll()
    {
        int[] rest = [.. Enumerable.Range(0, isGone.Length).Where(v => !isGone[v])];
        remaining = 0;
        return new(rest, rest.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Supernode Eliminate(int pivot)
    {
        int stamp = pivot + 1;
        var members = MergeCliques(pivot, stamp);
        foreach (int member in members)
        {
            foreach (int clique in cliquesAt[member])
            {
                outside[clique] = (countedAt[clique] == stamp ? outside[clique] : cliques[clique]?.Length ?? 0) - 1;
                countedAt[clique] = stamp;
            }
        }

        // A member that meets nothing outside the new clique has the pivot's pattern, and goes with it.
        List<int> columns = [pivot], below = [], reaches = [];
        foreach (int member in members)
        {
            int reach = isHub[member] ? int.MaxValue : Prune(member, stamp);
            isGone[member] = reach == 0;
            (reach == 0 ? columns : below).Add(member);
            if (reach > 0)
                reaches.Add(reach);
        }

        remaining -= columns.Count;
        cliques[pivot] = [.. below];
        for (int i = 0; i < below.Count; i++)
        {
            if (isHub[below[i]])
                continue;
            cliquesAt[below[i]].Add(pivot);
            SetDegree(below[i], Math.Min(remaining - 1, below.Count - 1 + Math.Min(reaches[i], degree[below[i]])));
        }

        return new([.. columns, .. below], columns.Count);
    }

    private List<int> MergeCliques(int pivot, int stamp)
    {
        var members = new List<int>();
        (isGone[pivot], metAt[pivot]) = (true, stamp);
        Meet(CollectionsMarshal.AsSpan(neighbours[pivot]));
        foreach (int clique in cliquesAt[pivot])
        {
            Meet(cliques[clique]);
            cliques[clique] = null;
        }

        return members;

        void Meet(ReadOnlySpan<int> vertices)
        {
            foreach (int vertex in vertices)
            {
                if (metAt[vertex] != stamp && !isGone[vertex])
                    members.Add(vertex);
                metAt[vertex] = stamp;
            }
        }
    }

    // Drops the edges and cliques that the new clique covers, and bounds the number of neighbours outside it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Prune(int member, int stamp)
    {
        var (edges, own) = (neighbours[member], cliquesAt[member]);
        int kept = 0;
        foreach (int neighbour in CollectionsMarshal.AsSpan(edges))
        {
            if (metAt[neighbour] != stamp)
                edges[kept++] = neighbour;
        }

        CollectionsMarshal.SetCount(edges, kept);
        long reach = kept;
        kept = 0;
        foreach (int clique in CollectionsMarshal.AsSpan(own))
        {
            if (outside[clique] > 0)
                (own[kept++], reach) = (clique, reach + outside[clique]);
            else
                cliques[clique] = null;
        }

        CollectionsMarshal.SetCount(own, kept);
        return (int)Math.Min(reach, remaining);
    }

    private void SetDegree(int vertex, int value)
    {
        degree[vertex] = value;
        queue.Enqueue(vertex, ((long)value << 32) | (uint)vertex);
    }
}
