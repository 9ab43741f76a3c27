using System.Text;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Solutions;

namespace ExactCheeger.Tests.Input.Solutions;

public class SolutionReaderTests
{
    private static readonly Graph Five = NamedGraphs.Path(5).WithLabels(VertexLabels.Numbered(5, 1));
    private static readonly Graph Cities =
        NamedGraphs.Path(3).WithLabels(VertexLabels.Named(["New York", "x", "Zürich, ZH"]));

    [Theory]
    [InlineData("1,-1,-1,1,-1")]
    [InlineData("+1 -1 -1 +1 -1\n")]
    [InlineData("1\r\n0\r\n\r\n0\r\n1\r\n0")]
    [InlineData("1\r2\r2\r1\r2\r")]
    [InlineData("10010")]
    [InlineData("100\n10")]
    [InlineData("+--+-")]
    [InlineData("hex:90")]
    [InlineData("0x12")]
    [InlineData("[True, False, False, True, False]")]
    [InlineData("array([ 1., -1., -1.,\n  1., -1.], dtype=float32)")]
    [InlineData("[np.int64(1), np.int64(0), np.int64(0), np.int64(1), np.int64(0)]")]
    [InlineData("1.000e+00 -1.000e+00 \u22121 1 -1")]
    [InlineData("1,0;-1,0;-1,0;1,0;-1,0")]
    [InlineData("1,0\n-1,0\n-1,0\n1,0\n-1,0")]
    [InlineData("\"1\",\"0\",\"0\",\"1\",\"0\"")]
    [InlineData("# a comment\n% another\nc a third\n1 0 0 1 0 # and a last")]
    [InlineData("Time: 0.5\nSolution: 1 0 0 1 0")]
    [InlineData("5 2\n4 1\n3 2\n2 2\n1 1")]
    [InlineData("Vertex;Side\n1;1\n2;0\n3;0\n4;1\n5;0")]
    [InlineData("0 1\n1 0\n2 0\n3 1\n4 0")]
    [InlineData("{1: 1, 2: -1, 3: -1, 4: 1, 5: -1}")]
    [InlineData("{\"1\": 1, \"2\": 0, \"3\": 0, \"4\": 1, \"5\": 0}")]
    [InlineData(",Side,note,Node\n0,1,a,1\n1,0,b,2\n2,0,,3\n3,1,,4\n4,0,,5")]
    [InlineData("1.000000000000000000e+00\n4.000000000000000000e+00")]
    [InlineData("4 1")]
    [InlineData("[0, 3] [1, 2, 4]")]
    [InlineData("x0 1\nx1 0\nx2 -0\nx3 1\nx4 0\ny0 1\ny1 0")]
    [InlineData("x_1 = 1\nx_2 = 0\nx_3 = 0\nx_4 = 1\nx_5 = 0\ny[1,2] = 1")]
    [InlineData("run1 0.5\nrun2 0.7\nSolution: 1 0 0 1 0")]
    [InlineData("run1 0.5\nrun2 0.7\n[1, 0, 0, 1, 0]")]
    [InlineData("run1 7\n1 0 0 1 0")]
    [InlineData("1\n4\n")]
    [InlineData("{1, 4}")]
    [InlineData("1 4\n2 3 5")]
    [InlineData("(3, ({1, 4}, {2, 3, 5}))")]
    [InlineData("+{1 4} -{2 3 5}")]
    [InlineData("{\"plus\": [\"1\", \"4\"], \"minus\": [2, 3, 5]}")]
    [InlineData("{\"value\": 3, \"solution\": \"10010\"}")]
    [InlineData("{\"hPlus\": {\"plus\": [], \"minus\": []}, \"hMax\": {\"plus\": [\"1\", \"4\"]}}")]
    public void Parse_AnyLayout_GivesTheSameSides(string text) =>
        Assert.Equal([1, -1, -1, 1, -1], Read(text, Five).Signs());

    [Theory]
    [InlineData("New York\nZürich, ZH")]
    [InlineData("New York 1\nx 0\nZürich, ZH 1")]
    [InlineData("node,side\n\"New York\",1\nx,-1\n\"Zürich, ZH\",1")]
    [InlineData("{\"x\": 0, \"New York\": 1, \"Z\\u00fcrich, ZH\": 1}")]
    [InlineData("node x: False\nnode New York: True\nnode Zürich, ZH: True")]
    public void Parse_NamedVertices_FindsThemAsTyped(string text) =>
        Assert.Equal([1, -1, 1], Read(text, Cities).Signs());

