using System.Numerics;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>Witnesses in linear time, so that even a search that is stopped at once has an answer.</summary>
internal static class StartingCuts
{
    /// <summary>
    /// Places the vertices of a connected graph breadth first, each on its better side. That cuts at least half of
    /// Σ|w|, and all of it if any cut does.
    /// </summary>
    public static sbyte[] Greedy(Graph graph)
    {
        var x = new sbyte[graph.VertexCount];
        var rows = graph.Adjacency;
        foreach (int vertex in BreadthFirst(graph, 0))
        {
            BigInteger field = 0;
            for (int slot = rows.Start[vertex]; slot < rows.Start[vertex + 1]; slot++)
                field += x[rows.Neighbour[slot]] * graph.Weights[rows.Edge[slot]];
            x[vertex] = (sbyte)(field.Sign > 0 ? -1 : 1);
        }

        return x;
    }

    /// <summary>
    /// The sparsest cut between a breadth-first ball around a peripheral vertex and the rest of a connected graph.
    /// </summary>
    public static sbyte[] SparsestBall(Graph graph) =>
        SparsestPrefix(graph, BreadthFirst(graph, BreadthFirst(graph, 0)[^1]));

    /// <summary>The sweep cut: the sparsest one between the first vertices of an order and the rest.</summary>
    public static sbyte[] SparsestPrefix(Graph graph, IReadOnlyList<int> order)
    {
        var inside = new bool[graph.VertexCount];
        var rows = graph.Adjacency;
        var degrees = graph.Degrees<BigInteger>();
        BigInteger cut = 0, volume = 0;
        (BigInteger Cut, BigInteger Volume, int Size) best = (1, 0, 0);
        for (int size = 1; size < order.Count; size++)
        {
            int vertex = order[size - 1];
            inside[vertex] = true;
            volume += degrees[vertex];
            for (int slot = rows.Start[vertex]; slot < rows.Start[vertex + 1]; slot++)
                cut += (inside[rows.Neighbour[slot]] ? -1 : 1) * graph.Weights[rows.Edge[slot]];
            var smaller = BigInteger.Min(volume, graph.Volume - volume);
            if (cut * best.Volume < best.Cut * smaller)
                best = (cut, smaller, size);
        }

        return Side(graph, order.Take(best.Size));
    }

    /// <summary>+1 on the given vertices and −1 elsewhere.</summary>
    public static sbyte[] Side(Graph graph, IEnumerable<int> plus)
    {
        var x = new sbyte[graph.VertexCount];
        Array.Fill(x, (sbyte)-1);
        foreach (int vertex in plus)
            x[vertex] = 1;
        return x;
    }

    private static List<int> BreadthFirst(Graph graph, int root)
    {
        List<int> order = [root];
        var seen = new bool[graph.VertexCount];
        seen[root] = true;
        for (int next = 0; next < order.Count; next++)
        {
            foreach (int neighbour in graph.Adjacency.NeighboursOf(order[next]))
            {
                if (!seen[neighbour])
                    order.Add(neighbour);
                seen[neighbour] = true;
            }
        }

        return order;
    }
}
