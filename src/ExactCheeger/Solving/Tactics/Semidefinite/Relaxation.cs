using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>
/// The semidefinite bound on a quadratic form xᵀQx in which x₀ = 1 and the other entries are ±1, or ternary, with or
/// without triangle inequalities. Low-rank vectors propose the multipliers, and <see cref="BoundVerifier"/> alone
/// accepts them. The slack is the estimated minimum of xᵀQx + offset, so a bound needs it to be positive.
/// </summary>
internal sealed class Relaxation
{
    // Measured on random graphs of 66 to 150 vertices. They affect only the speed.
    private const float PlainMomentum = 0.6f;
    private const float TriangleMomentum = 0.5f;
    private const double SettledChange = 0.2;
    private const int MostFactorisations = 3;
    private const int SweepsPerSharing = 5;
    private const int StepsPerRound = 2 * SweepsPerSharing;
    private const int MostRounds = 40;
    private const int RoundsAhead = 4;

    // Short vectors violate no triangle, so the sweeps that choose the triangles see only this fraction of the
    // diagonal.
    private const float DiagonalWithTriangles = 0.75f;

    private readonly int capacity;
    private readonly int stride;
    private readonly BoundVerifier verifier;
    private readonly LowRankVectors vectors;
    private readonly AlignedArray<float> couplings;
    private readonly float[] diagonal;
    private readonly float[] sharedDiagonal;
    private readonly Sharing? sharing;
    private readonly double[] multipliers;
    private readonly (Vector512<float>[] Halves, List<Triangle> Triangles)?[] saved;
    private Triangles? triangles;
    private double scale = 1;
    private double lastSlack;
    private float triangleWeights;
    private ulong seed;

    public Relaxation(int capacity, bool allowsZeros)
    {
        this.capacity = capacity;
        sharing = allowsZeros ? new(capacity) : null;
        verifier = new(capacity, sharing);
        stride = verifier.Stride;
        vectors = new(capacity, stride);
        couplings = new(capacity * stride);
        diagonal = new float[capacity];
        sharedDiagonal = new float[capacity];
        multipliers = new double[capacity];
        saved = new (Vector512<float>[], List<Triangle>)?[capacity + 1];
    }

    /// <summary>The number of entries in play, x₀ included. They are the first ones.</summary>
    public int Order { get; private set; }

    /// <summary>What the last attempt fell short by. The subtree grows exponentially with it.</summary>
    public double Deficit => -lastSlack / DeficitUnit;

    /// <summary>The mean gradient norm, which is about what fixing one entry moves the bound by.</summary>
    public double DeficitUnit => MeanGradientNorm() / scale;

    /// <summary>The effort since <see cref="Reset"/>.</summary>
    public double Effort { get; private set; }

    /// <inheritdoc cref="BoundVerifier.Accepted"/>
    public Multipliers Accepted => verifier.Accepted;

    private bool UsesTriangles { get; set; }

    private ReadOnlySpan<Triangle> ActiveTriangles =>
        UsesTriangles ? CollectionsMarshal.AsSpan(triangles!.Active) : [];

    /// <summary>Starts afresh with the zero form.</summary>
    public void Reset(int order, double largestEntry, double entryError, ulong vectorSeed = 0)
    {
        seed = vectorSeed;
        Order = order;
        scale = 1 / Math.Max(1, largestEntry);
        UsesTriangles = false;
        triangleWeights = 0;
        Effort = 2.0 * capacity * capacity;
        verifier.Clear(entryError);
        sharing?.Reset(scale);
        couplings.Span.Clear();
        vectors.Reset(order, wide: false, seed);
    }

    /// <summary>Uses triangle inequalities until the next <see cref="Reset"/>.</summary>
    /// <param name="start">From a relaxation of the same entries, in the same order. Null for a cold start.</param>
    /// <param name="factor">What brings its weights to the present scale.</param>
    public void AddTriangles(WarmStart? start = null, float factor = 1)
    {
        triangles ??= new(capacity, stride);
        triangles.Active.Clear();
        UsesTriangles = true;
        vectors.Reset(Order, wide: true, seed);
        if (start is null)
            return;
        start.Halves.CopyTo(vectors.Halves);
        foreach (var t in start.Triangles)
            triangles.Active.Add(t with { Weight = factor * t.Weight, Average = factor * t.Average });
    }

