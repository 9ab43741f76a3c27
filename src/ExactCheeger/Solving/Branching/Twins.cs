using ExactCheeger.Solving.Forms;

namespace ExactCheeger.Solving.Branching;

/// <summary>
/// Core vertices with the same weight to every other vertex. Swapping twins is an automorphism, so some optimal vector has the
/// sides of each class in descending order. Twins that are not adjacent face the same costs independently of each other in an
/// exact form, so there some optimal vector has them all equal.
/// </summary>
internal sealed class Twins
{
    public const int None = -1;

    private readonly int[] previous;
    private readonly int[] next;
    private readonly bool[] copiesPrevious;

    public Twins(RatioProblem problem, int[] core)
    {
        (previous, next, copiesPrevious) = (new int[core.Length], new int[core.Length], new bool[core.Length]);
        Array.Fill(previous, None);
        Array.Fill(next, None);
        for (int v = 0; v < core.Length; v++)
        {
            for (int u = v - 1; u >= 0 && previous[v] == None; u--)
            {
                if (!AreTwins(problem.Graph, core[u], core[v]))
                    continue;
                (previous[v], next[u]) = (u, v);
                copiesPrevious[v] = problem.FormIsExact && !problem.Graph.Adjacency.NeighboursOf(core[u]).Contains(core[v]);
            }
        }
    }

    /// <summary>A class is fixed in order: this is the member to branch on in place of <paramref name="vertex"/>.</summary>
    public int FirstFree(int vertex, sbyte[] x)
    {
        while (previous[vertex] != None && x[previous[vertex]] == PartialVector.Free)
            vertex = previous[vertex];
        return vertex;
    }

    public bool Allows(int vertex, sbyte side, sbyte[] x) =>
        previous[vertex] == None || (copiesPrevious[vertex] ? side == x[previous[vertex]] : side <= x[previous[vertex]]);

    /// <summary>The next member of the class if it can only follow the fixed <paramref name="vertex"/>, or <see cref="None"/>.</summary>
    public int Follower(int vertex, sbyte[] x) => next[vertex] != None && (copiesPrevious[next[vertex]] || x[vertex] == -1) ? next[vertex] : None;

    private static bool AreTwins(Graph graph, int u, int v)
    {
        var rows = graph.Adjacency;
        for (int a = rows.Start[u], b = rows.Start[v]; ; a++, b++)
        {
            a += a < rows.Start[u + 1] && rows.Neighbour[a] == v ? 1 : 0;
            b += b < rows.Start[v + 1] && rows.Neighbour[b] == u ? 1 : 0;
            if (a == rows.Start[u + 1] || b == rows.Start[v + 1])
                return a == rows.Start[u + 1] && b == rows.Start[v + 1];
            if (rows.Neighbour[a] != rows.Neighbour[b] || graph.Weights[rows.Edge[a]] != graph.Weights[rows.Edge[b]])
                return false;
        }
    }
}
