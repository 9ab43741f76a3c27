using System.Text.Json;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;
using static ExactCheeger.Input.Detection.JsonFile;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// The node-link JSON of NetworkX and D3: a list <c>nodes</c> of objects with an <c>id</c>, and a list <c>links</c> or
/// <c>edges</c> of objects with a <c>source</c> and a <c>target</c>. An edge may also be a list: <c>[u, v]</c>,
/// <c>[u, v, weight]</c> or <c>[u, v, {attributes}]</c>.
/// </summary>
internal sealed class NodeLinkReader(JsonFile file)
{
    private static readonly string[] CountsOfNodes = ["num_nodes", "num_vertices", "n_nodes", "nodes", "vertices", "n"];
    private static readonly string[] CountsOfEdges = ["num_edges", "n_edges"];

    private readonly Origin origin = file.Origin;
    private readonly GraphBuilder builder = new(file.Origin);
    private readonly DeclaredVertices vertices = new(file.Origin);
    private readonly EdgeAttributes attributes = new(file.Origin);

    public GraphInput Read(JsonElement root, JsonElement links)
    {
        if (Field(root, "directed") is { ValueKind: JsonValueKind.True })
            builder.Listing = Listing.Directed;
        var list = Field(root, "nodes") is { ValueKind: JsonValueKind.Array } given ? given : (JsonElement?)null;
        JsonElement[] nodes = list is null ? [] : [.. list.Value.EnumerateArray()];
        var labels = DeclareNodes(nodes, GoesByPlace(root, nodes, links));
        var names = nodes.Length == 0 ? new VertexNames(origin) : null;
        foreach (var link in links.EnumerateArray())
            ReadLink(link, names);
        if (builder.EntryCount > 0)
            builder.WeightName = attributes.Report();

        List<JsonElement?> used = [links, list];
        bool areLists = links.EnumerateArray().Any(link => link.ValueKind == JsonValueKind.Array);
        if (areLists || builder.EntryCount == 0)
            used.AddRange(CheckCounts(root, names, nodes.Length));

        // Lists follow no standard, so the weights of a graph too may stand somewhere beside them.
        if (origin.Settings.ReadsModel)
        {
            origin.Notes.Unused.AddJson(null, "", root, used);
        }
        else if (areLists)
        {
            var unused = new UnusedNumbers();
            unused.AddJson(null, "", root, used);
            unused.Warn(origin, "a weight is read only within its edge, as in [0, 1, 2.5]");
        }

        var input = names is null ? vertices.Build(builder, labels) : builder.Build(names.ToArray());
        return input with { Columns = builder.DescribeWeights() };
    }

    private static JsonElement? IdOf(JsonElement node) => node.ValueKind == JsonValueKind.Object
        ? Field(node, "id") ?? Field(node, "key") ?? Field(node, "name")
        : FieldsOf(node) is null ? node : node[0];

    // NetworkX lists a node with its data as [id, {fields}].
    private static JsonElement? FieldsOf(JsonElement node) => node.ValueKind switch
    {
        JsonValueKind.Object => node,
        JsonValueKind.Array when node.GetArrayLength() == 2 && node[1].ValueKind == JsonValueKind.Object => node[1],
        _ => null,
    };

    private static (JsonElement Source, JsonElement Target)? EndsOf(JsonElement link)
    {
        if (link.ValueKind == JsonValueKind.Array)
            return link.GetArrayLength() is 2 or 3 ? (link[0], link[1]) : null;
        return Field(link, "source") is { } source && Field(link, "target") is { } target ? (source, target) : null;
    }

    // D3 and NetworkX 1 refer to a node by its place in the list. That shows where links have numbers and nodes do not,
    // or where "graph" is a list, as only NetworkX 1 wrote it.
    private static bool GoesByPlace(JsonElement root, JsonElement[] nodes, JsonElement links)
    {
        var sources = links.EnumerateArray().Select(link => EndsOf(link)?.Source);
        return sources.Any(source => source?.ValueKind == JsonValueKind.Number)
            && (Field(root, "graph") is { ValueKind: JsonValueKind.Array }
                || !nodes.Any(node => IdOf(node) is { } id && Sample.IsNumber(Spell(id))));
    }

