using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// The node-link JSON of NetworkX and D3: a list <c>nodes</c> of objects with an <c>id</c>, and a list <c>links</c> or
/// <c>edges</c> of objects with a <c>source</c> and a <c>target</c>.
/// </summary>
internal sealed class NodeLinkReader(Origin origin)
{
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly List<int> lineStarts = [];
    private readonly GraphBuilder builder = new(origin);
    private readonly DeclaredVertices vertices = new(origin);
    private readonly EdgeAttributes attributes = new(origin);
    private long linesAbove;

    public static Candidate[] Propose(Sample sample) => sample.IfMarked(
        sample.StartMatches(@"^\{\s*[""'}]") ? sample.Head[0].Line : null,
        lines => new NodeLinkReader(lines.Origin).Read(lines));

    private static JsonElement? Field(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) ? value : null;

    private static JsonElement? IdOf(JsonElement node) =>
        node.ValueKind == JsonValueKind.Object ? Field(node, "id") ?? Field(node, "key") ?? Field(node, "name") : node;

    // A tuple, such as a vertex of NetworkX's grids, is a list whose blanks depend on the indentation.
    private static string Spell(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.String => json.GetString()!,
        JsonValueKind.Array => $"({string.Join(", ", json.EnumerateArray().Select(Spell))})",
        _ => json.GetRawText(),
    };

    private GraphInput Read(LineReader lines)
    {
        linesAbove = lines.Number;
        while (lines.Read())
        {
            if (text.WrittenCount > InputLimits.JsonBytes)
                throw lines.Error($"the JSON is longer than the limit of {InputLimits.JsonBytes >> 20} MiB");
            lineStarts.Add(text.WrittenCount);
            Encoding.UTF8.GetBytes(lines.Text, text);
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
        if ((Field(root, "links") ?? Field(root, "edges")) is not { ValueKind: JsonValueKind.Array } links)
        {
            throw Error(root, "this JSON has no list 'links' or 'edges', and only node-link JSON is read; "
                + "save a graph with networkx.node_link_data, and a table as CSV");
        }

        if (Field(root, "directed") is { ValueKind: JsonValueKind.True })
            builder.Listing = Listing.Directed;
        JsonElement[] nodes = Field(root, "nodes") is { ValueKind: JsonValueKind.Array } list
            ? [.. list.EnumerateArray()]
            : [];
        var labels = DeclareNodes(nodes, links);
        var names = nodes.Length == 0 ? new VertexNames(origin) : null;
        foreach (var link in links.EnumerateArray())
        {
            if (Field(link, "source") is not { } source || Field(link, "target") is not { } target)
                throw Error(link, "an edge of node-link JSON is an object with a 'source' and a 'target'");
            long line = LineOf(link);
            int from = names?.Find(Spell(source), line) ?? vertices.Use(Spell(source), line);
            int to = names?.Find(Spell(target), line) ?? vertices.Use(Spell(target), line);
            OfferAttributes(link, line);
            builder.Add(from, to, line, attributes.TakeWeight(line));
        }

        if (builder.EntryCount > 0)
            builder.WeightName = attributes.Report();
        var input = names is null ? vertices.Build(builder, labels) : builder.Build(names.ToArray());
        return input with { Columns = builder.DescribeWeights() };
    }

    // D3 and NetworkX 1 refer to a node by its place in the list. That shows where links have numbers and nodes do not.
    private Dictionary<int, string> DeclareNodes(JsonElement[] nodes, JsonElement links)
    {
        var ids = Array.ConvertAll(nodes, IdOf);
        var sources = links.EnumerateArray().Select(link => Field(link, "source"));
        bool goByPlace = sources.Any(source => source?.ValueKind == JsonValueKind.Number)
            && !ids.Any(id => id is { } given && Sample.IsNumber(Spell(given)));
        Dictionary<int, string> labels = [];
        foreach (var (place, node) in nodes.Index())
        {
            string? id = ids[place] is { } given ? Spell(given) : null;
            string name = goByPlace ? $"{place}" : id ?? throw Error(node, "the node has no 'id'");
            int vertex = vertices.Declare(name, LineOf(node));
            if (goByPlace && id is { Length: > 0 and <= InputLimits.LabelLength })
                labels[vertex] = id;
        }

        return labels;
    }

    // Graphology and others keep the attributes in an object of their own. The fields of any other object go by a path
    // such as "properties.weight", so that a number among them is not passed over silently.
    private void OfferAttributes(JsonElement owner, long line, string path = "")
    {
        foreach (var field in owner.EnumerateObject())
        {
            if (field.Name is "source" or "target" || field.Value.ValueKind == JsonValueKind.Null)
                continue;
            bool isObject = field.Value.ValueKind == JsonValueKind.Object;
            if (isObject && field.Name is "attributes" or "data" or "metadata")
            {
                OfferAttributes(field.Value, line, path);
                continue;
            }

            attributes.Offer(path + field.Name, Spell(field.Value), line);
            if (isObject)
                OfferAttributes(field.Value, line, $"{path}{field.Name}.");
        }
    }

    private InputException Error(JsonElement at, string cause) => origin.Error(LineOf(at), cause);

    // The document parses the text in place, so an element's bytes lie within it.
    private long LineOf(JsonElement json)
    {
        text.WrittenSpan.Overlaps(JsonMarshal.GetRawUtf8Value(json), out int offset);
        int found = lineStarts.BinarySearch(offset);
        return linesAbove + (found >= 0 ? found + 1 : ~found);
    }
}
