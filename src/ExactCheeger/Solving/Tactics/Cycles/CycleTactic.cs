using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>
/// Branch and cut on frustrated cycles. It is far the best where its bound is nearly tight, as on lattices, and of no
/// use on dense graphs.
/// </summary>
internal sealed class CycleTactic : ITactic
{
    // On random graphs, the fraction of the frustrated weight that cycles miss grows with the degree from about here.
    private const double TightDegree = 6;
    private const double LossPerDegree = 1.0 / 60;

    /// <summary>
    /// A factor on forecasts: the denser the graph, the more the gains fall off below the first goal.
    /// </summary>
    public static double Caution(SignedGraph graph) => Math.Pow(Math.Max(1, graph.EffectiveDegree / TightDegree), 3);

    public Appraisal? Appraise(Goal goal, ITurn turn)
    {
        if (!turn.Problem.FormIsExact)
            return null;
        var form = goal.Form;
        var (rough, graph) = (form.Rough, form.Rough.Graph);
        double frustrated = rough.ToDouble(turn.Limit - form.Constant) - rough.TermwiseBound;
        double gap = frustrated * Math.Clamp(LossPerDegree * (graph.EffectiveDegree - TightDegree), 0, 1);
        double trial = (form.AllowsZeros ? 40_000.0 : 10_000.0) * (graph.EdgeCount + 1);

        // A graph with a planted cut is far easier than a random one. That shows in a small gap that is already proven.
        double ifRandom = Effort.OfTree(2 * trial, gap / graph.GainPerSplit);
        double ifPlanted = Effort.OfTree(
            2 * trial * Math.Pow(Caution(graph), 2), rough.ToDouble(turn.KnownGap) / graph.GainPerSplit);
        return new(trial, Math.Min(ifRandom, ifPlanted), Bytes: (form.AllowsZeros ? 1000.0 : 350.0) * graph.EdgeCount);
    }

    public Attempt Begin(Goal goal, ITurn turn) => new CycleAttempt(
        goal,
        Packing.For(goal.Form),
        new(new SeededRandom(turn.Work.Seed).NextUInt64(), Guide: goal.IsFirst ? turn.Witness.Vector : null));
}