    // Graphology and others keep the attributes in an object of their own. The fields of any other object go by a path
    // such as "properties.weight", so that a number among them is not passed over silently.
    private static void Flatten(JsonElement owner, Action<string, JsonElement> see, string path = "")
    {
        foreach (var field in owner.EnumerateObject())
        {
            if (field.Name is "source" or "target" || field.Value.ValueKind == JsonValueKind.Null)
                continue;
            bool isObject = field.Value.ValueKind == JsonValueKind.Object;
            if (isObject && field.Name is "attributes" or "data" or "metadata")
            {
                Flatten(field.Value, see, path);
                continue;
            }

            see(path + field.Name, field.Value);
            if (isObject)
                Flatten(field.Value, see, $"{path}{field.Name}.");
        }
    }

    private Dictionary<int, string> DeclareNodes(JsonElement[] nodes, bool goByPlace)
    {
        Dictionary<int, string> labels = [];
        foreach (var (place, node) in nodes.Index())
        {
            string? id = IdOf(node) is { } given ? Spell(given) : null;
            string name = goByPlace ? $"{place}" : id ?? throw file.Error(node, "the node has no 'id'");
            long line = file.LineOf(node);
            int vertex = vertices.Declare(name, line);
            if (goByPlace && id is { Length: > 0 and <= InputLimits.LabelLength })
                labels[vertex] = id;
            if (!origin.Settings.ReadsModel || FieldsOf(node) is not { } fields)
                continue;
            Flatten(fields, (field, value) =>
            {
                if (field is not ("id" or "key" or "name" or "label") && value.ValueKind != JsonValueKind.Object)
                    builder.Nodes.Offer(vertex, field, Spell(value), line);
            });
        }

        return labels;
    }

    private void ReadLink(JsonElement link, VertexNames? names)
    {
        if (EndsOf(link) is not var (source, target))
        {
            throw file.Error(link,
                "an edge in JSON is an object with a 'source' and a 'target', or a list [U, V] or [U, V, WEIGHT]");
        }

        long line = file.LineOf(link);
        int from = names?.Find(Spell(source), line) ?? vertices.Use(Spell(source), line);
        int to = names?.Find(Spell(target), line) ?? vertices.Use(Spell(target), line);
        JsonElement? rest = link.ValueKind == JsonValueKind.Object ? link : link.GetArrayLength() == 3 ? link[2] : null;
        if (rest is { ValueKind: JsonValueKind.Object } fields)
            Flatten(fields, (name, value) => attributes.Offer(name, Spell(value), line));
        else if (rest is { } weight)
            attributes.Offer("weight", Spell(weight), line);
        builder.Add(from, to, line, attributes.TakeWeight(line));
    }

    // Returns the fields that were used.
    private JsonElement?[] CheckCounts(JsonElement root, VertexNames? names, int declared)
    {
        var ofEdges = FindCount(CountsOfEdges);
        if (ofEdges is { } edges)
            origin.CheckCount(file.LineOf(edges), edges.GetInt32(), builder.EntryCount, "edge");
        var ofNodes = FindCount(CountsOfNodes);
        if (ofNodes is { } nodes)
        {
            if (names is not null)
                AddIsolated(names, nodes.GetInt32(), file.LineOf(nodes));
            origin.CheckCount(file.LineOf(nodes), nodes.GetInt32(), names?.Count ?? declared, "node");
        }

        return [ofEdges, ofNodes];

        JsonElement? FindCount(string[] usual) => usual.Select(name => Field(root, name)).FirstOrDefault(
            field => field is { ValueKind: JsonValueKind.Number } count && count.TryGetInt32(out int n) && n >= 0);
    }

    // Numbered vertices that no edge reaches. They count from 0, unless there is a vertex with the number of the count.
    private void AddIsolated(VertexNames names, int count, long line)
    {
        long[] numbers = [.. names.ToArray().Select(name => RowReader.TryWhole(name, out long number) ? number : -1)];
        int first = numbers.Contains(count) ? 1 : 0;
        if (numbers.Length >= count || !numbers.All(number => number >= first && number - first < count))
            return;
        if (count > InputLimits.Vertices)
            throw origin.Error(line, $"{count} vertices are more than the limit of {InputLimits.Vertices}");
        if (first == 0 && numbers.Length > 0 && !numbers.Contains(0))
            origin.Warn(line, $"the vertices are taken to be 0 to {count - 1}; a list 'nodes' can say otherwise");
        for (int vertex = first; vertex < first + count; vertex++)
            names.Find($"{vertex}", line);
    }
}
