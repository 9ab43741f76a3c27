using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Joint;

/// <summary>
/// The pairs of vertices that cycles may use, each with a preference: first the graph's edges, and then added pairs,
/// which have no capacity. One pair may occur with both preferences.
/// </summary>
internal sealed class Links(SignedGraph graph)
{
    private readonly List<(int Tail, int Head, int Preference)> added = [];
    private readonly Dictionary<(int Tail, int Head, int Preference), int> numbers = [];

    /// <summary>The number of this link, which is added if need be.</summary>
    public int NumberOf(int u, int v, int preference)
    {
        if (graph.EdgeBetween(u, v) is int edge and >= 0 && graph.Preference(edge) == preference)
            return edge;
        var link = (Math.Min(u, v), Math.Max(u, v), preference);
        if (numbers.TryAdd(link, graph.EdgeCount + added.Count))
            added.Add(link);
        return numbers[link];
    }

    /// <summary>The same link as one of another set.</summary>
    public int NumberOf(SignedGraph others, int link) => link < graph.EdgeCount
        ? link
        : NumberOf(others.Tails[link], others.Heads[link], others.Preference(link));

    public SignedGraph ToGraph() => new(
        graph.VertexCount,
        [.. graph.Tails, .. added.Select(link => link.Tail)],
        [.. graph.Heads, .. added.Select(link => link.Head)],
        [.. graph.Preferences, .. added.Select(link => (sbyte)link.Preference)],
        [.. graph.Capacities, .. new double[added.Count]]);
}
