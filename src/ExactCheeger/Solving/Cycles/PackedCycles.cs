using System.Runtime.CompilerServices;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Solving.Cycles;

/// <summary>Frustrated cycles with whole weights, as a step of a proof lists them.</summary>
/// <param name="Graph">The graph.</param>
/// <param name="Pool">The cycles.</param>
/// <param name="Parts">For each edge of each cycle in turn, the part of its weight that is anchored there.</param>
internal sealed record PackedCycles(SignedGraph Graph, CyclePool Pool, long[] Parts)
{
    public static PackedCycles None(Graph graph)
    {
        double[] couplings = [.. Enumerable.Range(0, graph.EdgeCount).Select(e => (double)-graph.Weights.Sign(e))];
        return new(new(graph.VertexCount, graph.Tails, graph.Heads, couplings), new(isAnchored: false), []);
    }

    /// <summary>A copy of the cycles whose weights, times the factor, are at least 1.</summary>
    public static PackedCycles RoundedDown(SignedGraph graph, CyclePool pool, double factor)
    {
        var kept = new CyclePool(isAnchored: false);
        for (int cycle = 0; cycle < pool.Count; cycle++)
        {
            if (factor * pool.Weights[cycle] >= 1)
                kept.Add(pool[cycle], factor * pool.Weights[cycle]);
        }

        return AnchoredAtFirstEdges(graph, kept, Array.ConvertAll(kept.Weights.ToArray(), weight => (long)weight));
    }

    /// <summary>On ±1 vectors it does not matter where the weights are anchored, and this is the shortest.</summary>
    public static PackedCycles AnchoredAtFirstEdges(SignedGraph graph, CyclePool pool, long[] weights)
    {
        var parts = new long[pool.TotalLength];
        for (int cycle = 0; cycle < weights.Length; cycle++)
            parts[pool.StartOf(cycle)] = weights[cycle];
        return new(graph, pool, parts);
    }

    public long Weight(int cycle)
    {
        long weight = 0;
        foreach (long part in PartsOf(cycle))
            weight = checked(weight + part);
        return weight;
    }

    /// <summary>Each weight times the factor, with these parts. What they leave goes to the first edge.</summary>
    public PackedCycles Reanchored(int factor, long[] parts)
    {
        var other = this with { Parts = parts };
        for (int cycle = 0; cycle < Pool.Count; cycle++)
            parts[Pool.StartOf(cycle)] += checked(factor * Weight(cycle)) - other.Weight(cycle);
        return other;
    }

    /// <summary>Writes the number of cycles that have weight, and then those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(StepWriter steps)
    {
        steps.Add(Enumerable.Range(0, Pool.Count).Count(cycle => PartsOf(cycle).ContainsAnyExcept(0)));
        for (int cycle = 0; cycle < Pool.Count; cycle++)
        {
            var members = Pool[cycle];
            var parts = PartsOf(cycle);
            long weight = Weight(cycle);
            if (weight == 0)
                continue;
            bool isSpread = parts[0] < weight;
            steps.Add(weight);
            if (isSpread)
                steps.Add(0);
            steps.Add(members.Length);
            int vertex = Graph.FirstVertex(members);
            for (int k = 0; k < members.Length; k++)
            {
                steps.AddSigned(vertex, -Graph.Preference(members[k]));
                if (isSpread)
                    steps.Add(parts[k]);
                vertex = Graph.OtherEnd(members[k], vertex);
            }
        }
    }

    private ReadOnlySpan<long> PartsOf(int cycle) => Parts.AsSpan(Pool.StartOf(cycle), Pool[cycle].Length);
}
