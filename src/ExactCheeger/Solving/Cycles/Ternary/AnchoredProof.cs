using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Solving.Cycles.Ternary;

/// <summary>
/// An anchored packing and its flows rounded to integers, and what they prove: the checker's rule "bound" without a
/// diagonal. Any weights on frustrated cycles give a valid bound.
/// </summary>
internal sealed class AnchoredProof
{
    // The scaled form is at most 2⁵⁶ units and at most 2⁹², and so is the load on each edge. So no sum overflows.
    private const int CountBits = 56;
    private const int BalancingPasses = 2;

    private readonly TernaryForm form;
    private readonly CyclePool pool;

    // The form is multiplied by 2 to the first. Weights are counted in units of 2 to the second.
    private readonly int scaleBits;
    private readonly int unitBits;

    // The part of each cycle's weight at each of its edges, and the share that each edge's tail gets from its head.
    private readonly long[] parts;
    private readonly long[] shares;

    // What is left of the form: its pairs, and twice what each vertex costs once the pairs are at their least.
    private readonly Int128[] ifSatisfied;
    private readonly Int128[] ifFrustrated;
    private readonly Int128[] costs;
    private readonly Int128 twiceTheLeast;

    /// <param name="form">The form.</param>
    /// <param name="packing">The proposal. Its pool must not change while this proof is in use.</param>
    /// <param name="tolerance">About how much of the bound may be lost to rounding, to keep the numbers short.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AnchoredProof(TernaryForm form, AnchoredPacking packing, double tolerance)
    {
        this.form = form;
        pool = packing.Pool;
        double step = Math.Max(tolerance, 1e-30) / (2 + pool.TotalLength + form.EdgeCount);
        int sizeBits = (int)Int128.Log2(form.Size) + 2;
        int exponent = Math.Clamp(Math.ILogB(step), sizeBits - CountBits, sizeBits);
        scaleBits = Math.Max(0, -exponent);
        unitBits = Math.Max(0, exponent);
        parts = new long[pool.TotalLength];
        shares = new long[form.EdgeCount];
        ifSatisfied = new Int128[form.EdgeCount];
        ifFrustrated = new Int128[form.EdgeCount];
        costs = Array.ConvertAll(form.Singles, single => single << (scaleBits + 1));
        SubtractCycles(Math.ScaleB(1, -exponent - 1));
        ChargePairs();
        for (int e = 0; e < shares.Length; e++)
            Share(e, (long)Math.Round(Math.Clamp(Math.ScaleB(packing.Flow(e), 1 - exponent), -1e18, 1e18)));
        for (int pass = 0; pass < BalancingPasses; pass++)
            Balance();
        twiceTheLeast = form.Constant << (scaleBits + 1);
        for (int v = 0; v < costs.Length; v++)
            twiceTheLeast += form.IsBinary[v] ? costs[v] : Int128.Min(costs[v], 0);
    }

    public double Bound => Math.ScaleB((double)twiceTheLeast, -scaleBits - 1);

    /// <summary>Whether no value of the form is below the limit.</summary>
    public bool Reaches(Int128 limit) => Gap(limit) < 0;

    public void WriteBound(StepWriter steps)
    {
        Write(steps, "bound"u8);
        steps.End();
    }

    /// <summary>Fixing by reduced costs: below the limit, nothing happens that would cost more than the gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Division Contraction(Int128 limit)
    {
        var gap = Int128.Max(0, Gap(limit));
        var products = new int[form.EdgeCount];
        for (int e = 0; e < products.Length; e++)
        {
            var (tail, head) = (form.Tails[e], form.Heads[e]);
            bool isForced = (ifFrustrated[e] - ifSatisfied[e]) << 1 > gap
                && IsNeverAloneAtZero(tail, head, e) && IsNeverAloneAtZero(head, tail, e);
            products[e] = isForced ? form.Preference(e) : 0;
        }

        int[] zeros = [.. Enumerable.Range(0, costs.Length).Where(v => !form.IsBinary[v] && costs[v] > gap)];
        var ties = new Ties(form, products, zeros);

        // The checker lets no binary vertex be tied to a zero.
        if (ties.Substitution.Signs.Where((sign, v) => sign == 0 && form.IsBinary[v]).Any())
            ties = new(form, products, zeros: []);
        return new(WriteStep, ties.Substitution);

        bool IsNeverAloneAtZero(int vertex, int other, int edge) =>
            form.IsBinary[vertex] || (form.IsBinary[other] ? -costs[vertex] : Capacity(edge) - Used(edge)) > gap;

        void WriteStep(StepWriter steps)
        {
            Write(steps, "contract"u8);
            ties.Write(steps);
        }
    }

