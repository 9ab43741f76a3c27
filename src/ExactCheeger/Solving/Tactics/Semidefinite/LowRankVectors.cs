using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>
/// A vector for each entry of x, in the unit ball, and the coordinate descent that lowers Σ Qᵢⱼ⟨vᵢ, vⱼ⟩: the mixing
/// method of Wang, Chang and Kolter. Only a positive Qᵢᵢ draws a vector off the sphere. All of it is single precision,
/// and none of it proves anything.
/// </summary>
internal sealed class LowRankVectors(int capacity, int stride)
{
    /// <summary>The rank that the plain relaxation needs. With triangle inequalities it needs twice as much.</summary>
    public const int Lanes = 16;

    private const int Unrolled = 4;

    // Each vector is a low and a high half. The high halves stay 0 until the vectors are widened.
    private readonly AlignedArray<float> coordinates = new((capacity + Unrolled) * 2 * Lanes);
    private readonly float[] squaredLengths = new float[capacity];
    private bool isWide;

    /// <summary>The length of Σⱼ Qᵢⱼvⱼ at each vector's last move.</summary>
    public float[] GradientNorms { get; } = new float[capacity];

    public Span<Vector512<float>> Halves => MemoryMarshal.Cast<float, Vector512<float>>(coordinates.Span);

    /// <summary>Draws the starting vectors.</summary>
    public void Reset(int order, bool wide, ulong seed)
    {
        isWide = wide;
        coordinates.Span.Clear();
        var random = new SeededRandom(seed);
        int rank = wide ? 2 * Lanes : Lanes;
        float size = 1 / MathF.Sqrt(rank);
        for (int i = 0; i < order; i++)
        {
            foreach (ref float coordinate in coordinates.Span.Slice(i * 2 * Lanes, rank))
                coordinate = (random.NextUInt64() & 1) == 0 ? size : -size;
        }
    }

    public void Swap(int i, int j)
    {
        var v = Halves;
        (v[2 * i], v[2 * j]) = (v[2 * j], v[2 * i]);
        (v[(2 * i) + 1], v[(2 * j) + 1]) = (v[(2 * j) + 1], v[(2 * i) + 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Dot(int i, int j)
    {
        var v = Halves;
        return Vector512.Sum((v[2 * i] * v[2 * j]) + (v[(2 * i) + 1] * v[(2 * j) + 1]));
    }

    /// <summary>The side of an entry, relative to entry 0, of one of <see cref="Lanes"/> coordinate planes.</summary>
    public sbyte Rounded(int i, int plane) =>
        (sbyte)(coordinates.Span[(i * 2 * Lanes) + plane] * coordinates.Span[plane] >= 0 ? 1 : -1);

    /// <summary>Must precede sweeps whenever the order has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BeginSweeps(int order)
    {
        for (int i = 0; i < order; i++)
            squaredLengths[i] = Dot(i, i);

        // A sweep reads rows several entries at a time, so the vectors just out of play must not count.
        Halves.Slice(2 * order, 2 * Unrolled).Clear();
    }

    /// <summary>Moves each vector past its best place given the others, and returns an estimate of −min xᵀQx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Sweep(ReadOnlySpan<float> couplings, ReadOnlySpan<float> diagonal, int order, float momentum)
    {
        ref var v = ref MemoryMarshal.GetReference(Halves[..(2 * (order + Unrolled))]);
        ref float rows = ref MemoryMarshal.GetReference(couplings[..(order * stride)]);
        float multipliers = 0;
        for (int i = 0; i < order; i++)
        {
            ref var low = ref Unsafe.Add(ref v, 2 * i);
            ref var high = ref Unsafe.Add(ref low, 1);
            var (lowGradient, highGradient) = Gradient(ref Unsafe.Add(ref rows, i * stride), ref v, order);
            float squared = Vector512.Sum((lowGradient * lowGradient) + (highGradient * highGradient));
            float along = Vector512.Sum((lowGradient * low) + (highGradient * high));
            float length = GradientNorms[i] = MathF.Sqrt(squared);
            float cost = diagonal[i];
            multipliers += Math.Max(0, length - cost);
            if (length < 1e-12f)
                continue;

            // The best place is −gradient/max(length, cost): on the sphere, or inside it if the cost is greater.
            float step = -(1 + momentum) / Math.Max(length, cost);
            float moved = (step * step * squared) - (2 * step * momentum * along)
                + (momentum * momentum * squaredLengths[i]);
            float shrink = length >= cost || moved > 1 ? 1 / MathF.Sqrt(moved) : 1;
            squaredLengths[i] = moved * shrink * shrink;
            low = (lowGradient * (step * shrink)) - (low * (momentum * shrink));
            high = (highGradient * (step * shrink)) - (high * (momentum * shrink));
        }

        return multipliers;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> AddMultiple(
        Vector512<float> sum, ref float row, ref Vector512<float> halves, nint j) =>
        Vector512.MultiplyAddEstimate(Vector512.Create(Unsafe.Add(ref row, j)), Unsafe.Add(ref halves, 2 * j), sum);

    // Four independent sums hide the latency of the multiplications.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector512<float> Low, Vector512<float> High) Gradient(
        ref float row, ref Vector512<float> lows, int order)
    {
        Vector512<float> a = default, b = default, c = default, d = default;
        if (isWide)
        {
            ref var highs = ref Unsafe.Add(ref lows, 1);
            for (nint j = 0; j < order; j += 2)
            {
                a = AddMultiple(a, ref row, ref lows, j);
                b = AddMultiple(b, ref row, ref highs, j);
                c = AddMultiple(c, ref row, ref lows, j + 1);
                d = AddMultiple(d, ref row, ref highs, j + 1);
            }

            return (a + c, b + d);
        }

        for (nint j = 0; j < order; j += Unrolled)
        {
            a = AddMultiple(a, ref row, ref lows, j);
            b = AddMultiple(b, ref row, ref lows, j + 1);
            c = AddMultiple(c, ref row, ref lows, j + 2);
            d = AddMultiple(d, ref row, ref lows, j + 3);
        }

        return (a + b + (c + d), default);
    }
}
