using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Solving.Cycles;

/// <summary>
/// A packing rounded down to integers, and what it proves. Every vector frustrates an edge of each cycle. So the form
/// is at least its floor, plus the cycles' weights, less whatever they put on an edge beyond its capacity.
/// </summary>
internal sealed class PackingProof
{
    private readonly SignedGraph graph;
    private readonly CyclePool pool;

    // The form is multiplied by the scale. Each cycle then weighs twice its count of units, as in the checker.
    private readonly long scale;
    private readonly long unit;
    private readonly long[] counts;
    private readonly long[] residuals;
    private readonly long scaledBound;

    /// <param name="graph">The form.</param>
    /// <param name="pool">Its frustrated cycles. It must not change while this proof is in use.</param>
    /// <param name="weights">Any proposal.</param>
    /// <param name="tolerance">About how much of the bound may be lost to rounding, to keep the numbers short.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackingProof(SignedGraph graph, CyclePool pool, double[] weights, double tolerance)
    {
        this.graph = graph;
        this.pool = pool;
        long total = 1 + Math.Abs(graph.AtOnes) + graph.CutCosts.Sum(Math.Abs);
        int finest = Math.Min(0, (int)long.Log2(total) - 54);
        double step = Math.Max(tolerance, 1e-30) / (2 + (2 * weights.Count(weight => weight > 0)));
        int exponent = Math.Clamp(Math.ILogB(step), finest, 50);
        scale = 1L << Math.Max(0, -exponent);
        unit = 1L << Math.Max(0, exponent);
        counts = Array.ConvertAll(weights, weight => (long)Math.ScaleB(Math.Clamp(weight, 0, total), -exponent - 1));
        checked
        {
            residuals = Array.ConvertAll(graph.CutCosts, cost => scale * Math.Abs(cost));
            scaledBound = scale * graph.Floor;
            for (int cycle = 0; cycle < counts.Length; cycle++)
            {
                scaledBound += 2 * unit * counts[cycle];
                foreach (int edge in pool[cycle])
                    residuals[edge] -= 2 * unit * counts[cycle];
            }

            scaledBound += residuals.Sum(residual => Math.Min(residual, 0));
        }
    }

    /// <summary>No value of the form is below this.</summary>
    public long Bound => graph.LeastValueFrom(-(-scaledBound >> (int)long.Log2(scale)));

    /// <summary>Writes the step that proves the <see cref="Bound"/>.</summary>
    public void WriteBound(StepWriter steps)
    {
        WriteCycles(steps, "bound"u8);
        steps.End();
    }

    /// <summary>
    /// Fixing by reduced costs: below the limit, no edge is frustrated whose unused capacity would close the gap.
    /// Returns the contraction of all such edges, and what writes its step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Substitution Substitution, Action<StepWriter> WriteStep) Contraction(long limit)
    {
        // Breadth-first search from each tree's least vertex lists parents before their children, as the checker wants.
        long gap = Math.Max(0, (scale * graph.GreatestValueBelow(limit)) - scaledBound);
        var rows = graph.Adjacency;
        var forest = new SignedForest(graph.VertexCount);
        var isSeen = new bool[graph.VertexCount];
        var queue = new Queue<int>();
        List<(int Child, int Parent, int Product)> ties = [];
        for (int root = 0; root < isSeen.Length; root++)
        {
            if (!isSeen[root])
                queue.Enqueue(root);
            isSeen[root] = true;
            while (queue.TryDequeue(out int parent))
            {
                for (int slot = rows.Start[parent]; slot < rows.Start[parent + 1]; slot++)
                {
                    var (child, edge) = (rows.Neighbour[slot], rows.Edge[slot]);
                    if (isSeen[child] || residuals[edge] <= gap)
                        continue;
                    isSeen[child] = true;
                    queue.Enqueue(child);
                    forest.Join(child, parent, graph.Preference(edge));
                    ties.Add((child, parent, graph.Preference(edge)));
                }
            }
        }

        return (forest.ToSubstitution(), WriteStep);

        void WriteStep(StepWriter steps)
        {
            WriteCycles(steps, "contract"u8);
            foreach (var (child, parent, product) in ties)
            {
                steps.Add(child);
                steps.AddSigned(parent, product);
            }

            steps.End();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteCycles(StepWriter steps, ReadOnlySpan<byte> rule)
    {
        steps.Begin(rule);
        steps.Add(scale);
        steps.Add(unit);
        steps.Add(counts.Count(count => count > 0));
        for (int cycle = 0; cycle < counts.Length; cycle++)
        {
            if (counts[cycle] == 0)
                continue;
            steps.Add(counts[cycle]);
            steps.Add(pool[cycle].Length);
            int vertex = graph.FirstVertex(pool[cycle]);
            foreach (int edge in pool[cycle])
            {
                steps.AddSigned(vertex, -graph.Preference(edge));
                vertex = graph.OtherEnd(edge, vertex);
            }
        }

        steps.Add(0);
    }
}