    private Int128 Gap(Int128 limit) => ((limit - 1) << (scaleBits + 1)) - twiceTheLeast;

    private bool IsInner(int edge) => !form.IsBinary[form.Tails[edge]] && !form.IsBinary[form.Heads[edge]];

    // The most that an edge between ternary vertices can share.
    private Int128 Capacity(int edge) => Int128.Max(0, -Int128.Min(ifSatisfied[edge], ifFrustrated[edge]));

    private Int128 Used(int edge) => (Int128)Math.Abs(shares[edge]) << unitBits;

    // Weight that overloads an edge is taken back first, which relieves every edge of its cycle at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractCycles(double unitsPerWeight)
    {
        var weights = pool.Weights;
        var spare = new double[form.EdgeCount];
        for (int e = 0; e < spare.Length; e++)
            spare[e] = (double)(form.IfFrustrated[e] - form.IfSatisfied[e]);
        for (int cycle = 0; cycle < weights.Length; cycle++)
        {
            foreach (int edge in pool[cycle])
                spare[edge] -= weights[cycle];
        }

        var loads = new long[form.EdgeCount];
        var anchored = new long[form.EdgeCount];
        for (int cycle = 0, place = 0; cycle < weights.Length; place += pool[cycle++].Length)
        {
            var members = pool[cycle];
            double overload = 0;
            foreach (int edge in members)
                overload = double.MaxNative(overload, -spare[edge]);
            overload = Math.Min(overload, weights[cycle]);
            double factor = weights[cycle] > overload ? unitsPerWeight * (1 - (overload / weights[cycle])) : 0;
            long weight = 0;
            double wanted = 0;
            for (int k = 0; k < members.Length; k++)
            {
                // Rounding the running sum loses less than a unit of the whole weight.
                wanted += factor * pool.Anchors(cycle)[k];
                long part = parts[place + k] = Math.Max(0, (long)wanted - weight);
                weight += part;
                anchored[members[k]] = checked(anchored[members[k]] + part);
                spare[members[k]] += overload;
            }

            foreach (int edge in members)
                loads[edge] = checked(loads[edge] + weight);
        }

        for (int e = 0; e < loads.Length; e++)
        {
            if (loads[e] > (form.Size << scaleBits) >> unitBits)
                throw new InvalidOperationException("An overload must have been taken back.");
            Int128 load = (Int128)loads[e] << (unitBits + 1), credit = (Int128)anchored[e] << (unitBits + 1);
            ifSatisfied[e] = (form.IfSatisfied[e] << scaleBits) + load - credit;
            ifFrustrated[e] = (form.IfFrustrated[e] << scaleBits) - credit;
            costs[form.Tails[e]] += credit + credit - load;
            costs[form.Heads[e]] += credit + credit - load;
        }
    }

    // Charges each pair's smaller cost to its ends.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChargePairs()
    {
        for (int e = 0; e < form.EdgeCount; e++)
        {
            var (tail, head) = (form.Tails[e], form.Heads[e]);
            if (IsInner(e))
            {
                costs[tail] -= Capacity(e);
                costs[head] -= Capacity(e);
            }
            else
            {
                costs[form.IsBinary[tail] ? head : tail] += Int128.Min(ifSatisfied[e], ifFrustrated[e]) << 1;
            }
        }
    }

    // Adds to what the tail gets from the head, as far as the edge can carry it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Share(int edge, long more)
    {
        long most = IsInner(edge) ? (long)Int128.Min(Capacity(edge) >> unitBits, 1L << 60) : 0;
        long share = Math.Clamp(shares[edge] + more, -most, most);
        var moved = (Int128)(share - shares[edge]) << unitBits;
        shares[edge] = share;
        costs[form.Tails[edge]] += moved;
        costs[form.Heads[edge]] -= moved;
    }

    // A vertex whose cost is positive has credit that proves nothing, and a neighbour may lack it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Balance()
    {
        for (int e = 0; e < shares.Length; e++)
        {
            var (tail, head) = (costs[form.Tails[e]], costs[form.Heads[e]]);
            if (Int128.IsNegative(tail) == Int128.IsNegative(head))
                continue;
            long amount = (long)Int128.Min(Int128.Min(Int128.Abs(tail), Int128.Abs(head)) >> unitBits, 1L << 60);
            Share(e, Int128.IsNegative(tail) ? amount : -amount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(StepWriter steps, ReadOnlySpan<byte> rule)
    {
        steps.Begin(rule, scale: BigInteger.One << scaleBits, unit: BigInteger.One << unitBits);
        new PackedCycles(form, pool, parts).Write(steps);
        steps.AddShares(shares, form.Tails, form.Heads);
    }
}
