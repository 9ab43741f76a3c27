using ExactCheeger.Input;

namespace ExactCheeger.Studies.Gset;

/// <summary>What identifies one G-set graph, whatever its file is called and however that was saved.</summary>
/// <param name="Name">Such as G14.</param>
/// <param name="Vertices">The number of vertices.</param>
/// <param name="Edges">The number of edges.</param>
/// <param name="Fingerprint">See <see cref="Graph.Fingerprint"/>.</param>
/// <param name="BestKnownCut">The best published cut: see <see cref="GsetCatalog.BestKnownCredit"/>.</param>
internal sealed record GsetEntry(string Name, int Vertices, int Edges, string Fingerprint, int BestKnownCut)
{
    /// <summary>The error for graphs that a folder lacks, which says how to get them.</summary>
    public static InputException Missing(string folder, string names) => new(
        folder,
        null,
        $"no file for {names}. Get G-set with 'exact-cheeger gset fetch', or point --dir at a folder with a copy.");

    /// <summary>This graph from its file in the folder.</summary>
    /// <exception cref="InputException">There is no such file, or it is damaged.</exception>
    public Graph Load(string folder)
    {
        string path = GsetFolder.Find(folder, Name) ?? throw Missing(folder, Name);
        using var file = File.OpenRead(path);
        return Read(file, path);
    }

    /// <summary>This graph from the content of a file, which errors call <paramref name="source"/>.</summary>
    /// <exception cref="InputException">The content is anything else.</exception>
    public Graph Read(Stream content, string source)
    {
        Graph graph;
        try
        {
            graph = GraphSource.Only(GraphSource.Open(content, Name, new() { Format = GraphFormat.Gset }), Name).Graph;
        }
        catch (InputException error)
        {
            // The reader's advice is about options for other graphs, and no option mends this one.
            var clauses = error.Message.Split("; ");
            var facts = clauses.Skip(1).Where(clause => !clause.Contains("--", StringComparison.Ordinal));
            throw Damaged(string.Join("; ", facts.Prepend(clauses[0])));
        }

        return Difference(graph) is { } difference ? throw Damaged(difference) : graph;

        InputException Damaged(string cause) => new(source, null, $"this is not an intact copy of {Name}: {cause}");
    }

    /// <summary>How a graph differs from this one; null if it does not.</summary>
    public string? Difference(Graph graph)
    {
        var (vertices, edges) = (graph.VertexCount, graph.EdgeCount);
        if (vertices != Vertices || edges != Edges)
            return $"it has {vertices} vertices and {edges} edges in place of {Vertices} and {Edges}";
        return graph.Fingerprint == Fingerprint ? null : "its edges or weights differ from the published ones";
    }
}
