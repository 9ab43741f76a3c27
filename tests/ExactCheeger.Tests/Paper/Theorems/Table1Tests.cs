using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Bounds;
using Rationals;
using static ExactCheeger.Tests.Support.Fixtures;

namespace ExactCheeger.Tests.Paper.Theorems;

public class Table1Tests
{
    private static readonly Graph[] Graphs =
    [
        Graph.FromEdges(2, [(0, 1)]),
        Graph.FromEdges(3, [(0, 1), (0, 2), (1, 2)]),
        Graph.FromEdges(5, [(0, 1), (0, 2), (1, 2), (3, 4)]),
    ];

    private static readonly (string Name, Func<Graph, Rational> Value)[] Rows =
    [
        ("hMax", graph => Constant(graph, Quantity.HMax)),
        ("hPlus", graph => Constant(graph, Quantity.HPlus)),
        ("hHatPlus", graph => Constant(graph, Quantity.HHatPlus)),
        ("phi/2", graph => HalfOfPoint(Bounds(graph).Phi.Interval)),
        ("lambdaMax/2", graph => HalfOfPoint(Bounds(graph).LambdaMax.Interval)),
    ];

    [Fact]
    public Task Table1_Computed_MatchesItsSnapshot()
    {
        var lines = Rows
            .Select(row => Graphs.Select(graph => row.Value(graph).ToText()).Prepend(row.Name))
            .Prepend(["graph", "K2", "K3", "K3 + K2"])
            .Select(cells => string.Concat(cells.Select(cell => cell.PadRight(13))).TrimEnd());
        return Verify(string.Join('\n', lines));
    }

    [Theory]
    [InlineData("hMax", "1", "2/3", "3/4")]
    [InlineData("hPlus", "1", "2/3", "1")]
    [InlineData("hHatPlus", "1", "2/3", "1")]
    [InlineData("phi/2", "1", "3/4", "<0.9")]
    [InlineData("lambdaMax/2", "1", "3/4", "1")]
    public void Table1_Computed_AgreesWithThePaper(string row, params string[] printed)
    {
        foreach (var (value, cell) in Graphs.Select(Rows.Single(each => each.Name == row).Value).Zip(printed))
        {
            bool agrees = cell is ['<', .. var limit]
                ? value < NumberParser.Parse(limit)
                : value == NumberParser.Parse(cell);
            Assert.True(agrees, $"{value.ToText()} is not {cell}");
        }
    }

    [Fact]
    public void Table1_LeastOrdersOfItsCaption_AreTwoThreeAndFive()
    {
        var graphs = GraphsUpTo(5).ToArray();
        Assert.Equal([1, 2, 7, 23], graphs.CountBy(graph => graph.VertexCount).Select(count => count.Value));
        var orders = graphs.Where(graph => Constant(graph, Quantity.HPlus) == Constant(graph, Quantity.HHatPlus))
            .ToLookup(HPlusAgainstHalfPhi, graph => graph.VertexCount);
        Assert.Empty(orders["undecided"]);
        Assert.Equal((2, 3, 5), (orders["equal"].Min(), orders["below"].Min(), orders["above"].Min()));
    }

    private static string HPlusAgainstHalfPhi(Graph graph)
    {
        var twice = 2 * Constant(graph, Quantity.HPlus);
        var phi = Bounds(graph).Phi.Interval;
        if (twice < phi.Lower)
            return "below";
        if (twice > phi.Upper)
            return "above";
        return phi.Lower == phi.Upper ? "equal" : "undecided";
    }

    private static Rational Constant(Graph graph, Quantity quantity) =>
        ExactSolver.Solve(graph, quantity, Work.Default)!.Value;

    private static SpectralBounds Bounds(Graph graph) =>
        SpectralBounds.Of(graph, Work.Default, ExactSolver.Solve(graph, Quantity.HMax, Work.Default)!.Witness.Vector)!;

    private static Rational HalfOfPoint(Interval enclosure)
    {
        Assert.Equal(enclosure.Lower, enclosure.Upper);
        return enclosure.Lower / 2;
    }
}
