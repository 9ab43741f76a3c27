using ExactCheeger.Core.Execution;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Paper.RecursiveCut;

namespace ExactCheeger.Studies.Gset;

/// <summary>The paper's algorithms on one graph, on the fast engine: its row of Tables 2 and 3.</summary>
/// <param name="Cuts">
/// One for each of <see cref="PaperColumn.All"/>; those of Table 3 are valued as the maximum cut.
/// </param>
/// <param name="Converged">Whether the Lanczos method converged every time.</param>
internal sealed record PaperRow(IReadOnlyList<TernaryCut> Cuts, bool Converged)
{
    /// <summary>The graph must have an edge.</summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static PaperRow Compute(Graph graph, Work work)
    {
        var top = TopEigenvector.Of(graph, work);
        var cuts = new TernaryCut[PaperColumn.All.Count];
        var oneThread = work with { Threads = 1 };
        bool converged = top.Converged;

        // The last columns take longest, so they start first.
        Workers.For(cuts.Length, work.Threads, task =>
        {
            var column = PaperColumn.All[^(task + 1)];
            cuts[^(task + 1)] = column.IsCut ? Recursive(column) : Ternary(column);
        });
        work.ThrowIfStopped();
        return new(cuts, converged);

        TernaryCut Ternary(PaperColumn column)
        {
            var threshold = ThresholdCut.Of(graph, column.Objective, top.Entries);
            return column.Partition == Partition.Threshold
                ? threshold
                : InversePowerMethod.Run(graph, threshold, new MinCutInnerSolver(), oneThread).Result;
        }

        TernaryCut Recursive(PaperColumn column)
        {
            var solver = new MinCutInnerSolver();
            var run = RecursiveSpectralCut.Run(graph, column.Partition, column.Objective, solver, oneThread);
            if (!run.Converged)
                converged = false;
            return run.Cut;
        }
    }
}
