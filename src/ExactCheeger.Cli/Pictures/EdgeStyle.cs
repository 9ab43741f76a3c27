using System.Xml.Linq;

namespace ExactCheeger.Cli.Pictures;

/// <summary>The three kinds that the objectives count, and the edges that they ignore.</summary>
internal enum EdgeKind
{
    Cut,
    Uncut,
    Boundary,
    Outside,
}

/// <summary>
/// How an edge is drawn. The dashes give its kind and a double line its sign; colour only repeats the kind.
/// </summary>
internal readonly record struct EdgeStyle(EdgeKind Kind, bool IsNegative)
{
    private const double DoubleLineGap = 2;

    public string Name => Kind.ToString().ToLowerInvariant();

    public string Colour => Kind switch
    {
        EdgeKind.Cut => Svg.Blue,
        EdgeKind.Uncut => Svg.Orange,
        EdgeKind.Boundary => Svg.Ink,
        _ => Svg.Grey,
    };

    public static EdgeStyle Of(int side, int otherSide, bool isNegative)
    {
        var kind = (side, otherSide) switch
        {
            (0, 0) => EdgeKind.Outside,
            (0, _) or (_, 0) => EdgeKind.Boundary,
            _ => (side == otherSide) == isNegative ? EdgeKind.Cut : EdgeKind.Uncut,
        };
        return new(kind, isNegative);
    }

    public static EdgeStyle Of(Graph graph, TernaryCut cut, int edge) =>
        Of(cut.Vector[graph.Tails[edge]], cut.Vector[graph.Heads[edge]], graph.Weights.Sign(edge) < 0);

    public string Meaning(bool graphIsSigned)
    {
        string ends = Kind switch
        {
            EdgeKind.Boundary => "one end undecided",
            EdgeKind.Outside => "both ends undecided",
            _ => (Kind == EdgeKind.Cut) == IsNegative ? "within a side" : "between the sides",
        };
        string sign = IsNegative ? "negative" : "positive";
        return graphIsSigned ? $"{sign}, {ends}" : ends;
    }

    public XElement Draw(string path, double width, string? tooltip = null)
    {
        double outer = IsNegative ? (1.5 * width) + DoubleLineGap : width;
        string? dashes = Kind switch
        {
            EdgeKind.Uncut => $"{new Point(5 + (1.5 * width), 3 + (width / 2))}",
            EdgeKind.Boundary => $"{new Point(0.1, outer + 3)}",
            EdgeKind.Outside => "12 3 2 3",
            _ => null,
        };
        return Svg.Element(
            "g",
            [("class", IsNegative ? $"{Name} negative" : Name), ("fill", "none"), ("stroke-dasharray", dashes),
             ("stroke-linecap", Kind == EdgeKind.Boundary ? "round" : null)],
            tooltip is null ? null : Svg.Tooltip(tooltip),
            Stroke(Colour, Kind == EdgeKind.Boundary ? outer + 0.7 : outer),
            IsNegative ? Stroke(Svg.Background, DoubleLineGap) : null);

        XElement Stroke(string colour, double thickness) =>
            Svg.Element("path", [("d", path), ("stroke", colour), ("stroke-width", thickness)]);
    }
}
