using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>Where to split a goal whose packing has stalled. A guide is a good vector of that goal.</summary>
internal sealed class SplitChoice(Packing packing)
{
    // A guide within this many typical edges of the bound shows where to split.
    private const double NearGuide = 2;

    private readonly Form form = packing.Form;
    private readonly SignedGraph graph = packing.Graph;

    /// <param name="guide">May be missing.</param>
    /// <param name="bound">The packing's bound on the form without its constant.</param>
    public int Edge(sbyte[]? guide, double bound)
    {
        bool isNear = guide is not null
            && form.Rough.ToDouble(form.ValueAt(guide) - form.Constant) - bound <= NearGuide * graph.TypicalCapacity;
        var slacks = isNear ? SlacksAt(guide!) : null;
        return graph.EdgeToSplit(e => Undecided(e) * (0.001 + (slacks?[e] ?? 0)));
    }

    public sbyte[] BetterGuide(sbyte[]? guide) => guide is null
        ? packing.Rounded()
        : new[] { form.Rough.Descend([.. guide]), packing.Rounded() }.MinBy(form.ValueAt)!;

    /// <summary>Where the guide disagrees with the substitution, the heaviest variable has its way.</summary>
    public sbyte[]? Image(sbyte[]? guide, Substitution substitution)
    {
        var sides = new sbyte[substitution.Count];
        var heaviest = new double[substitution.Count];
        for (int v = 0; v < guide?.Length; v++)
        {
            int image = substitution.Images[v];
            if (substitution.Signs[v] == 0 || graph.Degrees[v] < heaviest[image])
                continue;
            heaviest[image] = graph.Degrees[v];
            sides[image] =
                (sbyte)(guide[v] == 0 && substitution.IsBinary[image] ? 1 : guide[v] * substitution.Signs[v]);
        }

        return guide is null ? null : sides;
    }

    // Each binary end halves the number of cases that decide the edge.
    private double Undecided(int edge)
    {
        var (tail, head) = (graph.Tails[edge], graph.Heads[edge]);
        var (a, b) = (packing.Support(tail), packing.Support(head));
        double partial = Math.Max(Math.Min(a, 1 - a), Math.Min(b, 1 - b));
        int factor = (form.IsBinary[tail] ? 2 : 1) * (form.IsBinary[head] ? 2 : 1);
        return factor * (packing.Doubt(edge) + partial + (1e-6 * (a + b)));
    }

    // Where many vectors tie, most undecided edges only average them, and a split there gains nothing. The linear
    // program falls short of a good vector just where that pays more than the packing charges it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] SlacksAt(sbyte[] guide)
    {
        var pool = packing.Pool;
        var lengths = new float[graph.EdgeCount];
        var slacks = new double[graph.EdgeCount];
        for (int e = 0; e < lengths.Length; e++)
        {
            lengths[e] = Math.Abs(guide[graph.Tails[e]] - (graph.Preference(e) * guide[graph.Heads[e]])) / 2f;
            slacks[e] = lengths[e] == 1 ? packing.Spare(e) / graph.TypicalCapacity : 0;
        }

        for (int cycle = 0; cycle < pool.Count; cycle++)
        {
            double slack = pool.Weights[cycle] * Math.Max(0, pool.LengthOf(cycle, lengths) - 1) / graph.TypicalCapacity;
            foreach (int edge in pool[cycle])
                slacks[edge] += slack;
        }

        return slacks;
    }
}
