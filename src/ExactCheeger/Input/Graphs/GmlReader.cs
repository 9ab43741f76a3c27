using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// Himsolt's GML: nested lists of keys and values, of which <c>graph</c>, <c>node</c> and <c>edge</c> matter here.
/// </summary>
internal sealed class GmlReader(LineReader lines)
{
    private const string Start = @"^(\s*|(creator|version)\b.*\s)graph\s*\[";

    private readonly GmlTokens tokens = new(lines);
    private readonly GraphBuilder builder = new(lines.Origin);
    private readonly DeclaredVertices vertices = new(lines.Origin);
    private readonly EdgeAttributes attributes = new(lines.Origin);
    private readonly Dictionary<int, string> labels = [];
    private int nodesWithoutId;

    /// <summary>Keys such as Creator may stand above the graph.</summary>
    public static Candidate[] Propose(Sample sample) =>
        sample.IfMarked(FindStart(sample.Head), lines => new GmlReader(lines).Read(), isPreamble: _ => true);

    private static long? FindStart(List<SampleLine> lines)
    {
        for (int at = 0; at < lines.Count; at++)
        {
            // The bracket after "graph" may stand on the next line.
            string next = at + 1 < lines.Count ? lines[at + 1].Text : "";
            if (Sample.HasSignature($"{lines[at].Text} {next}", Start))
                return lines[at].Line;
        }

        return null;
    }

    private GraphInput Read()
    {
        bool hasGraph = false;
        while (NextKey(depth: 0) is { } key)
        {
            if (key != "graph" || !tokens.IsOpening)
            {
                ReadFields(key, depth: 0, key is "creator" or "version" ? null : NoteUnused);
                continue;
            }

            if (hasGraph)
                throw lines.Error("a second graph starts here, and a file may hold one");
            hasGraph = true;
            ReadGraph();
        }

        if (!hasGraph)
            throw lines.Origin.Error(null, "there is no 'graph [' in it, so it is not GML");
        if (builder.EntryCount > 0)
            builder.WeightName = attributes.Report();
        return vertices.Build(builder, labels) with { Columns = builder.DescribeWeights() };
    }

    private void ReadGraph()
    {
        while (NextKey(depth: 1) is { } key)
        {
            if (key is "node" or "edge" && !tokens.IsOpening)
                throw lines.Error($"expected '[' after '{key}'");
            if (key == "node")
                ReadNode();
            else if (key == "edge")
                ReadEdge();
            else if (key == "directed" && tokens.Text is "1")
                builder.Listing = Listing.Directed;
            else
                ReadFields(key, depth: 1, key is "id" or "directed" or "multigraph" ? null : NoteUnused);
        }
    }

    private void ReadNode()
    {
        long line = lines.Number;
        string? id = null;
        string? typedId = null;
        string? label = null;
        List<(string Name, string Text)> fields = [];
        while (NextKey(depth: 2) is { } key)
        {
            if (tokens.IsOpening || key is not ("id" or "label"))
            {
                // The list "graphics" is the format's own place for a drawing, and igraph has the label in "name".
                bool isKnown = key is "graphics" or "labelgraphics" or "name";
                bool mayBeTerm = lines.Origin.Settings.ReadsModel && !isKnown;
                ReadFields(key, depth: 2, mayBeTerm ? (name, text) => fields.Add((name, text)) : null);
            }
            else if (key == "id")
            {
                SetOnce(ref id, key, tokens.AsId());
                typedId = tokens.Text.ToString();
            }
            else
            {
                SetOnce(ref label, key, tokens.Text.ToString());
            }
        }

        // A node that no edge refers to needs no id.
        int vertex = vertices.Declare(id ?? $"unnamed{++nodesWithoutId}", line);
        foreach (var (name, text) in fields)
            builder.Nodes.Offer(vertex, name, text, line);
        lines.Origin.CheckLabel(label, line);
        if (!string.IsNullOrEmpty(label))
            labels[vertex] = label;
        else if (typedId != id)
            labels[vertex] = typedId!;
    }

    private void ReadEdge()
    {
        long line = lines.Number;
        string? source = null;
        string? target = null;
        while (NextKey(depth: 2) is { } key)
        {
            if (key == "source")
                SetOnce(ref source, key, tokens.AsId());
            else if (key == "target")
                SetOnce(ref target, key, tokens.AsId());
            else
                attributes.Offer(key, tokens.Text, lines.Number);
            ReadFields(key, depth: 2, null);
        }

        if (source is null || target is null)
            throw lines.Origin.Error(line, "the edge lacks its source or its target");
        int from = vertices.Use(source, line);
        int to = vertices.Use(target, line);
        builder.Add(from, to, line, attributes.TakeWeight(line));
    }

    private void SetOnce(ref string? field, string key, string value) =>
        field = field is null ? value : throw lines.Error($"'{key}' is given twice");

    // Returns the next key of a list in lower case, and moves to its value. Null at the end of the list.
    private string? NextKey(int depth)
    {
        if (!tokens.Read())
            return depth == 0 ? null : throw lines.Error("the file ends inside a list, so it may be truncated");
        if (tokens.IsClosing && depth > 0)
            return null;
        if (!tokens.IsKey)
            throw lines.Error($"expected a key of GML, found {Origin.Quote(tokens.Text)}");
        string key = tokens.Text.ToString().ToLowerInvariant();
        return tokens.Read() && !tokens.IsClosing
            ? key
            : throw lines.Error($"{Origin.Quote(key)} has no value, so the file may be truncated");
    }

    private void NoteUnused(string name, string text) => lines.Origin.Notes.Unused.AddNamed(lines.Number, name, text);

    // Passes the current value, and shows each field within it under a path such as "data.bias".
    private void ReadFields(string path, int depth, Action<string, string>? see)
    {
        if (!tokens.IsOpening)
        {
            see?.Invoke(path, tokens.Text.ToString());
            return;
        }

        if (depth == InputLimits.Nesting)
            throw lines.Error($"lists are nested deeper than the limit of {InputLimits.Nesting}");
        while (NextKey(depth + 1) is { } key)
        {
            if (key is "node" or "edge" && tokens.IsOpening)
                throw lines.Error($"this {key} is not directly inside the graph; a ']' may be missing");
            ReadFields(see is null ? path : $"{path}.{key}", depth + 1, see);
        }
    }
}
