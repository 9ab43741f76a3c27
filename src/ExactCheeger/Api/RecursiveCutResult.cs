using ExactCheeger.Paper.RecursiveCut;

namespace ExactCheeger;

/// <summary>One run of the recursive spectral cut.</summary>
public sealed class RecursiveCutResult
{
    private readonly RecursiveCutRun run;

    internal RecursiveCutResult(RecursiveCutRun run) => this.run = run;

    /// <summary>The cut found, valued as <see cref="Quantity.MaxCut"/>.</summary>
    public TernaryCut Cut => run.Cut;

    /// <summary>How many partition steps were taken.</summary>
    public int Levels => run.Levels.Count;

    /// <summary>False when a limit cut a step short. The cut is valid all the same.</summary>
    public bool Finished => run.Finished;

    /// <summary>False when Lanczos ran out of steps at some level.</summary>
    public bool Converged => run.Converged;
}
