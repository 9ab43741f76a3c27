using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>The triangle inequalities in use, and the augmented Lagrangian method for their multipliers.</summary>
internal sealed class Triangles(int capacity, int stride)
{
    // Measured on random graphs of 84 to 150 vertices. They affect only the speed.
    private const float PenaltyFactor = 4;
    private const float AveragingRate = 0.3f;
    private const float LeastViolation = 0.04f;
    private const int NewPerEntry = 2;

    private readonly AlignedArray<float> gram = new(capacity * stride);
    private readonly AlignedArray<float> couplings = new(capacity * stride);
    private readonly HashSet<int> keys = [];
    private readonly PriorityQueue<Triangle, float> mostViolated = new();

    public List<Triangle> Active { get; } = [];

    /// <summary>The form's couplings less the weighted inequalities.</summary>
    public ReadOnlySpan<float> Couplings => couplings.Span;

    /// <summary>Follows x[entry] = side·x[0], after which the last entry takes that one's place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fix(int entry, int side, int last)
    {
        var all = CollectionsMarshal.AsSpan(Active);
        int kept = 0;
        foreach (var t in all)
        {
            if ((t.I == entry || t.J == entry || t.K == entry) && (t.I == 0 || side == 0))
                continue;
            var moved = Triangle.Of(Moved(t.I, 1), Moved(t.J, t.SignJ), Moved(t.K, t.SignK));
            all[kept++] = moved with { Weight = t.Weight, Average = t.Average };
        }

        CollectionsMarshal.SetCount(Active, kept);

        (int, int) Moved(int i, int sign) => i == entry ? (0, sign * side) : (i == last ? entry : i, sign);
    }

    /// <summary>Sets <see cref="Couplings"/> from those of the form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<float> form)
    {
        form.CopyTo(couplings.Span);
        foreach (ref var t in CollectionsMarshal.AsSpan(Active))
            Subtract(couplings.Span, t, t.Weight);
    }

    /// <summary>A vector in many inequalities or with a small gradient would oscillate, so its steps shrink.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ChoosePenalties(ReadOnlySpan<float> gradientNorms)
    {
        Span<float> load = stackalloc float[gradientNorms.Length];
        var all = CollectionsMarshal.AsSpan(Active);
        foreach (ref var t in all)
        {
            load[t.I]++;
            load[t.J]++;
            load[t.K]++;
        }

        for (int i = 0; i < load.Length; i++)
            load[i] /= gradientNorms[i] + 1e-6f;
        foreach (ref var t in all)
            t.Penalty = PenaltyFactor / (load[t.I] + load[t.J] + load[t.K]);
    }

    /// <summary>Raises the weights of violated inequalities and lowers the others. Returns their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Step(LowRankVectors vectors)
    {
        var v = vectors.Halves;
        var shifted = couplings.Span;
        float sum = 0;
        foreach (ref var t in CollectionsMarshal.AsSpan(Active))
        {
            var signJ = Vector512.Create((float)t.SignJ);
            var signK = Vector512.Create((float)t.SignK);
            var (lowB, highB) = (signJ * v[2 * t.J], signJ * v[(2 * t.J) + 1]);
            var (lowC, highC) = (signK * v[2 * t.K], signK * v[(2 * t.K) + 1]);
            var low = (v[2 * t.I] * (lowB + lowC)) + (lowB * lowC);
            var high = (v[(2 * t.I) + 1] * (highB + highC)) + (highB * highC);
            float slack = 1 + Vector512.Sum(low + high);
            float weight = float.MaxNative(t.Average - (t.Penalty * slack), 0);
            Subtract(shifted, t, weight - t.Weight);
            t.Weight = weight;
            t.Average += AveragingRate * (weight - t.Average);
            sum += weight;
        }

        return sum;
    }

    /// <summary>Drops the inequalities without weight, and adds the most violated new ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Separate(LowRankVectors vectors, int order)
    {
        Active.RemoveAll(t => t.Weight == 0);
        keys.Clear();
        foreach (var t in Active)
            keys.Add(t.Key);
        var x = gram.Span;
        for (int i = 0; i < order; i++)
        {
            for (int j = i + 1; j < order; j++)
                x[(i * stride) + j] = vectors.Dot(i, j);
            x.Slice((i * stride) + order, LowRankVectors.Lanes).Clear();
        }

        int wanted = NewPerEntry * order;
        float least = LeastViolation;
        for (int i = 0; i < order; i++)
        {
            for (int j = i + 1; j < order; j++)
            {
                // The four sign patterns of a triple pair up into two absolute values.
                float ij = x[(i * stride) + j];
                for (int k = j + 1; k < order; k += LowRankVectors.Lanes)
                {
                    var ik = Vector512.Create<float>(x[((i * stride) + k)..]);
                    var jk = Vector512.Create<float>(x[((j * stride) + k)..]);
                    var violation = Vector512.MaxNative(
                        Vector512.Abs(ik + jk) - Vector512.Create(ij + 1),
                        Vector512.Abs(ik - jk) + Vector512.Create(ij - 1));
                    ulong hits = Vector512.GreaterThan(violation, Vector512.Create(least)).ExtractMostSignificantBits();
                    for (; hits != 0; hits &= hits - 1)
                        least = Offer(i, j, k + BitOperations.TrailingZeroCount(hits), wanted);
                }
            }
        }

        Active.AddRange(mostViolated.UnorderedItems.Select(item => item.Element));
        mostViolated.Clear();
    }

    // Returns the violation that a later candidate has to beat.
    private float Offer(int i, int j, int k, int wanted)
    {
        var x = gram.Span;
        float ij = x[(i * stride) + j], ik = x[(i * stride) + k], jk = x[(j * stride) + k];
        int signJ = Math.Abs(ik + jk) - ij >= Math.Abs(ik - jk) + ij ? 1 : -1;
        int signK = ik + (signJ * jk) > 0 ? -1 : 1;
        var triangle = new Triangle((short)i, (short)j, (short)k, (sbyte)signJ, (sbyte)signK);
        float violation = Math.Abs(ik + (signJ * jk)) - (signJ * ij) - 1;
        if (!keys.Contains(triangle.Key))
        {
            if (mostViolated.Count < wanted)
                mostViolated.Enqueue(triangle, violation);
            else
                mostViolated.EnqueueDequeue(triangle, violation);
        }

        bool isFull = mostViolated.TryPeek(out _, out float weakest) && mostViolated.Count == wanted;
        return isFull ? weakest : LeastViolation;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Subtract(Span<float> entries, in Triangle t, float weight)
    {
        entries[(t.J * stride) + t.I] = entries[(t.I * stride) + t.J] -= weight * t.SignJ;
        entries[(t.K * stride) + t.I] = entries[(t.I * stride) + t.K] -= weight * t.SignK;
        entries[(t.K * stride) + t.J] = entries[(t.J * stride) + t.K] -= weight * t.SignJ * t.SignK;
    }
}
