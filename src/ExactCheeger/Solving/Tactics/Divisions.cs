using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics;

/// <summary>
/// The divisions that several tactics make. Each writes its steps, and lists its cases as the checker does.
/// </summary>
internal static class Divisions
{
    public static Division Closed(Dual? dual, ITurn turn)
    {
        if (turn.Steps is { } steps)
            dual?.WriteBound(steps);
        return new(turn.Steps?.Take() ?? []);
    }

    /// <summary>Without pairs, each variable has a best value of its own.</summary>
    public static Division WithoutPairs(Goal goal, ITurn turn)
    {
        var form = goal.Form;
        turn.Offer(goal, [.. form.Singles.Select((cost, v) => (sbyte)(form.IsBinary[v] || cost.Sign < 0 ? 1 : 0))]);
        return Closed(Dual.Termwise, turn);
    }

    /// <summary>A ternary variable is either not 0, and so binary, or 0.</summary>
    public static Division OnSupport(Goal goal, int variable, ITurn turn, Func<Goal, Substitution, Attempt> resume)
    {
        bool[] kinds = [.. goal.Form.IsBinary];
        kinds[variable] = true;
        turn.Steps?.Write("support"u8, [variable]);
        Substitution[] cases =
            [Substitution.Identity(kinds), Substitution.Replacing(goal.Form.IsBinary, variable, 0, variable)];
        return Into(cases, goal, turn, resume);
    }

    /// <summary>A variable is the likely multiple of a binary reference, or its opposite, or 0 if it may be.</summary>
    public static Division OnSide(
        Goal goal, int reference, int variable, int likely, ITurn turn, Func<Goal, Substitution, Attempt> resume)
    {
        var kinds = goal.Form.IsBinary;
        turn.Steps?.WriteSplit(reference, likely, [variable]);
        int[] factors = kinds[variable] ? [likely, -likely] : [likely, -likely, 0];
        var cases = Array.ConvertAll(factors, factor => Substitution.Replacing(kinds, variable, factor, reference));
        return Into(cases, goal, turn, resume);
    }

    private static Division Into(Substitution[] cases, Goal goal, ITurn turn, Func<Goal, Substitution, Attempt> resume)
    {
        byte[] steps = turn.Steps?.Take() ?? [];
        return new(steps, Array.ConvertAll(cases, substitution =>
        {
            var next = goal.Case(substitution);
            return new Case(next, steps.Length, () => resume(next, substitution));
        }));
    }
}
