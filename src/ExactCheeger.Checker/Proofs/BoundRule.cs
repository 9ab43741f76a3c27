using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactCheeger.Checker;

/// <summary>
/// The rules that bound a form from below. They subtract things that are never negative from a multiple of it: cycle
/// inequalities, sharing inequalities and a semidefinite form. What remains is bounded term by term. Below, sᵢ = xᵢ².
/// </summary>
internal static class BoundRule<T>
    where T : struct, IBinaryInteger<T>
{
    private static readonly T Four = T.CreateChecked(4);

    /// <summary>Closes the goal.</summary>
    public static void Check<TGoal>(Goal<TGoal> goal, Step step, Resources resources)
        where TGoal : struct, IBinaryInteger<TGoal>
    {
        var (form, scale, unit) = Remainder(goal, step);
        T[]? diagonal = step.IsAtEnd ? null : new T[form.Count];
        for (int v = 0; v < diagonal?.Length; v++)
            diagonal[v] = unit * step.Number<T>();
        step.Require(step.IsAtEnd, "it has too many numbers");

        // The first test is the quick one, and nearly always enough.
        var least = FourTimesTheLeast(form, diagonal).Least;
        bool suffices = least > -Four * scale || least > Four * scale * GreatestNegative(goal.Expand(T.One));
        step.Require(suffices, "its bound is too weak");
        if (diagonal is not null)
            RequireSemidefinite(form, diagonal, step, resources);
    }

    /// <summary>Ties variables together, or to 0, where any other choice would cost enough to close the goal.</summary>
    public static Goal<T> Contract(Goal<T> goal, Step step)
    {
        var (form, scale, _) = Remainder(goal, step);
        var (least, costs) = FourTimesTheLeast(form, diagonal: null);
        var gap = (Four * scale * GreatestNegative(goal.Expand(T.One))) - least;
        var ties = new Dictionary<int, (int Factor, int Source)>();
        while (!step.IsAtEnd)
        {
            int child = step.Index(form.Count);
            var (parent, sign) = step.Signed(form.Count);
            if (child == parent)
            {
                step.Require(sign < 0 && ties.TryAdd(child, (0, child)), "it is no forest");
                step.Require(form.IsTernary[child] && costs[child] > gap, "a zero is not forced");
                continue;
            }

            ties.TryAdd(parent, (1, parent));
            step.Require(ties.TryAdd(child, (sign * ties[parent].Factor, ties[parent].Source)), "it is no forest");
            step.Require(form.IsTernary[child] || ties[child].Factor != 0, "a binary variable is tied to 0");
            var (same, opposite) = form.Between(child, parent);
            var (kept, other) = sign > 0 ? (same, opposite) : (opposite, same);
            bool isForced = Four * (other - kept) > gap && !MayBeAlone(child, parent) && !MayBeAlone(parent, child);
            step.Require(isForced, "a pair is not forced");

            // Whether one of the two can be 0, and the other not, at a cost within the gap.
            bool MayBeAlone(int zero, int v) =>
                form.IsTernary[zero] && -(form.IsTernary[v] ? kept + kept : costs[zero]) <= gap;
        }

        var children = ties.Where(tie => tie.Value != (1, tie.Key));
        var contracted = goal.Substitute([.. children.Select(tie => (tie.Key, tie.Value.Factor, tie.Value.Source))]);
        return Goal<T>.Of(contracted.Expand(T.One));
    }

    // Reads the scale, the unit, the cycles and the shares, and returns what they leave of the scaled form.
    private static (Form<T> Form, T Scale, T Unit) Remainder<TGoal>(Goal<TGoal> goal, Step step)
        where TGoal : struct, IBinaryInteger<TGoal>
    {
        long terms = Math.Min((long)goal.Count * goal.Count, goal.Origin.Pairs.Length + goal.Count + step.Length);
        var scale = Multiplier(step, terms);
        var unit = Multiplier(step, terms);
        step.Require(scale > T.Zero, "the scale is 0");
        var form = goal.Expand(scale);
        var nextPart = () => unit * Multiplier(step, terms);
        for (int cycles = step.Index(int.MaxValue); cycles > 0; cycles--)
            SubtractCycle(form, unit * Multiplier(step, terms), step, nextPart);
        for (int shares = step.Index(int.MaxValue); shares > 0; shares--)
            SubtractShare(form, unit * Multiplier(step, terms), step.Index(2 * form.Count), step.Index(form.Count));
        return (form, scale, unit);
    }

    // One long number can make every term as long.
    private static T Multiplier(Step step, long terms)
    {
        var number = step.Number<T>();
        Resources.RequireMemory(terms, 2 * number.GetByteCount());
        return number;
    }

    // No negative value of the form is above this. Flipping a binary variable changes the form by the sum of its pairs,
    // give or take twice any of them. So all values are congruent to the constant, which is the value at (1, …, 1).
    private static T GreatestNegative(Form<T> form)
    {
        var sums = new T[form.Count];
        var modulus = BigInteger.Zero;
        foreach (var (u, v, _, opposite) in form.Pairs)
        {
            sums[u] += opposite;
            sums[v] += opposite;
            modulus = Divisor(modulus, opposite + opposite);
        }

        var period = T.CreateChecked(sums.Aggregate(modulus, Divisor));
        bool hasPeriod = period > T.Zero && !form.IsTernary.Contains(true);
        return hasPeriod ? (((form.Constant % period) + period) % period) - period : -T.One;

        static BigInteger Divisor(BigInteger a, T b) =>
            BigInteger.GreatestCommonDivisor(a, BigInteger.CreateChecked(b));
    }

    // Around a closed walk with an odd number of signs σ = +1, Σ |xᵢ + σ·xⱼ| ≥ 2·max(sᵤ, sᵥ) for each edge u–v. The
    // weight is anchored at the first edge or, after a 0, in parts at every edge.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractCycle(Form<T> form, T weight, Step step, Func<T> nextPart)
    {
        int length = step.Index(int.MaxValue);
        bool isSpread = length == 0;
        length = isSpread ? step.Index(int.MaxValue) : length;
        var first = step.Signed(form.Count);
        var from = first;
        var twice = weight + weight;
        bool isFrustrated = false;
        for (int edge = 1; edge <= length; edge++)
        {
            var part = isSpread ? nextPart() : weight;
            var to = edge < length ? step.Signed(form.Count) : first;
            if (!T.IsZero(part))
            {
                // max(sᵤ, sᵥ) = sᵥ + (sᵤ − sᵤ·sᵥ).
                step.Require(part <= weight, "a cycle's parts exceed its weight");
                weight -= part;
                form.AddSingle(to.Variable, part + part);
                SubtractShare(form, -part - part, from.Variable, to.Variable);
            }

            // |xᵢ + σ·xⱼ| is sᵢ + sⱼ, less 2 where xⱼ = −σ·xᵢ ≠ 0. Each variable ends two edges.
            form.AddSingle(from.Variable, -twice);
            form.AddPair(from.Variable, to.Variable, from.Sign < 0 ? twice : T.Zero, from.Sign > 0 ? twice : T.Zero);
            isFrustrated ^= from.Sign > 0;
            from = to;
        }

        step.Require(isFrustrated, "a cycle is not frustrated");
    }

    // sᵤ·(1 − sᵥ) ≥ 0. A number past the variables stands for 1 − sᵤ in place of sᵤ.
    private static void SubtractShare(Form<T> form, T weight, int u, int v)
    {
        if (u >= form.Count)
        {
            form.Constant -= weight;
            form.AddSingle(v, weight);
            (u, weight) = (u - form.Count, -weight);
        }

        form.AddSingle(u, -weight);
        form.AddPair(u, v, weight, weight);
    }

    // Four times a pair is 2(same − opposite)·xᵤxᵥ + 2(same + opposite)·sᵤsᵥ. With a diagonal, the first terms and
    // Σ diagonalᵢ·sᵢ are the semidefinite form. Without one, a pair is at least its smaller cost times sᵤsᵥ.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T Least, T[] Costs) FourTimesTheLeast(Form<T> form, T[]? diagonal)
    {
        var isTernary = form.IsTernary;
        var costs = new T[form.Count];
        for (int v = 0; v < costs.Length; v++)
            costs[v] = (Four * form.Singles[v]) - (diagonal is null ? T.Zero : diagonal[v]);
        foreach (var (u, v, same, opposite) in form.Pairs)
        {
            var half = diagonal is null ? T.Min(same + same, opposite + opposite) : same + opposite;
            if (!isTernary[u] || !isTernary[v])
            {
                costs[isTernary[u] ? u : v] += half + half;
            }
            else if (T.IsNegative(half))
            {
                // 2·sᵤsᵥ ≤ sᵤ + sᵥ.
                costs[u] += half;
                costs[v] += half;
            }
        }

        var least = Four * form.Constant;
        for (int v = 0; v < costs.Length; v++)
            least += isTernary[v] ? T.Min(costs[v], T.Zero) : costs[v];
        return (least, costs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RequireSemidefinite(Form<T> form, T[] diagonal, Step step, Resources resources)
    {
        var entries = GC.AllocateUninitializedArray<Entry<T>>(form.Pairs.Length);
        for (int i = 0; i < entries.Length; i++)
        {
            var (u, v, same, opposite) = form.Pairs[i];
            entries[i] = new(u, v, same - opposite);
        }

        new SymmetricMatrix<T>(diagonal, entries).RequireSemidefinite(step, resources);
    }
}
