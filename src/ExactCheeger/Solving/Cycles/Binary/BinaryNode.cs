using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Elimination;

namespace ExactCheeger.Solving.Cycles.Binary;

/// <summary>A subproblem on ±1 vectors.</summary>
internal sealed class BinaryNode(BinaryForm form, Substitution fromRoot, CyclePacking packing)
    : CycleNode(form, fromRoot, packing.Pool)
{
    private const int MostPasses = 20;

    private PackingEstimate estimate = new(0, [], []);

    public override bool AllowsZeros => false;

    public static BinaryNode Root(BinaryForm form) => new(form, Substitution.Identity(form.VertexCount), new(form));

    /// <summary>The last round's packing in integers, losing about this much of its bound.</summary>
    public PackingProof Proof(double tolerance) => new(form, packing.Pool, estimate.Weights, tolerance);

    public override double Gap(Int128 limit) => form.GreatestValueBelow((long)limit) - Bound;

    public override Int128 ValueAt(sbyte[] x) => form.ValueAt(x);

    /// <summary>Follows a spanning forest of the surest edges, then flips single vertices while that pays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override sbyte[] Rounded()
    {
        var x = SurestTies(leastSureness: 0).Signs;
        var rows = form.Adjacency;
        bool moved = true;
        for (int pass = 0; moved && pass < MostPasses; pass++)
        {
            moved = false;
            for (int v = 0; v < x.Length; v++)
            {
                long field = 0;
                for (int slot = rows.Start[v]; slot < rows.Start[v + 1]; slot++)
                    field += form.CutCosts[rows.Edge[slot]] * x[rows.Neighbour[slot]];
                if (field * x[v] >= 0)
                    continue;
                x[v] = (sbyte)-x[v];
                moved = true;
            }
        }

        return x;
    }

    public override Division? Close(Int128 limit)
    {
        var proof = Proof(tolerance: -Gap(limit) / 2);
        return proof.Bound < (long)limit ? null : new(proof.WriteBound);
    }

    public override Division? Contract(Int128 limit, double share)
    {
        // The doubles tell whether the integers are worth computing.
        double gap = Gap(limit);
        var forest = new SignedForest(form.VertexCount);
        for (int e = 0; gap >= 0 && e < form.EdgeCount; e++)
        {
            if (estimate.Residuals[e] > (1.05 * gap) + 1e-6)
                forest.Join(form.Tails[e], form.Heads[e], form.Preference(e));
        }

        if (forest.TreeCount >= share * form.VertexCount)
            return null;
        var contraction = Proof(tolerance: gap / 32).Contraction((long)limit);
        return contraction.Cases[0].Count < form.VertexCount ? contraction : null;
    }

    public override Division Split()
    {
        int edge = BranchEdge(e => Math.Min(packing.Length(e), 1 - packing.Length(e)));
        var (tail, head) = (form.Tails[edge], form.Heads[edge]);
        int likely = LikelyProduct(edge);
        return new(
            steps => steps.WriteSplit(tail, likely, head),
            Substitution.Replacing(form.VertexCount, head, likely, tail),
            Substitution.Replacing(form.VertexCount, head, -likely, tail));
    }

    public override sbyte[]? Minimise(EliminationPlan plan, Work work) =>
        Elimination<long>.Of(form.ToPairForm(), plan, work)?.Complete([]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override CycleNode Child(Substitution substitution)
    {
        var smaller = form.Contract(substitution);
        var image = new GraphImage(form, smaller, substitution);
        var lengths = new double[smaller.EdgeCount];
        for (int e = 0; e < lengths.Length; e++)
        {
            var (origin, agrees) = image.Origins[e];
            lengths[e] = agrees ? packing.Length(origin) : 1 - packing.Length(origin);
        }

        return new BinaryNode(smaller, FromRoot.Then(substitution), new(smaller, lengths, image.Of(Pool)));
    }

    protected override (double Bound, double Effort) Improve(SeededRandom random, Work work)
    {
        double effort = packing.Round(random, work) + (150.0 * form.EdgeCount);
        estimate = packing.Estimate();
        return (estimate.Bound, effort);
    }

    protected override double Frustration(int edge) => packing.Length(edge);

    protected override double Sureness(int edge) => packing.Sureness(edge);
}
