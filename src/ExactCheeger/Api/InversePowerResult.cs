using System.Collections.Immutable;
using ExactCheeger.Paper.InversePower;
using Rationals;

namespace ExactCheeger;

/// <summary>One run of IP or ÎP. Its cuts are the best found, not optima.</summary>
public sealed class InversePowerResult
{
    private readonly InversePowerRun run;

    internal InversePowerResult(InversePowerRun run, bool converged)
    {
        this.run = run;
        Trace = [.. run.Trace];
        Converged = converged;
    }

    /// <summary>The 2TSC cut that the run started from.</summary>
    public TernaryCut Threshold => run.Threshold;

    /// <summary>The last iterate.</summary>
    public TernaryCut Result => run.Result;

    /// <summary>
    /// The eigenvalue of which <see cref="Result"/> is an eigenvector, 1 minus its value. Null if the time limit came
    /// first.
    /// </summary>
    public Rational? Eigenvalue => run.Finished ? run.Lambda : (Rational?)null;

    /// <summary>The λ of every iterate, the start included. It strictly decreases.</summary>
    public ImmutableArray<Rational> Trace { get; }

    /// <summary>
    /// False when Lanczos ran out of steps, so that <see cref="Threshold"/> comes from an approximate eigenvector.
    /// </summary>
    public bool Converged { get; }
}
