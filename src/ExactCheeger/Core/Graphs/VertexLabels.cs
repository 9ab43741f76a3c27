using System.Collections;
using System.Globalization;
using System.Text;

namespace ExactCheeger.Core.Graphs;

/// <summary>Vertex names. Numbers are spelt on demand, so that a large numbered graph holds no strings.</summary>
internal sealed class VertexLabels(int count, Func<int, string> spell, int[]? chosen = null) : IReadOnlyList<string>
{
    public int Count => count;

    /// <summary>Whether the names are 0, 1, 2, … or 1, 2, 3, …, and so say nothing but the order.</summary>
    public bool AreNumbers => this.SequenceEqual(Numbered(count, 0)) || this.SequenceEqual(Numbered(count, 1));

    private bool IsKnownSorted { get; init; }

    public string this[int vertex] => (uint)vertex < (uint)count
        ? spell(chosen?[vertex] ?? vertex)
        : throw new ArgumentOutOfRangeException(nameof(vertex));

    public static VertexLabels Numbered(int count, int first) =>
        new(count, vertex => (vertex + first).ToString(CultureInfo.InvariantCulture)) { IsKnownSorted = true };

    public static VertexLabels Named(string[] names) => new(names.Length, vertex => names[vertex]);

    /// <summary>
    /// The names of some vertices. The result indexes the original names directly, so a nested subgraph does not keep
    /// the subgraphs above it in memory.
    /// </summary>
    public VertexLabels Select(int[] vertices) =>
        new(vertices.Length, spell, Array.ConvertAll(vertices, vertex => chosen?[vertex] ?? vertex));

    /// <summary>
    /// The vertices by their names in UTF-8: the shorter first, and then byte by byte. That sorts whole numbers by
    /// value. Null if it is their order already.
    /// </summary>
    public int[]? SortedOrder()
    {
        if (IsKnownSorted)
            return null;
        var byBytes = Comparer<byte[]>.Create((a, b) =>
            a.Length != b.Length ? a.Length.CompareTo(b.Length) : a.AsSpan().SequenceCompareTo(b));
        var vertices = Enumerable.Range(0, count);
        int[] order = [.. vertices.OrderBy(vertex => Encoding.UTF8.GetBytes(this[vertex]), byBytes)];
        return order.SequenceEqual(vertices) ? null : order;
    }

    public IEnumerator<string> GetEnumerator() =>
        Enumerable.Range(0, count).Select(vertex => this[vertex]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