    [Theory]
    [InlineData("2\n1 4", 1)]
    [InlineData("1 4\n2", 0)]
    public void Parse_SetWithADoubtfulFirstLine_IsWarnedOf(string text, int count)
    {
        List<string> warnings = [];
        SolutionReader.Parse(text, "cut", Five, new(Quantity.MaxCut) { Warn = warnings.Add });
        Assert.Equal(count, warnings.Count);
    }

    [Fact]
    public void Parse_MistypedFirstName_IsNoHeading() =>
        Assert.Contains("'Boston'", Refusal("Boston\nx", Cities), StringComparison.Ordinal);

    [Theory]
    [InlineData("", "no solution")]
    [InlineData("1 -1 1 -1", "4 entries, but the graph has 5")]
    [InlineData("5 1 -1 1 -1 1", "unused index 0")]
    [InlineData("5\n1 -1 1 -1 1", "a count")]
    [InlineData("0\n1\n0\n1\n0\n0", "unused index 0")]
    [InlineData("{\"seeds\": [1, 2], \"runs\": [3]}", "no \"solution\"")]
    [InlineData("1001", "4 entries")]
    [InlineData("1\n1\nnan\n1\n1", "cut:3: 'nan'")]
    [InlineData("1 -1 0.93 1 -1", "round")]
    [InlineData("0 3", "--solution-base 0")]
    [InlineData("1 1\n2 0\n2 1\n4 0\n5 0", "cut:3: vertex '2' is listed twice")]
    [InlineData("1 1\n2 0\n3 1", "'4' has none")]
    [InlineData("vertex,side\n1,1\n2,(1)\n3,1\n4,1\n5,1", "cut:3: '(1)'")]
    [InlineData("hex:ff", "beyond")]
    [InlineData("{\"hPlus\": {\"plus\": []}}", "--quantity hPlus")]
    [InlineData("{\"solution\": \"\\ud800\"}", "cut:")]
    public void Parse_BadSolution_NamesTheCause(string text, string cause) =>
        Assert.Contains(cause, Refusal(text, Five), StringComparison.Ordinal);

    [Fact]
    public void Parse_NoisySides_AreSnappedWithinTheToleranceOnly()
    {
        const string Noisy = "0.9999999997 1e-10 -0 1 0";
        Assert.Contains("--tolerance", Refusal(Noisy, Five), StringComparison.Ordinal);
        var settings = new SolutionSettings(Quantity.MaxCut) { Tolerance = NumberParser.Parse("1e-6") };
        Assert.Equal([1, -1, -1, 1, -1], SolutionReader.Parse(Noisy, "", Five, settings).Signs());
        Assert.Throws<InputException>(() => SolutionReader.Parse("0.9 0 0 1 0", "", Five, settings));
    }

    [Fact]
    public void Parse_VectorOrSet_AsksAndObeys()
    {
        var edge = NamedGraphs.Path(2);
        string refusal = Refusal("0 1", edge);
        Assert.Contains("--solution-format vector or --solution-format set", refusal, StringComparison.Ordinal);
        Assert.Equal([1, 1], SignsAs(SolutionFormat.Set));
        Assert.Equal([-1, 1], SignsAs(SolutionFormat.Vector));

        sbyte[] SignsAs(SolutionFormat format) =>
            SolutionReader.Parse("0 1", "", edge, new(Quantity.MaxCut) { Format = format }).Signs();
    }

    [Fact]
    public void Parse_ZerosForATernaryQuantity_AsksAndObeys()
    {
        Assert.Contains("--solution-zero", Refusal("10010", Five, Quantity.HPlus), StringComparison.Ordinal);
        var zeroIsNeither = new SolutionSettings(Quantity.HPlus) { Zero = ZeroMeaning.Neither };
        Assert.Equal([1, 0, 0, 1, 0], SolutionReader.Parse("10010", "", Five, zeroIsNeither).Signs());
        Assert.Equal([1, -1, 0, 0, 0], Read("1/4 -0.25 0 0 0", Five, Quantity.HPlus).Signs());
    }

