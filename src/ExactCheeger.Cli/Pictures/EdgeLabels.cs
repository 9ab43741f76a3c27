using System.Xml.Linq;

namespace ExactCheeger.Cli.Pictures;

/// <summary>
/// Writes a label beside each edge, in a frame that points at it. On the line itself, a dash before a 2 would read as
/// a minus sign.
/// </summary>
/// <param name="curves">The four points of each edge's cubic Bézier curve.</param>
/// <param name="size">Of the drawing.</param>
internal sealed class EdgeLabels(Point[][] curves, Point size)
{
    private const double Height = 14;
    private const int Samples = 120;

    // From the middle of a line to the frame. The widest line is under 8 across.
    private const double Gap = 5;

    // How far a label may reach into the margin around the drawing.
    private const double Overhang = 19;

    // Ties go to the middle of the edge.
    private static readonly double[] Places = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.12, 0.88];

    private readonly Point[][] lines = Array.ConvertAll(
        curves, curve => Enumerable.Range(0, Samples + 1).Select(step => On(curve, (double)step / Samples)).ToArray());

    private readonly List<Box> taken = [];

    /// <summary>Keeps labels off this box, such as a vertex.</summary>
    public void Avoid(Point centre, double width, double height) => taken.Add(new(centre, width, height));

    /// <summary>The label goes where it is furthest from other edges, vertices and earlier labels.</summary>
    public XElement Draw(int edge, string text, string colour)
    {
        double width = (6.4 * text.Length) + 9;
        var (foot, box) = Places
            .SelectMany(t => new[] { Beside(edge, t, 1, width), Beside(edge, t, -1, width) })
            .MaxBy(candidate => Merit(candidate.Box, edge));
        taken.Add(box);
        var (x, y) = box.Centre;
        return Svg.Element(
            "g",
            [("class", "weight")],
            Svg.Element("path", [("d", Pointer(foot, box.Centre)), ("fill", colour)]),
            Svg.Element(
                "rect",
                [("x", x - (width / 2)), ("y", y - (Height / 2)), ("width", width), ("height", Height), ("rx", 4),
                 ("fill", Svg.Background), ("stroke", colour), ("stroke-width", 0.6)]),
            Svg.Text(new(x, y + 4), text, ("text-anchor", "middle"), ("font-size", 11)));
    }

    // The point at parameter t of a cubic Bézier curve.
    private static Point On(Point[] curve, double t)
    {
        double s = 1 - t;
        double[] bernstein = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
        double x = curve.Zip(bernstein, (point, weight) => point.X * weight).Sum();
        double y = curve.Zip(bernstein, (point, weight) => point.Y * weight).Sum();
        return new(x, y);
    }

    private static double Length(double x, double y) => Math.Sqrt((x * x) + (y * y));

    // A wedge from the line to the centre of the frame, which covers most of it.
    private static string Pointer(Point foot, Point centre)
    {
        double scale = 5 / Length(centre.X - foot.X, centre.Y - foot.Y);
        var half = new Point(scale * (centre.Y - foot.Y), scale * (foot.X - centre.X));
        var left = new Point(centre.X + half.X, centre.Y + half.Y);
        var right = new Point(centre.X - half.X, centre.Y - half.Y);
        return $"M{foot}L{left}L{right}Z";
    }

    // The point at t, and the box on one side of it that keeps the gap to the tangent there.
    private (Point Foot, Box Box) Beside(int edge, double t, int side, double width)
    {
        var at = On(curves[edge], t);
        var ahead = On(curves[edge], t + 0.01);
        double step = Length(ahead.X - at.X, ahead.Y - at.Y);
        var normal = new Point(side * (ahead.Y - at.Y) / step, side * (at.X - ahead.X) / step);
        double offset = Gap + (Math.Abs(normal.X) * width / 2) + (Math.Abs(normal.Y) * Height / 2);
        return (at, new(new(at.X + (offset * normal.X), at.Y + (offset * normal.Y)), width, Height));
    }

    // Staying in the picture and off its own line counts most, then covering no label, and then a clear owner.
    private (bool, double) Merit(Box box, int edge)
    {
        bool isInside = Math.Abs(box.Centre.X - (size.X / 2)) + (box.Width / 2) <= (size.X / 2) + Overhang
            && Math.Abs(box.Centre.Y - (size.Y / 2)) + (box.Height / 2) <= (size.Y / 2) + Overhang;
        bool isClear = lines[edge].Min(box.DistanceTo) >= Gap - 1;
        double toBoxes = taken.Select(box.DistanceTo).Append(Gap).Min();
        double toLines = lines.Where((_, other) => other != edge)
            .Select(line => line.Min(box.DistanceTo))
            .Append(3 * Gap)
            .Min();
        return (isInside && isClear, toLines + (toBoxes > 0 ? toBoxes : -4 * Gap));
    }

    private readonly record struct Box(Point Centre, double Width, double Height)
    {
        public double DistanceTo(Point point) => DistanceTo(new Box(point, 0, 0));

        public double DistanceTo(Box other) => Length(
            Math.Max(0, Math.Abs(Centre.X - other.Centre.X) - ((Width + other.Width) / 2)),
            Math.Max(0, Math.Abs(Centre.Y - other.Centre.Y) - ((Height + other.Height) / 2)));
    }
}
