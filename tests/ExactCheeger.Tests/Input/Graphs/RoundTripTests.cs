using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Input.Building;
using ICSharpCode.SharpZipLib.BZip2;

namespace ExactCheeger.Tests.Input.Graphs;

public class RoundTripTests
{
    private static readonly string[] Splices =
    [
        "\n", " ", "\t", ",", ";", "\"", "'", "[", "]", "{", "}", "<", ">", "*", "#", "%",
        "-", "0", "1", "/", ".", "e", "~", ":", "&", "\0", "\r", "99999999999", "é",
    ];

    [Theory]
    [MemberData(nameof(Writers.Names), MemberType = typeof(Writers))]
    public void Read_RandomGraphs_ComeBackWithoutAHint(string format)
    {
        for (ulong seed = 0; seed < 150; seed++)
        {
            var graph = RandomGraphs.Draw(seed, 2, 9, format == "graph6" ? [WeightKind.Unit] : []);
            AssertSame(graph, format, Encoding.UTF8.GetBytes(Writers.Write(format, graph)));
        }
    }

    [Theory]
    [MemberData(nameof(Writers.Names), MemberType = typeof(Writers))]
    public void Read_LongerThanTheSample_ComesBackWithoutAHint(string format)
    {
        var graph = NamedGraphs.Random(format == "matrix" ? 150 : 1100, 0.004, seed: 1);
        AssertSame(graph, format, Encoding.UTF8.GetBytes(Writers.Write(format, graph)));
    }

