using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Branching;

/// <summary>
/// The semidefinite bound on a quadratic form xᵀQx in which x₀ = 1 and the other entries are ±1, or ternary, with or without
/// triangle inequalities. Low-rank vectors propose the multipliers, and <see cref="BoundVerifier"/> alone accepts them.
/// </summary>
internal sealed class Relaxation
{
    // Measured on random graphs of 66 to 150 vertices. They affect only the speed.
    private const float PlainMomentum = 0.6f;
    private const float TriangleMomentum = 0.5f;
    private const double SettledChange = 0.2;
    private const int MostFactorisations = 3;
    private const int StepsPerRound = 10;
    private const int MostRounds = 40;
    private const int RoundsAhead = 4;

    private readonly int capacity;
    private readonly int stride;
    private readonly BoundVerifier verifier;
    private readonly LowRankVectors vectors;
    private readonly AlignedArray<float> couplings;
    private readonly float[] diagonal;
    private readonly double[] multipliers;
    private readonly (Vector512<float>[] Halves, List<Triangle> Triangles)?[] saved;
    private Triangles? triangles;
    private double scale = 1;
    private float triangleWeights;

    public Relaxation(int capacity)
    {
        (this.capacity, verifier) = (capacity, new(capacity));
        stride = verifier.Stride;
        (vectors, couplings) = (new(capacity, stride), new(capacity * stride));
        (diagonal, multipliers, saved) = (new float[capacity], new double[capacity], new (Vector512<float>[], List<Triangle>)?[capacity + 1]);
    }

    /// <summary>The number of entries in play, x₀ included. They are the first ones.</summary>
    public int Order { get; private set; }

    private bool UsesTriangles { get; set; }

    /// <summary>How far the last failed attempt was from a proof, in units of the mean pull. The subtree grows exponentially with it.</summary>
    public double Deficit { get; private set; }

    private ReadOnlySpan<Triangle> ActiveTriangles => UsesTriangles ? CollectionsMarshal.AsSpan(triangles!.Active) : [];

    /// <summary>Starts afresh with the zero form.</summary>
    public void Reset(int order, double largestEntry)
    {
        (Order, scale, UsesTriangles, triangleWeights) = (order, 1 / Math.Max(1, largestEntry), false, 0);
        verifier.Clear();
        couplings.Span.Clear();
        vectors.Reset(order, wide: false);
    }

    /// <summary>Without zeros only: uses triangle inequalities until the next <see cref="Reset"/>.</summary>
    public void AddTriangles()
    {
        triangles ??= new(capacity, stride);
        triangles.Active.Clear();
        UsesTriangles = true;
        vectors.Reset(Order, wide: true);
    }

    public void SetEntry(int i, int j, double value)
    {
        verifier.SetEntry(i, j, value);
        couplings.Span[(i * stride) + j] = couplings.Span[(j * stride) + i] = (float)(value * scale);
    }

    /// <summary>Only with zeros: otherwise the diagonal is a constant, which the caller keeps exactly.</summary>
    public void SetDiagonal(int i, double value) => (verifier.Diagonal[i], diagonal[i]) = (value, (float)(value * scale));

    /// <summary>Takes an entry out of play by exchanging it with the last one. Row 0 and the diagonal must be set again.</summary>
    public void Remove(int entry, sbyte side)
    {
        Swap(entry, Order - 1);
        vectors.Swap(entry, --Order);
        if (UsesTriangles)
            triangles!.Fix(entry, side, Order);
    }

    /// <summary>Undoes <see cref="Remove"/> for the form. The vectors and triangles come back with <see cref="Restore"/>.</summary>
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

    /// <summary>Whether xᵀQx + room > 0 is proven for every x. False only means that the search has to branch.</summary>
    public bool Proves(double room, bool isCold)
    {
        vectors.BeginSweeps(Order);
        return UsesTriangles ? ProvesWithTriangles(room, leastRounds: isCold ? 6 : 2) : Settle(room, leastSweeps: isCold ? 12 : 1, mostSweeps: 60);
    }

