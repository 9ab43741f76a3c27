using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.Flow;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tactics.Cycles;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// Turns a <see cref="CutBound"/> into a bound 1 − λ on h⁺ or ĥ⁺. Cycles, links and vertices each hold credit,
/// which a cycle can pass to its links, and a link to its ends. The bound holds if every vertex gets λ·dᵢ for h⁺, or
/// every edge 2λ·|w| for ĥ⁺. docs/methods/bounds.md has the argument.
/// </summary>
/// <remarks>
/// With s = x² and m = max(sᵢ, sⱼ) on each link, the credits are the coefficients in
/// <code>
/// I⁺(x) ≥ Σ 2·weight·(the cycle's greatest m) + Σ r·m − Σ (δᵢ/2)·sᵢ                with a diagonal δ,
/// I⁺(x) ≥ Σ 2·weight·(the cycle's greatest m) + Σ 2r·m − Σ max(r, 0)·(sᵢ + sⱼ)     without one.
/// </code>
/// The weights, r and δ count in 1/Denominator. To keep δᵢ/2 whole, credits and the level λ count in half of that,
/// which is 1/<see cref="One"/>. So each coefficient above is doubled below.
/// </remarks>
internal sealed class SharingFlow : IIntegerKernel<ExactValue>
{
    private readonly ExactValue known;
    private readonly CutBound dual;
    private readonly Work work;

    // The nodes are the vertices, the links and the cycles. Each needs the level times its demand.
    private readonly BigInteger[] credits;
    private readonly BigInteger[] demands;
    private readonly int firstLink;
    private readonly int firstCycle;

    // Two arcs for each link, and then one for each link of each cycle.
    private readonly List<int> takers = [];
    private readonly List<int> givers = [];

    private SharingFlow(ExactValue known, CutBound dual, Work work)
    {
        this.known = known;
        this.dual = dual;
        this.work = work;
        firstLink = Links.VertexCount;
        firstCycle = firstLink + Links.EdgeCount;
        credits = new BigInteger[firstCycle + Pool.Count];
        demands = new BigInteger[credits.Length];
        for (int v = 0; v < dual.Diagonal?.Length; v++)
            credits[v] = -dual.Diagonal[v];
        foreach (var (link, residual) in dual.Residuals().Index())
        {
            var size = link < dual.Sizes.Length ? dual.Sizes[link] : 0;
            credits[firstLink + link] = (dual.Diagonal is null ? 4 : 2) * residual;
            foreach (int end in (ReadOnlySpan<int>)[Links.Tails[link], Links.Heads[link]])
            {
                credits[end] -= dual.Diagonal is null ? 2 * BigInteger.Max(residual, 0) : 0;
                demands[known.Quantity == Quantity.HPlus ? end : firstLink + link] += size;
                AddArc(end, firstLink + link);
            }
        }

        for (int cycle = 0; cycle < Pool.Count; cycle++)
        {
            credits[firstCycle + cycle] = 4 * dual.Weights[cycle];
            foreach (int link in Pool[cycle])
                AddArc(firstLink + link, firstCycle + cycle);
        }

        // Borrowing adds to the credits at most three times what the links lack.
        var mostNeeded = One * demands.Aggregate(BigInteger.Add);
        MostFlow = 4 * credits.Aggregate(mostNeeded, (sum, credit) => sum + BigInteger.Abs(credit));
    }

    private SignedGraph Links => dual.Links;

    private CyclePool Pool => dual.Pool;

    private BigInteger One => 2 * dual.Denominator;

    private BigInteger MostFlow { get; }

    /// <summary>The value with the least such bound, if that is tighter.</summary>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static ExactValue Narrow(ExactValue known, CutBound dual, Work work)
    {
        var flow = new SharingFlow(known, dual, work);
        int mostArcs = flow.takers.Concat(flow.givers).CountBy(node => node).Max(arcs => arcs.Value);
        return IntegerWidth.Run(4 * flow.MostFlow * mostArcs, flow);
    }

