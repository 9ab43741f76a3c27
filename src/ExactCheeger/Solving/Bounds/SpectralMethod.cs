using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Goals;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// h⁺ ≤ ĥ⁺ ≤ λₙ/2 (Theorem 1.1) and h_max ≤ φ/2 (Remark 2.5). By <see cref="SharingFlow"/>, the dual of φ bounds h⁺
/// and ĥ⁺ too. The whole graph's semidefinite matrices have a block for each component, so one computation serves all.
/// </summary>
internal sealed class SpectralMethod(Component component, Decomposition whole) : IMethod
{
    private const double EffortPerVertex = 200_000;

    private readonly HashSet<Quantity> done = [Quantity.Cheeger];

    private double RunEffort => Effort.FirstUse + (EffortPerVertex * component.Graph.VertexCount);

    public double NextEffort(Quantity[] open) => done.IsSupersetOf(open) ? double.PositiveInfinity : RunEffort;

    public double Run(Quantity[] open, double effort, Work work)
    {
        var spectrum = whole.Spectrum(work)!;
        var ratios = Array.ConvertAll(component.Part.Vertices, vertex => spectrum.Phi.Ratios[vertex]);
        var byLambdaMax = (spectrum.LambdaMax.Interval.Upper / 2).Reduced();
        foreach (var quantity in open.Where(done.Add))
        {
            var known = component[quantity];
            if (quantity.AllowsZeros())
            {
                var steps = StepWriter.Later(steps => DualOfLambdaMax(byLambdaMax).WriteBound(steps));
                known = known.With(byLambdaMax, new ComponentProof(0, Quantity.HHatPlus, byLambdaMax, steps));
            }

            if (!quantity.AllowsZeros() || PhiBound.DualValue(component.Graph, ratios) / 2 < known.Bound)
                known = CutBound.OfRatios(component.Graph, ratios).Narrow(known, work);
            component.Learn(known);
        }

        return RunEffort;
    }

    // With 1 − bound = p/q, the checker's matrix for ĥ⁺ is 2q·(2·bound·D − L).
    private Dual DualOfLambdaMax(Rational bound)
    {
        var dual = new Dual(scale: 1, unit: (4 * bound.Numerator) - (2 * bound.Denominator));
        Array.ForEach(component.Graph.Degrees<BigInteger>(), dual.AddToDiagonal);
        return dual;
    }
}
