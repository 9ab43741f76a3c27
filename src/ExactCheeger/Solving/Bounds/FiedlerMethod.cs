using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Heuristics;

namespace ExactCheeger.Solving.Bounds;

/// <summary>Both ends of Cheeger's inequality: the sweep cut of the Fiedler vector, and h ≥ λ₂/2.</summary>
internal sealed class FiedlerMethod(Component component) : IMethod
{
    private const double EffortPerVertex = 100_000;

    private bool isDone;

    private double RunEffort => Effort.FirstUse + (EffortPerVertex * component.Graph.VertexCount);

    public double NextEffort(Quantity[] open) =>
        isDone || !open.Contains(Quantity.Cheeger) ? double.PositiveInfinity : RunEffort;

    public double Run(Quantity[] open, double effort, Work work)
    {
        isDone = true;
        component.Learn(Narrow(component.Graph, component[Quantity.Cheeger], work));
        return RunEffort;
    }

    public static ExactValue Narrow(Graph graph, ExactValue known, Work work)
    {
        if (work.UnlessStopped(() => Estimate(graph, work)) is not var (lambda, order))
            return known;
        known = known.With(TernaryCut.Of(graph, Quantity.Cheeger, StartingCuts.SparsestPrefix(graph, order)));
        if (SparseCholesky.Plan(graph, work) is not { } plan)
            return known;

        // Vertices that are eliminated together are grouped together, which adds little to the factor.
        int[] grouping = [.. Enumerable.Range(0, graph.VertexCount).OrderBy(vertex => plan.Positions[vertex])];

        // The estimate is lowered by ever more until it can be proven.
        double margin = 8 * CholeskyMargin.Of(2 * graph.VertexCount);
        for (double loss = (1e-8 * lambda) + margin; loss < lambda && !work.IsStopped; loss *= 16)
        {
            var bound = Rounding.Down(Exact.FromDouble((lambda - loss) / 2));
            if (bound <= known.Bound)
                break;
            if (SecondEigenvalue.IsAtLeast(2 * bound, graph, grouping, work))
                return known.WithProof(bound, StepWriter.Later(steps => steps.Write("fiedler"u8, grouping)));
        }

        return known;
    }

    // With all weights negated the eigenvalues become 2 − λ, so λ₂ is on top once the first eigenvector is left out.
    private static Tuple<double, int[]> Estimate(Graph graph, Work work)
    {
        var roots = Array.ConvertAll(
            graph.Degrees<BigInteger>(), degree => Math.Sqrt(Math.Max(Exact.Quotient(degree, graph.Volume), 1e-300)));
        var (top, u, _) = Lanczos.Top(new(graph.Reweighted((weight, _) => -weight)), work, leftOut: roots);
        return new(2 - top, [.. Enumerable.Range(0, u.Length).OrderBy(vertex => u[vertex] / roots[vertex])]);
    }
}
