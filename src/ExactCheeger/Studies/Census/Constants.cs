using ExactCheeger.Core.Execution;
using ExactCheeger.Solving;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// The proven constants of an unweighted graph. Without edges it has no ratios, and they must not be read.
/// </summary>
internal readonly record struct Constants(int Vertices, int Edges, int MaxCut, Fraction HPlus, Fraction HHatPlus)
{
    /// <summary>The three ratios, from the least to the greatest.</summary>
    public static IReadOnlyList<Quantity> Ratios { get; } = [Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus];

    public Fraction HMax => new(MaxCut, Edges);

    public Fraction this[Quantity ratio] => ratio switch
    {
        Quantity.HPlus => HPlus,
        Quantity.HHatPlus => HHatPlus,
        _ => HMax,
    };

    /// <summary>
    /// By the general solver, for a graph of any size. Null when the work is stopped before all three are proven.
    /// </summary>
    public static Constants? Of(Graph graph, Work work)
    {
        if (graph.EdgeCount == 0)
            return new(graph.VertexCount, 0, 0, default, default);
        var values = ExactSolver.Solve(graph, [.. Ratios, Quantity.MaxCut], work);
        if (!values.Values.All(value => value!.Proven))
            return null;
        int maxCut = (int)Value(Quantity.MaxCut).Numerator;
        return new(graph.VertexCount, graph.EdgeCount, maxCut, Value(Quantity.HPlus), Value(Quantity.HHatPlus));

        Fraction Value(Quantity quantity) => Fraction.Of(values[quantity]!.Value);
    }
}
