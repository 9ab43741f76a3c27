using System.Text.Encodings.Web;
using System.Text.Json;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Paper.Eigenpairs;
using Rationals;

namespace ExactCheeger.Judging.Corpus;

/// <summary>A row of the corpus as one line of JSON.</summary>
internal static class CorpusJson
{
    public const int Schema = 1;

    /// <summary>One object on one line, whose first field is the schema version.</summary>
    public static byte[] Line(Action<Utf8JsonWriter> writeFields)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", Schema);
            writeFields(json);
            json.WriteEndObject();
        }

        return [.. stream.ToArray(), (byte)'\n'];
    }

    /// <summary>
    /// The fields <c>vertices</c> and <c>edges</c>, with vertices counted from 1 and weights as exact strings.
    /// </summary>
    public static void WriteGraph(Utf8JsonWriter json, Graph graph, Func<Rational, string> spell)
    {
        json.WriteNumber("vertices", graph.VertexCount);
        json.WriteList("edges", graph.Edges, edge =>
        {
            json.WriteStartArray();
            json.WriteNumberValue(edge.U + 1);
            json.WriteNumberValue(edge.V + 1);
            json.WriteStringValue(spell(edge.Weight));
            json.WriteEndArray();
        });
    }

    public static byte[] Line(CorpusEntry entry) => Line(json =>
    {
        var (name, graph, tags, note) = entry.Source;
        json.WriteString("name", name);
        json.WriteStrings("tags", tags);
        json.WriteString("note", note);
        json.WriteString("graph6", graph.Weights.AreAllOne ? Graph6.Encode(graph) : null);
        WriteGraph(json, graph, Exact.ToText);
        foreach (var quantity in Enum.GetValues<Quantity>())
            json.WriteExact(quantity.Name(), entry.Optima.GetValueOrDefault(quantity)?.Value);
        json.WriteStartObject("witnesses");
        foreach (var (quantity, cut) in entry.Optima.OrderBy(pair => pair.Key))
            json.WriteList(quantity.Name(), cut.Vector, side => json.WriteNumberValue(side));
        json.WriteEndObject();
        json.WriteStartObject("spectra");
        foreach (var (op, eigenvalues) in entry.Spectra.OrderBy(pair => pair.Key))
        {
            json.WriteObjects(op.Name(), eigenvalues, eigenvalue =>
            {
                json.WriteExact("value", eigenvalue.Value);
                json.WriteList("vector", eigenvalue.Vector, side => json.WriteNumberValue(side));
            });
        }

        json.WriteEndObject();
    });

    /// <summary>
    /// A line that <see cref="Line(CorpusEntry)"/> wrote. The values are recounted from the witnesses.
    /// </summary>
    public static CorpusEntry Read(string line)
    {
        var row = JsonElement.Parse(line);
        int n = row.GetProperty("vertices").GetInt32();
        var edges = Items(row, "edges")
            .Select(edge => (edge[0].GetInt32() - 1, edge[1].GetInt32() - 1, NumberParser.Parse(edge[2].GetString()!)));
        var graph = Graph.FromWeightedEdges(n, edges).NumberedFromOne();
        var source = new CorpusGraph(
            row.GetProperty("name").GetString()!,
            graph,
            [.. Items(row, "tags").Select(tag => tag.GetString()!)],
            row.GetProperty("note").GetString());
        return new(source, ReadOptima(row.GetProperty("witnesses"), graph), ReadSpectra(row.GetProperty("spectra")));
    }

    private static Dictionary<Quantity, TernaryCut> ReadOptima(JsonElement witnesses, Graph graph) =>
        Enum.GetValues<Quantity>()
            .Where(quantity => witnesses.TryGetProperty(quantity.Name(), out _))
            .ToDictionary(
                quantity => quantity,
                quantity => TernaryCut.Of(graph, quantity, Vector(witnesses, quantity.Name())));

    private static Dictionary<SpectralOperator, IReadOnlyList<Eigenvalue>> ReadSpectra(JsonElement spectra) =>
        Enum.GetValues<SpectralOperator>()
            .Where(op => spectra.TryGetProperty(op.Name(), out _))
            .ToDictionary(
                op => op,
                IReadOnlyList<Eigenvalue> (op) => [.. Items(spectra, op.Name()).Select(ReadEigenvalue)]);

    private static Eigenvalue ReadEigenvalue(JsonElement json) =>
        new(NumberParser.Parse(json.GetProperty("value").GetString()!), Vector(json, "vector"));

    private static JsonElement.ArrayEnumerator Items(JsonElement json, string name) =>
        json.GetProperty(name).EnumerateArray();

    private static sbyte[] Vector(JsonElement json, string name) =>
        [.. Items(json, name).Select(side => side.GetSByte())];
}
