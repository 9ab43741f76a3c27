using System.Xml;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// GraphML. Vertices go by their ids, and nested graphs are flattened. A DTD is passed over, so no entity is ever
/// resolved.
/// </summary>
internal sealed class GraphMLReader(XmlReader xml, XmlLines text, Origin origin)
{
    private readonly GraphBuilder builder = new(origin);
    private readonly DeclaredVertices vertices = new(origin);
    private readonly List<Key> keys = [];
    private readonly List<Key> nodeKeys = [];
    private readonly Dictionary<string, string> keyNames = [];
    private readonly List<Key> weightKeys = [];
    private bool hasGraph, isDirectedByDefault, hasWarnedOfNumbers;

    private long Line => text.LineOf(((IXmlLineInfo)xml).LineNumber);

    public static Candidate[] Propose(Sample sample) =>
        sample.IfMarked(sample.StartMatches(@"^<(\?xml|!|(\w+:)?graphml)") ? sample.Head[0].Line : null, Read);

    private static GraphInput Read(LineReader lines)
    {
        using var text = new XmlLines(lines);
        try
        {
            using var xml = XmlReader.Create(text, new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null });
            return new GraphMLReader(xml, text, lines.Origin).Read();
        }
        catch (XmlException error)
        {
            string cause = error.Message.Split(" Line ")[0];
            throw lines.Origin.Error(text.LineOf(error.LineNumber),
                $"the XML is malformed or truncated: {cause[..Math.Min(cause.Length, 200)]}");
        }
    }

    private GraphInput Read()
    {
        while (xml.Read() && xml.NodeType is not (XmlNodeType.Element or XmlNodeType.Text))
            NoteComment();
        if (xml.NodeType != XmlNodeType.Element || !Is("graphml"))
            throw origin.Error(Line, $"the XML is {Origin.Quote(xml.Name)}, not GraphML; export GraphML or CSV");
        ReadChildren(ReadPart);
        while (xml.Read())
        {
            NoteComment();
            text.EndNode();
        }

        if (!hasGraph)
            throw origin.Error(null, "there is no <graph> in it");
        builder.WeightName = weightKeys.FirstOrDefault()?.Name;
        return vertices.Build(builder, []) with { Columns = builder.DescribeWeights() };
    }

    private void ReadPart()
    {
        if (Is("key"))
            ReadKey();
        else if (Is("graph"))
            ReadGraph();
        else if (Is("edge"))
            ReadEdge();
        else if (Is("hyperedge") || Is("locator"))
            throw origin.Error(Line, $"<{xml.LocalName}> is not read: edges have two ends and stand in this file");
        else if (Is("node"))
            ReadNode();
        else if (Is("data") || Is("desc"))
            origin.Notes.Unused.AddNamed(Line, NameOfData(), ReadText());
        else
            ReadChildren(ReadPart);
    }

    private void ReadKey()
    {
        string id = Required("id");
        string domain = xml.GetAttribute("for") ?? "all";
        bool isNumeric = xml.GetAttribute("attr.type") is "int" or "integer" or "long" or "float" or "double";
        var key = new Key(id, xml.GetAttribute("attr.name") ?? id, isNumeric);
        if (hasGraph)
            throw origin.Error(Line, "a <key> must stand before the <graph>");
        if (keyNames.Count == 10_000 || keys.Count + nodeKeys.Count >= 20_000)
            throw origin.Error(Line, "there are more than the limit of 10000 keys");
        ReadChildren(() =>
        {
            bool isDefault = Is("default");
            string value = ReadText();
            if (isDefault)
                key = key with { Default = value };
        });
        if (domain is "edge" or "all")
            keys.Add(key);
        if (domain is "node" or "all")
            nodeKeys.Add(key);
        if (domain is "graph" or "graphml" && key.Default is not null)
            origin.Notes.Unused.AddNamed(Line, key.Name, key.Default);
        keyNames[id] = key.Name;
    }

    private void ReadGraph()
    {
        if (xml.Depth == 1 && hasGraph)
            throw origin.Error(Line, "a second graph starts here, and a file may hold one");
        if (!hasGraph)
        {
            // NetworkX declares one key for integer weights and another, of the same name, for the rest.
            var named = keys.DistinctBy(key => key.Name).ToArray();
            if (WeightNames.Choose([.. named.Select(key => (key.Name, key.IsNumeric))], origin, null) is { } chosen)
                weightKeys.AddRange(keys.FindAll(key => key.Name == named[chosen].Name));
        }

        long line = Line;
        string? promised = xml.GetAttribute("parse.edges");
        int before = builder.EntryCount;
        bool outerIsDirected = isDirectedByDefault;
        hasGraph = true;
        isDirectedByDefault = xml.GetAttribute("edgedefault") == "directed";
        ReadChildren(ReadPart);
        isDirectedByDefault = outerIsDirected;
        if (RowReader.TryWhole(promised, out long count) && builder.EntryCount - before < count)
            origin.CheckCount(line, count, builder.EntryCount - before, "edge");
    }

    private void ReadNode()
    {
        long line = Line;
        int vertex = vertices.Declare(Required("id"), line);
        if (!origin.Settings.ReadsModel)
        {
            ReadChildren(ReadPart);
            return;
        }

        // Some writers give a field as an XML attribute, beside the id.
        List<(string Name, string Text)> fields = [];
        while (xml.MoveToNextAttribute())
            fields.Add((xml.Name, xml.Value));
        xml.MoveToElement();
        ReadChildren(() =>
        {
            if (Is("data"))
                fields.Add((NameOfData(), ReadText()));
            else
                ReadPart();
        });
        foreach (var key in nodeKeys.Where(key => key.Default is not null))
        {
            if (!fields.Exists(field => field.Name == key.Name))
                fields.Add((key.Name, key.Default!));
        }

        foreach (var (name, value) in fields.Where(field => field.Name is not ("id" or "name" or "label")))
            builder.Nodes.Offer(vertex, name, value, line);
    }

    private string NameOfData() => xml.GetAttribute("key") is { } id ? keyNames.GetValueOrDefault(id, id) : xml.Name;

    private void ReadEdge()
    {
        long line = Line;
        int source = vertices.Use(Required("source"), line);
        int target = vertices.Use(Required("target"), line);
        string? directed = xml.GetAttribute("directed");
        bool isDirected = directed is null ? isDirectedByDefault : directed is "true" or "1";
        if (isDirected)
            builder.Listing = Listing.Directed;

        // Some writers give the weight as an XML attribute, beside source and target.
        string? weight = origin.Settings.WeightName is null ? xml.GetAttribute("weight") : null;
        ReadChildren(() =>
        {
            string? id = Is("data") ? xml.GetAttribute("key") : null;
            if (id is null)
                ReadPart();
            else if (!IsWeightKey(id))
                SkipData(id, line);
            else if (weight is null)
                weight = ReadText(isWeight: true);
            else
                throw origin.Error(Line, "the edge has a second weight");
        });
        if (string.IsNullOrEmpty(weight))
            weight = weightKeys.Find(key => key.Default is not null)?.Default;
        builder.Add(source, target, line, weight);
    }

    private bool IsWeightKey(string id) =>
        weightKeys.Count == 0 ? id == "weight" : weightKeys.Exists(key => key.Id == id);

    // Warns once of numbers under a key that is undeclared or not declared numeric, since they may be the weights.
    private void SkipData(string id, long line)
    {
        if (!Sample.IsNumber(ReadText()) || hasWarnedOfNumbers || origin.Settings.Unweighted)
            return;
        var key = keys.Find(key => key.Id == id);
        hasWarnedOfNumbers = key is null || (weightKeys.Count == 0 && !key.IsNumeric);
        if (key is null)
        {
            origin.Warn(line,
                $"no <key> for edges declares {Origin.Quote(id)}, so its numbers are not read as weights");
        }
        else if (hasWarnedOfNumbers)
        {
            WeightNames.WarnIgnored(origin, line, key.Name);
        }
    }

    private void NoteComment()
    {
        if (xml.NodeType == XmlNodeType.Comment)
            origin.Notes.Unused.AddText(Line, xml.Value);
    }

    private bool Is(string name) => xml.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    private string Required(string attribute) =>
        xml.GetAttribute(attribute) ?? throw origin.Error(Line, $"<{xml.LocalName}> lacks its '{attribute}'");

    // The text directly inside the element. Elements inside it belong to other programs.
    private string ReadText(bool isWeight = false)
    {
        string content = "";
        ReadChildren(SkipElement, Append);
        return content.Trim();

        void SkipElement()
        {
            if (isWeight && !origin.Settings.Unweighted)
                throw origin.Error(Line, "the weight is an element, not a number");
            ReadText();
        }

        void Append(string part)
        {
            if (content.Length <= InputLimits.LineBytes >> 6)
                content += part;
        }
    }

    // Each call of readElement must consume the element on which it finds the reader.
    private void ReadChildren(Action readElement, Action<string>? readText = null)
    {
        if (xml.Depth == InputLimits.Nesting)
            throw origin.Error(Line, $"elements are nested deeper than the limit of {InputLimits.Nesting}");
        if (xml.IsEmptyElement)
            return;
        while (xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType == XmlNodeType.Element)
                readElement();
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                readText?.Invoke(xml.Value);
            else
                NoteComment();
            text.EndNode();
        }
    }

    private sealed record Key(string Id, string Name, bool IsNumeric, string? Default = null);
}
