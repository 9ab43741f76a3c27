using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>
/// A <see cref="Sharing"/> in whole steps, none of which overloads a pair. It is all integers, so any proposal is safe.
/// </summary>
internal sealed class RoundedSharing(int capacity)
{
    // Each pair carries no more steps than this, so every entry's sum is exact in a double.
    private const double MostSteps = 1L << 40;

    private readonly long[] used = new long[capacity * capacity];
    private readonly List<int> usedPairs = [];
    private Sharing? proposal;
    private double step;
    private double stepsPerAmount;

    public List<Share<long>> Shares { get; } = [];

    /// <summary>The steps that each entry has handed over in all.</summary>
    public long[] Given { get; } = new long[capacity];

    /// <summary>Starts with nothing given. The step is a power of two. Proposals count in the unit.</summary>
    public void Begin(Sharing sharing, double proposalUnit, double newStep)
    {
        foreach (int pair in CollectionsMarshal.AsSpan(usedPairs))
            used[pair] = 0;
        usedPairs.Clear();
        Shares.Clear();
        Array.Clear(Given);
        proposal = sharing;
        step = newStep;
        stepsPerAmount = proposalUnit / newStep;
    }

    /// <summary>The anchor of a triangle that weighs this many steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Anchor<long> AddAnchor(in Triangle triangle, Anchor<float> anchor, long weight)
    {
        var (i, j) = triangle.Ends(anchor.Side);
        long steps = Carry(i, j, anchor.Amount, most: weight);
        Given[i] += steps;
        Given[j] += steps;
        return new(anchor.Side, steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddShares()
    {
        foreach (var (from, to, amount) in CollectionsMarshal.AsSpan(proposal!.Shares))
        {
            long steps = Carry(from, to, amount, most: long.MaxValue);
            if (steps == 0)
                continue;
            Given[from] += steps;
            Given[to] -= steps;
            Shares.Add(new(from, to, steps));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Carry(int i, int j, float amount, long most)
    {
        int pair = proposal!.Pair(i, j);
        long spare = (long)Math.Min(proposal.Limit(pair) / step, MostSteps) - used[pair];
        long steps = Math.Clamp((long)((amount * stepsPerAmount) + 0.5), 0, Math.Min(spare, most));
        used[pair] += steps;
        usedPairs.Add(pair);
        return steps;
    }
}
