using System.Numerics;
using ExactCheeger.Checker;
using ExactCheeger.Tests.Checker.Matrices;

namespace ExactCheeger.Tests.Checker.Proofs;

/// <summary>Random steps on random forms, judged by trying every vector.</summary>
public class RandomStepTests
{
    private const int Cases = 2000;
    private static readonly Resources Alone = new(() => { });

    private readonly Random random = new(20261219);

    [Fact]
    public void Cases_OfStepsInARow_KeepTheLeastValue()
    {
        string[] rules = ["support", "split", "split", "merge", "eliminate"];
        List<string> applied = [];
        for (int i = 0; i < Cases; i++)
        {
            var goal = PlainForm.Draw(random).ToGoal();
            for (int steps = 0; steps < 6 && goal.Count > 0; steps++)
            {
                string rule = rules[random.Next(rules.Length)];
                int[] numbers = NumbersOf(rule, goal.Count);
                if (Try(() => Apply(goal, Script.StepOf(rule, numbers))) is not { } cases)
                    continue;
                Assert.Equal(PlainForm.Of(goal).Least, cases.Min(each => PlainForm.Of(each).Least));

                int variables = numbers.Length - (rule == "split" ? 1 : 0);
                bool movesSeveral = rule == "merge" ? cases[0].Count < goal.Count : variables > 1;
                applied.AddRange(movesSeveral ? [rule] : []);
                goal = cases[random.Next(cases.Length)];
                var (plain, expanded) = (PlainForm.Of(goal), PlainForm.Of(Goal<long>.Of(goal.Expand(3L))));
                Assert.Equal(plain.Vectors.Select(x => 3 * plain.At(x)), plain.Vectors.Select(expanded.At));
            }
        }

        Assert.All(rules, rule => Assert.True(applied.Count(rule.Equals) > 10, $"{rule} is hardly tested."));
    }

    [Fact]
    public void Bound_NearItsThreshold_AppliesAsSpecifiedAndOnlyToTrueGoals()
    {
        var (accepted, byParity) = (0, 0);
        for (int i = 0; i < Cases; i++)
        {
            var drawn = PlainForm.Draw(random);
            var (numbers, scale, unit, remainder) = DrawRemainder(drawn);
            int[]? diagonal = random.Next(2) == 0 ? null : [.. drawn.IsTernary.Select(_ => random.Next(12))];
            long[]? deltas = diagonal?.Select(delta => (long)delta * unit).ToArray();
            long least = FourTimesTheLeast(remainder, deltas);
            long shift = (-least / (4 * scale)) + random.Next(-3, 2);
            var form = drawn.Plus(shift);
            least += 4 * scale * shift;

            var step = Script.StepOf("bound", [.. numbers, .. diagonal ?? []]);
            bool applies = Try(() => Closes(form.ToGoal(), step)) is not null;
            bool suffices = least > 4 * scale * GreatestNegative(form);
            Assert.Equal(suffices && (deltas is null || IsSemidefinite(remainder, deltas)), applies);
            Assert.True(!applies || form.Least >= 0);
            accepted += applies ? 1 : 0;
            byParity += applies && least <= -4 * scale ? 1 : 0;
        }

        Assert.True(accepted > 200 && byParity > 20, $"{accepted} bounds, {byParity} by parity, test too little.");
    }

