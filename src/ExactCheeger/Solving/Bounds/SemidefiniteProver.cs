using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// Proves that Diag(tᵢ·dᵢ) − L is positive semidefinite, on a graph without isolated vertices. The upper ends of λₙ
/// and φ rest on this.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="planning">Limits the time and memory for the elimination order, which all proofs share.</param>
internal sealed class SemidefiniteProver(Graph graph, Work planning)
{
    private readonly Lazy<IntegerMatrix> matrix = new(() => new(graph, planning));

    /// <summary>False when the factor is too large for memory, or its ordering was stopped.</summary>
    public bool CanProve => matrix.Value.CanProve;

    /// <summary>
    /// The ratios plus the least shift among 1, 3, 10, 30, … times 10⁻¹² for which a proof is found in time. Null if
    /// none below 1 is proven.
    /// </summary>
    /// <param name="ratios">Ratios that nearly make the matrix semidefinite.</param>
    /// <param name="expected">A guess at the shift, which is tried first.</param>
    /// <param name="work">Threads and time.</param>
    public Rational[]? Raise(Rational[] ratios, double expected, Work work)
    {
        double useless = 2 * CholeskyMargin.Of(graph.VertexCount);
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
        var diagonal = ratios.Zip(graph.Degrees<BigInteger>(), (ratio, degree) => (ratio - 1) * degree).ToArray();
        var denominator = ExactMatrices.CommonDenominator(diagonal);
        return matrix.Value.IsSemidefinite(ExactMatrices.Cleared(diagonal), work, denominator);
    }
}
