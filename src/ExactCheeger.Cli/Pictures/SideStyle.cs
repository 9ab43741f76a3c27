using System.Xml.Linq;

namespace ExactCheeger.Cli.Pictures;

/// <summary>
/// How a vertex is drawn: dark and round at +1, light and square at −1, grey with a broken outline at 0.
/// </summary>
internal static class SideStyle
{
    public static IReadOnlyList<int> Sides { get; } = [1, -1, 0];

    public static string Name(int side) => side switch
    {
        > 0 => "plus",
        < 0 => "minus",
        _ => "undecided",
    };

    public static XElement Draw(
        int side, Point centre, double width, double height, string label, string? tooltip = null)
    {
        var (cornerRadius, fill) = side switch
        {
            > 0 => (height / 2, Svg.Ink),
            < 0 => (0.0, Svg.Background),
            _ => (height / 4, "#e6eaef"),
        };
        var box = Svg.Element(
            "rect",
            [("x", centre.X - (width / 2)), ("y", centre.Y - (height / 2)), ("width", width), ("height", height),
             ("rx", cornerRadius), ("fill", fill),
             ("stroke", Svg.Ink), ("stroke-width", 1.3), ("stroke-dasharray", side == 0 ? "3 2" : null)]);
        var text = label.Length == 0 ? null : Svg.Text(
            centre with { Y = centre.Y + 4.2 },
            label,
            ("text-anchor", "middle"),
            ("font-family", "Menlo, Consolas, monospace"),
            ("font-size", 12),
            ("fill", side > 0 ? Svg.Background : null));
        return Svg.Element("g", [("class", Name(side))], tooltip is null ? null : Svg.Tooltip(tooltip), box, text);
    }
}
