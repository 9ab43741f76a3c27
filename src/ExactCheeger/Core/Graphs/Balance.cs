namespace ExactCheeger.Core.Graphs;

/// <summary>
/// A component is balanced when one cut splits all its positive edges and no negative one. Without signs, that is
/// bipartite.
/// </summary>
internal static class Balance
{
    /// <summary>
    /// Finds that cut by breadth-first two-colouring: ±1 on every balanced component with an edge, and 0 elsewhere.
    /// With σ = −1, every weight is taken as negated.
    /// </summary>
    public static sbyte[] PerfectSides(Graph graph, int sigma = 1)
    {
        var rows = graph.Adjacency;
        var x = new sbyte[graph.VertexCount];
        var seen = new bool[graph.VertexCount];
        var members = new List<int>();
        for (int root = 0; root < x.Length; root++)
        {
            if (seen[root] || rows.IsIsolated(root))
                continue;
            members.Clear();
            members.Add(root);
            x[root] = 1;
            seen[root] = true;
            bool balanced = true;
            for (int next = 0; next < members.Count; next++)
            {
                int vertex = members[next];
                for (int slot = rows.Start[vertex]; slot < rows.Start[vertex + 1]; slot++)
                {
                    int neighbour = rows.Neighbour[slot];
                    int wanted = -sigma * x[vertex] * graph.Weights.Sign(rows.Edge[slot]);
                    if (!seen[neighbour])
                    {
                        x[neighbour] = (sbyte)wanted;
                        seen[neighbour] = true;
                        members.Add(neighbour);
                    }

                    balanced &= x[neighbour] == wanted;
                }
            }

            if (!balanced)
                members.ForEach(vertex => x[vertex] = 0);
        }

        return x;
    }
}
