using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>
/// What reduced costs have fixed, as the checker's rule "contract" wants it: a forest in which parents come before
/// their children. A vertex is 0 if it is tied to its own negative.
/// </summary>
internal sealed class Ties
{
    /// <param name="graph">The graph.</param>
    /// <param name="isBinary">The kind of each vertex.</param>
    /// <param name="products">For each edge, the factor from one end to the other, or 0 if none is fixed.</param>
    /// <param name="zeros">The vertices that are 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ties(SignedGraph graph, bool[] isBinary, int[] products, int[] zeros)
    {
        var rows = graph.Adjacency;
        var roots = new int[graph.VertexCount];
        var signs = new sbyte[graph.VertexCount];
        var isSeen = new bool[graph.VertexCount];
        var queue = new Queue<int>();
        foreach (int zero in zeros)
        {
            Reach(zero, zero, sign: 0);
            Pairs.Add((zero, zero, -1));
        }

        // Breadth-first search: from the zeros, and then from the least vertex of each tree.
        for (int root = 0; root < isSeen.Length; root++)
        {
            while (queue.TryDequeue(out int parent))
            {
                for (int slot = rows.Start[parent]; slot < rows.Start[parent + 1]; slot++)
                {
                    var (child, product) = (rows.Neighbour[slot], products[rows.Edge[slot]]);
                    if (isSeen[child] || product == 0)
                        continue;
                    Reach(child, roots[parent], product * signs[parent]);
                    Pairs.Add((child, parent, product));
                }
            }

            if (!isSeen[root])
                Reach(root, root, sign: 1);
        }

        Substitution = Substitution.ToLeaders(roots, signs, isBinary);

        void Reach(int vertex, int root, int sign)
        {
            isSeen[vertex] = true;
            roots[vertex] = root;
            signs[vertex] = (sbyte)sign;
            queue.Enqueue(vertex);
        }
    }

    public List<(int Child, int Parent, int Product)> Pairs { get; } = [];

    public Substitution Substitution { get; }
}
