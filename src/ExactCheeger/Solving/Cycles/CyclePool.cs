using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Cycles;

/// <summary>Distinct cycles with a weight each, stored one after another. A cycle is its edges, in order.</summary>
internal sealed class CyclePool
{
    // Two cycles with one hash would count as one, which could only weaken the bound.
    private readonly Dictionary<ulong, int> indexOfHash = [];
    private int[] edges = new int[256];
    private int[] starts = new int[64];
    private double[] weights = new double[64];
    private ulong[] hashes = new ulong[64];

    public int Count { get; private set; }

    /// <summary>The sum of the cycles' lengths.</summary>
    public int TotalLength => starts[Count];

    public Span<double> Weights => weights.AsSpan(0, Count);

    public ReadOnlySpan<int> this[int cycle]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => edges.AsSpan(starts[cycle], starts[cycle + 1] - starts[cycle]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float LengthOf(int cycle, float[] lengths)
    {
        float sum = 0;
        foreach (int edge in this[cycle])
            sum += lengths[edge];
        return sum;
    }

    /// <summary>If the cycle is there already, the weight is added to its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> cycle, double weight = 0)
    {
        ulong hash = 0;
        foreach (int edge in cycle)
            hash += SeededRandom.Mix((ulong)edge + 1);
        if (!indexOfHash.TryAdd(hash, Count))
        {
            weights[indexOfHash[hash]] += weight;
            return;
        }

        if (Count + 2 > starts.Length)
        {
            Array.Resize(ref starts, 2 * starts.Length);
            Array.Resize(ref weights, starts.Length);
            Array.Resize(ref hashes, starts.Length);
        }

        if (TotalLength + cycle.Length > edges.Length)
            Array.Resize(ref edges, 2 * (TotalLength + cycle.Length));
        Place(cycle, weight, hash);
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
            }

            start = end;
        }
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
