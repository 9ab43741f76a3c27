using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactCheeger.Checker;

/// <summary>
/// Minimises a form over some of its variables, one after another, by bucket elimination. A table has a digit for each
/// variable of its scope, the first being the most significant. The digits 0, 1 and 2 stand for +1, −1 and 0.
/// </summary>
internal sealed class EliminationRule<T>(Form<T> form, Step step, Resources resources)
    where T : struct, IBinaryInteger<T>
{
    private const int ZeroDigit = 2;
    private const int MostEntries = 1 << 24;
    private const int MostBlockEntries = 1024;
    private const int BlocksPerTask = 32;

    public Goal<T> Apply(long entryBytes)
    {
        int[] order = step.Variables(form.Count);
        int[] kept = [.. Enumerable.Range(0, form.Count).Except(order)];
        var rank = new int[form.Count];
        foreach (var (place, variable) in order.Concat(kept).Index())
            rank[variable] = place;

        // Scopes are sorted by rank, and a table waits in the bucket of its first variable.
        var reduced = new Form<T>(Array.ConvertAll(kept, v => form.IsTernary[v])) { Constant = form.Constant };
        var buckets = Array.ConvertAll(order, _ => new List<Table>());
        long liveEntries = 0;
        for (int v = 0; v < form.Count; v++)
            File(Tabulate([v], digits => digits[0] == ZeroDigit ? T.Zero : form.Singles[v]));
        foreach (var (u, v, same, opposite) in form.Pairs)
        {
            if (T.IsZero(same) && T.IsZero(opposite))
                continue;
            int[] scope = rank[u] < rank[v] ? [u, v] : [v, u];
            File(Tabulate(scope, digits => digits.Contains(ZeroDigit) ? T.Zero : Cost(digits)));

            T Cost(int[] digits) => digits[0] == digits[1] ? same : opposite;
        }

        foreach (var (variable, bucket) in order.Zip(buckets))
        {
            int[] scope = [.. bucket.SelectMany(table => table.Scope).Except([variable]).OrderBy(v => rank[v])];
            long entries = scope.Aggregate(1L, (product, v) => Math.Min(product * States(v), MostEntries + 1));
            if (entries > MostEntries)
                throw step.Fails("its tables are too large", Outcome.Undecided);
            Resources.RequireMemory(liveEntries + entries, entryBytes);
            File(Minimise(variable, bucket, scope));
            liveEntries -= bucket.Sum(table => (long)table.Values.Length);
            bucket.Clear();
        }

        return Goal<T>.Of(reduced);

        void File(Table table)
        {
            if (table.Scope.Length > 0 && rank[table.Scope[0]] < order.Length)
            {
                buckets[rank[table.Scope[0]]].Add(table);
                liveEntries += table.Values.Length;
                return;
            }

            step.Require(table.Scope.Length <= 2, "it leaves a table on more than two variables");
            AddTable(reduced, Array.ConvertAll(table.Scope, v => rank[v] - order.Length), table.Values);
        }
    }

    // Negating all its variables changes no table, so a table on at most two is a form again.
    private static void AddTable(Form<T> reduced, int[] scope, T[] values)
    {
        // The last entry has every ternary variable at 0. What differs from it is the cost of those that are not.
        reduced.Constant += values[^1];
        if (scope.Length == 1)
            reduced.AddSingle(scope[0], values[0] - values[^1]);
        if (scope.Length < 2)
            return;
        int states = reduced.IsTernary[scope[1]] ? 3 : 2;
        var first = states == 3 ? values[ZeroDigit] - values[^1] : T.Zero;
        var second = reduced.IsTernary[scope[0]] ? values[ZeroDigit * states] - values[^1] : T.Zero;
        var paid = values[^1] + first + second;
        reduced.AddSingle(scope[0], first);
        reduced.AddSingle(scope[1], second);
        reduced.AddPair(scope[0], scope[1], values[0] - paid, values[1] - paid);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Minimise(List<Input> inputs, int states, int block, Span<T> sums, Span<T> least)
    {
        for (int digit = 0; digit < states; digit++)
        {
            sums.Clear();
            foreach (var (values, high, low) in inputs)
            {
                var part = values.AsSpan((digit * (values.Length / states)) + high[block]);
                for (int entry = 0; entry < sums.Length; entry++)
                    sums[entry] += part[low[entry]];
            }

            for (int entry = 0; entry < sums.Length; entry++)
                least[entry] = digit == 0 ? sums[entry] : T.Min(least[entry], sums[entry]);
        }
    }

    private int States(int variable) => form.IsTernary[variable] ? 3 : 2;

    private int Entries(IEnumerable<int> scope) => scope.Aggregate(1, (product, v) => product * States(v));

    private Table Tabulate(int[] scope, Func<int[], T> cost)
    {
        int last = States(scope[^1]);
        return new(scope, [.. Enumerable.Range(0, Entries(scope))
            .Select(entry => cost(scope.Length == 1 ? [entry] : [entry / last, entry % last]))]);
    }

    // The new table is filled in blocks that share their high digits, so each input needs two short lists of offsets.
    private Table Minimise(int variable, List<Table> bucket, int[] scope)
    {
        int highDigits = 0;
        while (Entries(scope[highDigits..]) > MostBlockEntries)
            highDigits++;
        var (high, low) = (scope[..highDigits], scope[highDigits..]);
        Resources.RequireMemory(bucket.Count, sizeof(int) * (Entries(high) + Entries(low)));
        var inputs = bucket.ConvertAll(table => new Input(table.Values, Offsets(table, high), Offsets(table, low)));
        var least = new T[Entries(scope)];
        int length = Entries(low);
        var threads = Entries(high) > BlocksPerTask ? resources : resources with { Threads = 1 };
        threads.ForEach(Enumerable.Range(0, Entries(high)).Chunk(BlocksPerTask), blocks =>
        {
            resources.Poll();
            var sums = new T[length];
            foreach (int block in blocks)
                Minimise(inputs, States(variable), block, sums, least.AsSpan(block * length, length));
        });
        return new(scope, least);
    }

    // What each assignment of the variables adds to an index into the table.
    private int[] Offsets(Table table, int[] variables)
    {
        int[] offsets = [0];
        foreach (int variable in variables.Reverse())
        {
            int position = Array.IndexOf(table.Scope, variable);
            int stride = position < 0 ? 0 : Entries(table.Scope[(position + 1)..]);
            int length = offsets.Length;
            Array.Resize(ref offsets, length * States(variable));
            for (int i = length; i < offsets.Length; i++)
                offsets[i] = offsets[i - length] + stride;
        }

        return offsets;
    }

    private readonly record struct Table(int[] Scope, T[] Values);

    private readonly record struct Input(T[] Values, int[] HighOffsets, int[] LowOffsets);
}
