using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Branching;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Forms;
using Rationals;

namespace ExactCheeger.Solving.Cycles;

/// <summary>
/// The maximum cut of a sparse component by <see cref="CycleSearch"/>. The method is far the best where its bound is
/// nearly tight and useless elsewhere, so it takes much more than its turn or much less.
/// </summary>
internal sealed class CycleMethod(Component component, ExactMethod choice) : IMethod
{
    // Doubles hold every sum of weights exactly, and a long has bits to spare for fractions of them.
    private const int MostVolumeBits = 50;

    // Past the first effective degree, cycles never beat the semidefinite bound. Past the second they seldom do, and
    // wait while that tries a small core.
    private const double MostDegree = 14;
    private const double MostDegreeToGoFirst = 6;

    // A gap of up to this many typical edges is likely to close soon.
    private const double PromisingGap = 6;
    private const double TurnFactor = 16;

    private readonly RatioProblem problem = new(component.Graph, Quantity.HMax);
    private Elimination<long>? reduced;
    private CycleSearch? search;
    private ProofLog? log;
    private double effortGranted;

    public bool CanNarrow(Quantity quantity, Turn turn)
    {
        if (quantity != Quantity.HMax || choice is not (ExactMethod.Auto or ExactMethod.Cycles))
            return false;
        if (search is not null)
            search.Limit = Math.Min(search.Limit, UncutWeight(component[quantity].Witness));
        return search?.IsStuck != true
            && component.Graph.Volume.GetBitLength() <= MostVolumeBits
            && (choice == ExactMethod.Cycles || component.EffectiveDegree <= MostDegree)
            && component.LowDegree(turn.Work) is not null;
    }

    public ExactValue Narrow(ExactValue known, Turn turn)
    {
        var work = turn.Work;
        bool waits = choice == ExactMethod.Auto && component.EffectiveDegree > MostDegreeToGoFirst;
        if (turn.Effort == 0 || (waits && component.IsLeftToBranching(turn)))
            return known;
        search ??= Start(known, work);
        if (search is null)
            return known;

        // Effort that went over one turn is taken from the next.
        double start = effortGranted = Math.Min(effortGranted, search.Effort);
        while (!search.IsDone && !search.IsStuck && !work.IsStopped)
        {
            effortGranted = start + (turn.Effort * Share(search, work));
            if (search.Effort >= effortGranted)
                break;
            search.Step(work);
            work.Progress?.Invoke($"hMax: packing cycles, {search.Gap:0.00} typical edges from a proof");
        }

        if (search.Best is { } core)
            known = known.With(TernaryCut.Of(component.Graph, Quantity.HMax, reduced!.Complete(core)));
        return WithBound(known, search);
    }

    // Where nothing can close the interval, the bound of the trunk is still worth its few seconds.
    private double Share(CycleSearch current, Work work)
    {
        if (current.IsGaining || current.Gap <= PromisingGap)
            return TurnFactor;
        if (component.LowDegree(work)!.Core.Length <= BranchingMethod.MostHopefulCore)
            return 1 / TurnFactor;
        return current.HasSplit ? 1 : TurnFactor;
    }

    private long UncutWeight(TernaryCut cut) => (long)(problem.Lambda(cut) * component.Graph.Weights.Total).Floor();

    private Rational Ratio(long uncutWeight) => problem.Mirror(Exact.Ratio(uncutWeight, component.Graph.Weights.Total));

    // The form is the uncut weight itself, so that a better witness changes only the limit.
    private CycleSearch? Start(ExactValue known, Work work)
    {
        var plan = component.LowDegree(work)!;
        if ((reduced = Elimination<long>.Of(problem.FormBelow<long>(Rational.Zero), plan, work)) is null)
            return null;
        log = work.KeepsProofs ? new() : null;
        log?.Write(steps => steps.Write("eliminate"u8, plan.Order));
        var root = CycleNode.Root(SignedGraph.Of(reduced.Core));
        return new(root, log, eliminates: choice == ExactMethod.Auto) { Limit = UncutWeight(known.Witness) };
    }

    // Until the search is done, only its trunk bounds the whole. Its contractions lost nothing below the limit.
    private ExactValue WithBound(ExactValue known, CycleSearch current)
    {
        if (current.IsDone)
            return log is null ? known.With(Ratio(current.Limit)) : known.WithProof(Ratio(current.Limit), log.Steps());
        if (current.Trunk is not var (node, estimate, pieces))
            return known;
        var proof = new PackingProof(node.Graph, node.Packing.Pool, estimate.Weights, tolerance: 0.01);
        var bound = Ratio(Math.Clamp(proof.Bound, 0, current.Limit));
        if (log is null || bound >= known.Bound)
            return known.With(bound);
        var last = new StepWriter();
        proof.WriteBound(last);
        return known.WithProof(bound, log.Steps(pieces).Append(last.Written));
    }
}
