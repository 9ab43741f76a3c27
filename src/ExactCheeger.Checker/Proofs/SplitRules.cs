using System.Numerics;

namespace ExactCheeger.Checker;

/// <summary>
/// The rules that distinguish cases, which they list from the last to the first. Among twins, the first stands for
/// whichever one has a value.
/// </summary>
internal static class SplitRules<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Either the first of some ternary twins is not 0, and so is binary, or all of them are 0.</summary>
    public static Goal<T>[] Support(Goal<T> goal, Step step)
    {
        int[] twins = ReadTwins(goal, step, goal.Origin);
        step.Require(goal.IsTernary[twins[0]], "the variable is not ternary");
        bool[] kinds = [.. goal.IsTernary];
        kinds[twins[0]] = false;
        return [goal.Substitute([.. twins.Select(twin => (twin, 0, twin))]), goal with { IsTernary = kinds }];
    }

    /// <summary>
    /// Either the first twin equals sign·reference, or none does. Then all are opposite to that, apart from some that
    /// are 0, and those may as well come first.
    /// </summary>
    public static IEnumerable<Goal<T>> Split(Goal<T> goal, Step step, Form<T> symmetries)
    {
        var (reference, sign) = step.Signed(goal.Count);
        int[] twins = ReadTwins(goal, step, symmetries);
        step.Require(!goal.IsTernary[reference] && !twins.Contains(reference), "the reference is ternary or split");
        for (int zeros = goal.IsTernary[twins[0]] ? twins.Length : 0; zeros >= 0; zeros--)
            yield return goal.Substitute([.. twins.Select((twin, i) => (twin, i < zeros ? 0 : -sign, reference))]);
        yield return goal.Substitute([(twins[0], sign, reference)]);
    }

    /// <summary>Twins that do not repel each other are equal in some minimiser. Each names its leader.</summary>
    public static Goal<T> Merge(Goal<T> goal, Step step)
    {
        var form = goal.Expand(T.One);
        int[] leaders = [.. Enumerable.Range(0, form.Count).Select(_ => step.Index(form.Count))];
        step.Require(step.IsAtEnd, "it has too many numbers");
        int[] followers = [.. Enumerable.Range(0, form.Count).Where(v => leaders[v] != v)];
        foreach (int follower in followers)
        {
            int leader = leaders[follower];
            var (same, opposite) = form.Between(leader, follower);
            step.Require(leaders[leader] == leader && form.AreTwins(leader, follower), "the variables are no twins");
            step.Require(same <= T.Zero && same <= opposite, "the twins repel each other");
        }

        return Goal<T>.Of(Goal<T>.Of(form).Substitute([.. followers.Select(v => (v, 1, leaders[v]))]).Expand(T.One));
    }

    // Twins of the origin are still twins if they are of one kind, and nothing was replaced by either.
    private static int[] ReadTwins(Goal<T> goal, Step step, Form<T> symmetries)
    {
        int[] twins = step.Variables(goal.Count);
        step.Require(twins.Length > 0, "it names no variable");
        foreach (int twin in twins.AsSpan(1))
        {
            step.Require(
                goal.IsTernary[twins[0]] == goal.IsTernary[twin]
                    && goal.Unchanged(twins[0]) is int first && goal.Unchanged(twin) is int other
                    && symmetries.AreTwins(first, other),
                "the variables are no twins");
        }

        return twins;
    }
}
