using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactCheeger.Checker;

internal enum Definiteness
{
    Definite,
    Singular,
    NotSemidefinite,
}

/// <summary>An integer matrix with at most one entry for each pair of rows.</summary>
internal sealed class SymmetricMatrix<T>(T[] diagonal, Entry<T>[] entries)
    where T : struct, IBinaryInteger<T>
{
    public const int MostEliminatedRows = 128;

    private const int DiagonalBits = 58;

    /// <summary>Null if no proposed factor shows it, and the matrix is too large to eliminate.</summary>
    public bool? IsSemidefinite(Resources resources)
    {
        if (HasFactor(resources))
            return true;
        return diagonal.Length <= MostEliminatedRows ? Classify(resources.Poll) != Definiteness.NotSemidefinite : null;
    }

    public void RequireSemidefinite(Step step, Resources resources)
    {
        if (IsSemidefinite(resources) is not bool isSemidefinite)
            throw step.Fails("no factor was found for its matrix", Outcome.Undecided);
        step.Require(isSemidefinite, "its matrix is not positive semidefinite");
    }

    /// <summary>
    /// By Bareiss's elimination of the upper triangle. It keeps each entry an integer: that of the Schur complement,
    /// times the last pivot, which is positive.
    /// </summary>
    public Definiteness Classify(Action poll)
    {
        int n = diagonal.Length;
        var numbers = diagonal.Concat(entries.Select(entry => entry.Value));
        Resources.RequireMemory(n * n, numbers.Max(number => (long)n * number.GetByteCount()));
        var m = new BigInteger[n, n];
        for (int i = 0; i < n; i++)
            m[i, i] = BigInteger.CreateChecked(diagonal[i]);
        foreach (var (row, column, value) in entries)
            m[row, column] = m[column, row] = BigInteger.CreateChecked(value);

        var result = Definiteness.Definite;
        var lastPivot = BigInteger.One;
        for (int k = 0; k < n; k++)
        {
            // In a semidefinite matrix a zero on the diagonal has only zeros in its row.
            if (m[k, k].Sign < 0 || (m[k, k].IsZero && Enumerable.Range(k, n - k).Any(j => !m[k, j].IsZero)))
                return Definiteness.NotSemidefinite;
            if (m[k, k].IsZero)
            {
                result = Definiteness.Singular;
                continue;
            }

            for (int i = k + 1; i < n; i++)
            {
                poll();
                for (int j = i; j < n; j++)
                    m[i, j] = ((m[k, k] * m[i, j]) - (m[k, i] * m[k, j])) / lastPivot;
            }

            lastPivot = m[k, k];
        }

        return result;
    }

    // value·2^shift rounded down, or null if that has more bits than the diagonal. So no shift here overflows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long? Shifted(T value, int shift)
    {
        if (!T.IsZero(value) && T.Abs(value).GetShortestBitLength() + shift > DiagonalBits)
            return null;
        return shift >= 0 ? long.CreateChecked(value) << shift : long.CreateChecked(value >> -shift);
    }

    // Multiplying row and column i by a power of two keeps the inertia, and brings weights of any size into a long.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasFactor(Resources resources)
    {
        var shifts = new int[diagonal.Length];
        var scaledDiagonal = new long[diagonal.Length];
        for (int i = 0; i < shifts.Length; i++)
        {
            if (diagonal[i] <= T.Zero)
                return false;
            shifts[i] = (DiagonalBits - diagonal[i].GetShortestBitLength()) >> 1;
            scaledDiagonal[i] = Shifted(diagonal[i], 2 * shifts[i])!.Value;
        }

        var scaled = GC.AllocateUninitializedArray<Entry<long>>(entries.Length);
        for (int i = 0; i < scaled.Length; i++)
        {
            var (row, column, value) = entries[i];
            if (Shifted(value, shifts[row] + shifts[column]) is not long shifted)
                return false;
            scaled[i] = new(row, column, shifted);
        }

        return resources.Proposer?.Propose(scaledDiagonal, scaled, resources) is { } factor
            && Dominance.Holds(scaledDiagonal, scaled, factor, resources);
    }
}
