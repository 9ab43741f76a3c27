using System.Numerics;
using System.Xml.Linq;
using ExactCheeger.Core.Writing;

namespace ExactCheeger.Cli.Pictures;

/// <summary>
/// A graph too large to draw: each side as one box with the edges in bundles, and a histogram of how much of each
/// vertex's weight is cut.
/// </summary>
internal sealed class SummaryDrawing(Graph graph, TernaryCut cut)
{
    private const int Bins = 10;
    private const double BoxWidth = 124, BoxHeight = 56, Middle = 275, LoopReach = 56;

    private readonly bool hasUndecided = cut.Vector.Contains((sbyte)0);

    public static Point Size => new(900, 290);

    public IEnumerable<XElement> Draw() =>
    [
        Svg.Text(new(0, 20), "Edges, counted by where their ends are"),
        .. Bundles(),
        .. Boxes(),
        Svg.Group(new(580, 0), Histogram()),
    ];

    private Point Centre(int side) =>
        side == 0 ? new(Middle, 250) : new(Middle - (145 * side), hasUndecided ? 120 : 160);

    // The path of a bundle of edges, and the place of its label. The track keeps two bundles between the same boxes
    // apart: it is −1 for positive edges and +1 for negative ones, or 0 in a graph without signs.
    private (string Path, Point Label) Route(int side, int otherSide, int track)
    {
        var (start, end) = (Centre(side), Centre(otherSide));
        if (side == 0 && otherSide == 0)
            return Loop(start, new(track > 0 ? 1 : -1, 0));
        if (side == otherSide)
            return Loop(start, track > 0 ? new(-side, 0) : new(0, -1));
        if (otherSide != 0)
        {
            int labelOffset = track > 0 ? 32 : (10 * track) - 12;
            return ($"M{start.X} {start.Y + (10 * track)}H{end.X}", new(Middle, start.Y + labelOffset));
        }

        double shift = 16 * track * side;
        Point label = track > 0 ? new(Middle - (side * 30), 188) : new(Middle - (side * 112), 198);
        return ($"M{start.X + shift} {start.Y}L{end.X + shift} {end.Y}", label);
    }

    private static (string Path, Point Label) Loop(Point centre, Point outwards)
    {
        double edge = outwards.X == 0 ? BoxHeight / 2 : BoxWidth / 2;
        var label = outwards.X == 0 ? At(edge + LoopReach - 6, 0) : At(edge + 36, 0) with { Y = centre.Y + 38 };
        string controls = $"{At(edge + LoopReach, -38)} {At(edge + LoopReach, 38)}";
        return ($"M{At(edge - 6, -12)}C{controls} {At(edge - 6, 12)}", label);

        Point At(double ahead, double aside) => new(
            centre.X + (ahead * outwards.X) + (aside * outwards.Y),
            centre.Y + (ahead * outwards.Y) + (aside * outwards.X));
    }

    private IEnumerable<XElement> Boxes() =>
        from side in SideStyle.Sides
        where side != 0 || hasUndecided
        let count = cut.Vector.AsSpan().Count((sbyte)side)
        select SideStyle.Draw(side, Centre(side), BoxWidth, BoxHeight, Phrases.Vertices(count));

    private IEnumerable<XElement> Bundles()
    {
        var counts = Enumerable.Range(0, graph.EdgeCount).CountBy(e =>
        {
            int a = cut.Vector[graph.Tails[e]];
            int b = cut.Vector[graph.Heads[e]];
            bool inOrder = a != 0 && (b == 0 || a >= b);
            return (Side: inOrder ? a : b, OtherSide: inOrder ? b : a, IsNegative: graph.Weights.Sign(e) < 0);
        });
        foreach (var ((side, otherSide, isNegative), count) in counts.OrderBy(pair => pair.Key))
        {
            var style = EdgeStyle.Of(side, otherSide, isNegative);
            int track = isNegative ? 1 : -1;
            var (path, label) = Route(side, otherSide, graph.Weights.ArePositive ? 0 : track);
            yield return style.Draw(path, 1 + (9.0 * count / graph.EdgeCount));
            yield return Svg.Text(label, $"{count}", ("text-anchor", "middle"), ("font-size", 12));
        }
    }

    private IEnumerable<XElement> Histogram()
    {
        const double BarWidth = 30, Top = 52, Base = 256;
        var counts = CutShareCounts();
        yield return Svg.Text(new(0, 20), "Placed vertices, by how much of their weight is cut");
        for (int bin = 0; bin < Bins; bin++)
        {
            if (counts[bin] == 0)
                continue;
            double height = (Base - Top) * counts[bin] / Math.Max(1, counts.Max());
            double x = bin * BarWidth;
            yield return Svg.Element(
                "rect",
                [("x", x + 1), ("y", Base - height), ("width", BarWidth - 2), ("height", height), ("fill", Svg.Blue)]);
            string count = counts[bin] < 10_000 ? $"{counts[bin]}" : $"{(counts[bin] + 500) / 1000}k";
            var above = new Point(x + (BarWidth / 2), Base - height - 5);
            yield return Svg.Text(above, count, ("text-anchor", "middle"), ("font-size", 11), ("fill", Svg.Muted));
        }

        yield return Svg.Line(new(0, Base), new(Bins * BarWidth, Base), Svg.Ink);
        for (int percent = 0; percent <= 100; percent += 50)
        {
            var tick = new Point(percent * Bins * BarWidth / 100, Base + 17);
            yield return Svg.Text(tick, $"{percent}%", ("text-anchor", "middle"), ("font-size", 12));
        }
    }

    private int[] CutShareCounts()
    {
        var rows = graph.Adjacency;
        var counts = new int[Bins];
        for (int v = 0; v < graph.VertexCount; v++)
        {
            if (cut.Vector[v] == 0 || rows.IsIsolated(v))
                continue;
            BigInteger degree = 0;
            BigInteger cutWeight = 0;
            foreach (int e in rows.Edge.AsSpan(rows.Start[v]..rows.Start[v + 1]))
            {
                var weight = BigInteger.Abs(graph.Weights[e]);
                degree += weight;
                if (EdgeStyle.Of(graph, cut, e).Kind == EdgeKind.Cut)
                    cutWeight += weight;
            }

            counts[Math.Min(Bins - 1, (int)(Bins * cutWeight / degree))]++;
        }

        return counts;
    }
}
