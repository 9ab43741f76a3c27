using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>
/// A <see cref="Proposal"/> rounded to integers, and what it proves. The form is multiplied by the scale. A cycle then
/// weighs twice its count of units, and a share moves a doubled cost of its count of units, as in the checker.
/// </summary>
internal sealed class PackingBound : IIntegerKernel<(BigInteger DoubledLeast, Func<BigInteger, Ties> Forced)>
{
    // The scaled form is below 2⁵⁴ units, so the counts fit a long however wide the weights are. Sums are checked.
    private const int CountBits = 54;

    private readonly Proposal proposal;
    private readonly Form form;
    private readonly BigInteger scale;
    private readonly BigInteger unit;
    private readonly double unitsPerWeight;

    // Counts of units: for each edge of each cycle in turn, and for each edge.
    private readonly long[] parts;
    private readonly long[] loads;
    private readonly long[] anchored;
    private readonly long[] shares;

    // Twice the bound on the scaled form.
    private readonly BigInteger doubledLeast;
    private readonly Func<BigInteger, Ties> forced;

    /// <param name="proposal">The proposal.</param>
    /// <param name="tolerance">About how much of the bound may be lost to rounding, to keep the numbers short.</param>
    public PackingBound(Proposal proposal, double tolerance)
    {
        this.proposal = proposal;
        form = proposal.Form;
        var pool = proposal.Pool;
        int roundings = 2 + (pool.IsAnchored ? pool.TotalLength + form.Pairs.Length : 2 * pool.Count);
        int sizeBits = (int)form.Size.GetBitLength();
        int wanted = Math.ILogB(Math.Clamp(tolerance / roundings, 1e-30, 1e100)) + form.Rough.DroppedBits;
        int exponent = Math.Clamp(wanted, sizeBits - CountBits, sizeBits);
        (scale, unit) = Dual.ScaleAndUnit(exponent);
        unitsPerWeight = Math.ScaleB(1, form.Rough.DroppedBits - exponent);
        parts = new long[pool.TotalLength];
        (loads, anchored, shares) =
            (new long[form.Pairs.Length], new long[form.Pairs.Length], new long[form.Pairs.Length]);

        // An edge with the load L and the costs c changes each of its ends by at most 3L + 2c, and a share by L + c.
        var magnitude = 16 * ((scale * form.Size) + (2 * unit * RoundCycles()));
        (doubledLeast, forced) = IntegerWidth.Run(magnitude, this);
        doubledLeast += 2 * scale * form.Constant;
    }

    /// <summary>No value of the form is below this.</summary>
    public BigInteger Floor => form.LeastValueFrom(Exact.Ratio(doubledLeast, 2 * scale).Ceiling());

    /// <summary>The equations that hold wherever the form is below the limit.</summary>
    public Ties Forced(BigInteger limit) =>
        forced(BigInteger.Max(0, (2 * scale * form.GreatestValueBelow(limit)) - doubledLeast));

    public Dual ToDual()
    {
        var dual = new Dual(scale, unit);
        var graph = form.Rough.Graph;
        proposal.Pool.AddTo(dual, graph, parts);
        for (int e = 0; e < shares.Length; e++)
            dual.AddShare(shares[e], giver: graph.Heads[e], taker: graph.Tails[e]);
        return dual;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    (BigInteger, Func<BigInteger, Ties>)
        IIntegerKernel<(BigInteger DoubledLeast, Func<BigInteger, Ties> Forced)>.Run<T>()
    {
        var (factor, step) = (T.CreateChecked(scale), T.CreateChecked(unit));
        var (satisfied, frustrated) = (new T[loads.Length], new T[loads.Length]);
        var (scaledLoads, scaledAnchored) = (new T[loads.Length], new T[loads.Length]);
        for (int e = 0; e < loads.Length; e++)
        {
            var (same, opposite) = (T.CreateChecked(form.Pairs[e].Same), T.CreateChecked(form.Pairs[e].Opposite));
            (satisfied[e], frustrated[e]) = (factor * T.Min(same, opposite), factor * T.Max(same, opposite));
            scaledLoads[e] = (step + step) * T.CreateChecked(loads[e]);
            scaledAnchored[e] = (step + step) * T.CreateChecked(anchored[e]);
        }

        var singles = Array.ConvertAll(form.Singles, single => factor * T.CreateChecked(single));
        var remainder = new Remainder<T>(form, singles, satisfied, frustrated, scaledLoads, scaledAnchored);
        for (int e = 0; form.AllowsZeros && e < shares.Length; e++)
        {
            long most = long.CreateSaturating(remainder.Sharable(e) / step);
            shares[e] = Math.Clamp((long)Math.Round(proposal.Estimate.Shares[e] * unitsPerWeight), -most, most);
            remainder.Share(e, step * T.CreateChecked(shares[e]));
        }

        return (BigInteger.CreateChecked(remainder.DoubledLeast), gap => remainder.Forced(T.CreateSaturating(gap)));
    }

    // Returns the sum of all loads.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BigInteger RoundCycles()
    {
        var pool = proposal.Pool;
        Int128 sum = 0;
        for (int cycle = 0; cycle < pool.Count; cycle++)
        {
            var members = pool[cycle];
            long weight = 0;
            double wanted = 0;
            for (int k = 0; k < members.Length && proposal.Weights[cycle] > 0; k++)
            {
                // Rounding the running sum loses less than a unit of the whole weight.
                wanted += proposal.Part(cycle, k) * unitsPerWeight / 2;
                long part = Math.Max(0, (long)Math.Clamp(wanted, 0, 1L << CountBits) - weight);
                parts[pool.StartOf(cycle) + k] = part;
                anchored[members[k]] = checked(anchored[members[k]] + part);
                weight += part;
            }

            foreach (int edge in members)
                loads[edge] = checked(loads[edge] + weight);
            sum += Math.BigMul(weight, members.Length);
        }

        return sum;
    }
}
