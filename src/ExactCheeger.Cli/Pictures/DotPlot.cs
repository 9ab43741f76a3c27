using System.Globalization;
using System.Xml.Linq;

namespace ExactCheeger.Cli.Pictures;

/// <summary>The kinds of value in a plot. Each has its own shape, so colour is never needed.</summary>
internal enum Mark
{
    Paper,
    Algorithms,
    Search,
    BestKnown,
    Bound,
}

/// <summary>One horizontal scale, drawn as an axis and as one strip for each row of a table.</summary>
internal sealed class DotPlot
{
    private const double Width = 440, Inset = 22, RowHeight = 22;
    private const int MostSteps = 8;

    private readonly double[] ticks;

    /// <summary>A scale with round ticks that holds all the values.</summary>
    public DotPlot(IEnumerable<double> values)
    {
        double[] all = [.. values.DefaultIfEmpty()];
        double step = new[] { 0.01, 0.1, 1, 10, 100 }.SelectMany(unit => new[] { unit, 2 * unit, 5 * unit })
            .First(candidate => (all.Max() - all.Min()) / candidate < MostSteps);
        int first = (int)Math.Floor(all.Min() / step);
        int last = Math.Max(first + 1, (int)Math.Ceiling(all.Max() / step));
        ticks = [.. Enumerable.Range(first, last - first + 1).Select(count => count * step)];
    }

    public static XElement Symbol(Mark mark) =>
        Svg.Element("svg", [("width", 16), ("height", 16)], Svg.Group(new(8, 8), Shape(mark)));

    public XElement Axis(string unit) => Strip(ticks.Select(tick => Svg.Text(
        new(X(tick), 16),
        tick.ToString("0.##", CultureInfo.InvariantCulture) + unit,
        ("text-anchor", "middle"),
        ("fill", Svg.Muted))));

    /// <summary>Grid lines, a line from the least point to the greatest, and a mark for each point.</summary>
    public XElement Row(IReadOnlyList<(Mark Mark, double Value, string Tooltip)> points)
    {
        var content = ticks.Select(tick => Svg.Line(new(X(tick), 0), new(X(tick), RowHeight), Svg.Rule)).ToList();
        if (points.Count > 0)
        {
            var values = points.Select(point => point.Value);
            content.Add(Svg.Line(Place(values.Min()), Place(values.Max()), Svg.Grey));
        }

        foreach (var (mark, value, tooltip) in points)
            content.Add(Svg.Group(Place(value), Svg.Tooltip(tooltip), Shape(mark)));
        return Strip(content);
    }

    private static XElement Strip(IEnumerable<XElement> content) =>
        Svg.Element("svg", [("width", Width), ("height", RowHeight)], content);

    // The paper's ring is wider than our dot, since the two often coincide.
    private static XElement Shape(Mark mark) => mark switch
    {
        Mark.Paper => Svg.Element("circle", [("r", 6.5), ("fill", "none"), ("stroke", Svg.Ink), ("stroke-width", 1.3)]),
        Mark.Algorithms => Svg.Element("circle", [("r", 4), ("fill", Svg.Blue)]),
        Mark.Search => Svg.Element("path", [("d", "M0 -6L6 5H-6Z"), ("fill", Svg.Green)]),
        Mark.BestKnown => Svg.Element("path", [("d", "M0 -9V9"), ("stroke", Svg.Ink), ("stroke-width", 1.5)]),
        _ => Svg.Element(
            "path", [("d", "M-5 -6H0V6H-5"), ("fill", "none"), ("stroke", Svg.Orange), ("stroke-width", 2.5)]),
    };

    private Point Place(double value) => new(X(value), RowHeight / 2);

    private double X(double value) => Inset + ((Width - (2 * Inset)) * (value - ticks[0]) / (ticks[^1] - ticks[0]));
}