    [Fact]
    public void Parse_HexPaddedAtEitherEnd_Asks() =>
        Assert.Contains("hex-number", Refusal("1c", NamedGraphs.Path(6)), StringComparison.Ordinal);

    [Fact]
    public void Parse_NoQuantity_KeepsTheNumbers()
    {
        var entries = Read("1/3 -2 0 1e-3 1", Five, null).Entries;
        Assert.Equal(["1/3", "-2", "0", "1/1000", "1"], entries.Select(Exact.ToText));
    }

    [Fact]
    public void Parse_WrittenInEachLayout_ComesBack()
    {
        var random = new SeededRandom(5);
        for (int round = 0; round < 200; round++)
        {
            int n = 5 + random.Next(60);
            var graph = NamedGraphs.Cycle(n).WithLabels(VertexLabels.Numbered(n, random.Next(2)));
            sbyte[] x = [1, -1, 1, .. Enumerable.Range(3, n - 3).Select(_ => (sbyte)((2 * random.Next(2)) - 1))];
            foreach (string text in Spellings(graph, x))
                Assert.Equal(x, Read(text, graph).Signs());
        }
    }

    [Fact]
    public void Parse_MutatedText_GivesASolutionOrAnInputError()
    {
        var random = new SeededRandom(6);
        string[] seeds =
            [.. Spellings(Five, [1, -1, -1, 1, -1]), "// obj: 3,0\n(3, ({1, 4}, {2, 3, 5}))", "New York;1\n\"x\";0"];
        Graph[] graphs = [Five, Cities, NamedGraphs.Path(1), NamedGraphs.Path(0)];
        Quantity?[] quantities = [Quantity.MaxCut, Quantity.HPlus, null];
        int refused = 0;
        for (int round = 0; round < 6000; round++)
        {
            var graph = graphs[Math.Min(random.Next(4), random.Next(4))];
            var settings = new SolutionSettings(quantities[random.Next(3)])
            {
                Format = random.Next(2) == 0 ? SolutionFormat.Auto : (SolutionFormat)random.Next(7),
            };
            string text = Mutate(seeds[random.Next(seeds.Length)], random);
            var error = Record.Exception(() =>
                Assert.Equal(graph.VertexCount, SolutionReader.Parse(text, "", graph, settings).Entries.Length));
            Assert.True(error is null or InputException, $"{text}\n{error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 300, 5700);
    }

    internal static string Mutate(string text, SeededRandom random)
    {
        const string alphabet = "0129-+.,;:/ \t\n\r\"'\\{}[]()#xeaf\0é";
        var mutant = new StringBuilder(text);
        for (int edits = 1 + random.Next(3); edits > 0 && mutant.Length > 0; edits--)
        {
            int at = random.Next(mutant.Length);
            _ = random.Next(4) switch
            {
                0 => mutant.Remove(at, 1),
                1 => mutant.Remove(at, random.Next(mutant.Length - at + 1)),
                _ => mutant.Insert(at, alphabet[random.Next(alphabet.Length)]),
            };
        }

        return mutant.ToString();
    }

    private static string[] Spellings(Graph graph, sbyte[] x)
    {
        var cut = TernaryCut.Of(graph, Quantity.MaxCut, x);
        string bits = string.Concat(x.Select(side => side > 0 ? '1' : '0'));
        var nibbles = bits.Chunk(4).Select(four => Convert.ToInt32(new string(four).PadRight(4, '0'), 2));
        return
        [
            string.Join(',', x),
            string.Join("\r\n", bits.ToCharArray()),
            bits,
            bits.Replace('1', '+').Replace('0', '-'),
            "hex:" + string.Concat(nibbles.Select(nibble => "0123456789abcdef"[nibble])),
            string.Join('\n', x.Select((side, v) => $"{graph.Labels[v]}\t{side}").Reverse()),
            string.Join(' ', cut.Plus),
            $"{{\"plus\": [{string.Join(',', cut.Plus)}], \"minus\": [{string.Join(',', cut.Minus)}]}}",
        ];
    }

    private static Solution Read(string text, Graph graph, Quantity? quantity = Quantity.MaxCut) =>
        SolutionReader.Parse(text, "cut", graph, new(quantity));

    private static string Refusal(string text, Graph graph, Quantity quantity = Quantity.MaxCut) =>
        Assert.Throws<InputException>(() => Read(text, graph, quantity)).Message;
}
