using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Forms;
using Rationals;

namespace ExactCheeger.Solving.Cycles.Binary;

/// <summary>h_max by cycles. The form is the uncut weight, so that a better witness changes only the limit.</summary>
internal sealed class MaxCutByCycles(Graph graph, Elimination<long> reduced, CycleSearch search) : ICycleProblem
{
    private TernaryCut? witness;

    public CycleSearch Search => search;

    /// <summary>Doubles must hold every sum of weights exactly, and a long have bits to spare for fractions.</summary>
    public static bool Takes(Graph graph) => graph.Volume.GetBitLength() <= 50;

    /// <summary>Null when the work is stopped.</summary>
    public static MaxCutByCycles? Of(Component component, ExactValue known, ExactMethod choice, Work work)
    {
        var (graph, plan) = (component.Graph, component.LowDegree(work)!);
        var form = new RatioProblem(graph, Quantity.HMax).FormBelow<long>(Rational.Zero);
        if (Elimination<long>.Of(form, plan, work) is not { } reduced)
            return null;
        var log = work.KeepsProofs ? new ProofLog() : null;
        log?.Write(steps => steps.Write("eliminate"u8, plan.Order));
        var root = BinaryNode.Root(BinaryForm.Of(reduced.Core));
        var search = new CycleSearch(root, log, eliminates: choice == ExactMethod.Auto);
        search.Limit = UncutWeight(graph, known.Witness);
        return new(graph, reduced, search);
    }

    public ExactValue Exchange(ExactValue known)
    {
        if (search.TakeBest() is { } core)
            known = known.With(TernaryCut.Of(graph, Quantity.HMax, reduced.Complete(core)));
        if (known.Witness != witness)
            search.Limit = UncutWeight(graph, witness = known.Witness);
        return known;
    }

    // Until the search is done, only its trunk bounds the whole. Its contractions lost nothing below the limit.
    public ExactValue WithBound(ExactValue known, Work work)
    {
        long limit = (long)search.Limit;
        if (search.IsDone)
            return known.WithProof(Ratio(limit), search.Log?.Steps());
        if (search.Trunk is not (BinaryNode node, int logLength))
            return known;
        var proof = node.Proof(tolerance: 0.01);
        var bound = Ratio(Math.Clamp(proof.Bound, 0, limit));
        if (search.Log is null || bound >= known.Bound)
            return known.With(bound);
        var last = new StepWriter();
        proof.WriteBound(last);
        return known.WithProof(bound, search.Log.Steps(logLength).Append(last.Written));
    }

    private static long UncutWeight(Graph graph, TernaryCut cut) =>
        (long)((1 - cut.Value) * graph.Weights.Total).Floor();

    private Rational Ratio(long uncutWeight) => Exact.Ratio(graph.Weights.Total - uncutWeight, graph.Weights.Total);
}
