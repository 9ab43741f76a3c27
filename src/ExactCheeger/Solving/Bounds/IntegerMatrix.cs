using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// The entries of a sparse symmetric matrix off its diagonal. A Cholesky factorisation in doubles, with every rounding
/// error bounded, proves which diagonals make it positive semidefinite. docs/methods/bounds.md has the argument.
/// </summary>
internal sealed class IntegerMatrix
{
    private readonly Graph pattern;
    private readonly BigInteger[] entries;
    private readonly SparseCholesky? cholesky;

    /// <param name="order">The number of rows.</param>
    /// <param name="entries">The entry for each row and later column that has one.</param>
    /// <param name="planning">Limits the time and memory for the elimination order, which all proofs share.</param>
    public IntegerMatrix(int order, Dictionary<(int Row, int Column), BigInteger> entries, Work planning)
    {
        var pairs = entries.Keys.Order().ToList();
        pattern = Graph.FromSortedEdges(order, pairs.ConvertAll(p => p.Row), pairs.ConvertAll(p => p.Column));
        this.entries = [.. pairs.Select(pair => entries[pair])];
        cholesky = SparseCholesky.Plan(pattern, planning);
    }

    /// <summary>The matrix of a graph's weights.</summary>
    public IntegerMatrix(Graph graph, Work planning)
    {
        pattern = graph;
        entries = graph.Weights.As<BigInteger>();
        cholesky = SparseCholesky.Plan(pattern, planning);
    }

    /// <summary>False when the factor is too large for memory, or its ordering was stopped.</summary>
    public bool CanProve => cholesky is not null;

    /// <summary>The exponent of a power of two near the square root.</summary>
    public static int HalfBits(BigInteger value) => (int)value.GetBitLength() / 2;

    /// <summary>True if the matrix with this diagonal over the denominator is proven semidefinite.</summary>
    public bool IsSemidefinite(BigInteger[] diagonal, Work work, BigInteger? denominator = null)
    {
        if (cholesky is null || diagonal.Any(entry => entry.Sign <= 0))
            return false;

        // Dividing row and column i by a power of two near the root of its diagonal entry keeps the inertia, and brings
        // numbers of any size into the range of doubles.
        var bottom = denominator ?? 1;
        int[] halfBits = Array.ConvertAll(diagonal, HalfBits);
        var scaled = new double[entries.Length];
        for (int e = 0; e < scaled.Length; e++)
        {
            int bits = halfBits[pattern.Tails[e]] + halfBits[pattern.Heads[e]];
            scaled[e] = Exact.Quotient(entries[e] * bottom, BigInteger.One << bits);
        }

        // The diagonal is lowered, exactly, by more than the factorisation's rounding errors can amount to.
        var kept = (1 - Exact.FromDouble(CholeskyMargin.Of(diagonal.Length))).Reduced();
        var lowered = new double[diagonal.Length];
        for (int v = 0; v < lowered.Length; v++)
            lowered[v] = Exact.Quotient(diagonal[v] * kept.Numerator, kept.Denominator << (2 * halfBits[v]));
        return lowered.All(entry => entry >= CholeskyMargin.LeastDiagonal) && cholesky.Completes(lowered, scaled, work);
    }
}
