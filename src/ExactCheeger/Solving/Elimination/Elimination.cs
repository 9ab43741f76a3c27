using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Forms;

namespace ExactCheeger.Solving.Elimination;

/// <summary>
/// Minimises a form over the planned vertices by bucket elimination, in integers. For every assignment of the core,
/// <see cref="Core"/> is the least value of the form, and <see cref="Complete"/> gives a vector that attains it.
/// </summary>
internal sealed class Elimination<T>
    where T : struct, IBinaryInteger<T>
{
    private const int ZeroDigit = 2;
    private const int MostBlockEntries = 256;
    private const int BlocksPerTask = 128;

    // A table has one digit for each vertex of its scope, the first being the most significant.
    private static readonly sbyte[] SideOfDigit = [1, -1, 0];

    private readonly EliminationPlan plan;
    private readonly int states;
    private readonly byte[][] bestDigits;

    private Elimination(PairForm<T> form, EliminationPlan plan, Work work)
    {
        this.plan = plan;
        states = form.AllowsZeros ? 3 : 2;
        bestDigits = new byte[plan.Order.Length][];

        // A table waits in the bucket of its first vertex. The last bucket is for tables on the core alone.
        var buckets = Enumerable.Range(0, plan.Order.Length + 1).Select(_ => new List<Table>()).ToArray();
        int BucketOf(int vertex) => Math.Min(plan.Rank[vertex], plan.Order.Length);
        List<PairCost<T>> corePairs = [];
        foreach (var pair in form.Pairs)
        {
            var (u, v) = plan.Rank[pair.U] < plan.Rank[pair.V] ? (pair.U, pair.V) : (pair.V, pair.U);
            if (BucketOf(u) == plan.Order.Length)
                corePairs.Add(pair with { U = CoreIndex(u), V = CoreIndex(v) });
            else
                buckets[BucketOf(u)].Add(new([u, v], PairValues(pair)));
        }

        for (int step = 0; step < plan.Order.Length; step++)
        {
            var table = Eliminate(step, form.Singles[plan.Order[step]], buckets[step], work);
            buckets[step].Clear();
            buckets[table.Scope.Length == 0 ? plan.Order.Length : BucketOf(table.Scope[0])].Add(table);
        }

        Core = CoreForm(form, corePairs, buckets[^1]);
    }

    /// <summary>The form on the plan's core, whose vertices are numbered in the core's order.</summary>
    public PairForm<T> Core { get; }

    /// <summary>Null when the work is stopped.</summary>
    public static Elimination<T>? Of(PairForm<T> form, EliminationPlan plan, Work work) =>
        work.UnlessStopped(() => new Elimination<T>(form, plan, work));

    public sbyte[] Complete(ReadOnlySpan<sbyte> core)
    {
        var x = new sbyte[plan.Rank.Length];
        for (int i = 0; i < core.Length; i++)
            x[plan.Core[i]] = core[i];
        for (int step = plan.Order.Length - 1; step >= 0; step--)
        {
            int entry = 0;
            foreach (int vertex in plan.Scopes[step])
                entry = (entry * states) + Array.IndexOf(SideOfDigit, x[vertex]);
            x[plan.Order[step]] = SideOfDigit[bestDigits[step][entry]];
        }

        return x;
    }

    private int CoreIndex(int vertex) => plan.Rank[vertex] - plan.Order.Length;

    private int Entries(int digits) => (int)Math.Round(Math.Pow(states, digits));

    private T[] PairValues(PairCost<T> pair) => states == 2
        ? [pair.Same, pair.Opposite, pair.Opposite, pair.Same]
        : [pair.Same, pair.Opposite, T.Zero, pair.Opposite, pair.Same, T.Zero, T.Zero, T.Zero, T.Zero];

    // The result is filled in blocks that share their high digits, so that each input needs two short lists of offsets.
    private Table Eliminate(int step, T single, List<Table> bucket, Work work)
    {
        int[] scope = plan.Scopes[step];
        int length = 1;
        int highDigits = scope.Length;
        for (; highDigits > 0 && length * states <= MostBlockEntries; highDigits--)
            length *= states;
        var (high, low) = (scope[..highDigits], scope[highDigits..]);
        var inputs = bucket.ConvertAll(table => new Input(table.Values, Offsets(table, high), Offsets(table, low)));
        int blocks = Entries(highDigits);
        var least = GC.AllocateUninitializedArray<T>(blocks * length);
        var digits = bestDigits[step] = new byte[least.Length];
        Workers.For((blocks + BlocksPerTask - 1) / BlocksPerTask, work.Threads, task =>
        {
            work.ThrowIfStopped();
            var sums = new T[length];
            for (int block = task * BlocksPerTask; block < Math.Min(blocks, (task + 1) * BlocksPerTask); block++)
            {
                int first = block * length;
                FillBlock(inputs, block, single, sums, least.AsSpan(first, length), digits.AsSpan(first, length));
            }
        });
        return new(scope, least);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillBlock(List<Input> inputs, int block, T single, T[] sums, Span<T> least, Span<byte> digits)
    {
        for (int digit = 0; digit < states; digit++)
        {
            Array.Fill(sums, digit == ZeroDigit ? T.Zero : single);
            foreach (var (values, high, low) in inputs)
            {
                int start = (digit * (values.Length / states)) + high[block];
                for (int entry = 0; entry < sums.Length; entry++)
                    sums[entry] += values[start + low[entry]];
            }

            for (int entry = 0; entry < sums.Length; entry++)
            {
                if (digit > 0 && sums[entry] >= least[entry])
                    continue;
                least[entry] = sums[entry];
                digits[entry] = (byte)digit;
            }
        }
    }

    // What each assignment of the vertices adds to an index into the table.
    private int[] Offsets(Table table, int[] vertices)
    {
        int[] offsets = [0];
        foreach (int vertex in vertices)
        {
            int position = Array.IndexOf(table.Scope, vertex);
            int stride = position < 0 ? 0 : Entries(table.Scope.Length - 1 - position);
            var longer = new int[offsets.Length * states];
            for (int i = 0; i < longer.Length; i++)
                longer[i] = offsets[i / states] + (i % states * stride);
            offsets = longer;
        }

        return offsets;
    }

    // Tables on at most two vertices are unchanged by negating both, so their five distinct values are a pair form.
    private PairForm<T> CoreForm(PairForm<T> form, List<PairCost<T>> pairs, List<Table> tables)
    {
        var constant = form.Constant;
        var singles = Array.ConvertAll(plan.Core, vertex => form.Singles[vertex]);
        foreach (var (scope, values) in tables)
        {
            var allZero = form.AllowsZeros || scope.Length == 0 ? values[^1] : T.Zero;
            constant += allZero;
            if (scope.Length == 1)
                singles[CoreIndex(scope[0])] += values[0] - allZero;
            if (scope.Length < 2)
                continue;
            var first = form.AllowsZeros ? values[ZeroDigit] - allZero : T.Zero;
            var second = form.AllowsZeros ? values[ZeroDigit * states] - allZero : T.Zero;
            singles[CoreIndex(scope[0])] += first;
            singles[CoreIndex(scope[1])] += second;
            var paid = allZero + first + second;
            pairs.Add(new(CoreIndex(scope[0]), CoreIndex(scope[1]), values[0] - paid, values[1] - paid));
        }

        return new(form.AllowsZeros, constant, singles, pairs);
    }

    private readonly record struct Table(int[] Scope, T[] Values);

    private readonly record struct Input(T[] Values, int[] HighOffsets, int[] LowOffsets);
}
