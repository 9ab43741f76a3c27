using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>Columns of a Cholesky factor that share their pattern.</summary>
/// <param name="Vertices">The columns themselves, and then the rows below them that are not zero.</param>
/// <param name="Width">The number of columns.</param>
internal sealed record Supernode(int[] Vertices, int Width);

/// <summary>
/// An elimination order that keeps the Cholesky factor sparse, and the factor's exact pattern. As in the approximate
/// minimum degree method of Amestoy, Davis and Duff, an eliminated vertex stands for the clique on its neighbours, and
/// degrees are estimated from above.
/// </summary>
internal sealed class MinimumDegree
{
    // Once every vertex is adjacent to this share of the others, the rest is factorised faster as one dense block.
    private const double DenseShare = 0.25;

    // A hub has more neighbours than this times √n. Hubs are left for the dense block, as updating their lists would
    // take quadratic time.
    private const double HubFactor = 10;

    private readonly List<int>[] neighbours;
    private readonly List<int>[] cliquesAt;
    private readonly int[]?[] cliques;
    private readonly int[] degree;

    // For each vertex, the stamp of the last pivot whose clique took it in.
    private readonly int[] metAt;

    // For each clique, how many of its vertices lie outside the pivot's clique, and the stamp of that pivot.
    private readonly int[] outside;
    private readonly int[] countedAt;

    private readonly bool[] isGone;
    private readonly bool[] isHub;
    private readonly PriorityQueue<int, long> queue = new();
    private int remaining;

    private MinimumDegree(Graph graph)
    {
        int n = graph.VertexCount;
        remaining = n;
        neighbours = [.. Enumerable.Range(0, n).Select(v => new List<int>(graph.Adjacency.NeighboursOf(v).ToArray()))];
        cliquesAt = [.. Enumerable.Range(0, n).Select(_ => new List<int>())];
        cliques = new int[n][];
        degree = new int[n];
        metAt = new int[n];
        outside = new int[n];
        countedAt = new int[n];
        isGone = new bool[n];
        isHub = Array.ConvertAll(neighbours, list => list.Count > HubFactor * Math.Sqrt(n));
        for (int v = 0; v < n; v++)
            SetDegree(v, isHub[v] ? n : neighbours[v].Count);
    }

    /// <summary>
    /// The supernodes in order. Null if the factor would exceed <paramref name="mostEntries"/>, or the work is stopped.
    /// </summary>
    public static List<Supernode>? Order(Graph graph, long mostEntries, Work work) =>
        new MinimumDegree(graph).Run(mostEntries, work);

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

        // Mass elimination: a member with no neighbour outside the new clique has the pivot's pattern, and is
        // eliminated with it.
        List<int> columns = [pivot];
        List<int> below = [];
        List<int> externalDegrees = [];
        foreach (int member in members)
        {
            int external = isHub[member] ? int.MaxValue : Prune(member, stamp);
            isGone[member] = external == 0;
            if (external == 0)
            {
                columns.Add(member);
            }
            else
            {
                below.Add(member);
                externalDegrees.Add(external);
            }
        }

        remaining -= columns.Count;
        cliques[pivot] = [.. below];
        for (int i = 0; i < below.Count; i++)
        {
            if (isHub[below[i]])
                continue;
            cliquesAt[below[i]].Add(pivot);
            int estimate = below.Count - 1 + Math.Min(externalDegrees[i], degree[below[i]]);
            SetDegree(below[i], Math.Min(remaining - 1, estimate));
        }

        return new([.. columns, .. below], columns.Count);
    }

    private List<int> MergeCliques(int pivot, int stamp)
    {
        var members = new List<int>();
        isGone[pivot] = true;
        metAt[pivot] = stamp;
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
        var edges = neighbours[member];
        var own = cliquesAt[member];
        int kept = 0;
        foreach (int neighbour in CollectionsMarshal.AsSpan(edges))
        {
            if (metAt[neighbour] != stamp)
                edges[kept++] = neighbour;
        }

        CollectionsMarshal.SetCount(edges, kept);
        long external = kept;
        kept = 0;
        foreach (int clique in CollectionsMarshal.AsSpan(own))
        {
            if (outside[clique] > 0)
            {
                own[kept++] = clique;
                external += outside[clique];
            }
            else
            {
                cliques[clique] = null;
            }
        }

        CollectionsMarshal.SetCount(own, kept);
        return (int)Math.Min(external, remaining);
    }

    private void SetDegree(int vertex, int value)
    {
        degree[vertex] = value;
        queue.Enqueue(vertex, ((long)value << 32) | (uint)vertex);
    }
}