    // Dinkelbach's iteration: the set whose shortage no flow covers gives the next level. The first is everything.
    public ExactValue Run<T>()
        where T : struct, IBinaryInteger<T>, ISignedNumber<T>
    {
        var level = LevelOf([.. credits.Select(_ => true)]);
        if (!IsBetter(level))
            return known;
        var layers = new sbyte[credits.Length];
        layers.AsSpan(firstLink).Fill(1);
        layers.AsSpan(firstCycle).Fill(2);
        var transport = new Transport<T>(layers, [.. takers], [.. givers], T.CreateChecked(MostFlow));
        if (Pool.Count > 0)
        {
            transport.ShortSet(Shortages(level).Select((each, node) => node < firstLink ? T.Zero : each), work);
            Borrow(level, Given());
        }

        while (IsBetter(level))
        {
            var isShort = transport.ShortSet(Shortages(level), work);
            if (!isShort.Contains(true))
                return known.WithProof(Exact.Ratio(One - level, One), Steps(dual, level, Given()));
            level = LevelOf(isShort);
        }

        return known;

        IEnumerable<T> Shortages(BigInteger at) =>
            credits.Zip(demands, (credit, demand) => T.CreateChecked((at * demand) - credit));

        BigInteger[] Given() => [.. takers.Select((_, arc) => BigInteger.CreateChecked(transport.Given(arc)))];
    }

    private bool IsBetter(BigInteger level) => level <= One && Exact.Ratio(One - level, One) < known.Bound;

    private BigInteger LevelOf(bool[] set)
    {
        BigInteger credit = 0, demand = 0;
        for (int node = 0; node < set.Length; node++)
        {
            credit += set[node] ? credits[node] : 0;
            demand += set[node] ? demands[node] : 0;
        }

        return demand.IsZero ? 0 : Exact.Ratio(credit, demand).Floor();
    }

    // What its cycles cannot give a link, it takes from each of its ends, since max(sᵢ, sⱼ) ≤ sᵢ + sⱼ.
    private void Borrow(BigInteger level, BigInteger[] given)
    {
        BigInteger[] left = [.. credits.Zip(demands, (credit, demand) => credit - (level * demand))];
        for (int arc = 2 * Links.EdgeCount; arc < given.Length; arc++)
        {
            var amount = BigInteger.Min(given[arc], left[givers[arc]]);
            left[givers[arc]] -= amount;
            left[takers[arc]] += amount;
        }

        for (int link = 0; link < Links.EdgeCount; link++)
        {
            var lack = BigInteger.Max(0, -left[firstLink + link]);
            credits[firstLink + link] += lack;
            credits[Links.Tails[link]] -= lack;
            credits[Links.Heads[link]] -= lack;
        }
    }

    private void AddArc(int taker, int giver)
    {
        takers.Add(taker);
        givers.Add(giver);
    }

    // For λ = level/One = p/q, the checker's form is q·(I⁺ − λ·denominator). The scale 2·One/q makes that 2·One times
    // ours, so a unit of credit counts as 2 there. A cycle of the checker holds twice its weight, and so weighs just
    // its credit, 4·weight. The checker halves what is left on a link between its ends, so a share carries only the
    // difference of what they take.
    private static IEnumerable<ReadOnlyMemory<byte>> Steps(CutBound bound, BigInteger level, BigInteger[] given) =>
        StepWriter.Later(steps =>
        {
            var links = bound.Links;
            var scale = 2 * BigInteger.GreatestCommonDivisor(level, 2 * bound.Denominator);
            var dual = bound.ToDual(scale, multiple: 4, parts: given[(2 * links.EdgeCount)..]);
            for (int link = 0; link < links.EdgeCount; link++)
                dual.AddShare(2 * (given[2 * link] - given[(2 * link) + 1]), links.Heads[link], links.Tails[link]);
            dual.WriteBound(steps);
        });
}
