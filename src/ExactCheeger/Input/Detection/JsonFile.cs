using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Models;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>Parses a JSON file, hands it to the reader that its fields call for, and finds its lines.</summary>
internal sealed partial class JsonFile(Origin origin)
{
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly List<int> lineStarts = [];
    private long linesAbove;

    public Origin Origin => origin;

    public static Candidate[] Propose(Sample sample) => sample.IfMarked(
        sample.StartMatches(@"^\{\s*[""'}]") ? sample.Head[0].Line : null,
        lines => new JsonFile(lines.Origin).Read(lines));

    public static JsonElement? Field(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) ? value : null;

    /// <summary>As a label or a number. A list is one of Python's tuples, whatever its indentation.</summary>
    public static string Spell(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.String => json.GetString()!,
        JsonValueKind.Array => $"({string.Join(", ", json.EnumerateArray().Select(Spell))})",
        _ => json.GetRawText(),
    };

    public InputException Error(JsonElement at, string cause) => origin.Error(LineOf(at), cause);

    public long LineOf(JsonElement json)
    {
        // The document parses the text in place, so an element's bytes lie within it.
        text.WrittenSpan.Overlaps(JsonMarshal.GetRawUtf8Value(json), out int offset);
        int found = lineStarts.BinarySearch(offset);
        return linesAbove + (found >= 0 ? found + 1 : ~found);
    }

    // Python writes Infinity and NaN, which JSON lacks. As strings they do no harm until they are used as numbers.
    private static ReadOnlySpan<char> WithWordsQuoted(ReadOnlySpan<char> line) =>
        line.Contains("Infinity", StringComparison.Ordinal) || line.Contains("NaN", StringComparison.Ordinal)
            ? StringOrWord().Replace(line.ToString(), match => match.Value is ['"', ..] ? match.Value : $"\"{match}\"")
            : line;

    [GeneratedRegex(@"""(?>[^""\\]+|\\.)*""?|-?Infinity|NaN")]
    private static partial Regex StringOrWord();

    private GraphInput Read(LineReader lines)
    {
        linesAbove = lines.Number;
        while (lines.Read())
        {
            if (text.WrittenCount > InputLimits.JsonBytes)
                throw lines.Error($"the JSON is longer than the limit of {InputLimits.JsonBytes >> 20} MiB");
            lineStarts.Add(text.WrittenCount);
            Encoding.UTF8.GetBytes(WithWordsQuoted(lines.Text), text);
            text.Write("\n"u8);
        }

        try
        {
            var options = new JsonDocumentOptions { AllowTrailingCommas = true, MaxDepth = InputLimits.Nesting };
            using var document = JsonDocument.Parse(text.WrittenMemory, options);
            return Read(document.RootElement);
        }
        catch (JsonException error)
        {
            long line = linesAbove + Math.Min((error.LineNumber ?? 0) + 1, lineStarts.Count);
            throw origin.Error(line, $"the JSON is malformed or truncated: {error.Message.Split(" LineNumber")[0]}");
        }
        catch (InvalidOperationException)
        {
            throw origin.Error(null, "a string in the JSON escapes half a character");
        }
    }

    private GraphInput Read(JsonElement root)
    {
        if (Field(root, "links") is not null && Field(root, "edges") is not null)
            throw Error(root, "the JSON has both 'links' and 'edges'; remove one");
        if ((Field(root, "links") ?? Field(root, "edges")) is { ValueKind: JsonValueKind.Array } links)
            return new NodeLinkReader(this).Read(root, links);
        if (DimodReader.Recognises(root))
            return new DimodReader(this, root).Read();
        if (Field(root, "variable_domain") is not null)
        {
            throw Error(root, "this is BQPJSON, which is not read; "
                + "convert it with bqpjson's bqp2qubo, or save it from QUBOTools.jl as .qubo");
        }

        if (Field(root, "sample_data") is not null)
            throw Error(root, "this is dimod's SampleSet, and no model; give it to check with --samples");
        throw Error(root, "this JSON has no list 'links' or 'edges' as node-link JSON has, and is not dimod's model; "
            + "save a graph with networkx.node_link_data, a model with dimod's to_serializable, and a table as CSV");
    }
}
