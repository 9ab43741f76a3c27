using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>Turns estimates in doubles into proven enclosures, on a graph without isolated vertices.</summary>
internal sealed class Enclosures(Graph graph, Work whole)
{
    // The eigenvector is rounded to this many bits, which costs its Rayleigh quotient about n·2^(−2·VectorBits).
    private const int VectorBits = 32;

    // 2·D − L = D + A is diagonally dominant, so this bound needs no further proof.
    private static readonly Rational Two = 2;

    private readonly SemidefiniteProver prover = new(graph, whole);

    public bool IsComplete { get; private set; } = true;

    public LambdaBound LambdaMax(sbyte[] ternary, Work work)
    {
        var vector = Array.ConvertAll(ternary, side => (BigInteger)side);
        var lower = LaplacianSpectrum.RayleighQuotient(graph, vector);
        if (lower == Two)
            return new(new(Two, Two), vector);

        var top = Attempt(TopVector, work.WithinFraction(0.5));
        if (top is not null)
        {
            var quotient = Rounding.Down(LaplacianSpectrum.RayleighQuotient(graph, top));
            if (quotient > lower)
                (vector, lower) = (top, quotient);
        }

        var raised = Raise(LaplacianSpectrum.Uniform(graph, Rounding.Up(lower)), 0, work);
        var enclosure = new Interval(lower, Exact.Min(raised?[0] ?? Two, Two));
        var exact = Attempt(limited => RationalEigenvalue.Within(graph, enclosure, limited), work.WithinFraction(0.5));
        return exact ?? new(enclosure, vector);
    }

    /// <summary>φ is at most λₙ, whose proven <paramref name="ceiling"/> is a dual solution as well.</summary>
    public PhiBound Phi(sbyte[] cut, Rational ceiling, Work work)
    {
        var ratios = LaplacianSpectrum.Uniform(graph, ceiling);
        var factor = GramFactor.Of(cut);
        var lower = factor.ValueOn(graph)!.Value;
        var upper = ceiling;
        if (lower == upper)
            return new(new(lower, upper), ratios, factor);

        bool isSmall = graph.VertexCount <= RationalPhi.MostVertices && LaplacianSpectrum.IsAffordable(graph);
        var sdp = Attempt(
            limited => LowRankSdp.Solve(graph, isSmall ? 1e-13 : 1e-8, limited), work.WithinFraction(0.5));
        IsComplete &= !work.IsStopped;
        if (sdp is null || work.IsStopped)
            return new(new(lower, upper), ratios, factor);
        if (isSmall
            && Attempt(limited => RationalPhi.From(graph, sdp, cut, limited), work.WithinFraction(0.7)) is { } exact)
        {
            return exact;
        }

        var rounded = GramFactor.Of(sdp);
        if (rounded.ValueOn(graph) is { } value && Rounding.Down(value) > lower)
            (factor, lower) = (rounded, Rounding.Down(value));
        if (Raise(sdp.Ratios(), sdp.Residual, work) is { } raised)
        {
            var dual = Rounding.Up(PhiBound.DualValue(graph, raised));
            if (dual < upper)
                (ratios, upper) = (raised, dual);
        }

        return new(new(lower, upper), ratios, factor);
    }

    // D^(−1/2)·u in integers. Entry i is rounded relative to 1/√dᵢ, so widely different degrees lose no precision.
    private BigInteger[] TopVector(Work work)
    {
        var u = Lanczos.Top(new(graph), work).Vector;
        var degrees = graph.Degrees<BigInteger>();
        int most = degrees.Max(IntegerMatrix.HalfBits);
        return [.. u.Zip(degrees, (entry, degree) =>
        {
            int half = IntegerMatrix.HalfBits(degree);
            double scaledRoot = Math.Sqrt(Exact.Quotient(degree, BigInteger.One << (2 * half)));
            return (BigInteger)Math.Round(Math.ScaleB(entry, VectorBits) / scaledRoot) << (most - half);
        })];
    }

    private Rational[]? Raise(Rational[] ratios, double expected, Work work)
    {
        var raised = Attempt(limited => prover.Raise(ratios, expected, limited), work);
        IsComplete = IsComplete && prover.CanProve;
        return raised;
    }

    // Runs one step. If the time limit interrupts it, its result is weaker or null, and the bounds are incomplete.
    private T? Attempt<T>(Func<Work, T?> step, Work work)
        where T : class
    {
        try
        {
            return work.IsStopped ? null : step(work);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        finally
        {
            IsComplete &= !work.IsStopped;
        }
    }
}
