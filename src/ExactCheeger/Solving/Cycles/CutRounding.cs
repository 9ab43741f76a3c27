using System.Runtime.CompilerServices;

namespace ExactCheeger.Solving.Cycles;

/// <summary>Cuts from the lengths of the linear program, which say how likely each edge is to be frustrated.</summary>
internal static class CutRounding
{
    private const int MostPasses = 20;

    /// <summary>Follows a spanning forest of the surest edges, then flips single vertices while that pays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static sbyte[] Round(SignedGraph graph, CyclePacking packing)
    {
        var x = SurestForest(graph, packing, leastSureness: 0).ToSubstitution().Signs;
        var rows = graph.Adjacency;
        bool moved = true;
        for (int pass = 0; moved && pass < MostPasses; pass++)
        {
            moved = false;
            for (int v = 0; v < x.Length; v++)
            {
                long field = 0;
                for (int slot = rows.Start[v]; slot < rows.Start[v + 1]; slot++)
                    field += graph.CutCosts[rows.Edge[slot]] * x[rows.Neighbour[slot]];
                if (field * x[v] >= 0)
                    continue;
                x[v] = (sbyte)-x[v];
                moved = true;
            }
        }

        return x;
    }

    /// <summary>Kruskal's algorithm on the edges that are at least this sure, the surest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SignedForest SurestForest(SignedGraph graph, CyclePacking packing, double leastSureness)
    {
        var forest = new SignedForest(graph.VertexCount);
        var doubts = new float[graph.EdgeCount];
        int[] edges = [.. Enumerable.Range(0, doubts.Length)];
        for (int e = 0; e < doubts.Length; e++)
            doubts[e] = (float)-packing.Sureness(e);
        Array.Sort(doubts, edges);
        for (int i = 0; i < edges.Length && -doubts[i] >= leastSureness && forest.TreeCount > 1; i++)
            forest.Join(graph.Tails[edges[i]], graph.Heads[edges[i]], LikelyProduct(graph, packing, edges[i]));
        return forest;
    }

    /// <summary>The product of an edge's ends' sides that its length rounds to.</summary>
    public static int LikelyProduct(SignedGraph graph, CyclePacking packing, int edge) =>
        packing.Length(edge) < 0.5 ? graph.Preference(edge) : -graph.Preference(edge);
}
