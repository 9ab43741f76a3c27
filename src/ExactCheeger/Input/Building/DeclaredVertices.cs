namespace ExactCheeger.Input.Building;

/// <summary>Vertices that a file declares by id, before or after the edges that use them.</summary>
internal sealed class DeclaredVertices(Origin origin)
{
    private readonly VertexNames ids = new(origin);
    private readonly List<int> declarationOrder = [];

    // For each vertex, the line that first uses it; 0 once it has been declared.
    private readonly List<long> undeclaredSince = [];

    public int Use(ReadOnlySpan<char> id, long line)
    {
        int vertex = ids.Find(id, line);
        if (vertex == undeclaredSince.Count)
            undeclaredSince.Add(line);
        return vertex;
    }

    public int Declare(ReadOnlySpan<char> id, long line)
    {
        int vertex = Use(id, line);
        if (undeclaredSince[vertex] == 0)
            throw origin.Error(line, $"two nodes have the id {Origin.Quote(id)}");
        undeclaredSince[vertex] = 0;
        declarationOrder.Add(vertex);
        return vertex;
    }

    /// <summary>The vertices stand in the order of their declarations, under their labels or else their ids.</summary>
    public GraphInput Build(GraphBuilder builder, Dictionary<int, string> labels)
    {
        int missing = undeclaredSince.FindIndex(line => line > 0);
        if (missing >= 0)
        {
            throw origin.Error(undeclaredSince[missing],
                $"the edge ends at {Origin.Quote(ids[missing])}, which is the id of no node");
        }

        var places = new int[ids.Count];
        for (int place = 0; place < places.Length; place++)
            places[declarationOrder[place]] = place;
        string[] names = [.. declarationOrder.Select(vertex => ids[vertex])];
        if (labels.Count > 0)
        {
            string[] labelled = [.. declarationOrder.Select(vertex => labels.GetValueOrDefault(vertex, ids[vertex]))];
            names = VertexNames.LabelsIfDistinct(labelled, names, origin);
        }

        return builder.Build(names, places);
    }
}
