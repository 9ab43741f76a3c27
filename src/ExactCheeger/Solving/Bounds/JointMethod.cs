using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tactics.Joint;

namespace ExactCheeger.Solving.Bounds;

/// <summary>Bounds on h_max, h⁺ and ĥ⁺ from one <see cref="JointRelaxation"/> of the graph itself.</summary>
internal sealed class JointMethod(Component component, MemoryAccount memory) : IMethod
{
    // Settling the vectors for a proof gets this fraction of the effort since the last one.
    private const double SettlingFraction = 0.25;

    // It has converged when a run gains less than this fraction of the interval.
    private const double LeastGain = 0.002;

    // A shorter run would spend most of its effort on the proof and its flows.
    private const double LeastEffortPerEdge = 10_000;

    private readonly Graph graph = component.Graph;
    private JointRelaxation? relaxation;
    private double spent;
    private bool hasConverged;

    public double NextEffort(Quantity[] open)
    {
        if (hasConverged || open is [Quantity.Cheeger] || JointProof.Bytes(graph.VertexCount) > memory.Room)
            return double.PositiveInfinity;
        double least = Effort.FirstUse + (LeastEffortPerEdge * graph.EdgeCount) + JointProof.Effort(graph.VertexCount);
        return Math.Max(least, spent);
    }

    // Half of the time that is left is kept for the proof.
    public double Run(Quantity[] open, double effort, Work work)
    {
        var solving = work.WithinFraction(0.5);
        relaxation ??= new(RatioProblem.FrustratedWeight(graph), solving);
        double total = relaxation.Form.Rough.ToDouble(graph.Weights.Total);
        var first = component[open[0]];
        double leastGain = LeastGain * total * (first.Bound - first.Witness.Value).ToDouble();
        double used = 0, before = relaxation.Estimate;
        while (used < effort && !solving.IsStopped)
        {
            work.Progress?.Invoke(
                $"joining cycles to the semidefinite bound, near {1 - (relaxation.Estimate / total):0.000000}");
            used += relaxation.Round(solving);
        }

        var bound = work.UnlessStopped(() => JointProof.Of(relaxation, SettlingFraction * used, work));
        foreach (var quantity in bound is null ? [] : open.Except([Quantity.Cheeger]))
            component.Learn(bound!.Narrow(component[quantity], work));
        hasConverged = bound is null || Math.Abs(before - relaxation.Estimate) < leastGain;
        spent += used;
        return used;
    }
}
