using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Solving;
using Rationals;

namespace ExactCheeger.Paper.RecursiveCut;

/// <summary>One partition step of RSC.</summary>
/// <param name="VertexCount">Of the residual component that it cut.</param>
/// <param name="Value">The objective of its ternary cut, within that component.</param>
/// <param name="Plus">The labels at +1, before the piece is turned to fit what is placed.</param>
/// <param name="Minus">The labels at −1.</param>
/// <param name="IsPlaced">False when r̂ ≤ ½, which leaves the component to the greedy finish.</param>
internal sealed record Level(int VertexCount, Rational Value, string[] Plus, string[] Minus, bool IsPlaced);

/// <summary>One run of RSC.</summary>
/// <param name="Cut">Valued as the maximum cut, which a graph without edges has too.</param>
/// <param name="Levels">The partition steps, in the order in which they were taken.</param>
/// <param name="Finished">False when a limit interrupted a step: the cut is valid, but not the algorithm's.</param>
/// <param name="Converged">False when Lanczos ran out of steps at some level.</param>
internal sealed record RecursiveCutRun(TernaryCut Cut, IReadOnlyList<Level> Levels, bool Finished, bool Converged);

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
        List<Level> levels = [];
        bool finished = true;
        bool converged = true;
        while (residual.TryPop(out var part))
        {
            work.Progress?.Invoke($"level {levels.Count + 1}: {part.Vertices.Length} vertices");
            if (TernaryCutOf(part.Graph) is not { } y)
                break;
            var cut = TernaryCut.Of(part.Graph, objective.ToQuantity(), y);
            bool isGood = CutTally.Of(part.Graph, y).Ratio(Objective.HHatPlus) > Exact.Ratio(1, 2);
            levels.Add(new(y.Length, cut.Value, [.. cut.Plus], [.. cut.Minus], isGood));
            if (!isGood)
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
