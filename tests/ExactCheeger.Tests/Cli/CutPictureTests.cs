using System.Xml;
using System.Xml.Linq;
using ExactCheeger.Cli.Pictures;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using FsCheck;

namespace ExactCheeger.Tests.Cli;

public class CutPictureTests
{
    [Fact]
    public void Svg_Karate_IsThePictureInTheDocs()
    {
        using var folder = new TempFolder();
        Assert.Equal(0, Tool.Run("exact", "karate", "--svg", folder.PathOf("karate.svg")).Status);
        Assert.True(
            File.ReadAllText(Repository.PathOf("docs/karate.svg")) == File.ReadAllText(folder.PathOf("karate.svg")),
            "Draw it again: exact-cheeger exact karate --svg docs/karate.svg");
    }

    [Fact]
    public void Svg_BoundsThatAreStillOpen_SaysBestFound()
    {
        using var scratch = new TempFolder();
        Tool.Run("bounds", "cycle:21", "--time-limit", "1e-9", "--svg", scratch.PathOf("cut.svg"));
        Assert.Contains("h⁺ ≥ 20/21 (0.952381), best found", File.ReadAllText(scratch.PathOf("cut.svg")));
    }

    [Theory]
    [InlineData("exact petersen", "h⁺ = 4/5 (0.800000), proven; cut weight 12")]
    [InlineData("exact cycle:6 --quantity cheeger", "Cheeger constant h = 1/3 (0.333333), proven")]
    [InlineData("exact complete:1", "maximum cut = 0, proven")]
    [InlineData("ip cycle:6", "ĥ⁺ ≥ 1, best found")]
    [InlineData("rsc cycle:5", "h_max ≥ 4/5 (0.800000), best found")]
    [InlineData("search petersen --quantity hMax", "h_max ≥ 4/5 (0.800000), best found")]
    [InlineData("bounds cycle:5", "h⁺ = 4/5 (0.800000), proven")]
    [InlineData("bounds cycle:6", "h⁺ = 1, proven")]
    public void Svg_EachCommand_CallsProvenOnlyWhatIs(string command, string value)
    {
        using var folder = new TempFolder();
        Assert.Equal(0, Tool.Run([.. command.Split(' '), "--svg", folder.PathOf("cut.svg")]).Status);
        Assert.Contains(
            Texts(XElement.Load(folder.PathOf("cut.svg"))),
            text => text.StartsWith(value, StringComparison.Ordinal));
    }

