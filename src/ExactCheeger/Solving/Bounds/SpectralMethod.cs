using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// h⁺ ≤ ĥ⁺ ≤ λₙ/2 (Theorem 1.1) and h_max ≤ φ/2 (Remark 2.5). By <see cref="SharingFlow"/>, the dual of φ bounds h⁺
/// and ĥ⁺ too. The whole graph's semidefinite matrices have a block for each component, so one computation serves all.
/// </summary>
internal sealed class SpectralMethod(Component component, Decomposition whole) : IMethod
{
    private readonly HashSet<Quantity> done = [Quantity.Cheeger];

    public bool CanNarrow(Quantity quantity, Turn turn) => !done.Contains(quantity);

    public ExactValue Narrow(ExactValue known, Turn turn)
    {
        if (!turn.IsLate && component.HasSmallCore(turn.Work))
            return known;
        done.Add(known.Quantity);
        var spectrum = whole.Spectrum(turn.Work)!;
        var ratios = Array.ConvertAll(component.Part.Vertices, vertex => spectrum.Phi.Ratios[vertex]);
        if (known.Quantity.AllowsZeros())
        {
            var bound = (spectrum.LambdaMax.Interval.Upper / 2).Reduced();
            var byLambda = known.With(bound, new ComponentProof(0, Quantity.HHatPlus, bound, TernarySteps(bound)));
            var work = turn.Work;
            return work.UnlessStopped(() => SharingFlow.Narrow(byLambda, component.Graph, ratios, work)) ?? byLambda;
        }

        return known.WithProof(component.WholeCut(PhiBound.DualValue(component.Graph, ratios) / 2), CutSteps(ratios));
    }

    // With 1 − bound = p/q, the checker's matrix for ĥ⁺ is 2q·(2·bound·D − L).
    private IEnumerable<ReadOnlyMemory<byte>> TernarySteps(Rational bound)
    {
        var unit = (4 * bound.Numerator) - (2 * bound.Denominator);
        yield return Step(scale: 1, unit, component.Graph.Degrees<BigInteger>());
    }

    // The checker's matrix for h_max is scale·(Diag(tᵢ·dᵢ) − L).
    private IEnumerable<ReadOnlyMemory<byte>> CutSteps(Rational[] ratios)
    {
        var diagonal = ratios.Zip(component.Graph.Degrees<BigInteger>(), (t, d) => (t - Rational.One) * d).ToArray();
        yield return Step(ExactMatrices.CommonDenominator(diagonal), unit: 1, ExactMatrices.Cleared(diagonal));
    }

    private static ReadOnlyMemory<byte> Step(BigInteger scale, BigInteger unit, BigInteger[] diagonal)
    {
        var steps = new StepWriter();
        steps.BeginBound(scale, unit, cycles: 0);
        steps.Add(0);
        Array.ForEach(diagonal, steps.Add);
        steps.End();
        return steps.Written;
    }
}
