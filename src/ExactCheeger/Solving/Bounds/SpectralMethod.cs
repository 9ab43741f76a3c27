using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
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
        var work = turn.Work;
        var spectrum = whole.Spectrum(work)!;
        if (known.Quantity.AllowsZeros())
        {
            var bound = (spectrum.LambdaMax.Interval.Upper / 2).Reduced();
            known = known.With(bound, new ComponentProof(0, Quantity.HHatPlus, bound, ByLambdaMax(bound)));
        }

        var ratios = Array.ConvertAll(component.Part.Vertices, vertex => spectrum.Phi.Ratios[vertex]);
        if (known.Quantity.AllowsZeros() && PhiBound.DualValue(component.Graph, ratios) / 2 >= known.Bound)
            return known;
        return DualSolution.OfRatios(component.Graph, ratios).Narrow(known, work);
    }

    // With 1 − bound = p/q, the checker's matrix for ĥ⁺ is 2q·(2·bound·D − L).
    private IEnumerable<ReadOnlyMemory<byte>> ByLambdaMax(Rational bound)
    {
        var steps = new StepWriter();
        steps.Begin("bound"u8, scale: 1, unit: (4 * bound.Numerator) - (2 * bound.Denominator));
        steps.Add(0);
        steps.Add(0);
        Array.ForEach(component.Graph.Degrees<BigInteger>(), steps.Add);
        steps.End();
        yield return steps.Written;
    }
}
