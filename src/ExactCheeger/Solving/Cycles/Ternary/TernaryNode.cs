using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Elimination;

namespace ExactCheeger.Solving.Cycles.Ternary;

/// <summary>A subproblem on ternary vectors.</summary>
/// <param name="form">The form.</param>
/// <param name="fromRoot">Leads from the search's own graph to the form's.</param>
/// <param name="packing">The linear program.</param>
/// <param name="guide">A good vector: the witness, as far as the subproblem allows it.</param>
internal sealed class TernaryNode(TernaryForm form, Substitution fromRoot, AnchoredPacking packing, sbyte[] guide)
    : CycleNode(form, fromRoot, packing.Pool)
{
    // A guide within this many typical edges of the bound shows where to split.
    private const double NearGuide = 2;

    private AnchoredProof? finest;

    // Without a binary vertex, any multiple of a solution of the linear program is as good.
    private double greatestSupport = 1;

    public override bool AllowsZeros => true;

    // The bound rises in fits while credit finds its way across the graph.
    protected override int Patience => 24;

    public static TernaryNode Root(TernaryForm form, sbyte[] witness) =>
        new(form, Substitution.Identity(form.VertexCount), new(form), witness);

    /// <summary>Another form on the same graph, starting from this node's packing.</summary>
    public TernaryNode WithForm(TernaryForm other, sbyte[] witness)
    {
        var identity = Substitution.Identity(form.VertexCount);
        return new(other, FromRoot, packing.Image(other, identity), witness);
    }

    public override double Gap(Int128 limit) => (double)(limit - 1) - Bound;

    public override Int128 ValueAt(sbyte[] x) => form.ValueAt(x);

    /// <summary>Follows the surest edges on the larger supports, then moves single vertices while that pays.</summary>
    public override sbyte[] Rounded()
    {
        var x = SurestTies(leastSureness: double.NegativeInfinity).Signs;
        for (int v = 0; v < x.Length; v++)
            x[v] = packing.Support(v) < greatestSupport / 2 ? (sbyte)0 : x[v];
        return form.Descend(x);
    }

    public override Division? Close(Int128 limit)
    {
        var proof = new AnchoredProof(form, packing, tolerance: -Gap(limit) / 2);
        proof = proof.Reaches(limit) ? proof : finest!;
        return proof.Reaches(limit) ? new(proof.WriteBound) : null;
    }

    public override Division? Contract(Int128 limit, double share)
    {
        if (finest!.Contraction(limit).Cases[0].Count >= share * form.VertexCount)
            return null;
        var contraction = new AnchoredProof(form, packing, tolerance: Gap(limit) / 32).Contraction(limit);
        return contraction.Cases[0].Count < form.VertexCount ? contraction : finest.Contraction(limit);
    }

    // Sides are relative to a binary vertex, so an edge without one first needs an end that is not 0.
    public override Division Split()
    {
        int count = form.VertexCount;
        var slacks = SlacksAtGuide();
        int edge = BranchEdge(e => Undecided(e) * (0.001 + (slacks?[e] ?? 0)));
        var (tail, head) = (form.Tails[edge], form.Heads[edge]);
        if (!form.IsBinary[tail] && !form.IsBinary[head])
        {
            var degrees = form.Degrees();
            int vertex = degrees[tail] * packing.Support(tail) >= degrees[head] * packing.Support(head) ? tail : head;
            return new(
                steps => steps.Write("support"u8, [vertex]),
                Substitution.Identity(count) with { NonZero = vertex },
                Substitution.Replacing(count, vertex, 0, vertex));
        }

        var (reference, other) = form.IsBinary[tail] ? (tail, head) : (head, tail);
        int likely = LikelyProduct(edge);
        int[] factors = form.IsBinary[other] ? [likely, -likely] : [likely, -likely, 0];
        return new(
            steps => steps.WriteSplit(reference, likely, other),
            Array.ConvertAll(factors, factor => Substitution.Replacing(count, other, factor, reference)));
    }

    public override sbyte[]? Minimise(EliminationPlan plan, Work work) =>
        Elimination<Int128>.Of(form.ToPairForm(), plan, work)?.Complete([]);

    // Where the guide disagrees with the substitution, the heaviest vertex has its way.
    public override CycleNode Child(Substitution substitution)
    {
        var smaller = form.Contract(substitution);
        var degrees = form.Degrees();
        var sides = new sbyte[smaller.VertexCount];
        var heaviest = new double[smaller.VertexCount];
        for (int v = 0; v < degrees.Length; v++)
        {
            int image = substitution.Images[v];
            if (substitution.Signs[v] == 0 || degrees[v] < heaviest[image])
                continue;
            heaviest[image] = degrees[v];
            sides[image] = (sbyte)(guide[v] == 0 && smaller.IsBinary[image] ? 1 : guide[v] * substitution.Signs[v]);
        }

        return new TernaryNode(smaller, FromRoot.Then(substitution), packing.Image(smaller, substitution), sides)
        {
            ParentBound = Math.Max(Bound, ParentBound),
        };
    }

    protected override (double Bound, double Effort) Improve(SeededRandom random, Work work)
    {
        double effort = packing.Round(random, work) + (400.0 * form.EdgeCount) + (20.0 * Pool.TotalLength);
        greatestSupport = packing.GreatestSupport();
        finest = new(form, packing, tolerance: 0);
        return (finest.Bound, effort);
    }

    protected override double Frustration(int edge) => packing.RelativeFrustration(edge);

    protected override double Sureness(int edge)
    {
        double doubt = Math.Max(Doubt(edge), packing.Boundary(edge) / greatestSupport);
        return 0.5 - doubt + (packing.Spare(edge) / form.TypicalCapacity / 1000);
    }

    // From 0 to ½: how far the edge is from being either satisfied or frustrated.
    private double Doubt(int edge) =>
        Math.Min(Frustration(edge), 1 - Frustration(edge)) * packing.LesserSupport(edge) / greatestSupport;

    // Each binary end halves the number of cases that decide the edge.
    private double Undecided(int edge)
    {
        var (tail, head) = (form.Tails[edge], form.Heads[edge]);
        var (a, b) = (packing.Support(tail), packing.Support(head));
        double partial = Math.Max(Math.Min(a, 1 - a), Math.Min(b, 1 - b));
        int factor = (form.IsBinary[tail] ? 2 : 1) * (form.IsBinary[head] ? 2 : 1);
        return factor * (Doubt(edge) + partial + (1e-6 * (a + b)));
    }

    // Where many vectors tie, most undecided edges only average them, and a split there gains nothing. The linear
    // program falls short of a good vector just where that pays more than the packing charges it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[]? SlacksAtGuide()
    {
        guide = new[] { form.Descend([.. guide]), Rounded() }.MinBy(form.ValueAt)!;
        if ((double)form.ValueAt(guide) - Bound > NearGuide * form.TypicalCapacity)
            return null;
        var lengths = new float[form.EdgeCount];
        var slacks = new double[form.EdgeCount];
        for (int e = 0; e < lengths.Length; e++)
        {
            lengths[e] = Math.Abs(guide[form.Tails[e]] - (form.Preference(e) * guide[form.Heads[e]])) / 2f;
            slacks[e] = lengths[e] == 1 ? packing.Spare(e) / form.TypicalCapacity : 0;
        }

        for (int cycle = 0; cycle < Pool.Count; cycle++)
        {
            double slack = Pool.Weights[cycle] * Math.Max(0, Pool.LengthOf(cycle, lengths) - 1) / form.TypicalCapacity;
            foreach (int edge in Pool[cycle])
                slacks[edge] += slack;
        }

        return slacks;
    }
}
