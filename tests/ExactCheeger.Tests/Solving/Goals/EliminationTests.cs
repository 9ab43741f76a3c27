using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Goals;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Goals;

/// <summary>
/// The reduction on its own, against a walk over all vectors. A good incumbent would hide an unsound one from the
/// solver's tests.
/// </summary>
public class EliminationTests
{
    [SeededProperty(MaxTest = 250)]
    public Property Elimination_AnyForm_KeepsItsLeastValue() => Forms.ForAll(8, (form, _) =>
    {
        var least = Forms.Least(form);
        EliminationPlan?[] plans =
            [EliminationPlan.LowDegree(form, Work.Default),
                EliminationPlan.Everything(form, 1e6, 1 << 30, Work.Default)];
        foreach (var (core, complete) in plans.Select(plan => Elimination.Of(form, plan!, Work.Default)!))
        {
            var best = Forms.Vectors(core.IsBinary).MinBy(core.ValueAt)!;
            Assert.Equal((least, least), (core.ValueAt(best), form.ValueAt(complete(best))));
        }
    });
}
