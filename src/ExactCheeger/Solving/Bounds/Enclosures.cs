using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>The steps from an estimate in doubles to a proven enclosure, on a graph without isolated vertices.</summary>
internal sealed class Enclosures(Graph graph, Work whole)
{
    // The Rayleigh quotient loses about n times the square of the last bit.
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

        var top = Attempt(TopVector, work.Share(0.5));
        if (top is not null && Rounding.Down(LaplacianSpectrum.RayleighQuotient(graph, top)) is var value && value > lower)
            (vector, lower) = (top, value);
        var raised = Raise(LaplacianSpectrum.Uniform(graph, Rounding.Up(lower)), 0, work);
        var enclosure = new Interval(lower, Exact.Min(raised?[0] ?? Two, Two));
        return Attempt(share => RationalEigenvalue.Within(graph, enclosure, share), work.Share(0.5)) ?? new(enclosure, vector);
    }

    /// <summary>φ is at most λₙ, whose proven <paramref name="ceiling"/> is a dual solution as well.</summary>
    public PhiBound Phi(sbyte[] cut, Rational ceiling, Work work)
    {
        var (ratios, factor) = (LaplacianSpectrum.Uniform(graph, ceiling), GramFactor.Of(cut));
        var (lower, upper) = (factor.ValueOn(graph)!.Value, ceiling);
        if (lower == upper)
            return new(new(lower, upper), ratios, factor);

        bool isSmall = graph.VertexCount <= RationalPhi.MostVertices && LaplacianSpectrum.IsAffordable(graph);
        var sdp = Attempt(share => LowRankSdp.Solve(graph, isSmall ? 1e-13 : 1e-8, share), work.Share(0.5));
        IsComplete &= !work.IsStopped;
        if (sdp is null || work.IsStopped)
            return new(new(lower, upper), ratios, factor);
        if (isSmall && Attempt(share => RationalPhi.From(graph, sdp, cut, share), work.Share(0.7)) is { } exact)
            return exact;

        var rounded = GramFactor.Of(sdp);
        if (rounded.ValueOn(graph) is { } value && Rounding.Down(value) > lower)
            (factor, lower) = (rounded, Rounding.Down(value));
        var guess = Array.ConvertAll(sdp.Pulls, pull => new Rational((long)((1 + pull) * (double)Rounding.Scale), Rounding.Scale));
        if (Raise(guess, sdp.Residual, work) is { } raised && Rounding.Up(PhiBound.DualValue(graph, raised)) is var dual && dual < upper)
            (ratios, upper) = (raised, dual);
        return new(new(lower, upper), ratios, factor);
    }

    // D^(−1/2)·u in integers. Each entry keeps the same share of its own scale, however far apart the degrees are.
    private BigInteger[] TopVector(Work work)
    {
        var (u, degrees) = (Lanczos.Top(new(graph), work).Vector, graph.Degrees<BigInteger>());
        int most = degrees.Max(SemidefiniteProver.HalfBits);
        return [.. u.Zip(degrees, (entry, degree) =>
        {
            int half = SemidefiniteProver.HalfBits(degree);
            double scaledRoot = Math.Sqrt(Exact.Quotient(degree, BigInteger.One << (2 * half)));
            return (BigInteger)Math.Round(Math.ScaleB(entry, VectorBits) / scaledRoot) << (most - half);
        })];
    }

    private Rational[]? Raise(Rational[] ratios, double expected, Work work)
    {
        var raised = Attempt(share => prover.Raise(ratios, expected, share), work);
        IsComplete = IsComplete && prover.CanProve;
        return raised;
    }

    // A step that the time limit ends has a poorer result, or none.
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
