namespace ExactCheeger.Cli.Pictures;

/// <summary>
/// Orders the vertices of each side along a line so that edges are short. It is deterministic, so a picture never
/// changes.
/// </summary>
internal static class LaneOrder
{
    private const int Sweeps = 24;

    /// <summary>The place of each vertex in its side's lane, between 0 and 1.</summary>
    public static double[] Places(Graph graph, sbyte[] sides)
    {
        var order = BreadthFirstOrder(graph);
        var places = new double[sides.Length];
        var lanes = SideStyle.Sides.Select(side => order.FindAll(vertex => sides[vertex] == side).ToArray()).ToArray();
        foreach (var lane in lanes)
            Spread(lane);

        // The barycentre heuristic: each vertex moves towards the mean place of its neighbours.
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (var lane in lanes)
                Spread([.. lane.OrderBy(Barycentre)]);
        }

        return places;

        double Barycentre(int vertex) => graph.Adjacency.IsIsolated(vertex)
            ? 1
            : graph.Adjacency.NeighboursOf(vertex).ToArray().Append(vertex).Average(other => places[other]);

        void Spread(int[] lane)
        {
            for (int rank = 0; rank < lane.Length; rank++)
                places[lane[rank]] = (rank + 0.5) / lane.Length;
        }
    }

    // Keeps each component together.
    private static List<int> BreadthFirstOrder(Graph graph)
    {
        List<int> order = [];
        HashSet<int> seen = [];
        for (int root = 0, next = 0; root < graph.VertexCount; root++)
        {
            if (seen.Add(root))
                order.Add(root);
            for (; next < order.Count; next++)
                order.AddRange(graph.Adjacency.NeighboursOf(order[next]).ToArray().Where(seen.Add));
        }

        return order;
    }
}
