using System.Globalization;
using System.Numerics;
using System.Xml.Linq;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using Rationals;

namespace ExactCheeger.Cli.Pictures;

/// <summary>A whole picture: the graph's name and the value, the drawing, and the legend.</summary>
internal static class CutPicture
{
    private const double Margin = 24, HeadingHeight = 84, LeastWidth = 760, RowHeight = 22;
    private const int LongestFraction = 18;

    public static XElement Of(GraphInput input, TernaryCut cut, bool isOptimal)
    {
        var graph = input.Graph;
        bool isSmall = graph.VertexCount <= GraphDrawing.MostVertices && graph.EdgeCount <= GraphDrawing.MostEdges;
        var whole = isSmall ? new GraphDrawing(graph, cut) : null;
        var size = whole?.Size ?? SummaryDrawing.Size;
        var drawing = whole?.Draw() ?? new SummaryDrawing(graph, cut).Draw();
        XElement[] sides = [.. SideLegend(cut)];
        XElement[] edges = [.. EdgeLegend(graph, cut)];
        double width = Math.Ceiling(Math.Max(LeastWidth, size.X + (2 * Margin)));
        double legendTop = Math.Ceiling(HeadingHeight + size.Y + 20);
        string heading = Display.Heading(input with { Name = Svg.Shortened(input.Name, 44) });
        string value = Value(cut, isOptimal);
        return Svg.Card(
            width,
            legendTop + (RowHeight * Math.Max(sides.Length, edges.Length)) + Margin,
            $"{Display.Heading(input)}. {value}",
            Svg.Text(new(Margin, 34), heading, ("font-size", 16), ("font-weight", "bold")),
            Svg.Text(new(Margin, 58), value, ("font-size", 15)),
            Svg.Element("g", [("id", "drawing")], Svg.Group(new((width - size.X) / 2, HeadingHeight), drawing)),
            Svg.Line(new(Margin, legendTop), new(width - Margin, legendTop), Svg.Rule),
            sides.Select((row, index) => Svg.Group(new(Margin, legendTop + (RowHeight * (index + 1))), row)),
            edges.Select((row, index) => Svg.Group(new(Margin + 200, legendTop + (RowHeight * (index + 1))), row)));
    }

    private static string Value(TernaryCut cut, bool isOptimal)
    {
        string symbol = cut.Quantity switch
        {
            Quantity.HPlus => "h⁺",
            Quantity.HHatPlus => "ĥ⁺",
            Quantity.HMax => "h_max",
            Quantity.MaxCut => "maximum cut",
            _ => "Cheeger constant h",
        };
        string inequality = cut.Quantity == Quantity.Cheeger ? "≤" : "≥";
        string relation = isOptimal ? "=" : inequality;
        string weight = cut.Quantity == Quantity.MaxCut || cut.Vector.Contains((sbyte)0)
            ? ""
            : $"; cut weight {Brief(cut.As(Quantity.MaxCut).Value)}";
        return $"{symbol} {relation} {Brief(cut.Value)}, {(isOptimal ? "proven" : "best found")}{weight}";
    }

    private static string Brief(Rational value)
    {
        if (value.ToText().Length <= LongestFraction)
            return Phrases.Number(value);
        return double.IsNormal(value.ToDouble())
            ? $"about {value.ToDouble().ToString("G7", CultureInfo.InvariantCulture)}"
            : Svg.Shortened(value.ToText(), LongestFraction);
    }

    private static IEnumerable<XElement> SideLegend(TernaryCut cut) =>
        from side in SideStyle.Sides
        let count = cut.Vector.AsSpan().Count((sbyte)side)
        where side != 0 || count > 0
        select Svg.Element(
            "g",
            [],
            SideStyle.Draw(side, new(8, -4.5), 14, 14, ""),
            Svg.Text(new(24, 0), $"{SideStyle.Name(side)}: {Phrases.Vertices(count)}"));

    private static IEnumerable<XElement> EdgeLegend(Graph graph, TernaryCut cut) =>
        from tally in Enumerable.Range(0, graph.EdgeCount).AggregateBy(
            e => EdgeStyle.Of(graph, cut, e),
            (Count: 0, Weight: BigInteger.Zero),
            (sum, e) => (sum.Count + 1, sum.Weight + BigInteger.Abs(graph.Weights[e])))
        let style = tally.Key
        let share = Exact.Ratio(100 * tally.Value.Weight, graph.Weights.Total).ToDecimalText(1)
        orderby style.Kind, style.IsNegative
        select Svg.Element(
            "g",
            [],
            style.Draw("M0 -4.5H38", 1.5),
            Svg.Text(
                new(48, 0),
                $"{style.Name} ({style.Meaning(!graph.Weights.ArePositive)}): " +
                $"{Phrases.Count(tally.Value.Count, "edge")}, {share}% of the weight"));
}