    [Theory]
    [MemberData(nameof(Writers.Names), MemberType = typeof(Writers))]
    public void Read_AnyEncodingLineEndCompressionOrCulture_GivesTheSameGraph(string format)
    {
        var graph = RandomGraphs.Draw(5, 7, 7, format == "graph6" ? WeightKind.Unit : WeightKind.Fractional);
        string text = Writers.Write(format, graph);
        byte[] plain = Encoding.UTF8.GetBytes(text);
        Encoding[] encodings =
            [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, new UTF32Encoding(true, true)];
        string[] respelt =
        [
            text.Replace("\n", "\r\n"), text.Replace('\n', '\r'), text.TrimEnd(),
            $"\n# note\n{text}\n\n", text.Replace("\n", " \n"), text + "\u001a",
        ];
        byte[][] variants =
        [
            .. encodings.Select(encoding => (byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)]),
            .. encodings.Select(encoding => encoding.GetBytes(text)),
            .. respelt.Select(Encoding.UTF8.GetBytes),
            Gzip(plain), Bzip2(plain), Gzip(Encoding.Unicode.GetBytes(text)),
            [.. Gzip(plain[..3]), .. Gzip(plain[3..])], [.. Bzip2(plain[..3]), .. Bzip2(plain[3..])],
        ];
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "\u2212" },
        };
        try
        {
            Assert.All(variants, bytes => AssertSame(graph, format, bytes));
            Assert.All(variants, bytes => Assert.Equal(Reading.Of(plain).Graph, Reading.Of(new Trickle(bytes)).Graph));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Theory]
    [MemberData(nameof(Writers.Names), MemberType = typeof(Writers))]
    public void Read_Mutated_GivesAGraphOrAnInputError(string format)
    {
        var random = new SeededRandom(7);
        var formats = Enum.GetValues<GraphFormat>();
        string[] options =
        [
            "", "", "", "sum", "ignore-counts", "unweighted", "header=yes", "header=no", "weight=3",
            "a.graph", "a.mtx", "a.g6", "model=qubo", "model=ising pairs=twice",
        ];
        int refused = 0;
        int rounds = 500;
        for (int round = 0; round < rounds; round++)
        {
            string text = Writers.Write(format, RandomGraphs.Draw((ulong)round, 2, 5));
            text = format == "graph6" && round % 2 == 0 ? ":" + text : text;
            for (int edits = 1 + random.Next(3); edits > 0; edits--)
                text = Mutate(text, random);
            string option = options[random.Next(options.Length)];
            if (random.Next(4) == 0)
                option += $" format={formats[random.Next(formats.Length)]}";
            var error = Record.Exception(() => AssertWellFormed(Reading.Of(text, option).Input.Graph));
            Assert.True(error is null or InputException, $"{option}\n{text}\n{error}");
            refused += error is null ? 0 : 1;

            // A mutant may have a second fault, but an option that chooses a reading is offered only if that works.
            if (error?.Message.Split(" (", 2) is [_, var choices] && choices is ['-', '-', ..])
                Reading.FollowAdvice(text, option, choices);
        }

        Assert.InRange(refused, 1, rounds - 1);
    }

    [Theory]
    [InlineData("gset")]
    [InlineData("dimacs")]
    [InlineData("mtx")]
    [InlineData("metis")]
    [InlineData("matrix")]
    [InlineData("gml")]
    [InlineData("graphml")]
    [InlineData("json")]
    public void Read_LastLinesLost_IsRefused(string format)
    {
        string[] lines = Writers.Write(format, NamedGraphs.Petersen()).TrimEnd().Split('\n');
        for (int kept = 2; kept < lines.Length; kept++)
            Assert.Throws<InputException>(() => Reading.Of(string.Join('\n', lines[..kept])));
    }

    [Fact]
    public void Read_DamagedOrTruncatedCompression_NeverGivesAnotherGraph()
    {
        byte[] plain = Encoding.UTF8.GetBytes(Writers.Write("list", NamedGraphs.Karate()));
        string expected = Reading.Of(plain).Graph;
        foreach (byte[] packed in new[] { Gzip(plain), Bzip2(plain) })
        {
            for (int at = 4; at < packed.Length; at++)
            {
                Assert.Throws<InputException>(() => Reading.Of(packed[..at]));
                byte[] damaged = [.. packed[..at], (byte)(packed[at] ^ (1 << (at % 8))), .. packed[(at + 1)..]];
                var error = Record.Exception(() => Assert.Equal(expected, Reading.Of(damaged).Graph));
                Assert.True(error is null or InputException, $"byte {at}: {error}");
            }
        }
    }

    [Fact]
    public void Read_LegacyCodePage_KeepsLabelsApart()
    {
        var reading = Reading.Of(Encoding.Latin1.GetBytes("René Renè\nRenè Jo\n"));
        Assert.Equal("René Renè Jo: René-Renè Renè-Jo", reading.Graph);
        Assert.Contains("Windows-1252", Assert.Single(reading.Warnings), StringComparison.Ordinal);

        // Two bytes of GBK that happen to be valid UTF-8 are one vertex, beside valid text and beside invalid.
        byte[] gbk = [0xC2, 0xB3, .. " a\n"u8, 0xC2, 0xB3, (byte)' ', 0xB3, 0xBB];
        Assert.Equal(3, Reading.Of(gbk).Input.Graph.VertexCount);

        string declared = "<?xml version='1.0' encoding='windows-1251'?>"
            + "<graphml><graph><node id='\u00df'/></graph></graphml>";
        Assert.Equal("Я:", Reading.Of(Encoding.Latin1.GetBytes(declared)).Graph);
    }

    [Fact]
    public void WeightTable_RandomSpellings_AgreeWithTheNumberParser()
    {
        var random = new SeededRandom(3);
        var table = new WeightTable(new("file", new()));
        string[] pieces = ["0", "0", "1", "7", "00", "12345678", "99999999", ".", ".", "-", "e+", "e-", "E", "/"];
        for (int round = 0; round < 20_000; round++)
        {
            int length = 1 + random.Next(6);
            string text = string.Concat(Enumerable.Range(0, length).Select(_ => pieces[random.Next(pieces.Length)]));
            bool isNumber = NumberParser.TryParse(text, out var value, out _);
            bool isAccepted = table.TryParse(text, out long code, out _);
            Assert.True(isNumber == isAccepted && (!isNumber || table[code] == value), text);
        }
    }

    [Fact]
    public void Read_DecimalsOfEveryScale_StayExactOverTheirCommonDenominator()
    {
        for (int places = 0; places < 70; places++)
        {
            string[] weights = ["-99999999999999999", "0.12345678901234567", $"7e-{places:00}", "9223372036854775807"];
            string edges = string.Concat(weights.Select((weight, e) => $"{e + 1} {e + 2} {weight}\n"));
            var graph = GraphSource.Parse("5 4\n" + edges);
            Assert.Equal(weights.Select(NumberParser.Parse), graph.Edges.Select(edge => edge.Weight));
        }
    }

    internal static byte[] Gzip(byte[] plain) =>
        Pack(plain, target => new GZipStream(target, CompressionLevel.Optimal));

    private static byte[] Bzip2(byte[] plain) => Pack(plain, target => new BZip2OutputStream(target, blockSize: 1));

    private static byte[] Pack(byte[] plain, Func<Stream, Stream> open)
    {
        var packed = new MemoryStream();
        using (var stream = open(packed))
            stream.Write(plain, 0, plain.Length);
        return packed.ToArray();
    }

    private static string Mutate(string text, SeededRandom random)
    {
        int at = random.Next(text.Length + 1);
        int end = Math.Min(text.Length, at + random.Next(12));
        return random.Next(5) switch
        {
            0 => text[..at],
            1 => text[..at] + text[end..],
            2 => text[..end] + text[at..],
            3 => text[..at] + Splices[random.Next(Splices.Length)] + text[Math.Min(end, at + 1)..],
            _ => text.Insert(at, Splices[random.Next(Splices.Length)]),
        };
    }

    private static void AssertSame(Graph expected, string format, byte[] bytes)
    {
        var actual = Reading.Of(bytes).Input.Graph;
        bool isNumbered = !Writers.KeepsIsolatedVertices(format);
        Assert.Equal(expected.Edges, actual.Edges.Select(edge => (Vertex(edge.U), Vertex(edge.V), edge.Weight)));
        int vertexCount = isNumbered ? expected.Tails.Union(expected.Heads).Count() : expected.VertexCount;
        Assert.Equal(vertexCount, actual.VertexCount);

        int Vertex(int vertex) =>
            isNumbered ? int.Parse(actual.Labels[vertex], CultureInfo.InvariantCulture) - 1 : vertex;
    }

    // The factory throws on loops, repeats and ends out of range, and sorts the edges.
    private static void AssertWellFormed(Graph graph)
    {
        Assert.Equal(Graph.FromWeightedEdges(graph.VertexCount, graph.Edges).Edges, graph.Edges);
        Assert.Distinct(graph.Labels.Take(100));
    }

    /// <summary>Gives one byte a read, as a slow pipe does.</summary>
    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
    }
}
