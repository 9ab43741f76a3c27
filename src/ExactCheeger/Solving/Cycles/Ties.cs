using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Solving.Cycles;

/// <summary>
/// What reduced costs have fixed, as the checker's rule "contract" wants it: a forest in which parents come before
/// their children. A vertex is 0 if it is tied to its own negative.
/// </summary>
internal sealed class Ties
{
    private readonly List<(int Child, int Parent, int Product)> ties = [];

    /// <param name="graph">The graph.</param>
    /// <param name="products">For each edge, the factor from one end to the other, or 0 if none is fixed.</param>
    /// <param name="zeros">The vertices that are 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ties(SignedGraph graph, int[] products, int[] zeros)
    {
        var rows = graph.Adjacency;
        var images = new int[graph.VertexCount];
        var signs = new sbyte[graph.VertexCount];
        var isSeen = new bool[graph.VertexCount];
        var queue = new Queue<int>(zeros);
        foreach (int zero in zeros)
        {
            isSeen[zero] = true;
            ties.Add((zero, zero, -1));
        }

        // Breadth-first search: from the zeros, and then from the least vertex of each tree.
        int count = 0;
        for (int root = 0; root < isSeen.Length; root++)
        {
            while (queue.TryDequeue(out int parent))
            {
                for (int slot = rows.Start[parent]; slot < rows.Start[parent + 1]; slot++)
                {
                    var (child, product) = (rows.Neighbour[slot], products[rows.Edge[slot]]);
                    if (isSeen[child] || product == 0)
                        continue;
                    Reach(child, images[parent], product * signs[parent]);
                    ties.Add((child, parent, product));
                }
            }

            if (!isSeen[root])
                Reach(root, count++, sign: 1);
        }

        Substitution = new(images, signs, count);

        void Reach(int vertex, int image, int sign)
        {
            isSeen[vertex] = true;
            images[vertex] = image;
            signs[vertex] = (sbyte)sign;
            queue.Enqueue(vertex);
        }
    }

    public Substitution Substitution { get; }

    /// <summary>Ends the step that holds the bound.</summary>
    public void Write(StepWriter steps)
    {
        foreach (var (child, parent, product) in ties)
        {
            steps.Add(child);
            steps.AddSigned(parent, product);
        }

        steps.End();
    }
}
