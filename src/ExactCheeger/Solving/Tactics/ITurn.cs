using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics;

/// <summary>All that a tactic sees of the search around it.</summary>
internal interface ITurn
{
    RatioProblem Problem { get; }

    /// <summary>The best cut when the turn began.</summary>
    TernaryCut Witness { get; }

    /// <summary>A goal is closed once its form is shown to have no value below this.</summary>
    BigInteger Limit { get; }

    /// <summary>About how far below the limit the first goal's form can be, by what is already proven.</summary>
    BigInteger KnownGap { get; }

    Work Work { get; }

    MemoryAccount Memory { get; }

    /// <summary>Null unless a proof is kept. A tactic leaves it empty.</summary>
    StepWriter? Steps { get; }

    /// <summary>Whether an attempt should prove its <see cref="Attempt.Floor"/> before it returns.</summary>
    bool WantsFloor { get; }

    /// <summary>Whether the goal is searched only for a good vector, and needs no proof.</summary>
    bool IsDive { get; }

    double EffortLeft { get; }

    bool IsOver { get; }

    void Spend(double effort);

    /// <summary>
    /// The least forecast of any other way, if that is below the tactic's own. Else no less than that.
    /// </summary>
    double Rival(double forecast);

    /// <summary>Takes a vector of a goal if it is better than the best cut, which lowers the limit.</summary>
    bool Offer(Goal goal, sbyte[] x);

    /// <summary>
    /// Searches a part of the goal for a better vector, with this much effort. Returns whether it found one.
    /// </summary>
    bool Dive(Goal part, Attempt start, double effort);
}
