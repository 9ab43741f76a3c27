using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Enumeration;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Enumeration;

public class PlainEnumerationTests
{
    [Theory]
    [InlineData(Quantity.HMax, "7/8")]
    [InlineData(Quantity.HPlus, "8/9")]
    [InlineData(Quantity.HHatPlus, "9/10")]
    [InlineData(Quantity.MaxCut, "7")]
    public void Solve_GraphWithThreeDifferentConstants_TellsThemApart(Quantity quantity, string expected)
    {
        var graph = Graph.FromEdges(7, [(0, 3), (1, 4), (2, 4), (1, 5), (2, 5), (0, 6), (1, 6), (3, 6)]);
        Assert.Equal(expected, PlainEnumeration.Solve(graph, quantity, Work.Default).Value.ToText());
    }

    // A TernaryCut counts its value from cut weights and volumes, where the walk sums the functionals.
    [SeededProperty(MaxTest = 60)]
    public Property Solve_AnyGraph_GivesTheFirstBestCutInOdometerOrder() => RandomGraphs.ForAll(5, graph =>
    {
        var vectors = Enumerable.Range(0, (int)Math.Pow(3, graph.VertexCount))
            .Select(code => graph.Labels.Select((_, v) => (sbyte)(1 - (code / (int)Math.Pow(3, v) % 3))).ToArray())
            .ToList();
        foreach (var quantity in Enum.GetValues<Quantity>().Where(quantity => quantity.WhyUndefinedOn(graph) is null))
        {
            var cuts = vectors.Select(x => TernaryCut.TryOf(graph, quantity, x)).OfType<TernaryCut>();
            var best = cuts.MaxBy(cut => quantity == Quantity.Cheeger ? -cut.Value : cut.Value)!;
            var found = PlainEnumeration.Solve(graph, quantity, Work.Default);
            Assert.Equal(best.Value, found.Value);
            Assert.Equal(best.Vector, found.Witness.Vector);
        }
    });

    [Theory]
    [InlineData(Quantity.HPlus, "1")]
    [InlineData(Quantity.Cheeger, "0")]
    public void Solve_StoppedAtOnce_HasAWitnessAndTheTrivialBound(Quantity quantity, string bound)
    {
        var work = new Work { Cancellation = new(canceled: true) };
        var stopped = PlainEnumeration.Solve(NamedGraphs.Cycle(5), quantity, work);
        Assert.Equal((false, bound), (stopped.Proven, stopped.Bound.ToText()));
    }
}
