using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// Partition crossover. The vertices where two vectors differ fall into connected components that share no edge, so
/// each component can be taken from the better parent. The child is as good as both, and on sparse graphs far better.
/// </summary>
internal sealed class Crossover(SearchGraph graph, Score score)
{
    private const int MostPasses = 3;

    private readonly int[] members = new int[graph.Count];
    private readonly bool[] seen = new bool[graph.Count];

    public sbyte[] Join(IReadOnlyList<sbyte[]> parents, Work work)
    {
        sbyte[] child = [.. parents[0]];
        bool improved = true;
        for (int pass = 0; pass < MostPasses && improved; pass++)
        {
            improved = false;
            for (int i = 0; i < parents.Count && !work.IsStopped; i++)
                improved |= Absorb(child, parents[i], 1) | Absorb(child, parents[i], -1);
        }

        return child;
    }

    // Copies from sign·parent each component that does not lower the score. Ties are copied too: they move the child
    // along its plateau, so that later parents differ from it in other components.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Absorb(sbyte[] child, sbyte[] parent, int sign)
    {
        var start = graph.Start;
        var neighbours = graph.Neighbour;
        var weights = graph.Weight;
        Array.Clear(seen);
        bool improved = false;
        for (int root = 0; root < child.Length; root++)
        {
            if (seen[root] || child[root] == sign * parent[root])
                continue;
            members[0] = root;
            seen[root] = true;
            int size = 1;
            double gain = 0;
            for (int next = 0; next < size; next++)
            {
                int v = members[next];
                int before = child[v];
                int after = sign * parent[v];
                gain += score.NormPenalty * graph.Degree[v] * ((before & 1) - (after & 1));
                for (int slot = start[v]; slot < start[v + 1]; slot++)
                {
                    int u = neighbours[slot];
                    int otherBefore = child[u];
                    int otherAfter = sign * parent[u];
                    bool isInside = otherBefore != otherAfter;
                    double edgeAfter = score.OfEdge(weights[slot], after * otherAfter);
                    double change = edgeAfter - score.OfEdge(weights[slot], before * otherBefore);

                    // An edge inside the component is met from both ends.
                    gain += isInside ? change / 2 : change;
                    if (isInside & !seen[u])
                    {
                        members[size++] = u;
                        seen[u] = true;
                    }
                }
            }

            improved |= gain > 0;
            for (int i = 0; gain >= 0 && i < size; i++)
                child[members[i]] = (sbyte)(sign * parent[members[i]]);
        }

        return improved;
    }
}
