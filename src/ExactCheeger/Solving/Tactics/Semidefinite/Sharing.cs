using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>An amount of the diagonal that one entry hands to another.</summary>
internal readonly record struct Share<TAmount>(int From, int To, TAmount Amount);

/// <summary>An amount that both ends of one side of a triangle take over from its constant.</summary>
/// <param name="Side">0 for I–J, 1 for J–K and 2 for K–I.</param>
/// <param name="Amount">What each end pays.</param>
internal readonly record struct Anchor<TAmount>(int Side, TAmount Amount);

/// <summary>
/// Proposes how to move the diagonal of a form on ternary vectors. An entry whose diagonal exceeds its gradient has a
/// surplus that proves nothing, and draws its vector towards 0. Each pair can carry some of that to its other entry, or
/// to a triangle that it is a side of, because such a triangle needs only max(sᵢ, sⱼ) in place of 1.
/// </summary>
internal sealed class Sharing(int capacity)
{
    // Aiming this far below the gradient keeps the vectors on the sphere while the gradients still change.
    private const float Margin = 0.1f;

    // The pairs are indexed by the places that their entries had at the start, which exchanges leave alone.
    private readonly double[] limits = new double[capacity * capacity];
    private readonly float[] left = new float[capacity * capacity];
    private readonly int[] places = new int[capacity];
    private readonly List<int> usedPairs = [];
    private readonly float[] surpluses = new float[capacity];
    private readonly int[] deficient = new int[capacity];
    private double scale;

    public List<Share<float>> Shares { get; } = [];

    /// <summary>One for each triangle.</summary>
    public List<Anchor<float>> Anchors { get; } = [];

    /// <summary>The sum of the anchors' amounts.</summary>
    public float Anchored { get; private set; }

    /// <summary>What each entry has handed over in all.</summary>
    public float[] Given { get; } = new float[capacity];

    /// <summary>Starts with pairs that can carry nothing. Proposals will be multiplied by the scale.</summary>
    public void Reset(double proposalScale)
    {
        scale = proposalScale;
        Array.Clear(limits);
        Array.Clear(left);
        Array.Clear(Given);
        usedPairs.Clear();
        for (int i = 0; i < places.Length; i++)
            places[i] = i;
    }

    /// <summary>The number of a pair of entries, below the square of the capacity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pair(int i, int j) => (Math.Min(places[i], places[j]) * capacity) + Math.Max(places[i], places[j]);

    /// <summary>The most that a pair can carry in all, without the scale.</summary>
    public double Limit(int pair) => limits[pair];

    public void SetLimit(int i, int j, double limit)
    {
        limits[Pair(i, j)] = limit;
        left[Pair(i, j)] = (float)(limit * scale);
    }

    public void Swap(int i, int j)
    {
        (places[i], places[j]) = (places[j], places[i]);
        (Given[i], Given[j]) = (Given[j], Given[i]);
    }

    /// <summary>Greedily, and afresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose(
        ReadOnlySpan<float> diagonal, ReadOnlySpan<float> gradientNorms, ReadOnlySpan<Triangle> triangles)
    {
        foreach (int pair in CollectionsMarshal.AsSpan(usedPairs))
            left[pair] = (float)(limits[pair] * scale);
        usedPairs.Clear();
        Shares.Clear();
        Anchors.Clear();
        for (int i = 0; i < diagonal.Length; i++)
            Given[i] = surpluses[i] = diagonal[i] - ((1 - Margin) * gradientNorms[i]);
        Anchored = 0;
        foreach (ref readonly var triangle in triangles)
        {
            Anchors.Add(AnchorOf(triangle));
            Anchored += Anchors[^1].Amount;
        }

        ShareWithNeighbours(diagonal.Length);
        for (int i = 0; i < diagonal.Length; i++)
            Given[i] -= surpluses[i];
    }

    // The side that can take most gets the triangle. Where its ends pay unequal parts, a share makes up the difference.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Anchor<float> AnchorOf(in Triangle triangle)
    {
        (int Side, int From, int To, float More, float Less) best = default;
        for (int side = 0; side < 3 && triangle.Weight > 0; side++)
        {
            var (i, j) = triangle.Ends(side);
            float spare = left[Pair(i, j)];
            if (spare <= 0)
                continue;
            (i, j) = surpluses[i] >= surpluses[j] ? (i, j) : (j, i);
            float less = Math.Clamp(surpluses[j], 0, float.MinNative(spare, triangle.Weight));
            float more = Math.Clamp(surpluses[i], 0, float.MinNative(spare, (2 * triangle.Weight) - less));
            if (more + less > best.More + best.Less)
                best = (side, i, j, more, less);
        }

        if (best.More == 0)
            return default;
        Use(Pair(best.From, best.To), best.More);
        surpluses[best.From] -= best.More;
        surpluses[best.To] -= best.Less;
        if (best.More > best.Less)
            Shares.Add(new(best.From, best.To, (best.More - best.Less) / 2));
        return new(best.Side, (best.More + best.Less) / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShareWithNeighbours(int order)
    {
        int count = 0;
        for (int j = 1; j < order; j++)
        {
            deficient[count] = j;
            count += surpluses[j] < 0 ? 1 : 0;
        }

        for (int i = 1; i < order; i++)
        {
            for (int k = 0; k < count && surpluses[i] > 0; k++)
            {
                int j = deficient[k];
                int pair = Pair(i, j);
                float amount = float.MinNative(left[pair], float.MinNative(surpluses[i], -surpluses[j]));
                if (amount <= 0)
                    continue;
                Use(pair, amount);
                surpluses[i] -= amount;
                surpluses[j] += amount;
                Shares.Add(new(i, j, amount));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Use(int pair, float amount)
    {
        left[pair] -= amount;
        usedPairs.Add(pair);
    }
}
