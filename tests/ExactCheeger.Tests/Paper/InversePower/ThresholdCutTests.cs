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
                .Select(threshold => TernaryCut.TryOf(graph, objective.ToQuantity(), [.. x.Select(entry => (sbyte)(Math.Abs(entry) > threshold ? Math.Sign(entry) : 0))]))
                .OfType<TernaryCut>().Max(cut => cut.Value);
            Assert.Equal(best, ThresholdCut.Of(graph, objective, Array.ConvertAll(x, entry => (double)entry)).Value);
            Assert.Equal(best, ThresholdCut.Of(graph, objective, Array.ConvertAll(x, entry => new Rational(entry, 7))).Value);
        }
    });

    [Fact]
    public void Of_SizesThatDifferByNoise_AreNotParted() =>
        Assert.Equal<sbyte>([1, -1, 1, 1], ThresholdCut.Of(Graph.FromEdges(4, [(0, 1), (2, 3)]), Objective.HPlus, [1.0, -1, 1 - 1e-12, 1 - 1e-12]).Sides);
}
