using System.Numerics;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics;

/// <summary>One way to close a goal, or to turn it into simpler ones. No tactic knows of another.</summary>
internal interface ITactic
{
    /// <summary>What the tactic expects from the look of a goal. Null if it does not apply.</summary>
    Appraisal? Appraise(Goal goal, ITurn turn);

    Attempt Begin(Goal goal, ITurn turn);
}

/// <param name="Trial">The effort after which an attempt would have a forecast of its own.</param>
/// <param name="Forecast">The effort that it would take to close the goal, with all its cases.</param>
/// <param name="Bytes">The memory that an attempt needs.</param>
internal readonly record struct Appraisal(double Trial, double Forecast, double Bytes);

/// <summary>A proof that a goal's form has no value below this, whatever the limit.</summary>
/// <param name="Value">The value.</param>
/// <param name="Steps">Empty unless proofs are kept.</param>
internal sealed record Floor(BigInteger Value, byte[] Steps);

/// <summary>A goal that is left open.</summary>
/// <param name="Goal">The goal.</param>
/// <param name="Offset">Where its own proof belongs among the steps of its division.</param>
/// <param name="Resume">Makes the same tactic's attempt on it, with a warm start.</param>
/// <param name="Forecast">Its own effort, for the estimate. By default all cases count the same.</param>
internal sealed record Case(Goal Goal, int Offset, Func<Attempt> Resume, double? Forecast = null);

/// <summary>Steps that prove a goal, but for some cases. They stand in the checker's order.</summary>
internal sealed record Division(byte[] Steps, params IReadOnlyList<Case> Cases);
