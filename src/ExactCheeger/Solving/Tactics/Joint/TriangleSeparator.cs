using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Goals;
using ExactCheeger.Solving.Tactics.Cycles;

namespace ExactCheeger.Solving.Tactics.Joint;

/// <summary>
/// Finds frustrated triangles that the vectors make too short. Each has an edge of the graph as its base, and its apex
/// among a random sample of the vertices.
/// </summary>
internal sealed class TriangleSeparator(SignedGraph graph)
{
    // Measured on G-set. They affect only the speed.
    private const int MostApexes = 512;
    private const float LeastViolation = 0.05f;
    private const int Lanes = 16;

    private readonly int[] vertices = [.. Enumerable.Range(0, graph.VertexCount)];
    private readonly int apexes = Math.Min(MostApexes, graph.VertexCount);
    private readonly int stride = (Math.Min(MostApexes, graph.VertexCount) + Lanes - 1) / Lanes * Lanes;

    // The product of each vertex's vector with each apex's.
    private float[] Products => field ??= new float[graph.VertexCount * stride];

    /// <summary>Adds the most violated, one for each vertex. Returns the effort.</summary>
    public double Separate(CyclePool pool, Links links, LowRankSdp sdp, SeededRandom random)
    {
        random.Shuffle(vertices.AsSpan());
        FindProducts(sdp);
        List<(float Violation, int Edge, int Place)> found = [];
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            var (size, place) = FarthestApex(e);
            float violation = size - 1 + (graph.Preference(e) * (float)sdp.Product(graph.Tails[e], graph.Heads[e]));
            if (violation > LeastViolation)
                found.Add((-violation, e, place));
        }

        found.Sort();
        foreach (var (_, edge, place) in found.Take(graph.VertexCount))
        {
            var (tail, head, apex) = (graph.Tails[edge], graph.Heads[edge], vertices[place]);
            int preference = graph.Preference(edge);
            var (atTail, atHead) = (Products[(tail * stride) + place], Products[(head * stride) + place]);
            int toTail = Math.Sign(atTail - (preference * atHead));
            if (apex != tail && apex != head && toTail != 0)
                pool.Add([edge, links.NumberOf(head, apex, -preference * toTail), links.NumberOf(apex, tail, toTail)]);
        }

        return ((graph.VertexCount * sdp.Rank / 12.0) + (graph.EdgeCount / 8.0)) * stride;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindProducts(LowRankSdp sdp)
    {
        // Each group of apexes lies coordinate after coordinate, with one apex in each lane.
        int rank = sdp.Rank;
        var coordinates = new float[stride * rank];
        for (int place = 0; place < apexes; place++)
        {
            var row = sdp.Row(vertices[place]);
            for (int k = 0; k < rank; k++)
                coordinates[(((place / Lanes * rank) + k) * Lanes) + (place % Lanes)] = (float)row[k];
        }

        var groups = MemoryMarshal.Cast<float, Vector512<float>>(coordinates);
        var own = new float[rank];
        for (int v = 0; v < graph.VertexCount; v++)
        {
            for (int k = 0; k < rank; k++)
                own[k] = (float)sdp.Row(v)[k];
            for (int start = 0; start < stride; start += Lanes)
            {
                var group = groups.Slice(start / Lanes * rank, own.Length);
                var sum = Vector512<float>.Zero;
                for (int k = 0; k < own.Length; k++)
                    sum += group[k] * own[k];
                sum.CopyTo(Products, (v * stride) + start);
            }
        }
    }

    // The edge is shortest where one end's vector equals the other's times its preference. The triangle is too short
    // if some apex sees the two farther apart than that length allows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (float Size, int Place) FarthestApex(int edge)
    {
        ReadOnlySpan<float> tail = Products.AsSpan(graph.Tails[edge] * stride, stride);
        ReadOnlySpan<float> head = Products.AsSpan(graph.Heads[edge] * stride, stride);
        float preference = graph.Preference(edge);
        var sizes = Vector512<float>.Zero;
        var starts = Vector512<int>.Zero;
        for (int start = 0; start < stride; start += Lanes)
        {
            var next = Vector512.Abs(Vector512.Create(tail[start..]) - (preference * Vector512.Create(head[start..])));
            var isGreater = Vector512.GreaterThan(next, sizes).AsInt32();
            starts = Vector512.ConditionalSelect(isGreater, Vector512.Create(start), starts);
            sizes = Vector512.MaxNative(next, sizes);
        }

        int best = 0;
        for (int lane = 1; lane < Lanes; lane++)
            best = sizes[lane] > sizes[best] ? lane : best;
        return (sizes[best], starts[best] + best);
    }
}
