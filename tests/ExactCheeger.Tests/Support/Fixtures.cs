using ExactCheeger.Core.Execution;
using ExactCheeger.Judging.Corpus;

namespace ExactCheeger.Tests.Support;

internal static class Fixtures
{
    public static Work OneThread { get; } = new() { Threads = 1 };

    /// <summary>Every graph without isolated vertices, once up to isomorphism.</summary>
    public static IEnumerable<Graph> GraphsUpTo(int mostVertices) => Enumerable.Range(2, mostVertices - 1)
        .SelectMany(SmallGraphs.On)
        .Where(graph => !Enumerable.Range(0, graph.VertexCount).Any(graph.Adjacency.IsIsolated));
}