    [Fact]
    public void Contract_OnAFalseGoal_AppliesAsSpecifiedAndKeepsEveryNegativeValue()
    {
        var (several, ternary, zeros) = (0, 0, 0);
        for (int i = 0; i < 5 * Cases; i++)
        {
            var drawn = PlainForm.Draw(random);
            var form = drawn.Plus(-drawn.Least - 1 - random.Next(2));
            var (numbers, scale, _, g) = DrawRemainder(form);
            long gap = (4 * scale * GreatestNegative(form)) - FourTimesTheLeast(g, null);
            long[] b = VariableCosts(g, null);
            int[] order = Distinct(form.Count, form.Count);
            var pairs = Enumerable.Range(0, Math.Min(form.Count, random.Next(1, 4)))
                .Where(place => place > 0 || random.Next(4) == 0)
                .Select(place => (Child: order[place], Parent: order[random.Next(place)]))
                .Select(pair => (pair.Child, pair.Parent, Sign: SignOf(pair.Child, pair.Parent)))
                .ToArray();

            numbers.AddRange(pairs.SelectMany(pair => new[] { pair.Child, Signed(pair.Parent, pair.Sign) }));
            var contracted = Try(() => BoundRule<long>.Contract(form.ToGoal(), Script.StepOf("contract", numbers)));
            Assert.Equal(pairs.All(pair => IsForced(pair.Child, pair.Parent, pair.Sign)), contracted is not null);
            if (contracted is null)
                continue;
            Assert.Equal(NegativeValues(form), NegativeValues(PlainForm.Of(contracted)));
            several += pairs.Length > 1 ? 1 : 0;
            ternary += pairs.Count(pair => pair.Child != pair.Parent && form.IsTernary[pair.Parent]);
            zeros += pairs.Count(pair => pair.Child == pair.Parent);

            int SignOf(int u, int v) =>
                (u != v && g.Between(u, v).Opposite > g.Between(u, v).Same) == (random.Next(8) > 0) ? 1 : -1;

            bool IsForced(int u, int v, int sign)
            {
                if (u == v)
                    return sign < 0 && form.IsTernary[u] && b[u] > gap;
                var (same, opposite) = g.Between(u, v);
                long alone = (form.IsTernary[u], form.IsTernary[v]) switch
                {
                    (true, true) => -2 * Math.Min(same, opposite),
                    (false, false) => long.MaxValue,
                    _ => -b[form.IsTernary[u] ? u : v],
                };
                return Math.Min(4 * sign * (opposite - same), alone) > gap;
            }
        }

        Assert.True(Math.Min(several, Math.Min(ternary, zeros)) > 10, $"{(several, ternary, zeros)} test too little.");

        static IEnumerable<long> NegativeValues(PlainForm f) => f.Vectors.Select(f.At).Where(v => v < 0).Order();
    }

    private static TResult? Try<TResult>(Func<TResult> step)
        where TResult : class
    {
        try
        {
            return step();
        }
        catch (ProofFailure)
        {
            return null;
        }
    }

    private static Goal<long>[] Apply(Goal<long> goal, Step step) => step.Rule switch
    {
        "support" => SplitRules<long>.Support(goal, step),
        "split" => [.. SplitRules<long>.Split(goal, step, goal.Origin)],
        "merge" => [SplitRules<long>.Merge(goal, step)],
        _ => [new EliminationRule<long>(goal.Expand(1L), step, Alone).Apply(sizeof(long))],
    };

    private static Goal<long>[] Closes(Goal<long> goal, Step step)
    {
        BoundRule<long>.Check(goal, step, Alone);
        return [];
    }

    private static int Signed(int variable, int sign) => (2 * variable) + (sign < 0 ? 1 : 0);

    // L of docs/reference/proofs.md.
    private static long FourTimesTheLeast(PlainForm g, long[]? deltas) =>
        (4 * g.Constant) + VariableCosts(g, deltas).Select((b, v) => g.IsTernary[v] ? Math.Min(b, 0) : b).Sum();

    private static long[] VariableCosts(PlainForm g, long[]? deltas)
    {
        long[] b = [.. Enumerable.Range(0, g.Count).Select(v => (4 * g.SingleCost(v)) - (deltas?[v] ?? 0))];
        foreach (var (u, v) in g.Pairs)
        {
            var (same, opposite) = g.Between(u, v);
            long kappa = deltas is null ? 4 * Math.Min(same, opposite) : 2 * (same + opposite);
            if (!g.IsTernary[u] || !g.IsTernary[v])
                b[g.IsTernary[u] ? u : v] += kappa;
            else if (kappa < 0)
                (b[u], b[v]) = (b[u] + (kappa / 2), b[v] + (kappa / 2));
        }

        return b;
    }

