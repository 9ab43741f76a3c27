using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// Proves that Diag(tᵢ·dᵢ) − L is positive semidefinite, on a graph without isolated vertices. Every upper bound rests
/// on this.
/// </summary>
internal sealed class SemidefiniteProver
{
    private const int MostExactVertices = 24;
    private const long MostExactBits = 4096;

    private readonly Graph graph;
    private readonly BigInteger[] degrees;
    private readonly int[] halfBits;
    private readonly Lazy<SparseCholesky?> cholesky;
    private readonly Lazy<double[]> atEdges;

    /// <param name="graph">The graph.</param>
    /// <param name="planning">Limits the time and memory for the elimination order, which all proofs share.</param>
    public SemidefiniteProver(Graph graph, Work planning)
    {
        this.graph = graph;
        degrees = graph.Degrees<BigInteger>();

        // Dividing row and column i by a power of two near √dᵢ keeps the inertia, and brings weights of any size into
        // the range of doubles.
        halfBits = Array.ConvertAll(degrees, HalfBits);
        cholesky = new(() => SparseCholesky.Plan(graph, planning));
        atEdges = new(() => [.. Enumerable.Range(0, graph.EdgeCount).Select(ScaledWeight)]);

        double ScaledWeight(int e) =>
            Exact.Quotient(graph.Weights[e], BigInteger.One << (halfBits[graph.Tails[e]] + halfBits[graph.Heads[e]]));
    }

    /// <summary>
    /// Whether exact elimination is cheap enough to use. It decides every matrix, whereas a factorisation in doubles
    /// can prove only definite ones.
    /// </summary>
    public bool IsExact =>
        graph.VertexCount <= MostExactVertices && graph.VertexCount * graph.Volume.GetBitLength() <= MostExactBits;

    /// <summary>False when the factor is too large for memory, or its ordering was stopped.</summary>
    public bool CanProve => IsExact || cholesky.Value is not null;

    /// <summary>The exponent of a power of two near √degree.</summary>
    public static int HalfBits(BigInteger degree) => (int)degree.GetBitLength() / 2;

    /// <summary>
    /// The ratios plus the least shift among 1, 3, 10, 30, … times 10⁻¹² for which a proof is found in time. Null if
    /// none below 1 is proven.
    /// </summary>
    /// <param name="ratios">Ratios that nearly make the matrix semidefinite.</param>
    /// <param name="expected">A guess at the shift, which is tried first.</param>
    /// <param name="work">Threads and time.</param>
    public Rational[]? Raise(Rational[] ratios, double expected, Work work)
    {
        double useless = IsExact ? 0 : 2 * CholeskyMargin.Of(graph.VertexCount);
        var shifts = Enumerable.Range(0, 24)
            .Select(i => Exact.Ratio((1 + (i % 2 * 2)) * BigInteger.Pow(10, i / 2), Rounding.Scale))
            .Where(shift => shift.ToDouble() > useless)
            .ToArray();
        Rational[]? proven = null;
        int failed = -1;
        int holds = shifts.Length;
        int next = Math.Min(holds - 1, shifts.Count(shift => shift.ToDouble() < expected));

        // Exponential search outward from the guess, then bisection once the answer lies between two trials.
        for (int stride = 1; holds - failed > 1 && !work.IsStopped && CanProve; stride *= 2)
        {
            work.Progress?.Invoke($"proving a bound within {shifts[next].ToDouble():0e0}");
            var raised = Array.ConvertAll(ratios, ratio => ratio + shifts[next]);
            if (Proves(raised, work))
            {
                proven = raised;
                holds = next;
                next = Math.Max(next - stride, (failed + next) / 2);
            }
            else
            {
                failed = next;
                next = Math.Min(next + stride, (next + holds) / 2);
            }
        }

        return proven is null ? null : Array.ConvertAll(proven, Exact.Reduced);
    }

    /// <summary>True if the matrix is proven semidefinite. False does not prove the opposite.</summary>
    public bool Proves(Rational[] ratios, Work work)
    {
        if (IsExact)
            return ExactMatrices.InertiaOf(LaplacianSpectrum.Slack(graph, ratios), Work.Default).Negative == 0;

        // The diagonal is lowered, exactly, by more than the factorisation's rounding errors can amount to.
        var kept = (Rational.One - Exact.FromDouble(CholeskyMargin.Of(graph.VertexCount))).Reduced();
        var diagonal = new double[degrees.Length];
        for (int v = 0; v < diagonal.Length; v++)
        {
            var entry = (ratios[v] - Rational.One) * kept * degrees[v];
            diagonal[v] = Exact.Quotient(entry.Numerator, entry.Denominator << (2 * halfBits[v]));
        }

        const double Least = CholeskyMargin.LeastDiagonal;
        bool isInRange = diagonal.All(entry => entry is >= Least and <= 1 / Least);
        return isInRange && cholesky.Value is { } plan && plan.Completes(diagonal, atEdges.Value, work);
    }
}
