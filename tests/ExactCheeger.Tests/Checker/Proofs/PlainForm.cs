using ExactCheeger.Checker;

namespace ExactCheeger.Tests.Checker.Proofs;

/// <summary>A form as nothing but a function. Its least value and its coefficients come from evaluating it.</summary>
internal sealed record PlainForm(bool[] IsTernary, Func<int[], long> At)
{
    public int Count => IsTernary.Length;

    public IEnumerable<int[]> Vectors => IsTernary.Aggregate<bool, IEnumerable<int[]>>(
        [[]],
        (vectors, ternary) => vectors.SelectMany(x => Values(ternary).Select(value => x.Append(value).ToArray())));

    public IEnumerable<(int U, int V)> Pairs =>
        Enumerable.Range(0, Count).SelectMany(v => Enumerable.Range(0, v).Select(u => (u, v)));

    public long Least => Vectors.Min(At);

    public long Constant => With();

    public static PlainForm Of(Goal<long> goal) => new(goal.IsTernary, x =>
    {
        int[] y = Array.ConvertAll(goal.Literals, l => l == 0 ? 0 : Math.Sign(l) * x[Math.Abs(l) - 1]);
        long sum = goal.Origin.Constant + y.Zip(goal.Origin.Singles, (value, cost) => value * value * cost).Sum();
        foreach (var (u, v, same, opposite) in goal.Origin.Pairs)
            sum += PairCost(y[u] * y[v], same, opposite);
        return sum;
    });

    /// <summary>Variables of one colour have the same costs, but for some noise, so many are twins.</summary>
    public static PlainForm Draw(Random random)
    {
        int n = random.Next(1, 6);
        int[] colours = [.. Enumerable.Range(0, n).Select(_ => random.Next(3))];
        int ternaryColours = random.Next(4);
        int factor = random.Next(1, 4);
        long[] costs = [.. Enumerable.Range(0, 21).Select(_ => factor * (long)random.Next(-2, 3))];
        var (noisyU, noisyV, noise) = (random.Next(n), random.Next(n), random.Next(3) / 2);
        bool[] kinds = Array.ConvertAll(colours, colour => colour < ternaryColours && random.Next(8) > 0);
        return new(kinds, x =>
        {
            long sum = noise * x[noisyU] * x[noisyV];
            for (int v = 0; v < n; v++)
            {
                sum += x[v] * x[v] * costs[18 + colours[v]];
                for (int u = 0; u < v; u++)
                {
                    int place = (3 * Math.Min(colours[u], colours[v])) + Math.Max(colours[u], colours[v]);
                    sum += PairCost(x[u] * x[v], costs[place], costs[9 + place]);
                }
            }

            return sum;
        });
    }

    public PlainForm Plus(long constant) => new(IsTernary, x => At(x) + constant);

    public long SingleCost(int v) => IsTernary[v] ? With((v, 1)) - Constant : 0;

    /// <summary>S and O of the normal form.</summary>
    public (long Same, long Opposite) Between(int u, int v)
    {
        if (IsTernary[u] && IsTernary[v])
        {
            long Cost(int sign) => With((u, 1), (v, sign)) - With((u, 1)) - With((v, sign)) + Constant;
            return (Cost(1), Cost(-1));
        }

        // Against +1 or 0 for the first, negating the binary second costs only this pair less or more.
        (u, v) = IsTernary[v] ? (v, u) : (u, v);
        int other = IsTernary[u] ? 0 : -1;
        long change = With((u, 1), (v, -1)) - With((u, 1), (v, 1)) - With((u, other), (v, -1)) + With((u, other));
        return (0, IsTernary[u] ? change : change / 2);
    }

    public Goal<long> ToGoal()
    {
        var form = new Form<long>(IsTernary) { Constant = Constant };
        for (int v = 0; v < Count; v++)
            form.AddSingle(v, SingleCost(v));
        foreach (var (u, v) in Pairs)
        {
            var (same, opposite) = Between(u, v);
            if ((same, opposite) != (0, 0))
                form.AddPair(u, v, same, opposite);
        }

        return Goal<long>.Of(form);
    }

    private static int[] Values(bool isTernary) => isTernary ? [-1, 0, 1] : [-1, 1];

    private static long PairCost(int product, long same, long opposite) =>
        product == 0 ? 0 : product > 0 ? same : opposite;

    // The other variables are 0 if they can be, and else +1.
    private long With(params (int Variable, int Value)[] values)
    {
        int[] x = Array.ConvertAll(IsTernary, isTernary => isTernary ? 0 : 1);
        foreach (var (variable, value) in values)
            x[variable] = value;
        return At(x);
    }
}