    /// <summary>A proven g with xᵀQx + g > 0 for every x, close to the least that the relaxation gives. May be infinite.</summary>
    public double RoomNeeded()
    {
        Proves(double.NegativeInfinity, isCold: true);
        Settle(double.NegativeInfinity, leastSweeps: 10, mostSweeps: 10);
        double estimate = Sweep(PlainMomentum);
        for (double extra = (estimate + (1 / scale)) / 4096; extra < 1e30; extra *= 1.5)
        {
            if (Verify(estimate + extra))
                return estimate + extra;
        }

        return double.PositiveInfinity;
    }

    /// <summary>
    /// The entry whose fixing promises to raise the bound most: strongly pulled and not yet decided. Where triangles make a
    /// node dear, it also pays to ask how many other entries would follow it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BranchEntry()
    {
        var (best, bestScore) = (1, float.NegativeInfinity);
        for (int i = 1; i < Order; i++)
        {
            float lean = Math.Abs(Lean(i));
            float score = vectors.Pulls[i] * (UsesTriangles ? (1 - (0.7f * lean)) * Following(i) : 1 - (0.2f * lean));
            if (score > bestScore)
                (best, bestScore) = (i, score);
        }

        return best;
    }

    /// <summary>The relaxed value of an entry, from −1 to 1.</summary>
    public float Lean(int i) => vectors.Dot(0, i);

    /// <inheritdoc cref="LowRankVectors.Rounded"/>
    public sbyte Rounded(int i, int plane) => vectors.Rounded(i, plane);

    // Sweeps under fixed triangle weights. The estimate only rises, so once it passes the room there is no hope.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Settle(double room, int leastSweeps, int mostSweeps)
    {
        double slack = double.PositiveInfinity, settled = SettledChange;
        for (int sweep = 1, tries = 0; sweep <= mostSweeps && tries < MostFactorisations; sweep++)
        {
            double before = slack;
            slack = room - Sweep(PlainMomentum);
            if (slack <= 0 && sweep >= leastSweeps)
                break;
            if (!(Math.Abs(before - slack) < settled * slack))
                continue;
            if (Verify(room))
                return true;
            settled /= 4;
            tries++;
        }

        Deficit = -slack * scale / MeanPull();
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ProvesWithTriangles(double room, int leastRounds)
    {
        triangles!.Apply(couplings.Span[..(Order * stride)]);
        double slack = double.NegativeInfinity;
        for (int round = 1, tries = 0; round <= MostRounds && tries < MostFactorisations; round++)
        {
            double before = slack;
            triangles.ChoosePenalties(vectors.Pulls.AsSpan(0, Order));
            for (int step = 0; step < StepsPerRound; step++)
            {
                triangleWeights = triangles.Step(vectors);
                slack = room - Sweep(TriangleMomentum);
            }

            if (slack > 0)
            {
                // Settled vectors give better multipliers, but lose the rank that the next round needs.
                Save();
                if (Verify(room) || Settle(room, leastSweeps: 1, mostSweeps: 15))
                    return true;
                Restore();
                tries++;
            }

            // Branch when a few more rounds like the last would still fall short.
            if (round >= leastRounds && !(slack + (RoundsAhead * Math.Max(0, slack - before)) > 0))
                break;
            triangles.Separate(vectors, Order);
        }

        return false;
    }

    // Returns an estimate of the room needed.
    private double Sweep(float momentum) =>
        (vectors.Sweep(UsesTriangles ? triangles!.Couplings : couplings.Span, diagonal, Order, momentum) + (2 * triangleWeights)) / scale;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Following(int i)
    {
        float sum = 0;
        for (int j = 1; j < Order; j++)
            sum += vectors.Dot(i, j) * vectors.Dot(i, j);
        return sum;
    }

    private float MeanPull()
    {
        float sum = 0;
        foreach (float pull in vectors.Pulls.AsSpan(0, Order))
            sum += pull;
        return sum / Order;
    }

    // Proposes the multipliers that would make the vectors stationary. With zeros xᵢ² may be below 1, so none may be negative.
    private bool Verify(double room)
    {
        for (int i = 0; i < Order; i++)
            multipliers[i] = Math.Max(0, vectors.Pulls[i] - diagonal[i]) / scale;
        return verifier.Accepts(multipliers.AsSpan(0, Order), ActiveTriangles, 1 / scale, room);
    }

    private void Swap(int i, int j)
    {
        verifier.Swap(i, j, Order);
        BoundVerifier.SwapRowsAndColumns(couplings.Span, stride, i, j, Order);
    }
}
