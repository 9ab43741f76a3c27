namespace ExactCheeger.Core.Graphs;

/// <summary>
/// An induced subgraph whose vertex i is the parent's <c>Vertices[i]</c>. Its integer weights are scaled afresh,
/// so compare it with the parent through ratios or true weights only.
/// </summary>
internal sealed record Subgraph(Graph Graph, int[] Vertices)
{
    /// <summary>The subgraph on ascending <paramref name="vertices"/>.</summary>
    public static Subgraph Induced(Graph parent, int[] vertices)
    {
        var position = new int[parent.VertexCount];
        Array.Fill(position, -1);
        return Induced(parent, vertices, position);
    }

    /// <summary>The connected components that have an edge, in the order of their first vertices.</summary>
    /// <param name="graph">The parent.</param>
    /// <param name="leftOut">Marks vertices to delete first. The array is taken over.</param>
    public static List<Subgraph> Components(Graph graph, bool[]? leftOut = null)
    {
        var adjacency = graph.Adjacency;
        var components = new List<Subgraph>();
        var position = new int[graph.VertexCount];
        Array.Fill(position, -1);
        var seen = leftOut ?? new bool[graph.VertexCount];
        var members = new List<int>();
        for (int root = 0; root < graph.VertexCount; root++)
        {
            if (seen[root])
                continue;
            members.Clear();
            members.Add(root);
            seen[root] = true;
            for (int next = 0; next < members.Count; next++)
            {
                foreach (int neighbour in adjacency.NeighboursOf(members[next]))
                {
                    if (!seen[neighbour])
                        members.Add(neighbour);
                    seen[neighbour] = true;
                }
            }

            members.Sort();
            if (members.Count > 1)
                components.Add(Induced(graph, [.. members], position));
        }

        return components;
    }

    /// <summary>
    /// Given that this is a subgraph of <paramref name="part"/>, renumbers it for that part's parent.
    /// </summary>
    public Subgraph Within(Subgraph part) => new(Graph, Array.ConvertAll(Vertices, vertex => part.Vertices[vertex]));

    /// <summary>Copies a vector on this subgraph into one on the parent.</summary>
    public void Lift<T>(ReadOnlySpan<T> values, Span<T> parentValues)
    {
        for (int i = 0; i < Vertices.Length; i++)
            parentValues[Vertices[i]] = values[i];
    }

    // position is scratch space. On entry it must be negative at every neighbour outside the subgraph.
    private static Subgraph Induced(Graph parent, int[] vertices, int[] position)
    {
        if (vertices.Length == parent.VertexCount)
            return new(parent, vertices);
        for (int i = 0; i < vertices.Length; i++)
            position[vertices[i]] = i;

        var adjacency = parent.Adjacency;
        List<int> tails = [];
        List<int> heads = [];
        List<int> edges = [];
        foreach (int vertex in vertices)
        {
            for (int slot = adjacency.Start[vertex]; slot < adjacency.Start[vertex + 1]; slot++)
            {
                int neighbour = adjacency.Neighbour[slot];
                if (neighbour < vertex || position[neighbour] < 0)
                    continue;
                tails.Add(position[vertex]);
                heads.Add(position[neighbour]);
                edges.Add(adjacency.Edge[slot]);
            }
        }

        var labels = parent.Names.Select(vertices);
        var weights = parent.Weights.Select([.. edges]);
        return new(new Graph(labels, [.. tails], [.. heads], weights), vertices);
    }
}
