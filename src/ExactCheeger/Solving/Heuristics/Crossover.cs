using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// Joins the good parts of vectors. The vertices where two vectors differ fall into connected components that share no edge, so each
/// can be taken from either on its own. The child is as good as both parents, and on sparse graphs far better.
/// </summary>
internal sealed class Crossover(Landscape landscape, Score score)
{
    private const int MostPasses = 3;

    private readonly int[] members = new int[landscape.Count];
    private readonly bool[] seen = new bool[landscape.Count];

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

    // Ties are taken too: they move the child along its plateau, where later parents differ from it in other components.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Absorb(sbyte[] child, sbyte[] parent, int sign)
    {
        var (start, neighbours, weights) = (landscape.Start, landscape.Neighbour, landscape.Weight);
        Array.Clear(seen);
        bool improved = false;
        for (int root = 0; root < child.Length; root++)
        {
            if (seen[root] || child[root] == sign * parent[root])
                continue;
            (members[0], seen[root]) = (root, true);
            int size = 1;
            double gain = 0;
            for (int next = 0; next < size; next++)
            {
                int v = members[next], before = child[v], after = sign * parent[v];
                gain += score.Rent * landscape.Degree[v] * ((before & 1) - (after & 1));
                for (int slot = start[v]; slot < start[v + 1]; slot++)
                {
                    int u = neighbours[slot], otherBefore = child[u], otherAfter = sign * parent[u];
                    bool isInside = otherBefore != otherAfter;
                    double change = score.OfEdge(weights[slot], after * otherAfter) - score.OfEdge(weights[slot], before * otherBefore);

                    // An edge inside the component is met from both ends.
                    gain += isInside ? change / 2 : change;
                    if (isInside & !seen[u])
                        (members[size++], seen[u]) = (u, true);
                }
            }

            improved |= gain > 0;
            for (int i = 0; gain >= 0 && i < size; i++)
                child[members[i]] = (sbyte)(sign * parent[members[i]]);
        }

        return improved;
    }
}
