using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Branching;
using ExactCheeger.Solving.Cycles;

namespace ExactCheeger.Solving.Joint;

/// <summary>
/// Bounds on h_max, h⁺ and ĥ⁺ from the <see cref="JointRelaxation"/>, where neither cycles nor branching will close the
/// interval soon. One relaxation serves all three.
/// </summary>
internal sealed class JointMethod(Component component, ExactMethod choice) : IMethod
{
    // Triangles join distant vertices, so the Cholesky factor is dense. This keeps it near 250 MB.
    private const int MostVertices = 8000;

    // The relaxation gets this many turns' worth, and settling its vectors for a proof a share of that.
    private const double TurnFactor = 3;
    private const double SettlingShare = 0.25;

    // It has converged when a turn gains less than this share of the interval.
    private const double LeastGain = 0.002;

    // The quantities that have not had the last dual yet.
    private readonly HashSet<Quantity> waiting = [];
    private JointRelaxation? relaxation;
    private DualSolution? dual;
    private double effortSinceProof;
    private bool hasConverged;

    public bool HasBegun => relaxation is not null;

    public bool IsAboutToProve => HasBegun && dual is null && !hasConverged;

    // One factorisation.
    private double ProofEffort => Math.Pow(component.Graph.VertexCount, 3) / 60;

    public bool CanNarrow(Quantity quantity, Turn turn) =>
        quantity != Quantity.Cheeger && choice == ExactMethod.Auto
        && (waiting.Contains(quantity) || !hasConverged)
        && component.Graph.VertexCount <= MostVertices
        && component.Graph.Volume.GetBitLength() <= DualSolution.MostVolumeBits
        && component.LowDegree(turn.Work) is not null
        && IsWorthwhile(turn);

    public ExactValue Narrow(ExactValue known, Turn turn)
    {
        var quantity = known.Quantity;
        bool isFirstInNeed = quantity == turn.Quantities.FirstOrDefault(IsInNeed, Quantity.MaxCut);

        // While branching may still end, a bound that closes nothing would only delay it.
        bool waits = !turn.IsLate && component.LowDegree(turn.Work)!.Core.Length <= BranchingMethod.MostHopefulCore;
        if (isFirstInNeed && !waits && !hasConverged && turn.Effort > 0)
            Advance(known, turn);
        return waiting.Remove(quantity) ? dual!.Narrow(known, turn.Work) : known;
    }

    private bool IsWorthwhile(Turn turn) => turn.Budget >= 4 * ProofEffort && !component.HasSmallCore(turn.Work);

    private bool IsInNeed(Quantity quantity) => quantity != Quantity.Cheeger
        && !component[quantity].Proven
        && component.Find<CycleMethod>()?.MayClose(quantity) != true;

    // Half of the time that is left is kept for the proof.
    private void Advance(ExactValue known, Turn turn)
    {
        var work = turn.Work;
        var solving = work.Share(0.5);
        relaxation ??= new(component.Graph, solving);
        double before = relaxation.Estimate;
        for (double end = effortSinceProof + (TurnFactor * turn.Effort); effortSinceProof < end && !solving.IsStopped;)
        {
            work.Progress?.Invoke($"joining cycles to the semidefinite bound, near {relaxation.Estimate:0.000000}");
            effortSinceProof += relaxation.Round(solving);
        }

        if (effortSinceProof < ProofEffort / 2)
            return;
        double settling = SettlingShare * effortSinceProof;
        dual = work.UnlessStopped(() => JointProof.Of(component.Graph, relaxation, settling, work));
        double width = (known.Bound - known.Witness.Value).ToDouble();
        hasConverged = dual is null || Math.Abs(before - relaxation.Estimate) < LeastGain * width;
        effortSinceProof = 0;
        waiting.Clear();
        waiting.UnionWith(dual is null ? [] : turn.Quantities);
    }
}