    /// <summary>Null without triangles, since vectors alone settle in a few sweeps.</summary>
    public WarmStart? ToWarmStart(ReadOnlySpan<int> vertices, BigInteger largestEntry) => UsesTriangles
        ? new([.. vertices], [.. vectors.Halves[..(2 * Order)]], [.. ActiveTriangles], largestEntry)
        : null;

    public void SetEntry(int i, int j, double value)
    {
        verifier.SetEntry(i, j, value);
        couplings.Span[(i * stride) + j] = couplings.Span[(j * stride) + i] = (float)(value * scale);
    }

    /// <summary>Only with zeros: otherwise the diagonal is a constant, which the caller keeps exactly.</summary>
    public void SetDiagonal(int i, double value)
    {
        verifier.Diagonal[i] = value;
        diagonal[i] = (float)(value * scale);
    }

    /// <summary>Only with zeros: how much of their diagonal two entries can hand to each other.</summary>
    public void SetSharingLimit(int i, int j, double limit) => sharing!.SetLimit(i, j, limit);

    /// <summary>Takes an entry out by exchanging it with the last. Row 0 and the diagonal must be set again.</summary>
    public void Remove(int entry, sbyte side)
    {
        Swap(entry, Order - 1);
        vectors.Swap(entry, --Order);
        if (UsesTriangles)
            triangles!.Fix(entry, side, Order);
    }

    /// <summary>Undoes <see cref="Remove"/> for the form. <see cref="Restore"/> brings back the rest.</summary>
    public void Return(int entry) => Swap(entry, Order++);

    /// <summary>Keeps the vectors and triangles as the warm start of every child.</summary>
    public void Save()
    {
        var (halves, kept) = saved[Order] ??= (new Vector512<float>[2 * Order], []);
        vectors.Halves[..halves.Length].CopyTo(halves);
        kept.Clear();
        kept.AddRange(ActiveTriangles);
    }

    public void Restore()
    {
        var (halves, kept) = saved[Order]!.Value;
        halves.CopyTo(vectors.Halves);
        triangles?.Active.Clear();
        triangles?.Active.AddRange(kept);
    }

    /// <summary>Whether xᵀQx + offset > 0 is proven for every x. If not, the search must branch.</summary>
    public bool Proves(double offset, bool isCold)
    {
        vectors.BeginSweeps(Order);
        return UsesTriangles
            ? ProvesWithTriangles(offset, leastRounds: isCold ? 6 : 2)
            : Settle(offset, leastSweeps: isCold ? 12 : 1, mostSweeps: 60);
    }

    /// <summary>An offset that is proven, and close to the least that the relaxation gives. May be infinite.</summary>
    public double LeastProvenOffset()
    {
        Proves(double.NegativeInfinity, isCold: !UsesTriangles);
        Settle(double.NegativeInfinity, leastSweeps: 10, mostSweeps: 10);
        double estimate = Sweep(PlainMomentum, sharesAnew: true);
        for (double extra = (estimate + (1 / scale)) / 4096; extra < 1e30; extra *= 1.5)
        {
            if (Verify(estimate + extra))
                return estimate + extra;
        }

        return double.PositiveInfinity;
    }

    /// <summary>
    /// The entry whose fixing promises to raise the bound most: one with a large gradient, and not yet near ±1. Where
    /// triangles make a node dear, it also pays to ask how strongly the other entries correlate with it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BranchEntry()
    {
        int best = 1;
        float bestScore = float.NegativeInfinity;
        float discount = UsesTriangles && sharing is null ? 0.7f : 0.2f;
        for (int i = 1; i < Order; i++)
        {
            float score = vectors.GradientNorms[i] * (1 - (discount * Math.Abs(RelaxedValue(i))));
            if (UsesTriangles)
                score = (score + (0.5f * diagonal[i])) * SquaredCorrelations(i);
            if (score > bestScore)
                (best, bestScore) = (i, score);
        }

        return best;
    }

    /// <summary>The value of an entry in the relaxation, from −1 to 1.</summary>
    public float RelaxedValue(int i) => vectors.Dot(0, i);

    /// <inheritdoc cref="LowRankVectors.Rounded"/>
    public sbyte Rounded(int i, int plane) => vectors.Rounded(i, plane);

