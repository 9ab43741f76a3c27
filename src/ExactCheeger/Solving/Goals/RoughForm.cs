using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactCheeger.Solving.Goals;

/// <summary>
/// The leading bits of a <see cref="Form"/>, without its constant, as a graph with an edge for each pair. Numerical
/// kernels work on this whatever the width of the weights, and only propose.
/// </summary>
internal sealed class RoughForm
{
    // Products of a few such numbers stay far inside the range of doubles.
    private const int MostBits = 200;

    private const int MostPasses = 20;

    private readonly bool[] isBinary;
    private double? termwiseBound;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RoughForm(Form form)
    {
        isBinary = form.IsBinary;
        DroppedBits = (int)Math.Max(0, form.Size.GetBitLength() - MostBits);
        Singles = Array.ConvertAll(form.Singles, ToDouble);
        int count = form.Pairs.Length;
        IfSatisfied = new double[count];
        IfFrustrated = new double[count];
        var (tails, heads, preferences) = (new int[count], new int[count], new sbyte[count]);
        var capacities = new double[count];
        for (int e = 0; e < count; e++)
        {
            (tails[e], heads[e], var same, var opposite) = form.Pairs[e];
            preferences[e] = (sbyte)(opposite < same ? -1 : 1);
            IfSatisfied[e] = ToDouble(preferences[e] > 0 ? same : opposite);
            IfFrustrated[e] = ToDouble(preferences[e] > 0 ? opposite : same);

            // An edge matters as much as frustrating it costs, or twice what it costs to put one end at 0.
            capacities[e] = Math.Max(1, Math.Max(IfFrustrated[e] - IfSatisfied[e], Math.Abs(IfSatisfied[e])));
        }

        Graph = new(form.VariableCount, tails, heads, preferences, capacities);
    }

    /// <summary>The doubles are the form's integers divided by 2 to this power.</summary>
    public int DroppedBits { get; }

    public SignedGraph Graph { get; }

    public double[] Singles { get; }

    /// <summary>The lesser cost of each pair, which it has where its ends' product is the preferred one.</summary>
    public double[] IfSatisfied { get; }

    public double[] IfFrustrated { get; }

    public double ToDouble(BigInteger value) => (double)(DroppedBits == 0 ? value : value >> DroppedBits);

    /// <summary>Moves single variables of x to their best sides while that pays, for a few passes. Returns x.</summary>
    public sbyte[] Descend(sbyte[] x)
    {
        bool moved = true;
        for (int pass = 0; moved && pass < MostPasses; pass++)
            moved = MoveToBestSides(x);
        return x;
    }

    /// <summary>About the least that the terms could add up to, if each pair had its way.</summary>
    public double TermwiseBound => termwiseBound ??= FindTermwiseBound();

    private double FindTermwiseBound()
    {
        double[] costs = [.. Singles];
        for (int e = 0; e < IfSatisfied.Length; e++)
        {
            var (tail, head) = (Graph.Tails[e], Graph.Heads[e]);
            costs[isBinary[tail] ? head : tail] += Math.Min(0, IfSatisfied[e]) / 2;
            costs[isBinary[head] ? tail : head] += Math.Min(0, IfSatisfied[e]) / 2;
        }

        return costs.Sum(cost => Math.Min(0, cost));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveToBestSides(sbyte[] x)
    {
        var rows = Graph.Adjacency;
        bool moved = false;
        for (int v = 0; v < x.Length; v++)
        {
            // On the side σ = ±1, the variable costs half of (mean − σ·pull).
            double mean = 2 * Singles[v], pull = 0;
            for (int slot = rows.Start[v]; slot < rows.Start[v + 1]; slot++)
            {
                var (edge, other) = (rows.Edge[slot], x[rows.Neighbour[slot]]);
                mean += (other & 1) * (IfFrustrated[edge] + IfSatisfied[edge]);
                pull += other * Graph.Preference(edge) * (IfFrustrated[edge] - IfSatisfied[edge]);
            }

            int best = !isBinary[v] && mean > Math.Abs(pull) ? 0 : pull >= 0 ? 1 : -1;
            if (((best & 1) - (x[v] & 1)) * mean >= (best - x[v]) * pull)
                continue;
            x[v] = (sbyte)best;
            moved = true;
        }

        return moved;
    }
}
