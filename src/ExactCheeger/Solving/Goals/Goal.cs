using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Solving.Goals;

/// <summary>One step on the way to a goal: a substitution or, without one, the elimination of low degrees.</summary>
internal readonly record struct Move(Substitution? Substitution);

/// <summary>
/// The checker's goal: a form that must have no value below a limit. It is kept as an earlier form and a substitution,
/// so that a split costs time for each variable but not for each pair.
/// </summary>
internal sealed class Goal
{
    private readonly Form origin;

    // From the origin to this goal. Null if the two are the same.
    private readonly Substitution? pending;

    // From the first goal to the origin.
    private readonly Trail? trail;
    private Form? form;

    /// <summary>The first goal of a proof.</summary>
    public Goal(Form first) => form = origin = first;

    private Goal(Form origin, Substitution? pending, Trail? trail)
    {
        this.origin = origin;
        this.pending = pending;
        this.trail = trail;
        form = pending is null ? origin : null;
    }

    public Form Form => form ??= origin.After(pending!);

    public bool IsFirst => trail is null && pending is null;

    /// <summary>The effort that <see cref="Form"/> would still take.</summary>
    public double FormEffort => form is null ? 200.0 * origin.Pairs.Length : 0;

    /// <summary>The memory that it holds, in parts that other goals may share.</summary>
    public Holding[] Holdings => [new(origin, origin.Bytes), new(this, 400 + (8L * origin.VariableCount))];

    /// <summary>The moves from the first goal to this one. They alone rebuild it.</summary>
    public IEnumerable<Move> Path => Trails().Reverse().Select(each => new Move(each.Substitution));

    private Trail? WholeTrail => pending is null ? trail : new(trail, pending, null);

    /// <summary>The goal at the end of a path from this one. Null when the work is stopped.</summary>
    public Goal? Follow(IEnumerable<Move> path, Work work) => path.Aggregate(
        (Goal?)this,
        (goal, move) => move.Substitution is { } next ? goal?.Contracted(next) : goal?.WithoutLowDegrees(null, work));

    /// <summary>A case of a split.</summary>
    public Goal Case(Substitution substitution) => new(origin, pending?.Then(substitution) ?? substitution, trail);

    /// <summary>The same as a case, but it lets go of the larger form.</summary>
    public Goal Contracted(Substitution substitution) =>
        new(Form.After(substitution), null, new(trail, pending?.Then(substitution) ?? substitution, null));

    /// <summary>
    /// The goal once its variables with at most two neighbours are eliminated. The checker starts afresh from that
    /// form, so its twins may be used. Null when the work is stopped.
    /// </summary>
    public Goal? WithoutLowDegrees(StepWriter? steps, Work work)
    {
        if (EliminationPlan.LowDegree(Form, work) is not { } plan)
            return null;
        if (plan.Order.Length > 0 || !IsFirst)
            steps?.Write("eliminate"u8, plan.Order);
        if (plan.Order.Length == 0)
            return new(Form, null, WholeTrail);
        return Elimination.Of(Form, plan, work) is var (core, complete)
            ? new(core, null, new(WholeTrail, null, complete))
            : null;
    }

    /// <summary>The vector of the first goal that a vector of this one stands for. Their values are equal.</summary>
    public sbyte[] Lift(sbyte[] x) =>
        Trails().Aggregate(x, (vector, each) => each.Substitution?.Expand(vector) ?? each.Complete!(vector));

    private IEnumerable<Trail> Trails()
    {
        for (var each = WholeTrail; each is not null; each = each.Before)
            yield return each;
    }

    private sealed record Trail(Trail? Before, Substitution? Substitution, Func<sbyte[], sbyte[]>? Complete);
}
