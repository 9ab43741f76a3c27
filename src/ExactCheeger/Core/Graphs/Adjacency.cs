namespace ExactCheeger.Core.Graphs;

/// <summary>
/// Adjacency lists as compressed sparse rows: the slots <c>Start[v]</c> to <c>Start[v + 1] − 1</c> list the neighbours
/// of v in ascending order.
/// </summary>
internal sealed class Adjacency
{
    public Adjacency(int vertexCount, int[] tails, int[] heads)
    {
        Start = new int[vertexCount + 1];
        for (int e = 0; e < tails.Length; e++)
        {
            Start[tails[e] + 1]++;
            Start[heads[e] + 1]++;
        }

        for (int v = 0; v < vertexCount; v++)
            Start[v + 1] += Start[v];

        Neighbour = new int[2 * tails.Length];
        Edge = new int[2 * tails.Length];
        var next = Start[..vertexCount];
        for (int e = 0; e < tails.Length; e++)
        {
            int atTail = next[tails[e]]++;
            int atHead = next[heads[e]]++;
            Neighbour[atTail] = heads[e];
            Neighbour[atHead] = tails[e];
            Edge[atTail] = e;
            Edge[atHead] = e;
        }
    }

    public int[] Start { get; }

    /// <summary>The vertex at the other end of each slot.</summary>
    public int[] Neighbour { get; }

    /// <summary>The edge of each slot, as an index into the graph's weights.</summary>
    public int[] Edge { get; }

    public ReadOnlySpan<int> NeighboursOf(int vertex) => Neighbour.AsSpan(Start[vertex]..Start[vertex + 1]);

    public bool IsIsolated(int vertex) => Start[vertex] == Start[vertex + 1];
}
