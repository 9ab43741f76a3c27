using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Goals;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Goals;

public class FormTests
{
    [SeededProperty]
    public Property FormBelow_AnyVector_IsBelowTheLimitExactlyIfItsRatioIsBetter() => RandomGraphs.ForAll(5, graph =>
    {
        foreach (var quantity in Quantities.Constants)
        {
            var problem = new RatioProblem(graph, quantity);
            var level = Exact.Ratio(graph.Weights.Total * 2 / 3, graph.Weights.Total);
            var form = problem.FormBelow(problem.Lambda(level));
            Assert.All(Forms.Vectors(form.IsBinary), x => Assert.Equal(
                TernaryCut.TryOf(graph, quantity, x)?.Value > level,
                form.ValueAt(x) < problem.Limit(problem.Lambda(level))));
        }
    });

    [SeededProperty]
    public Property After_AnyReplacement_HasTheValuesOfTheVectorsThatItStandsFor() => Forms.ForAll(6, (form, random) =>
    {
        int variable = 1 + random.Next(form.VariableCount - 1);
        int factor = form.IsBinary[variable] ? (2 * random.Next(2)) - 1 : random.Next(3) - 1;
        var substitution = Substitution.Replacing(form.IsBinary, variable, factor, random.Next(variable));
        var smaller = form.After(substitution);
        Assert.Equal(form.VariableCount - 1, smaller.VariableCount);
        Assert.All(
            Forms.Vectors(smaller.IsBinary),
                x => Assert.Equal(form.ValueAt(substitution.Expand(x)), smaller.ValueAt(x)));
    });

    [SeededProperty]
    public Property Period_AnyForm_DividesEveryDifferenceOfValues() => Forms.ForAll(6, (form, _) => Assert.All(
        Forms.Vectors(form.IsBinary).Select(form.ValueAt), value => Assert.Equal(value, form.LeastValueFrom(value))));

    [Fact]
    public void Period_EvenDegreesAndOddWeights_IsTwo() =>
        Assert.Equal(new BigInteger(2), RatioProblem.FrustratedWeight(NamedGraphs.Complete(5)).Period);
}
