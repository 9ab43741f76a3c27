using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics;

/// <summary>A guess at the gap of a semidefinite bound with triangles, before it has been computed.</summary>
internal static class SemidefiniteGap
{
    // On random graphs it misses a fraction of the frustrated weight that grows with their order, to about this much.
    private const double LargeGraphsLoss = 0.05;
    private const double OrderAtHalfLoss = 500;

    /// <summary>
    /// The number of splits that would close it. Each moves the bound by a fraction of a typical field.
    /// </summary>
    public static double InSplits(Form form, ITurn turn)
    {
        var rough = form.Rough;
        double frustrated = rough.ToDouble(turn.Limit - form.Constant) - rough.TermwiseBound;
        double loss = LargeGraphsLoss * form.VariableCount / (form.VariableCount + OrderAtHalfLoss);
        double field = rough.Graph.TypicalCapacity * Math.Sqrt(1 + rough.Graph.EffectiveDegree);
        return Math.Min(loss * frustrated, rough.ToDouble(turn.KnownGap) / 2) / (field / 4);
    }
}
