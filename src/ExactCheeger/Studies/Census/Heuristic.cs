using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Paper.RecursiveCut;

namespace ExactCheeger.Studies.Census;

/// <summary>One of the paper's algorithms, with how it has fared against the optimum.</summary>
/// <param name="partition">The variant of RSC, or null for IP and ÎP on their own.</param>
/// <param name="objective">What its ternary cuts maximise.</param>
internal sealed class Heuristic(Partition? partition, Objective objective)
{
    /// <summary>As the <c>rsc</c> command spells it.</summary>
    public string? PartitionName => partition?.Name();

    public Objective Objective => objective;

    /// <summary>The number of graphs on which it reached the optimum.</summary>
    public long Optimal { get; set; }

    public Extreme Worst { get; } = Extreme.LeastBelowOne();

    public static Heuristic[] RscVariants()
    {
        Partition[] steps = [Partition.Threshold, Partition.InversePower, Partition.Optimal];
        return [.. steps.SelectMany(step => ForBothObjectives(step))];
    }

    public static Heuristic[] InversePowerMethods() => ForBothObjectives(null);

    /// <summary>Its result over the optimum on a graph with an edge, or null when the work was stopped first.</summary>
    public Fraction? Ratio(Graph graph, in Constants optimum, Work work)
    {
        try
        {
            if (partition is { } step)
            {
                var rsc = RecursiveSpectralCut.Run(graph, step, objective, Engine.Fast.NewSolver(), work);
                return rsc.Finished ? Fraction.Of(rsc.Cut.Value / optimum.MaxCut) : null;
            }

            var ip = InversePowerMethod.Run(graph, objective, Engine.Fast.NewSolver(), work);
            return ip.Finished ? Fraction.Of(ip.Result.Value / optimum[objective.ToQuantity()].ToRational()) : null;
        }
        catch (OperationCanceledException) when (work.IsStopped)
        {
            return null;
        }
    }

    private static Heuristic[] ForBothObjectives(Partition? step) =>
        [new(step, Objective.HPlus), new(step, Objective.HHatPlus)];
}
