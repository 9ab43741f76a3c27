using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics;

/// <summary>What one tactic has found out about one goal. It is only a cache, and may be dropped at any time.</summary>
internal abstract class Attempt
{
    /// <summary>The best that was proven in a turn that wanted one.</summary>
    public Floor? Floor { get; protected set; }

    /// <summary>About the memory that it holds. Its cases keep that alive until they have begun.</summary>
    public virtual long Bytes => 0;

    /// <summary>The effort that closing the goal would still take, by how fast the gap has been closing.</summary>
    public abstract double Forecast(ITurn turn);

    /// <summary>
    /// Works until the goal is closed or divided. Returns null if before that the turn is over, or no longer the
    /// tactic's to have.
    /// </summary>
    public abstract Division? Run(ITurn turn);

    /// <summary>Whether more work would narrow the interval, even if it never closes the goal.</summary>
    public virtual bool WouldNarrow(ITurn turn) => false;

    /// <summary>For a first goal: a warm start on the one that a better witness has put in its place.</summary>
    public virtual Attempt? Restart(Goal first, ITurn turn) => null;

    /// <summary>For the first goal of h⁺ or ĥ⁺, whose forms have no floors: what bounds the ratio itself.</summary>
    public virtual CutBound? BoundOnRatio(ITurn turn) => null;
}
