using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>Distinct cycles with a weight each, stored one after another. A cycle is its edges, in order.</summary>
/// <param name="isAnchored">Whether each weight is divided among the edges of its cycle.</param>
internal sealed class CyclePool(bool isAnchored)
{
    // Two cycles with one hash would count as one, which could only weaken the bound.
    private readonly Dictionary<ulong, int> indexOfHash = [];
    private int[] edges = new int[256];
    private double[] anchors = new double[isAnchored ? 256 : 0];
    private int[] starts = new int[64];
    private double[] weights = new double[64];
    private ulong[] hashes = new ulong[64];

    public bool IsAnchored => isAnchored;

    public int Count { get; private set; }

    /// <summary>The sum of the cycles' lengths.</summary>
    public int TotalLength => starts[Count];

    /// <summary>Whether the pool, with what is made from it, holds about 100 MB.</summary>
    public bool IsFull => TotalLength >= (isAnchored ? 1_500_000 : 20_000_000);

    public Span<double> Weights => weights.AsSpan(0, Count);

    public ReadOnlySpan<int> this[int cycle]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => edges.AsSpan(starts[cycle], starts[cycle + 1] - starts[cycle]);
    }

    /// <summary>The sum of the lengths of the cycles before this one.</summary>
    public int StartOf(int cycle) => starts[cycle];

    /// <summary>The part of the cycle's weight at each of its edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Anchors(int cycle) => anchors.AsSpan(starts[cycle], starts[cycle + 1] - starts[cycle]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float LengthOf(int cycle, float[] lengths)
    {
        float sum = 0;
        foreach (int edge in this[cycle])
            sum += lengths[edge];
        return sum;
    }

    /// <summary>If the cycle is there already, the weight is added to its own.</summary>
    /// <param name="cycle">The edges.</param>
    /// <param name="weight">The weight.</param>
    /// <param name="parts">What is anchored at each edge. The rest of the weight is spread evenly.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> cycle, double weight = 0, ReadOnlySpan<double> parts = default)
    {
        ulong hash = 0;
        foreach (int edge in cycle)
            hash += SeededRandom.Mix((ulong)edge + 1);
        if (!indexOfHash.TryAdd(hash, Count))
        {
            AddWeight(indexOfHash[hash], cycle, weight, parts);
            return;
        }

        if (Count + 2 > starts.Length)
        {
            Array.Resize(ref starts, 2 * starts.Length);
            Array.Resize(ref weights, starts.Length);
            Array.Resize(ref hashes, starts.Length);
        }

        if (TotalLength + cycle.Length > edges.Length)
        {
            Array.Resize(ref edges, 2 * (TotalLength + cycle.Length));
            Array.Resize(ref anchors, isAnchored ? edges.Length : 0);
        }

        Place(cycle, weight: 0, hash);
        if (isAnchored)
            Anchors(Count - 1).Clear();
        AddWeight(Count - 1, cycle, weight, parts);
    }

    /// <summary>Keeps the cycles for which the condition, given each one's old number, holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(Func<int, bool> condition)
    {
        int before = Count;
        var isKept = new bool[before];
        for (int cycle = 0; cycle < before; cycle++)
            isKept[cycle] = condition(cycle);
        Count = 0;
        indexOfHash.Clear();
        for (int cycle = 0, start = 0; cycle < before; cycle++)
        {
            int end = starts[cycle + 1];
            if (isKept[cycle])
            {
                indexOfHash[hashes[cycle]] = Count;
                Place(edges.AsSpan(start..end), weights[cycle], hashes[cycle]);
                if (isAnchored)
                    anchors.AsSpan(start..end).CopyTo(Anchors(Count - 1));
            }

            start = end;
        }
    }

    /// <summary>Adds the cycles that have weight to a bound.</summary>
    /// <param name="dual">The bound.</param>
    /// <param name="graph">The graph of the cycles.</param>
    /// <param name="parts">For each edge of each cycle in turn, the part of its weight that is anchored there.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo<T>(Dual dual, SignedGraph graph, T[] parts)
        where T : IBinaryInteger<T>
    {
        var walk = new (int Vertex, int Sign)[graph.VertexCount + 1];
        for (int cycle = 0; cycle < Count; cycle++)
        {
            var members = this[cycle];
            var weight = T.Zero;
            for (int k = 0, vertex = graph.FirstVertex(members); k < members.Length; k++)
            {
                weight += parts[starts[cycle] + k];
                walk[k] = (vertex, -graph.Preference(members[k]));
                vertex = graph.OtherEnd(members[k], vertex);
            }

            if (!T.IsZero(weight))
                dual.AddCycle<T>(weight, walk.AsSpan(0, members.Length), parts.AsSpan(starts[cycle], members.Length));
        }
    }

    // A cycle that is there already may start at another edge, or run the other way.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWeight(int index, ReadOnlySpan<int> cycle, double weight, ReadOnlySpan<double> parts)
    {
        weights[index] += weight;
        if (!isAnchored || weight == 0)
            return;
        foreach (double part in parts)
            weight -= part;
        for (int k = 0; k < cycle.Length; k++)
            Anchors(index)[Math.Max(0, this[index].IndexOf(cycle[k]))] += parts[k] + Math.Max(0, weight / cycle.Length);
    }

    private void Place(ReadOnlySpan<int> cycle, double weight, ulong hash)
    {
        cycle.CopyTo(edges.AsSpan(TotalLength));
        weights[Count] = weight;
        hashes[Count] = hash;
        starts[Count + 1] = TotalLength + cycle.Length;
        Count++;
    }
}
