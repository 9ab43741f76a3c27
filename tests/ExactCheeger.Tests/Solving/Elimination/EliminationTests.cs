using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Forms;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Elimination;

/// <summary>
/// The reduction on its own, against a walk over all vectors. A good incumbent would hide an unsound one from the
/// solver's tests.
/// </summary>
public class EliminationTests
{
    [SeededProperty(MaxTest = 150)]
    public Property Elimination_AnyForm_KeepsItsLeastValue() => RandomGraphs.ForAll(8, graph =>
    {
        foreach (var quantity in new[] { Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus })
        {
            var problem = new RatioProblem(graph, quantity);
            var form = problem.FormBelow<BigInteger>(Exact.Ratio(3, 7));
            var plan = EliminationPlan.LowDegree(graph, Work.Default)!;
            var reduced = Elimination<BigInteger>.Of(form, plan, Work.Default)!;
            var best = AllVectors.Of(reduced.Core.VertexCount, form.AllowsZeros)
                .Select(core => (Core: core, Value: ValueOf(reduced.Core, core)))
                .MinBy(candidate => candidate.Value);
            var least = AllVectors.Of(graph.VertexCount, form.AllowsZeros).Min(x => ValueOf(form, x));
            Assert.Equal(least, best.Value);
            Assert.Equal(best.Value, ValueOf(form, reduced.Complete(best.Core)));
        }
    });

    private static BigInteger ValueOf(PairForm<BigInteger> form, sbyte[] x)
    {
        var value = form.Constant;
        for (int v = 0; v < x.Length; v++)
            value += x[v] == 0 ? 0 : form.Singles[v];
        foreach (var (u, v, same, opposite) in form.Pairs)
        {
            value += (x[u] * x[v]) switch
            {
                > 0 => same,
                < 0 => opposite,
                _ => 0,
            };
        }

        return value;
    }
}
