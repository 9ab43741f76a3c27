using ExactCheeger.Core.Execution;
using ExactCheeger.Input;
using ExactCheeger.Numerics.Flow;
using FsCheck;

namespace ExactCheeger.Tests.Numerics.Flow;

public class FlowNetworkTests
{
    [SeededProperty]
    public Property MinimumCut_AnyGuess_IsTheLeastOfAllBestSets() => RandomGraphs.ForAll(9, graph =>
    {
        var random = new SeededRandom((ulong)graph.EdgeCount);
        var capacities = graph.Weights.As<long>();
        var network = new FlowNetwork<long>(graph.VertexCount, graph.Tails, graph.Heads, capacities);
        for (long scale = 0; scale < 3; scale++)
        {
            long[] supply = [.. graph.Labels.Select(_ => (long)random.Next(21) - 10)];
            sbyte[] guess = [.. graph.Labels.Select(_ => (sbyte)(random.Next(3) - 1))];
            int least = Enumerable.Range(0, 1 << graph.VertexCount).MinBy(set => (Cost(set), int.PopCount(set)));
            bool[] inside = network.MinimumCut(supply, scale, guess, Work.Default);
            Assert.Equal(supply.Select((_, node) => Has(least, node)), inside);

            long Cost(int set)
            {
                long leaving = capacities.Where((_, e) => Has(set, graph.Tails[e]) != Has(set, graph.Heads[e])).Sum();
                return (scale * leaving) - supply.Where((_, node) => Has(set, node)).Sum();
            }
        }

        static bool Has(int set, int node) => ((set >> node) & 1) == 1;
    }, WeightKind.Unit, WeightKind.Positive);

    // A flow that fills the cut and leaves surplus only inside it proves the cut minimal, at any size.
    [Theory]
    [InlineData("random:3000,0.002,1")]
    [InlineData("cycle:2000")]
    public void FlowOn_LargeNetwork_ProvesTheCut(string name)
    {
        var graph = GraphSource.Load(name);
        var random = new SeededRandom(1);
        long[] left = [.. graph.Labels.Select(_ => (long)random.Next(61) - 30)];
        var network = new FlowNetwork<long>(graph.VertexCount, graph.Tails, graph.Heads, graph.Weights.As<long>());
        bool[] inside = network.MinimumCut(left, 7, [], Work.Default);
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            long flow = network.FlowOn(e);
            var (tail, head) = (graph.Tails[e], graph.Heads[e]);
            Assert.InRange(flow, inside[tail] && !inside[head] ? 7 : -7, inside[head] && !inside[tail] ? -7 : 7);
            left[tail] -= flow;
            left[head] += flow;
        }

        Assert.Contains(true, inside);
        Assert.All(left, (surplus, node) => Assert.True(inside[node] ? surplus >= 0 : surplus <= 0));
    }
}
