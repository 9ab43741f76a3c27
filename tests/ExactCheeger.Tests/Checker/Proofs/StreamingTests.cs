using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using ExactCheeger.Checker;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Input.Text;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Certificates;
using Rationals;

namespace ExactCheeger.Tests.Checker.Proofs;

public class StreamingTests
{
    private static readonly string Narrow = CertificateOf(NamedGraphs.Random(30, 0.4, 1));

    [Theory]
    [InlineData(0, 2)]
    [InlineData(1 << 30, 1)]
    public void Check_StepsKeptOrNot_ConfirmsWithAtMostOneMoreReading(long keptBytes, int readings) =>
        Assert.Equal((Outcome.Confirmed, readings), Check(keptBytes, Narrow));

    [Fact]
    public void Check_FieldsInReverseOrder_Confirms()
    {
        string reversed = Reversed(JsonNode.Parse(Narrow)!).ToJsonString();
        Assert.StartsWith("{\"claims\"", reversed, StringComparison.Ordinal);
        Assert.Equal((Outcome.Confirmed, 2), Check(keptBytes: 0, reversed));
    }

    // Such a proof overflows the narrow integers, and is begun again in wider ones.
    [Fact]
    public void Check_WideWeights_ReadsAgainAndConfirms()
    {
        var wide = NamedGraphs.Random(24, 0.4, 1).Reweighted((_, edge) => Rational.Pow(3, 100) + edge);
        Assert.Equal(Outcome.Confirmed, Check(keptBytes: 0, CertificateOf(wide)).Outcome);
    }

    [Fact]
    public void Check_FileChangesBetweenTheReadings_IsNeverConfirmed()
    {
        Assert.Equal(Outcome.Undecided, Check(keptBytes: 0, Narrow, Narrow[..(Narrow.Length / 2)]).Outcome);
        Assert.Equal(Outcome.Undecided, Check(keptBytes: 0, Narrow, Narrow.Replace("bound ", "bound!")).Outcome);
        Assert.Equal(Outcome.Refuted, Check(keptBytes: 0, Narrow, Narrow.Replace("\"bound ", "\"recount ")).Outcome);
    }

    [Fact]
    public void Check_FlawInAStepThatIsNotKept_IsNoCertificate()
    {
        string flawed = Narrow.Insert(Narrow.LastIndexOf("\"]}", StringComparison.Ordinal), "!");
        var refusal = Assert.Throws<MalformedCertificateException>(() => Check(keptBytes: 0, flawed));
        Assert.EndsWith("has a character that is no digit", refusal.Message, StringComparison.Ordinal);
    }

    // Leading zeros lengthen the last number of a step, until the proof fits neither the checker's memory nor the
    // copy's.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Verify_LongProofFromAPipe_Confirms(bool isCompressed)
    {
        string step = $"\"split A{new string('g', 90_000)}B\",";
        string leaf = "\"eliminate AB\",\"bound BBAA\"";
        string steps = string.Join(',', Enumerable.Repeat($$"""
            {"component":0,"quantity":"hMax","value":"2/3","steps":[{{step}}{{leaf}},{{leaf}}]}
            """, 250));
        string json = Sketch.Json(Sketch.Triangle, "noBetter quantity:hMax value:2/3")
            .Replace("\"version\":1", "\"version\":2").Replace("\"2/3\"", $"\"2/3\",\"proofs\":[{steps}]");
        using var bytes = new MemoryStream();
        using (Stream sink = isCompressed ? new GZipStream(bytes, CompressionLevel.NoCompression) : bytes)
            sink.Write(Encoding.UTF8.GetBytes(json));
        using var pipe = new Pipe(new MemoryStream(bytes.ToArray()));
        Assert.Equal(Verdict.Confirmed, Oracle.Verify(pipe).Verdict);
    }

    private static string CertificateOf(Graph graph)
    {
        var values = ExactSolver.Solve(graph, Quantities.Constants, Solving.Proofs.Proving, ExactMethod.Semidefinite);
        using var stream = new MemoryStream();
        new CertificateWriter(graph).Add(values.Values).WriteTo(stream, "g");
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static (Outcome Outcome, int Readings) Check(long keptBytes, string json, string? later = null)
    {
        int readings = 0;
        var certificate = Certificate.Read(
            () => new MemoryStream(Encoding.UTF8.GetBytes(readings++ == 0 ? json : later ?? json)),
            Verification.ResourcesOf(new() { Threads = 2 }) with { MostKeptBytes = keptBytes });
        certificate.Judge();
        return (certificate.Outcome, readings);
    }

    private static JsonNode Reversed(JsonNode node) => node switch
    {
        JsonObject fields => new JsonObject(
            fields.Reverse().Select(field => KeyValuePair.Create(field.Key, (JsonNode?)Reversed(field.Value!)))),
        JsonArray items => new JsonArray([.. items.Select(item => Reversed(item!))]),
        _ => node.DeepClone(),
    };

    private sealed class Pipe(Stream inner) : ForwardStream
    {
        public override int Read(Span<byte> buffer) => inner.Read(buffer);
    }
}
