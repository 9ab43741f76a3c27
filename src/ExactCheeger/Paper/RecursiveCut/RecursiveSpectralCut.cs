using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Solving;

namespace ExactCheeger.Paper.RecursiveCut;

/// <summary>One run of RSC.</summary>
/// <param name="Cut">Valued as the maximum cut, which a graph without edges has too.</param>
/// <param name="Levels">How many partition steps were taken.</param>
/// <param name="Finished">False when a limit interrupted a step: the cut is valid, but not the algorithm's.</param>
/// <param name="Converged">False when Lanczos ran out of steps at some level.</param>
internal sealed record RecursiveCutRun(TernaryCut Cut, int Levels, bool Finished, bool Converged);

/// <summary>
/// The paper's RSC: take a good ternary cut, place its two sides, and go on with the vertices left at 0. Components of
/// the residual graph share no edge, so each is a problem of its own.
/// </summary>
internal static class RecursiveSpectralCut
{
    /// <param name="graph">Any graph.</param>
    /// <param name="partition">How each level finds its ternary cut.</param>
    /// <param name="objective">What that cut maximises.</param>
    /// <param name="solver">Solves the inner problems of <see cref="Partition.InversePower"/>.</param>
    /// <param name="work">When it is stopped, what is left is placed greedily.</param>
    public static RecursiveCutRun Run(
        Graph graph, Partition partition, Objective objective, IInnerSolver solver, Work work)
    {
        var placement = new Placement(graph);
        var residual = new Stack<Subgraph>(Subgraph.Components(graph));
        var quiet = work with { Progress = null };
        int levels = 0;
        bool finished = true;
        bool converged = true;
        while (residual.TryPop(out var part))
        {
            work.Progress?.Invoke($"level {levels + 1}: {part.Vertices.Length} vertices");
            if (TernaryCutOf(part.Graph) is not { } y)
                break;
            levels++;
            if (CutTally.Of(part.Graph, y).Ratio(Objective.HHatPlus) <= Exact.Ratio(1, 2))
                continue;
            placement.PlaceOriented(part.Vertices, y);
            var isPlaced = Array.ConvertAll(y, side => side != 0);
            foreach (var component in Subgraph.Components(part.Graph, leftOut: isPlaced))
                residual.Push(component.Within(part));
        }

        // Components with r̂ ≤ ½ are still unplaced, and so are the vertices that the recursion left without an edge.
        return new(TernaryCut.Of(graph, Quantity.MaxCut, placement.FinishGreedily()), levels, finished, converged);

        sbyte[]? TernaryCutOf(Graph component)
        {
            try
            {
                work.ThrowIfStopped();
                if (partition == Partition.Optimal)
                {
                    var optimum = ExactSolver.Solve(component, objective.ToQuantity(), work)!;
                    finished &= optimum.Proven;
                    return optimum.Witness.Vector;
                }

                var top = TopEigenvector.Of(component, work);
                converged &= top.Converged;
                var threshold = ThresholdCut.Of(component, objective, top.Entries);
                if (partition == Partition.Threshold)
                    return threshold.Vector;
                var run = InversePowerMethod.Run(component, threshold, solver, quiet);
                finished &= run.Finished;
                return run.Result.Vector;
            }
            catch (OperationCanceledException) when (work.IsStopped)
            {
                finished = false;
                return null;
            }
        }
    }
}
