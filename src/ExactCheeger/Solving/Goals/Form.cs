using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactCheeger.Solving.Goals;

/// <summary>What two variables add when neither is 0: one cost if they are equal, another if not.</summary>
internal readonly record struct PairCost(int U, int V, BigInteger Same, BigInteger Opposite);

/// <summary>
/// An integer function f of variables that are each binary (±1) or ternary (−1, 0 or 1): a constant, a cost for each
/// variable that is not 0, and a cost for some pairs. f(−x) = f(x). It is kept in the checker's normal form, in which
/// a binary variable costs nothing alone, nor together with an equal one.
/// </summary>
internal sealed class Form
{
    private BigInteger? period;

    /// <summary>Takes over its arguments. A pair may be listed more than once, or join a variable to itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Form(bool[] isBinary, BigInteger constant, BigInteger[] singles, List<PairCost> pairs)
    {
        var normal = AddedUp(pairs);
        int count = 0;
        foreach (var (u, v, same, opposite) in normal)
        {
            var pair = new PairCost(u, v, same, opposite);
            if (u == v || isBinary[u] || isBinary[v])
            {
                singles[isBinary[u] ? v : u] += same;
                pair = new(u, v, 0, opposite - same);
            }

            if (u == v || (pair.Same.IsZero && pair.Opposite.IsZero))
                continue;
            normal[count++] = pair;
            Size += BigInteger.Abs(pair.Same) + BigInteger.Abs(pair.Opposite);
        }

        for (int v = 0; v < singles.Length; v++)
        {
            if (isBinary[v])
                (constant, singles[v]) = (constant + singles[v], 0);
            Size += BigInteger.Abs(singles[v]);
        }

        IsBinary = isBinary;
        AllowsZeros = isBinary.AsSpan().Contains(false);
        Constant = constant;
        Singles = singles;
        Pairs = count == normal.Length ? normal : normal[..count];
    }

    public bool[] IsBinary { get; }

    public bool AllowsZeros { get; }

    public int VariableCount => IsBinary.Length;

    public BigInteger Constant { get; }

    /// <summary>What each variable costs if it is not 0.</summary>
    public BigInteger[] Singles { get; }

    /// <summary>Each pair once, with U &lt; V, in ascending order.</summary>
    public PairCost[] Pairs { get; }

    /// <summary>The sum of all absolute costs. No value is further than this from the constant.</summary>
    public BigInteger Size { get; }

    /// <summary>The same form in doubles, for the numerical kernels.</summary>
    public RoughForm Rough => field ??= new(this);

    /// <summary>About the memory that it holds, with its doubles.</summary>
    public long Bytes => (Pairs.Length + VariableCount) * BytesPerTerm(Size);

    /// <summary>
    /// All values differ by multiples of this. Negating a binary variable changes the form by the sum of its pairs,
    /// give or take twice any of them.
    /// </summary>
    public BigInteger Period => period ??= AllowsZeros ? 1 : FindPeriod();

    public static long BytesPerTerm(BigInteger size) => 160 + (size.GetBitLength() / 4);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BigInteger ValueAt(sbyte[] x)
    {
        var value = Constant;
        for (int v = 0; v < x.Length; v++)
            value += x[v] == 0 ? BigInteger.Zero : Singles[v];
        foreach (ref readonly var pair in Pairs.AsSpan())
        {
            int product = x[pair.U] * x[pair.V];
            if (product != 0)
                value += product > 0 ? pair.Same : pair.Opposite;
        }

        return value;
    }

    /// <summary>The least value from here on that the <see cref="Period"/> allows.</summary>
    public BigInteger LeastValueFrom(BigInteger start) => start + ((((Constant - start) % Period) + Period) % Period);

    public BigInteger GreatestValueBelow(BigInteger limit) => LeastValueFrom(limit) - Period;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Form After(Substitution substitution)
    {
        var (images, signs, isBinary) = substitution;
        var singles = new BigInteger[substitution.Count];
        for (int v = 0; v < images.Length; v++)
        {
            if (signs[v] != 0)
                singles[images[v]] += Singles[v];
        }

        var pairs = new List<PairCost>(Pairs.Length);
        foreach (var (u, v, same, opposite) in Pairs)
        {
            if (signs[u] * signs[v] > 0)
                pairs.Add(new(images[u], images[v], same, opposite));
            else if (signs[u] * signs[v] < 0)
                pairs.Add(new(images[u], images[v], opposite, same));
        }

        return new(isBinary, Constant, singles, pairs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PairCost[] AddedUp(List<PairCost> pairs)
    {
        var keys = new long[pairs.Count];
        var order = new int[pairs.Count];
        for (int e = 0; e < keys.Length; e++)
        {
            keys[e] = ((long)Math.Min(pairs[e].U, pairs[e].V) << 32) + Math.Max(pairs[e].U, pairs[e].V);
            order[e] = e;
        }

        Array.Sort(keys, order);
        var sums = new PairCost[keys.Length];
        int count = 0;
        for (int e = 0; e < keys.Length; e++)
        {
            var (_, _, same, opposite) = pairs[order[e]];
            if (e > 0 && keys[e] == keys[e - 1])
                (same, opposite) = (same + sums[--count].Same, opposite + sums[count].Opposite);
            sums[count++] = new((int)(keys[e] >> 32), (int)keys[e], same, opposite);
        }

        return count == sums.Length ? sums : sums[..count];
    }

    private BigInteger FindPeriod()
    {
        var sums = new BigInteger[VariableCount];
        BigInteger divisor = 0;
        foreach (var (u, v, _, opposite) in Pairs)
        {
            sums[u] += opposite;
            sums[v] += opposite;
            divisor = Divisor(divisor, opposite);
        }

        return BigInteger.Max(1, sums.Aggregate(2 * divisor, Divisor));

        static BigInteger Divisor(BigInteger a, BigInteger b) => a.IsOne ? a : BigInteger.GreatestCommonDivisor(a, b);
    }
}
