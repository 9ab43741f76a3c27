using System.Numerics;
using System.Xml.Linq;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Cli.Pictures;

/// <summary>
/// Draws every vertex and edge. The two sides are parallel lanes, and an edge within a side is an arc on the outside.
/// The undecided vertices come after them, in a lane midway between. Positions are (along, across) the lanes, which are
/// rows if they fit and columns otherwise.
/// </summary>
internal sealed class GraphDrawing
{
    public const int MostVertices = 100;
    public const int MostEdges = 500;

    private const int MostLabelColumns = 24;
    private const int MostWeightLabels = 30;
    private const double VertexHeight = 22;
    private const double LongestRow = 900;
    private const double ComfortableLength = 520;

    private readonly Graph graph;
    private readonly TernaryCut cut;
    private readonly double[] along;
    private readonly double vertexWidth, thickness, length, laneGap, plusLane;
    private readonly bool inRows;

    public GraphDrawing(Graph graph, TernaryCut cut)
    {
        this.graph = graph;
        this.cut = cut;
        int longerSide = Math.Max(cut.Plus.Count(), cut.Minus.Count());
        int undecided = cut.Vector.Count(side => side == 0);
        int slots = Math.Max(1, longerSide + undecided);
        int columns = graph.Labels.Select(Svg.Columns).DefaultIfEmpty().Max();
        vertexWidth = Math.Max(VertexHeight, (7.3 * Math.Min(columns, MostLabelColumns)) + 9);
        inRows = slots * (vertexWidth + 6) <= LongestRow;
        thickness = inRows ? VertexHeight : vertexWidth;

        double pitch = Math.Max(inRows ? vertexWidth + 12 : VertexHeight + 6, Math.Min(ComfortableLength / slots, 110));
        length = slots * pitch;
        laneGap = (inRows ? 150 : 300) + (undecided > 0 ? 40 + thickness : 0) + thickness;
        var slotOfVertex = LaneOrder.Places(graph, cut.Vector)
            .Select((place, v) => cut.Vector[v] == 0 ? longerSide + (place * undecided) : place * longerSide);
        along = [.. slotOfVertex.Select(slot => pitch * slot)];
        plusLane = TallestArc(1) + (thickness / 2);
        Size = At(length, plusLane + laneGap + (thickness / 2) + TallestArc(-1));
    }

    public Point Size { get; }

    public IEnumerable<XElement> Draw()
    {
        var edges = Enumerable.Range(0, graph.EdgeCount).ToArray();
        var heaviest = edges.Select(e => BigInteger.Abs(graph.Weights[e])).DefaultIfEmpty().Max();
        bool areAlike = graph.Weights.Total == graph.EdgeCount;
        double usualWidth = graph.EdgeCount > 150 ? 0.8 : 1.3;

        // The rarer kinds are drawn last, so that the cut edges do not bury them.
        foreach (int e in edges.OrderBy(e => EdgeStyle.Of(graph, cut, e).Kind))
        {
            var curve = Curve(e);
            double scale = areAlike ? 1 : 0.6 + (1.8 * Exact.Quotient(BigInteger.Abs(graph.Weights[e]), heaviest));
            string path = $"M{curve[0]}C{curve[1]} {curve[2]} {curve[3]}";
            string ends = $"{graph.Labels[graph.Tails[e]]} – {graph.Labels[graph.Heads[e]]}";
            yield return EdgeStyle.Of(graph, cut, e).Draw(path, usualWidth * scale, $"{ends}: {Weight(e)}");
        }

        bool showsWeights = graph.EdgeCount <= MostWeightLabels && !(areAlike && graph.Weights.Unit.IsOne);
        foreach (var label in showsWeights ? WeightLabels() : [])
            yield return label;
        foreach (var (v, label) in graph.Labels.Index())
        {
            string shown = Svg.Shortened(label, MostLabelColumns);
            yield return SideStyle.Draw(cut.Vector[v], At(along[v], Lane(v)), vertexWidth, VertexHeight, shown, label);
        }
    }

    private IEnumerable<XElement> WeightLabels()
    {
        var labels = new EdgeLabels([.. Enumerable.Range(0, graph.EdgeCount).Select(Curve)], Size);
        for (int v = 0; v < graph.VertexCount; v++)
            labels.Avoid(At(along[v], Lane(v)), vertexWidth, VertexHeight);
        for (int e = 0; e < graph.EdgeCount; e++)
            yield return labels.Draw(e, Svg.Shortened(Weight(e), 9), EdgeStyle.Of(graph, cut, e).Colour);
    }

    private string Weight(int edge) => graph.Weights.TrueWeight(edge).ToText();

    // The four points of a cubic Bézier curve.
    private Point[] Curve(int edge)
    {
        var (u, v) = (graph.Tails[edge], graph.Heads[edge]);
        if (cut.Vector[u] == cut.Vector[v])
        {
            // A cubic reaches three quarters of the way to its control points.
            int outwards = cut.Vector[u] > 0 ? -1 : 1;
            double foot = Lane(u) + (outwards * thickness / 2);
            double control = foot + (outwards * ArcHeight(edge) * 4 / 3);
            double inset = (along[v] - along[u]) / 8;
            return
                [At(along[u], foot), At(along[u] + inset, control), At(along[v] - inset, control), At(along[v], foot)];
        }

        double inwards = Math.Sign(Lane(v) - Lane(u)) * thickness / 2;
        double from = Lane(u) + inwards;
        double to = Lane(v) - inwards;
        double rise = (to - from) / 3;
        double run = cut.Vector[u] == 0 || cut.Vector[v] == 0 ? 0 : (along[v] - along[u]) / 3;
        return [At(along[u], from), At(along[u] + run, from + rise), At(along[v] - run, to - rise), At(along[v], to)];
    }

    private double ArcHeight(int edge)
    {
        double span = Math.Abs(along[graph.Tails[edge]] - along[graph.Heads[edge]]) / length;
        double fullHeight = cut.Vector[graph.Tails[edge]] == 0
            ? ((laneGap - thickness) / 2) - 10
            : Math.Min(length / 4, inRows ? 130 : 200);
        return 6 + (fullHeight * (span + Math.Sqrt(span)) / 2);
    }

    private double TallestArc(int side) => Enumerable.Range(0, graph.EdgeCount)
        .Where(e => cut.Vector[graph.Tails[e]] == side && cut.Vector[graph.Heads[e]] == side)
        .Select(ArcHeight)
        .DefaultIfEmpty()
        .Max();

    private double Lane(int vertex) => plusLane + (laneGap * (1 - cut.Vector[vertex]) / 2);

    private Point At(double alongLanes, double across) => inRows ? new(alongLanes, across) : new(across, alongLanes);
}
