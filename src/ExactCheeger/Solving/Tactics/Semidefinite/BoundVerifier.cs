using System.Runtime.CompilerServices;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>The numbers behind an accepted bound, as whole multiples of 2 to the <see cref="UnitExponent"/>.</summary>
internal sealed class Multipliers(int capacity)
{
    public int UnitExponent { get; set; }

    /// <summary>The diagonal δ of the semidefinite matrix.</summary>
    public long[] Diagonal { get; } = new long[capacity];

    /// <summary>Each triangle with half of what it takes from its three entries, and half of what it anchors.</summary>
    public List<(Triangle Triangle, long Weight, Anchor<long> Anchor)> Triangles { get; } = [];

    /// <summary>With zeros only. Its steps are two units.</summary>
    public RoundedSharing? Sharing { get; set; }
}

/// <summary>
/// The one place where floating point decides that a subtree may be dropped. Let Q′ be Q less the weighted triangle
/// inequalities, with a diagonal δ in place of its own. If Q′ is positive semidefinite then, on the cube,
/// xᵀQx ≥ −Σ max(δᵢ − Qᵢᵢ, 0) − 2Σ weights. Any multipliers may be proposed. They are first rounded to short numbers,
/// so that what is verified here is exactly what a proof records, and every rounding error is bounded. With zeros,
/// Qᵢᵢ is what the <see cref="RoundedSharing"/> leaves of it, and the anchored part of each weight is not charged.
/// </summary>
/// <remarks>
/// xᵀQx + offset stands for 4·(f − limit + 1), and δ and the offset are in its units. A triangle of weight y takes y
/// from three entries of Q, each of which xᵀQx counts twice, so it charges 2y. δ is rounded to whole <i>units</i>, a
/// power of two. Weights and shares are rounded to <i>steps</i> of two units, because the checker subtracts its cycles
/// and shares from f, and a step in Q is one unit there.
/// </remarks>
internal sealed class BoundVerifier
{
    private const double Ulp = 1.0 / (1L << 52);

    // The unit is at most this fraction of each diagonal entry's slack. A finer one only lengthens the proofs.
    private const double UnitFraction = 1.0 / 16;

    // No number has more units than this, so all are exact in doubles.
    private const double MostUnits = 1L << 48;

    private readonly int capacity;
    private readonly DenseCholesky cholesky;
    private readonly AlignedArray<double> form;
    private readonly Sharing? sharing;

    // The diagonal of Q after the sharing, or slightly less.
    private readonly double[] shared;
    private AlignedArray<double>? shifted;
    private double entryError;

    /// <param name="capacity">The most entries.</param>
    /// <param name="sharing">With zeros: what each pair can carry, and the proposal that goes with each call.</param>
    public BoundVerifier(int capacity, Sharing? sharing = null)
    {
        this.capacity = capacity;
        this.sharing = sharing;
        shared = new double[capacity];
        cholesky = new(capacity);
        form = new(capacity * Stride);
        Diagonal = new double[capacity];
        Accepted = new(capacity) { Sharing = sharing is null ? null : new(capacity) };
    }

    public int Stride => cholesky.Stride;

    /// <summary>The diagonal of Q, kept apart because the factorised matrix has its own.</summary>
    public double[] Diagonal { get; }