    [Fact]
    public void Svg_NoCut_IsRefusedAndLeavesNoFile()
    {
        using var folder = new TempFolder();
        var result = Tool.Run("ip", "complete:1", "--svg", folder.PathOf("cut.svg"));
        Assert.Equal(2, result.Status);
        Assert.Contains("no cut to draw", result.Error);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [SeededProperty(MaxTest = 40)]
    public Property Of_AnyTernaryVector_DrawsEachEdgeAsTheObjectiveCountsIt() => RandomGraphs.ForAll(14, graph =>
    {
        var cut = RandomCut(graph);
        var drawn = Classes(CutPicture.Of(new("g", graph), cut, isOptimal: false));
        var signs = EdgeWeights.FromRationals(graph.Edges.Select(edge => (Rationals.Rational)edge.Weight.Sign));
        var tally = CutTally.Of(graph.WithWeights(signs), cut.Vector);
        Assert.Equal(
            (tally.Cut, tally.Uncut, tally.Boundary),
            (drawn["cut"].Count(), drawn["uncut"].Count(), drawn["boundary"].Count()));
        Assert.Equal(graph.Edges.Count(edge => edge.Weight.Sign < 0), drawn["negative"].Count());
        Assert.Equal(cut.Plus, drawn["plus"].SelectMany(Texts));
        Assert.Equal(cut.Minus, drawn["minus"].SelectMany(Texts));

        var boxes = drawn["plus"].Concat(drawn["minus"]).Concat(drawn["undecided"])
            .Select(vertex => vertex.Elements().ElementAt(1))
            .ToArray();
        Assert.All(boxes, box =>
            Assert.Single(boxes, other => Overlap(box, other, "x", "width") && Overlap(box, other, "y", "height")));
    });

    [SeededProperty(MaxTest = 30)]
    public Property Of_AnyTernaryVector_KeepsEachWeightClearOfItsLine() => RandomGraphs.ForAll(8, graph =>
    {
        graph = graph.Reweighted((_, e) => e + 2);
        var drawn = Classes(CutPicture.Of(new("g", graph), RandomCut(graph), isOptimal: false));
        Assert.Equal(graph.EdgeCount, drawn["weight"].Count());
        foreach (var label in drawn["weight"])
        {
            var edge = label.Parent!.Elements()
                .Single(other => other.Value.EndsWith($": {label.Value}", StringComparison.Ordinal));
            string path = edge.Elements().Last().Attribute("d")!.Value;
            double[] p = [.. path[1..].Split(' ', 'C').Select(XmlConvert.ToDouble)];
            var frame = label.Element(label.Name.Namespace + "rect")!;
            Assert.DoesNotContain(
                Enumerable.Range(0, 501).Select(step => step / 500.0),
                t => Covers("x", "width", Bezier(p, t)) && Covers("y", "height", Bezier(p[1..], t)));

            bool Covers(string start, string size, double at) =>
                at - (double)frame.Attribute(start)! is > -2 and var inside
                && inside < (double)frame.Attribute(size)! + 2;
        }

        static double Bezier(double[] p, double t) =>
            (Math.Pow(1 - t, 3) * p[0]) + (3 * t * (1 - t) * (((1 - t) * p[2]) + (t * p[4]))) + (t * t * t * p[6]);
    });

    [Fact]
    public void Draw_WithoutColour_TellsEveryStyleApart()
    {
        var edges = Enum.GetValues<EdgeKind>()
            .SelectMany(kind => new[] { false, true }.Select(negative => new EdgeStyle(kind, negative).Draw("", 1)));
        Assert.Distinct(edges.Select(edge => ((string?)edge.Attribute("stroke-dasharray"), edge.Elements().Count())));
        var boxes = SideStyle.Sides.Select(side => SideStyle.Draw(side, default, 20, 20, "").Elements().First());
        Assert.Distinct(boxes.Select(box => (string?)box.Attribute("rx")));
    }

    [Fact]
    public void Of_LabelsWithMarkupAndControlCharacters_StayText()
    {
        string[] labels = ["<script>a</script>", "]]>&\"'", "\0\e\n\u202e", "\ud800\uffff", "東京", new('x', 500)];
        var graph = NamedGraphs.Cycle(labels.Length).WithLabels(VertexLabels.Named(labels));
        var drawn = CutPicture.Of(new("<!-- \a.txt", graph), RandomCut(graph), isOptimal: false);
        var picture = XElement.Parse(drawn.ToString());
        Assert.Equal(
            ["g", "path", "rect", "text", "title"],
            picture.Descendants().Select(element => element.Name.LocalName).Distinct().Order());
        Assert.Superset(
            new HashSet<string>
            {
                labels[0], labels[1], @"\u0000\u001b\u000a\u202e", "\ufffd\\uffff", "東京",
                "xxxxxxxxxxx…xxxxxxxxxxx", @"<!-- \u0007.txt: 6 vertices, 6 edges",
            },
            Texts(picture).ToHashSet());
    }

    [Fact]
    public void Of_LargeGraph_IsASmallSummaryWithTheRightCounts()
    {
        // Around the cycle + − + + 0 0: two edges are cut, one is uncut, two are boundary and one is outside.
        var graph = NamedGraphs.Cycle(6000);
        sbyte[] pattern = [1, -1, 1, 1, 0, 0];
        var cut = TernaryCut.Of(graph, Quantity.HPlus, [.. Enumerable.Range(0, 6000).Select(v => pattern[v % 6])]);
        var picture = CutPicture.Of(new("g", graph), cut, isOptimal: false);
        Assert.InRange(picture.ToString().Length, 0, 10_000);
        Assert.Equal(
            ["1000", "2000", "2000", "1000", "3000 vertices", "1000 vertices", "2000 vertices"],
            Texts(Drawing(picture)).Skip(1).Take(7));
        Assert.Equal(["1000", "2000", "1000", "0%", "50%", "100%"], Texts(Drawing(picture)).TakeLast(6));
        Assert.Contains("uncut (within a side): 1000 edges, 16.7% of the weight", Texts(picture));
    }

    private static TernaryCut RandomCut(Graph graph)
    {
        var random = new SeededRandom((ulong)graph.EdgeCount);
        var sides = Enumerable.Range(0, graph.VertexCount).Select(v => v == graph.Tails[0] ? 1 : random.Next(3) - 1);
        return TernaryCut.Of(graph, Quantity.HPlus, [.. sides.Select(side => (sbyte)side)]);
    }

    private static bool Overlap(XElement a, XElement b, string start, string size) =>
        Math.Abs((double)a.Attribute(start)! - (double)b.Attribute(start)!) <= (double)a.Attribute(size)!;

    private static XElement Drawing(XElement picture) =>
        picture.Elements().Single(element => (string?)element.Attribute("id") == "drawing");

    private static ILookup<string, XElement> Classes(XElement picture) => Drawing(picture)
        .Descendants()
        .Attributes("class")
        .SelectMany(names => names.Value.Split(' '), (names, name) => (name, names.Parent))
        .ToLookup(pair => pair.name, pair => pair.Parent!);

    private static IEnumerable<string> Texts(XElement part) =>
        part.Descendants(part.Name.Namespace + "text").Select(text => text.Value);
}
