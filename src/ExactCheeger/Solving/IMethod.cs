using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving;

/// <summary>One way to narrow what is known of a component. It keeps its state from one turn to the next.</summary>
internal interface IMethod
{
    /// <summary>False once no further turn can narrow this quantity.</summary>
    bool CanNarrow(Quantity quantity, Turn turn);

    /// <summary>A value that is at least as narrow. A method may pass a turn that is too short for it.</summary>
    ExactValue Narrow(ExactValue known, Turn turn);
}

/// <summary>
/// What a method may spend. Effort is a count of work, scaled to about a nanosecond of one core. Unlike time, it is the
/// same in every run and for any number of threads.
/// </summary>
/// <param name="Effort">For this turn, on one quantity of one component.</param>
/// <param name="Budget">For all turns. Under a time limit, it is the effort that would fill the time.</param>
/// <param name="Quantities">All that the planner is narrowing.</param>
/// <param name="Work">Threads, seed and the time limit.</param>
internal sealed record Turn(double Effort, double Budget, Quantity[] Quantities, Work Work)
{
    public const double EffortPerSecond = 1e9;

    /// <summary>Whether the budget is running out, so that nothing is put off any longer.</summary>
    public bool IsLate { get; init; }
}