    /// <summary>What the last call of <see cref="Accepts"/> verified, if it was true.</summary>
    public Multipliers Accepted { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SwapRowsAndColumns<TEntry>(Span<TEntry> entries, int stride, int i, int j, int order)
    {
        for (int k = 0; k < order; k++)
            Swap(ref entries[(i * stride) + k], ref entries[(j * stride) + k]);
        for (int k = 0; k < order; k++)
            Swap(ref entries[(k * stride) + i], ref entries[(k * stride) + j]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Swap(ref TEntry a, ref TEntry b) => (a, b) = (b, a);
    }

    /// <summary>Starts with the zero form, whose entries may be off by this much besides their own rounding.</summary>
    public void Clear(double error)
    {
        form.Span.Clear();
        entryError = error;
    }

    /// <summary>An entry of Q, which may have been rounded to the nearest double or towards zero.</summary>
    public void SetEntry(int i, int j, double value) =>
        form.Span[(i * Stride) + j] = form.Span[(j * Stride) + i] = value;

    public void Swap(int i, int j, int order) => SwapRowsAndColumns(form.Span, Stride, i, j, order);

    /// <summary>Whether xᵀQx + offset > 0 on the whole cube, for the leading block of Q.</summary>
    /// <param name="wanted">For each row of the block, about the least δᵢ that will do.</param>
    /// <param name="triangles">The inequalities.</param>
    /// <param name="proposalUnit">What their weights, and the amounts of the sharing, are to be multiplied by.</param>
    /// <param name="offset">The offset.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Accepts(
        ReadOnlySpan<double> wanted, ReadOnlySpan<Triangle> triangles, double proposalUnit, double offset)
    {
        int order = wanted.Length;
        if (ChooseUnit(wanted, triangles, proposalUnit, offset) is not double unit)
            return false;
        var matrix = form.Span;
        Accepted.Triangles.Clear();
        Accepted.Sharing?.Begin(sharing!, proposalUnit, 2 * unit);
        var (charged, magnitudes) = triangles.IsEmpty ? (0, 0) : Subtract(ref matrix, order, triangles, proposalUnit);
        Accepted.Sharing?.AddShares();

        // Spreading all the slack over the diagonal gives the factorisation its best chance. This is a proposal too.
        double slack = offset - charged - (4 * (order + triangles.Length + 8) * Ulp * Math.Abs(offset));
        double largest = 0;
        for (int i = 0; i < order; i++)
        {
            double given = 2 * unit * (Accepted.Sharing?.Given[i] ?? 0);
            shared[i] = Diagonal[i] - given - (4 * Ulp * (Math.Abs(Diagonal[i]) + Math.Abs(given)));
            slack -= Math.Max(0, wanted[i] - shared[i]);
            largest = Math.Max(largest, Math.Max(wanted[i], shared[i]));
        }

        if (!(slack > 0))
            return false;
        double spread = slack / order;

        // The factorised diagonal lies below δ by more than any eigenvalue can be moved: by the errors in the entries,
        // and by the factorisation's own. The factor 4 leaves as much again for the checker's factorisation.
        double entryErrors = (order * entryError) + (8 * Ulp * magnitudes);
        double pad = entryErrors + (4 * CholeskyMargin.Of(order) * (largest + spread));
        for (int i = 0; i < order; i++)
        {
            double units = Math.Floor((Math.Max(wanted[i], shared[i]) + spread) / unit);
            if (!(units * unit - pad > CholeskyMargin.LeastDiagonal && units < 8 * MostUnits))
                return false;
            Accepted.Diagonal[i] = (long)units;
            matrix[(i * Stride) + i] = (units * unit) - pad;
            charged += Math.Max(0, (units * unit) - shared[i]);
        }

        // The sum has no negative term, so its relative error is at most an ulp for each. The offset may be one off.
        return charged * (1 + ((order + triangles.Length + 8) * Ulp)) < offset && cholesky.Completes(matrix, order);
    }

    // Null if the proposal leaves no slack.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? ChooseUnit(
        ReadOnlySpan<double> wanted, ReadOnlySpan<Triangle> triangles, double proposalUnit, double offset)
    {
        double slack = offset;
        double largest = 0;
        for (int i = 0; i < wanted.Length; i++)
        {
            slack -= Math.Max(0, wanted[i] - Diagonal[i] + (proposalUnit * (sharing?.Given[i] ?? 0)));
            largest = Math.Max(largest, Math.Abs(Diagonal[i]) + Math.Abs(wanted[i]));
        }

        slack += 2 * proposalUnit * (sharing?.Anchored ?? 0);
        double weights = 0;
        foreach (ref readonly var triangle in triangles)
            weights += 2 * Math.Max(0, triangle.Weight * proposalUnit);
        if (!(slack - weights > 0) || !double.IsFinite(slack + largest))
            return null;
        double leastUnit = Math.Max(Math.Max(largest, weights) / MostUnits, 1e-60);

        // With zeros, each entry also bears the rounding of its shares.
        double fraction = sharing is null ? UnitFraction : UnitFraction / 4;
        Accepted.UnitExponent = Math.ILogB(Math.Max(fraction * (slack - weights) / wanted.Length, leastUnit));
        return Math.ScaleB(1, Accepted.UnitExponent);
    }

    // Returns what the constants charge, and a sum of which an ulp bounds the errors in all entries. A difference is
    // off by at most an ulp of its result, and the entry of Q under it by an ulp of that result and the weight. Only
    // the upper triangle is factorised, and stands for both.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Charged, double Magnitudes) Subtract(
        ref Span<double> matrix, int order, ReadOnlySpan<Triangle> triangles, double triangleUnit)
    {
        matrix = (shifted ??= new(capacity * Stride)).Span;
        form.Span[..(order * Stride)].CopyTo(matrix);
        double step = Math.ScaleB(2, Accepted.UnitExponent);
        double weights = 0;
        double magnitudes = 0;
        double unanchored = 0;

        // With zeros, a proof puts half of each weight on each of two sides.
        double multiple = sharing is null ? 1 : 2;
        for (int index = 0; index < triangles.Length; index++)
        {
            var t = triangles[index];
            double steps = multiple * Math.Round(t.Weight * triangleUnit / step / multiple);
            if (!(steps > 0))
                continue;
            var anchor = Accepted.Sharing?.AddAnchor(t, sharing!.Anchors[index], (long)steps) ?? default;
            Accepted.Triangles.Add((t, (long)steps, anchor));
            unanchored += (steps - anchor.Amount) * step;
            double weight = steps * step;
            magnitudes += Math.Abs(matrix[(t.I * Stride) + t.J] -= weight * t.SignJ);
            magnitudes += Math.Abs(matrix[(t.I * Stride) + t.K] -= weight * t.SignK);
            magnitudes += Math.Abs(matrix[(t.J * Stride) + t.K] -= weight * t.SignJ * t.SignK);
            weights += weight;
        }

        return (2 * unanchored, magnitudes + weights);
    }
}
