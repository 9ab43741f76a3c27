using System.Collections;
using System.Globalization;

namespace ExactCheeger.Core.Graphs;

/// <summary>Vertex names. Numbers are spelt on demand, so that a large numbered graph holds no strings.</summary>
internal sealed class VertexLabels(int count, Func<int, string> spell, int[]? chosen = null) : IReadOnlyList<string>
{
    public int Count => count;

    public string this[int vertex] => (uint)vertex < (uint)count
        ? spell(chosen?[vertex] ?? vertex)
        : throw new ArgumentOutOfRangeException(nameof(vertex));

    public static VertexLabels Numbered(int count, int first) =>
        new(count, vertex => (vertex + first).ToString(CultureInfo.InvariantCulture));

    public static VertexLabels Named(string[] names) => new(names.Length, vertex => names[vertex]);

    /// <summary>
    /// The names of some vertices. The result indexes the original names directly, so a nested subgraph does not keep
    /// the subgraphs above it in memory.
    /// </summary>
    public VertexLabels Select(int[] vertices) =>
        new(vertices.Length, spell, Array.ConvertAll(vertices, vertex => chosen?[vertex] ?? vertex));

    public IEnumerator<string> GetEnumerator() =>
        Enumerable.Range(0, count).Select(vertex => this[vertex]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
