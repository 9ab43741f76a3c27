using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// An enclosure of λₙ. Upper·D − L is positive semidefinite, and the lower end is at most the vector's xᵀLx/xᵀDx.
/// </summary>
internal sealed record LambdaBound(Interval Interval, BigInteger[] Vector);

/// <summary>
/// An enclosure of φ. Diag(Ratios[i]·dᵢ) − L is positive semidefinite and the upper end is at least
/// <see cref="DualValue"/>. The lower end is at most the factor's value.
/// </summary>
internal sealed record PhiBound(Interval Interval, Rational[] Ratios, GramFactor Factor)
{
    /// <summary>Σ tᵢ·dᵢ/vol(V).</summary>
    public static Rational DualValue(Graph graph, Rational[] ratios)
    {
        var degrees = graph.Degrees<BigInteger>();
        var sum = ExactMatrices.Cleared(ratios).Zip(degrees, BigInteger.Multiply).Aggregate(BigInteger.Add);
        return Exact.Ratio(sum, ExactMatrices.CommonDenominator(ratios) * graph.Volume);
    }
}

/// <summary>Enclosures of λₙ and φ, with their evidence. They are computed in doubles, and then proven.</summary>
/// <param name="LambdaMax">The largest eigenvalue of the normalized Laplacian.</param>
/// <param name="Phi">The semidefinite bound: φ/2 is the Goemans–Williamson value over the total weight.</param>
/// <param name="IsComplete">False when the time or the memory limit left an enclosure wider than it would be.</param>
internal sealed record SpectralBounds(LambdaBound LambdaMax, PhiBound Phi, bool IsComplete)
{
    /// <summary>Null for a graph without edges. Stopped work gives wider enclosures.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="work">Threads, seed and time.</param>
    /// <param name="cut">A good ±1 vector, if one is known: φ is at least twice its h_max.</param>
    /// <param name="ternary">A good ternary vector, if one is known: λₙ is at least twice its ĥ⁺.</param>
    public static SpectralBounds? Of(Graph graph, Work work, sbyte[]? cut = null, sbyte[]? ternary = null)
    {
        if (graph.EdgeCount == 0)
            return null;
        var (core, vertices) = LaplacianSpectrum.WithoutIsolated(graph);
        var perfect = Balance.PerfectSides(core);
        cut = cut is null ? Array.ConvertAll(perfect, side => side == 0 ? (sbyte)1 : side) : Restrict(cut);
        if (perfect.Any(side => side != 0))
            ternary = perfect;
        else
            ternary = ternary is null ? cut : Restrict(ternary);

        // λₙ may take all the time: it bounds every constant, and φ needs at least as many factorisations.
        var enclosures = new Enclosures(core, work);
        var lambda = enclosures.LambdaMax(ternary, work);
        var phi = enclosures.Phi(cut, lambda.Interval.Upper, work);
        var factor = phi.Factor with { Rows = Lift(phi.Factor.Rows, new BigInteger[phi.Factor.Scales.Length]) };
        return new(
            lambda with { Vector = Lift(lambda.Vector, 0) },
            new(phi.Interval, Lift(phi.Ratios, Rational.Zero), factor),
            enclosures.IsComplete);

        sbyte[] Restrict(sbyte[] x) => Array.ConvertAll(vertices, vertex => x[vertex]);

        T[] Lift<T>(T[] values, T isolated)
        {
            T[] lifted = [.. Enumerable.Repeat(isolated, graph.VertexCount)];
            new Subgraph(core, vertices).Lift<T>(values, lifted);
            return lifted;
        }
    }
}
