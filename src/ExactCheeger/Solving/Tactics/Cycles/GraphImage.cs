using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Cycles;

/// <summary>Where a substitution takes the edges and cycles of a graph, so that a subproblem can start warm.</summary>
internal sealed class GraphImage
{
    private readonly SignedGraph graph;
    private readonly SignedGraph smaller;
    private readonly Substitution substitution;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GraphImage(RoughForm form, RoughForm smallerForm, Substitution substitution)
    {
        graph = form.Graph;
        smaller = smallerForm.Graph;
        Factor = Math.ScaleB(1, Math.Min(form.DroppedBits - smallerForm.DroppedBits, 50));
        this.substitution = substitution;
        var (images, signs) = (substitution.Images, substitution.Signs);
        Edges = new int[graph.EdgeCount];
        Origins = new (int, bool)[smaller.EdgeCount];
        var largest = new double[smaller.EdgeCount];
        for (int e = 0; e < Edges.Length; e++)
        {
            var (tail, head) = (graph.Tails[e], graph.Heads[e]);
            int sign = signs[tail] * signs[head];
            int image = Edges[e] = sign == 0 ? -1 : smaller.EdgeBetween(images[tail], images[head]);
            if (image < 0 || graph.Capacities[e] <= largest[image])
                continue;
            largest[image] = graph.Capacities[e];
            Origins[image] = (e, sign * graph.Preference(e) == smaller.Preference(image));
        }
    }

    /// <summary>From a cost in the units of the larger form to one in those of the smaller.</summary>
    public double Factor { get; }

    /// <summary>The image of each edge, or a negative number.</summary>
    public int[] Edges { get; }

    /// <summary>The strongest of the edges that merge into each, and whether both prefer the same.</summary>
    public (int Edge, bool Agrees)[] Origins { get; }

    /// <summary>
    /// The image of a cycle is a closed walk. Loops are cut off as they close, and the first frustrated one is kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CyclePool Of(CyclePool pool)
    {
        var (images, signs) = (substitution.Images, substitution.Signs);
        var imagePool = new CyclePool(pool.IsAnchored);
        var path = new int[graph.VertexCount + 1];
        var anchors = new double[path.Length];
        var vertices = new int[path.Length + 1];
        var sides = new int[path.Length + 1];
        var placeOf = new int[smaller.VertexCount];
        for (int cycle = 0; cycle < pool.Count; cycle++)
        {
            var edges = pool[cycle];
            int vertex = graph.FirstVertex(edges);
            if (signs[vertex] == 0)
                continue;
            int length = 0;
            vertices[0] = images[vertex];
            sides[0] = 1;
            placeOf[images[vertex]] = 0;
            for (int k = 0; k < edges.Length; k++)
            {
                vertex = graph.OtherEnd(edges[k], vertex);
                int next = images[vertex];
                if (next == vertices[length] && signs[vertex] != 0)
                    continue;
                if (Edges[edges[k]] < 0)
                    break;
                path[length] = Edges[edges[k]];
                anchors[length] = pool.IsAnchored ? Factor * pool.Anchors(cycle)[k] : 0;
                int side = sides[length] * smaller.Preference(path[length++]);
                int earlier = placeOf[next];
                if (earlier >= length || vertices[earlier] != next)
                {
                    vertices[length] = next;
                    sides[length] = side;
                    placeOf[next] = length;
                }
                else if (sides[earlier] == side)
                {
                    length = earlier;
                }
                else
                {
                    double weight = Factor * pool.Weights[cycle];
                    imagePool.Add(path.AsSpan(earlier..length), weight, anchors.AsSpan(earlier..length));
                    break;
                }
            }
        }

        return imagePool;
    }
}
