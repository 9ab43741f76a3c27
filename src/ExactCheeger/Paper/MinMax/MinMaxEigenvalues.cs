using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Paper.Eigenpairs;

namespace ExactCheeger.Paper.MinMax;

/// <summary>The min-max eigenvalues c₁ ≤ … ≤ cₙ of one operator, with the evidence for both ends of each.</summary>
/// <param name="Operator">The operator.</param>
/// <param name="Enclosure">The intervals.</param>
/// <param name="WasStopped">Whether the work was stopped before its own end.</param>
/// <param name="Levels">The ternary vectors on the vertices that have an edge.</param>
/// <param name="Labellings">Each lower end is that of one of these, for its own k or a smaller one.</param>
/// <param name="CycleOf">Makes the cycle for a k whose upper end is below 1.</param>
internal sealed record MinMaxEigenvalues(
    SpectralOperator Operator,
    Enclosure Enclosure,
    bool WasStopped,
    TernaryLevels Levels,
    IReadOnlyList<Labelling> Labellings,
    Func<int, IEnumerable<int[]>> CycleOf)
{
    public IReadOnlyList<Interval> Intervals => Enclosure.Intervals;

    /// <summary>
    /// Counts only vertices with an edge. For Δ̂₁⁺ the polytope has about n! vertices, and for the others 2ⁿ.
    /// </summary>
    public static int MostVertices(SpectralOperator op) => op == SpectralOperator.Modified ? 8 : 10;

    /// <summary>Why the graph is refused, or null if it is not.</summary>
    public static string? WhyTooLarge(Graph graph, SpectralOperator op) =>
        ActiveVertices(graph).Length is var order && order > MostVertices(op)
            ? $"min-max eigenvalues of the {op.Name()} operator are computed for at most {MostVertices(op)} vertices "
                + $"with an edge, and the graph has {order}"
            : null;

    /// <summary>Stopped work gives wider intervals. Otherwise the result depends on the seed alone.</summary>
    /// <exception cref="ArgumentException">The graph has no such operator, or is too large.</exception>
    /// <exception cref="OperationCanceledException">The work was stopped before it had all quotients.</exception>
    public static MinMaxEigenvalues Of(Graph graph, SpectralOperator op, Work work)
    {
        op.ThrowIfUndefinedOn(graph);
        if (WhyTooLarge(graph, op) is { } reason)
            throw new ArgumentException($"The {reason}.", nameof(graph));

        // On an isolated vertex the denominator would vanish.
        var active = Subgraph.Induced(graph, ActiveVertices(graph)).Graph;
        var levels = new TernaryLevels(active, op, work);
        var fan = new Fan(active, op, levels);
        int[] upper = [.. Enumerable.Repeat(levels.Top, levels.Order)];
        var lower = new LowerEnds(levels, upper, work);
        Birth[] births = [];
        bool wasStopped = false;
        try
        {
            // Where I vanishes on a subspace, the polytope of Δ̂₁⁺ lacks that many dimensions, and those cₖ stay at 1.
            work.Progress?.Invoke("min-max: persistent homology");
            births = [.. Persistence.Births(fan, levels, work).Reverse()];
            foreach (var (dimension, birth) in births.Index())
                upper[dimension] = birth.Level;
            lower.Raise();
        }
        catch (OperationCanceledException) when (work.IsStopped)
        {
            wasStopped = true;
        }

        Interval[] intervals =
            [.. upper.Select((level, i) => new Interval(levels.Values[lower.Best(i + 1).Level], levels.Values[level]))];
        return new(op, new(intervals), wasStopped, levels, [.. lower.Labellings], Cycle);

        IEnumerable<int[]> Cycle(int k) => SimplicialCycle.Of(fan, levels, births[k - 1]);
    }

    private static int[] ActiveVertices(Graph graph) =>
        [.. Enumerable.Range(0, graph.VertexCount).Where(vertex => !graph.Adjacency.IsIsolated(vertex))];
}
