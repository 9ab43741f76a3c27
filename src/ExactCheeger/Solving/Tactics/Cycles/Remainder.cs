using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>
/// What is left of a form once cycles and shares are subtracted, bounded term by term: the checker's rule "bound"
/// without a diagonal. In doubles it estimates, and in integers it decides.
/// </summary>
/// <remarks>
/// With s = x², let the cycles through an edge u–v weigh L in all, and let A of that be anchored there. They subtract
/// <code>
/// (L/2)·|xᵤ − preference·xᵥ| − A·max(sᵤ, sᵥ)  =  (L/2 − A)·(sᵤ + sᵥ) + A·sᵤsᵥ − L·[the edge is satisfied].
/// </code>
/// A pair then costs at least its lesser cost m times sᵤsᵥ. Beside a binary end, that is m·s of the other end. Between
/// ternary ends it is at least min(m, 0)·(sᵤ + sᵥ)/2. To keep that whole, the vertices' costs are doubled.
/// </remarks>
internal sealed class Remainder<T>
    where T : struct, INumber<T>
{
    private readonly SignedGraph graph;
    private readonly bool[] isBinary;
    private readonly T[] ifSatisfied;
    private readonly T[] ifFrustrated;
    private readonly T[] doubledCosts;

    /// <summary>All numbers are in one unit. Takes over the first three arrays.</summary>
    /// <param name="form">Gives the graph and the kinds.</param>
    /// <param name="singles">What each vertex costs.</param>
    /// <param name="ifSatisfied">The lesser cost of each pair.</param>
    /// <param name="ifFrustrated">The greater.</param>
    /// <param name="loads">L for each edge.</param>
    /// <param name="anchored">A for each edge.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Remainder(Form form, T[] singles, T[] ifSatisfied, T[] ifFrustrated, T[] loads, T[] anchored)
    {
        graph = form.Rough.Graph;
        isBinary = form.IsBinary;
        this.ifSatisfied = ifSatisfied;
        this.ifFrustrated = ifFrustrated;
        doubledCosts = singles;
        Shares = new T[loads.Length];
        for (int v = 0; v < singles.Length; v++)
            doubledCosts[v] += singles[v];
        for (int e = 0; e < loads.Length; e++)
        {
            var (tail, head) = (graph.Tails[e], graph.Heads[e]);
            ifSatisfied[e] += loads[e] - anchored[e];
            ifFrustrated[e] -= anchored[e];
            var atEachEnd = anchored[e] + anchored[e] - loads[e] - Sharable(e);
            doubledCosts[tail] += atEachEnd;
            doubledCosts[head] += atEachEnd;
            if (isBinary[tail] || isBinary[head])
                doubledCosts[isBinary[tail] ? head : tail] += LesserCost(e) + LesserCost(e);
        }
    }

    /// <summary>The doubled cost that each edge's tail has taken from its head.</summary>
    public T[] Shares { get; }

    /// <summary>Twice the least that the remainder can be, without the form's constant.</summary>
    public T DoubledLeast
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            var sum = T.Zero;
            for (int v = 0; v < doubledCosts.Length; v++)
                sum += isBinary[v] || T.IsNegative(doubledCosts[v]) ? doubledCosts[v] : T.Zero;
            return sum;
        }
    }

    /// <summary>The most that an edge can share, either way. It is what its ternary ends were charged for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sharable(int edge) =>
        isBinary[graph.Tails[edge]] || isBinary[graph.Heads[edge]] || !T.IsNegative(LesserCost(edge))
            ? T.Zero
            : -LesserCost(edge);

    /// <summary>Adds to what the tail takes from the head, as far as the edge can carry it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Share(int edge, T more)
    {
        var share = T.Clamp(Shares[edge] + more, -Sharable(edge), Sharable(edge));
        doubledCosts[graph.Tails[edge]] += share - Shares[edge];
        doubledCosts[graph.Heads[edge]] -= share - Shares[edge];
        Shares[edge] = share;
    }

    /// <summary>
    /// A positive cost proves nothing, as its vertex may be 0. So it goes to a neighbour that lacks it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Balance()
    {
        for (int e = 0; e < Shares.Length; e++)
        {
            var (tail, head) = (doubledCosts[graph.Tails[e]], doubledCosts[graph.Heads[e]]);
            if (T.IsNegative(tail) != T.IsNegative(head))
                Share(e, T.IsNegative(tail) ? T.Min(-tail, head) : -T.Min(tail, -head));
        }
    }

    /// <summary>Fixing by reduced costs: below the limit, nothing happens that would cost more than the gap.</summary>
    /// <param name="doubledGap">Twice the distance from the bound to the greatest value below the limit.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ties Forced(T doubledGap)
    {
        var products = new int[Shares.Length];
        for (int e = 0; e < products.Length; e++)
        {
            var (tail, head) = (graph.Tails[e], graph.Heads[e]);
            var frustration = ifFrustrated[e] - ifSatisfied[e];
            bool isForced = frustration + frustration > doubledGap
                && IsNeverAloneAtZero(tail, head, e) && IsNeverAloneAtZero(head, tail, e);
            products[e] = isForced ? graph.Preference(e) : 0;
        }

        int[] zeros =
            [.. Enumerable.Range(0, isBinary.Length).Where(v => !isBinary[v] && doubledCosts[v] > doubledGap)];
        var ties = new Ties(graph, isBinary, products, zeros);

        // The checker lets no binary vertex be tied to a zero.
        bool zeroesBinary = zeros.Length > 0
            && ties.Substitution.Signs.Where((sign, v) => sign == 0 && isBinary[v]).Any();
        return zeroesBinary ? new(graph, isBinary, products, zeros: []) : ties;

        bool IsNeverAloneAtZero(int vertex, int other, int edge) => isBinary[vertex]
            || (isBinary[other] ? -doubledCosts[vertex] : Sharable(edge) - T.Abs(Shares[edge])) > doubledGap;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T LesserCost(int edge) => ifSatisfied[edge] < ifFrustrated[edge] ? ifSatisfied[edge] : ifFrustrated[edge];
}
