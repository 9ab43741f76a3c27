using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Writing;
using Rationals;

namespace ExactCheeger.Input.Solutions;

/// <summary>Other programs' cuts, valued by the definitions.</summary>
internal static class Witnesses
{
    /// <summary>
    /// Null where the quantity does not admit the vector. An isolated vertex needs no side, since it changes no value.
    /// </summary>
    public static TernaryCut? Recount(Graph graph, Quantity quantity, sbyte[] x)
    {
        if (!quantity.AllowsZeros() && x.Contains((sbyte)0))
            x = [.. x.Select((side, vertex) => side == 0 && graph.Adjacency.IsIsolated(vertex) ? (sbyte)1 : side)];
        return TernaryCut.TryOf(graph, quantity, x);
    }

    /// <summary>The value of a solution as it was read: of a cut, or of an assignment of the model.</summary>
    public static Rational? ValueOf(Graph graph, SolutionSettings settings, sbyte[] signs)
    {
        if (settings.Model is not { } model)
            return settings.Quantity is { } quantity ? Recount(graph, quantity, signs)?.Value : null;
        var cut = Recount(model.Graph, Quantity.MaxCut, model.SidesOf(signs));
        return cut is null ? null : (Rational?)model.ValueOfCut(cut.Value);
    }

    /// <summary>Why <see cref="Recount"/> found no value.</summary>
    public static string WhyInadmissible(Graph graph, Quantity quantity, sbyte[] x)
    {
        if (quantity.AllowsZeros())
            return "it puts no end of any edge on a side";
        int[] unplaced = Enumerable.Range(0, x.Length)
            .Where(vertex => x[vertex] == 0 && !graph.Adjacency.IsIsolated(vertex))
            .ToArray();
        if (unplaced.Length == 0)
            return "one of its sides touches no edge";
        string others = unplaced.Length > 1 ? $" and {unplaced.Length - 1} more" : "";
        return $"it leaves vertex {Phrases.Quote(graph.Labels[unplaced[0]])}{others}"
            + $" on neither side, which {quantity.Name()} does not allow";
    }
}