    // τ of docs/reference/proofs.md.
    private static long GreatestNegative(PlainForm f)
    {
        var doubled = f.Pairs.Select(pair => 2 * f.Between(pair.U, pair.V).Opposite);
        var sums = Enumerable.Range(0, f.Count)
            .Select(v => f.Pairs.Where(p => p.U == v || p.V == v).Sum(p => f.Between(p.U, p.V).Opposite));
        long gamma = doubled.Concat(sums).Aggregate(0L, (a, b) => (long)BigInteger.GreatestCommonDivisor(a, b));
        long tau = -1;
        while (gamma > 0 && !f.IsTernary.Contains(true) && (f.Constant - tau) % gamma != 0)
            tau--;
        return tau;
    }

    private static bool IsSemidefinite(PlainForm g, long[] deltas) => Minors.AreNeverNegative(
        g.Count, (u, v) => u == v ? deltas[u] : g.Between(u, v).Same - g.Between(u, v).Opposite);

    private int[] Distinct(int count, int limit)
    {
        int[] all = [.. Enumerable.Range(0, limit)];
        random.Shuffle(all);
        return all[..Math.Min(count, limit)];
    }

    private int[] NumbersOf(string rule, int count) => rule switch
    {
        "split" => [random.Next(2 * count), .. Distinct(random.Next(1, 4), count)],
        "merge" => [.. Enumerable.Range(0, count).Select(v => random.Next(3) == 0 ? random.Next(count) : v)],
        _ => Distinct(random.Next(1, 4), count),
    };

    // The walks may repeat variables, and stay at one.
    private (List<int> Numbers, int Scale, int Unit, PlainForm Remainder) DrawRemainder(PlainForm form)
    {
        var (scale, unit, cycles, shares) = (random.Next(1, 5), random.Next(1, 3), random.Next(3), random.Next(3));
        List<int> numbers = [scale, unit, cycles];
        List<Func<int[], long>> terms = [];
        for (int i = 0; i < cycles; i++)
        {
            var (weight, m) = (random.Next(3), random.Next(1, 5));
            int[] walk = [.. Enumerable.Range(0, m).Select(_ => random.Next(form.Count))];
            int[] signs = random.GetItems([-1, 1], m);
            signs[0] *= signs.Count(sign => sign > 0) % 2 == 1 ? 1 : -1;
            int[] parts = [weight, .. new int[m - 1]];
            if (random.Next(2) == 0)
            {
                numbers.AddRange([weight, m, .. walk.Zip(signs, Signed)]);
            }
            else
            {
                parts = [.. walk.Select(_ => random.Next(2))];
                weight += parts.Sum();
                numbers.AddRange([weight, 0, m]);
                numbers.AddRange(Enumerable.Range(0, m).SelectMany(k => new[] { Signed(walk[k], signs[k]), parts[k] }));
            }

            terms.Add(x => Enumerable.Range(0, m).Sum(k =>
            {
                var (from, to) = (x[walk[k]], x[walk[(k + 1) % m]]);
                int greater = Math.Max(Math.Abs(from), Math.Abs(to));
                return (weight * Math.Abs(from + (signs[k] * to))) - (2 * parts[k] * greater);
            }));
        }

        numbers.Add(shares);
        for (int i = 0; i < shares; i++)
        {
            var (weight, u, v) = (random.Next(4), random.Next(form.Count), random.Next(form.Count));
            bool bothZero = random.Next(3) == 0;
            numbers.AddRange([weight, bothZero ? form.Count + u : u, v]);
            terms.Add(x => (x[u] == 0) == bothZero && x[v] == 0 ? weight : 0);
        }

        return (numbers, scale, unit, new(form.IsTernary, x => (scale * form.At(x)) - (unit * terms.Sum(t => t(x)))));
    }
}
