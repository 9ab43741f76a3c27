using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Goals;

/// <summary>A form that has been minimised over the planned variables, by bucket elimination in integers.</summary>
/// <param name="Core">The least value for each assignment of the plan's core, whose variables keep their order.</param>
/// <param name="Complete">From such an assignment to a whole vector that attains that value.</param>
internal sealed record Elimination(Form Core, Func<sbyte[], sbyte[]> Complete)
{
    private const int ZeroDigit = 2;
    private const int MostBlockEntries = 256;
    private const int BlocksPerTask = 128;

    // A table has one digit for each variable of its scope, the first being the most significant.
    private static readonly sbyte[] SideOfDigit = [1, -1, 0];

    /// <summary>Null when the work is stopped.</summary>
    /// <remarks>Each entry of a table is a sum of distinct terms of the form, and so at most its size.</remarks>
    public static Elimination? Of(Form form, EliminationPlan plan, Work work) =>
        work.UnlessStopped(() => IntegerWidth.Run(form.Size, new Kernel(form, plan, work)));

    private static Func<sbyte[], sbyte[]> Completion(EliminationPlan plan, byte[][] bestDigits) => core =>
    {
        var x = new sbyte[plan.Rank.Length];
        for (int i = 0; i < core.Length; i++)
            x[plan.Core[i]] = core[i];
        for (int step = plan.Order.Length - 1; step >= 0; step--)
        {
            int entry = 0;
            foreach (int variable in plan.Scopes[step])
                entry = (entry * plan.States(variable)) + Array.IndexOf(SideOfDigit, x[variable]);
            x[plan.Order[step]] = SideOfDigit[bestDigits[step][entry]];
        }

        return x;
    };

    private sealed class Kernel(Form form, EliminationPlan plan, Work work) : IIntegerKernel<Elimination>
    {
        private readonly byte[][] bestDigits = new byte[plan.Order.Length][];

        public Elimination Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            // A table waits in the bucket of its first variable. The last bucket is for tables on the core alone.
            var buckets = Enumerable.Range(0, plan.Order.Length + 1).Select(_ => new List<Table<T>>()).ToArray();
            int BucketOf(int variable) => Math.Min(plan.Rank[variable], plan.Order.Length);
            List<PairCost> corePairs = [];
            foreach (var pair in form.Pairs)
            {
                var (u, v) = plan.Rank[pair.U] < plan.Rank[pair.V] ? (pair.U, pair.V) : (pair.V, pair.U);
                if (BucketOf(u) == plan.Order.Length)
                {
                    corePairs.Add(pair with { U = CoreIndex(u), V = CoreIndex(v) });
                }
                else
                {
                    buckets[BucketOf(u)].Add(
                        PairTable(u, v, T.CreateChecked(pair.Same), T.CreateChecked(pair.Opposite)));
                }
            }

            for (int step = 0; step < plan.Order.Length; step++)
            {
                var table = Eliminate(step, T.CreateChecked(form.Singles[plan.Order[step]]), buckets[step]);
                buckets[step].Clear();
                buckets[table.Scope.Length == 0 ? plan.Order.Length : BucketOf(table.Scope[0])].Add(table);
            }

            var left = buckets[^1].ConvertAll(table =>
                new Table<BigInteger>(table.Scope, Array.ConvertAll(table.Values, BigInteger.CreateChecked)));
            return new(CoreForm(corePairs, left), Completion(plan, bestDigits));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void FillBlock<T>(
            List<Input<T>> inputs, int states, int block, T single, T[] sums, Span<T> least, Span<byte> digits)
            where T : struct, IBinaryInteger<T>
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

        private int CoreIndex(int variable) => plan.Rank[variable] - plan.Order.Length;

        private Table<T> PairTable<T>(int u, int v, T same, T opposite)
        {
            int states = plan.States(v);
            var values = new T[plan.States(u) * states];
            values[0] = values[states + 1] = same;
            values[1] = values[states] = opposite;
            return new([u, v], values);
        }

        // The result is filled in blocks that share their high digits, so each input needs two short lists of offsets.
        private Table<T> Eliminate<T>(int step, T single, List<Table<T>> bucket)
            where T : struct, IBinaryInteger<T>
        {
            int[] scope = plan.Scopes[step];
            int length = 1;
            int highDigits = scope.Length;
            for (; highDigits > 0 && length * plan.States(scope[highDigits - 1]) <= MostBlockEntries; highDigits--)
                length *= plan.States(scope[highDigits - 1]);
            var (high, low) = (scope[..highDigits], scope[highDigits..]);
            var inputs = bucket.ConvertAll(table =>
                new Input<T>(table.Values, Offsets(table.Scope, high), Offsets(table.Scope, low)));
            int blocks = (int)plan.Entries(high);
            int states = plan.States(plan.Order[step]);
            var least = GC.AllocateUninitializedArray<T>(blocks * length);
            var digits = bestDigits[step] = new byte[least.Length];
            Workers.For((blocks + BlocksPerTask - 1) / BlocksPerTask, work.Threads, task =>
            {
                work.ThrowIfStopped();
                var sums = new T[length];
                for (int block = task * BlocksPerTask; block < Math.Min(blocks, (task + 1) * BlocksPerTask); block++)
                {
                    var part = (block * length)..((block + 1) * length);
                    FillBlock(inputs, states, block, single, sums, least.AsSpan(part), digits.AsSpan(part));
                }
            });
            return new(scope, least);
        }

        // What each assignment of the variables adds to an index into a table with this scope.
        private int[] Offsets(int[] scope, int[] variables)
        {
            int[] offsets = [0];
            foreach (int variable in variables)
            {
                int position = Array.IndexOf(scope, variable);
                int stride = position < 0 ? 0 : (int)plan.Entries(scope.AsSpan(position + 1));
                int states = plan.States(variable);
                var longer = new int[offsets.Length * states];
                for (int i = 0; i < longer.Length; i++)
                    longer[i] = offsets[i / states] + (i % states * stride);
                offsets = longer;
            }

            return offsets;
        }

        // Negating all its variables changes no table, so a table on at most two is a form again. Its last entry has
        // every ternary variable at 0, and what differs from that is the cost of those that are not.
        private Form CoreForm(List<PairCost> pairs, List<Table<BigInteger>> tables)
        {
            var constant = form.Constant;
            var singles = Array.ConvertAll(plan.Core, variable => form.Singles[variable]);
            foreach (var (scope, values) in tables)
            {
                constant += values[^1];
                if (scope.Length == 1)
                    singles[CoreIndex(scope[0])] += values[0] - values[^1];
                if (scope is not [int u, int v])
                    continue;
                var first = form.IsBinary[v] ? 0 : values[ZeroDigit] - values[^1];
                var second = form.IsBinary[u] ? 0 : values[ZeroDigit * plan.States(v)] - values[^1];
                singles[CoreIndex(u)] += first;
                singles[CoreIndex(v)] += second;
                var paid = values[^1] + first + second;
                pairs.Add(new(CoreIndex(u), CoreIndex(v), values[0] - paid, values[1] - paid));
            }

            return new(Array.ConvertAll(plan.Core, variable => form.IsBinary[variable]), constant, singles, pairs);
        }
    }

    private readonly record struct Table<T>(int[] Scope, T[] Values);

    private readonly record struct Input<T>(T[] Values, int[] HighOffsets, int[] LowOffsets);
}