    // Sweeps under fixed triangle weights. The slack only falls, so once it is negative there is no hope.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Settle(double offset, int leastSweeps, int mostSweeps)
    {
        double slack = double.PositiveInfinity;
        double settled = SettledChange;
        for (int sweep = 1, tries = 0; sweep <= mostSweeps && tries < MostFactorisations; sweep++)
        {
            double before = slack;
            slack = offset - Sweep(PlainMomentum, sharesAnew: sweep % SweepsPerSharing == 1);
            if (slack <= 0 && sweep >= leastSweeps)
                break;
            if (!(Math.Abs(before - slack) < settled * slack))
                continue;
            if (Verify(offset))
                return true;
            settled /= 4;
            tries++;
        }

        lastSlack = slack;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ProvesWithTriangles(double offset, int leastRounds)
    {
        triangles!.Apply(couplings.Span[..(Order * stride)]);
        double slack = double.NegativeInfinity;
        for (int round = 1, tries = 0; round <= MostRounds && tries < MostFactorisations; round++)
        {
            double before = slack;
            triangles.ChoosePenalties(vectors.GradientNorms.AsSpan(0, Order));
            for (int step = 1; step <= StepsPerRound; step++)
            {
                triangleWeights = triangles.Step(vectors);
                slack = offset - Sweep(TriangleMomentum, sharesAnew: step % SweepsPerSharing == 0);
            }

            Effort += (20.0 * StepsPerRound * triangles.Active.Count) + (Order * Order * (10 + (Order / 25.0)));
            if (slack > 0)
            {
                // Settled vectors give better multipliers, but lose the rank that the next round needs.
                Save();
                if (Verify(offset) || Settle(offset, leastSweeps: 1, mostSweeps: 15))
                    return true;
                Restore();
                tries++;
            }

            // Branch when a few more rounds like the last would still fall short.
            if (round >= leastRounds && !(slack + (RoundsAhead * Math.Max(0, slack - before)) > 0))
                break;
            triangles.Separate(vectors, Order);
        }

        lastSlack = slack;
        return false;
    }

    // Returns an estimate of −min xᵀQx. With zeros, that needs a sharing for the present entries and weights.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Sweep(float momentum, bool sharesAnew)
    {
        Effort += Order * (45 + (Order * (UsesTriangles ? 1 : 0.45)));
        var current = UsesTriangles ? triangles!.Couplings : couplings.Span;
        if (sharing is null)
            return (vectors.Sweep(current, diagonal, Order, momentum) + (2 * triangleWeights)) / scale;

        // The vectors move under the last sharing, and the next one suits their new gradients.
        for (int i = 0; i < Order; i++)
            sharedDiagonal[i] = (UsesTriangles ? DiagonalWithTriangles : 1) * (diagonal[i] - sharing.Given[i]);
        vectors.Sweep(current, sharedDiagonal, Order, momentum);
        if (sharesAnew)
        {
            sharing.Propose(diagonal.AsSpan(0, Order), vectors.GradientNorms, ActiveTriangles);
            Effort += (0.75 * Order * Order) + (40.0 * ActiveTriangles.Length);
        }

        float sum = 2 * (triangleWeights - sharing.Anchored);
        for (int i = 0; i < Order; i++)
            sum += float.MaxNative(0, vectors.GradientNorms[i] - diagonal[i] + sharing.Given[i]);
        return sum / scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float SquaredCorrelations(int i)
    {
        float sum = 0;
        for (int j = 1; j < Order; j++)
            sum += vectors.Dot(i, j) * vectors.Dot(i, j);
        return sum;
    }

    private float MeanGradientNorm()
    {
        float sum = 0;
        foreach (float norm in vectors.GradientNorms.AsSpan(0, Order))
            sum += norm;
        return sum / Order;
    }

    // Proposes the multipliers that make the vectors stationary.
    private bool Verify(double offset)
    {
        Effort += Order * Order * (1.5 + (Order / 40.0));
        for (int i = 0; i < Order; i++)
            multipliers[i] = vectors.GradientNorms[i] / scale;
        return verifier.Accepts(multipliers.AsSpan(0, Order), ActiveTriangles, 1 / scale, offset);
    }

    private void Swap(int i, int j)
    {
        Effort += 6 * Order;
        verifier.Swap(i, j, Order);
        sharing?.Swap(i, j);
        BoundVerifier.SwapRowsAndColumns(couplings.Span, stride, i, j, Order);
    }
}
