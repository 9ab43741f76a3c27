using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Paper.InversePower;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Paper.InversePower;

public class ThresholdCutTests
{
    [SeededProperty]
    public Property Of_AnyVector_IsTheBestOverAllThresholds() => RandomGraphs.ForAll(12, graph =>
    {
        var random = new SeededRandom((ulong)graph.EdgeCount);
        int[] x = [.. graph.Labels.Select((_, vertex) => vertex == graph.Tails[0] ? 3 : random.Next(11) - 5)];
        foreach (var objective in Enum.GetValues<Objective>())
        {
            var best = Enumerable.Range(0, 5)
                .Select(threshold => TernaryCut.TryOf(graph, objective.ToQuantity(), SignsAbove(threshold)))
                .OfType<TernaryCut>()
                .Max(cut => cut.Value);
            Assert.Equal(best, ThresholdCut.Of(graph, objective, Array.ConvertAll(x, entry => (double)entry)).Value);
            var fractions = Array.ConvertAll(x, entry => new Rational(entry, 7));
            Assert.Equal(best, ThresholdCut.Of(graph, objective, fractions).Value);
        }

        sbyte[] SignsAbove(int threshold) =>
            [.. x.Select(entry => (sbyte)(Math.Abs(entry) > threshold ? Math.Sign(entry) : 0))];
    });

    [Fact]
    public void Of_SizesThatDifferByNoise_AreNotParted()
    {
        var twoEdges = Graph.FromEdges(4, [(0, 1), (2, 3)]);
        var cut = ThresholdCut.Of(twoEdges, Objective.HPlus, [1.0, -1, 1 - 1e-12, 1 - 1e-12]);
        Assert.Equal<sbyte>([1, -1, 1, 1], cut.Sides);
    }
}
