using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving.Checkpoints;
using ExactCheeger.Solving.Enumeration;

namespace ExactCheeger.Solving;

/// <summary>Which methods may be used. All but the first two let tests reach one method on small graphs.</summary>
internal enum ExactMethod
{
    /// <summary>Whichever suits each component.</summary>
    Auto,

    /// <summary>The definition: every vector is visited.</summary>
    Plain,

    /// <summary>Elimination alone, however small the graph.</summary>
    Elimination,

    /// <summary>Branch and bound on whatever core the low-degree reductions leave, however small.</summary>
    Semidefinite,

    /// <summary>As <see cref="Semidefinite"/>, with triangle inequalities in every subtree.</summary>
    Triangles,

    /// <summary>Branch and cut on frustrated cycles, however dense or narrow the graph.</summary>
    Cycles,
}

/// <summary>What an exact search has found.</summary>
/// <param name="Values">Null where the graph has no such quantity.</param>
internal sealed record ExactResult(IReadOnlyDictionary<Quantity, ExactValue?> Values)
{
    public Outlook Outlook { get; init; } = new(0, double.PositiveInfinity);

    /// <summary>Null unless the run was a shard.</summary>
    public bool? IsShareClosed { get; init; }
}

/// <summary>The planner with no budget but the time limit, and no stopping rule but a proof.</summary>
internal static class ExactSolver
{
    private const double OvertimeSeconds = 0.5;

    // With the runtime and its garbage, this keeps the exact search under 1 GB.
    private const long MostBytes = 750_000_000;

    /// <summary>Null where the graph has no such quantity. Stopped work gives a witness and a proven bound.</summary>
    public static ExactValue? Solve(Graph graph, Quantity quantity, Work work, ExactMethod method = ExactMethod.Auto) =>
        Solve(graph, [quantity], work, method)[quantity];

    /// <summary>Several quantities, which share the time and what is learnt on the way.</summary>
    public static IReadOnlyDictionary<Quantity, ExactValue?> Solve(
        Graph graph, IReadOnlyCollection<Quantity> quantities, Work work, ExactMethod method = ExactMethod.Auto) =>
        Search(graph, quantities, work, checkpoint: null, method).Values;

    /// <summary>The same, going on from a checkpoint if one is named.</summary>
    /// <exception cref="InputException">The checkpoint is another question's, or is in use.</exception>
    public static ExactResult Search(
        Graph graph,
        IReadOnlyCollection<Quantity> quantities,
        Work work,
        CheckpointRequest? checkpoint,
        ExactMethod method = ExactMethod.Auto)
    {
        if (method == ExactMethod.Plain)
            return new(SolvePlainly(graph, quantities, work));
        using var folder = checkpoint is null ? null : Checkpoint.Open(checkpoint, graph, quantities);
        work = work with
        {
            MostBytes = Math.Min(work.MostBytes, MostBytes),
            KeepsProofs = work.KeepsProofs || folder is not null,
        };
        var planner = new Planner(graph, method, folder);
        planner.Narrow(quantities, work);

        // Annealing, λₙ and φ may have been put off, and an open interval needs them. They alone run on no allowance.
        if (work.IsStopped)
            planner.Narrow(quantities, work.Overtime(OvertimeSeconds), Round.Only(0));
        return new(quantities.Distinct().ToDictionary(quantity => quantity, quantity => planner.Known[quantity]))
        {
            Outlook = planner.OutlookFor(quantities),
            IsShareClosed = checkpoint?.Shard is null ? null : planner.IsShareClosed(quantities),
        };
    }

    private static Dictionary<Quantity, ExactValue?> SolvePlainly(
        Graph graph, IReadOnlyCollection<Quantity> quantities, Work work)
    {
        Quantity[] ratios = [.. quantities.Select(each => each == Quantity.MaxCut ? Quantity.HMax : each).Distinct()];
        var values = new Dictionary<Quantity, ExactValue?>();
        foreach (var (index, ratio) in ratios.OrderBy(ratio => ratio.AllowsZeros()).Index())
        {
            // Each leaves a fifth of the time for those after it, which need some to find their witnesses.
            var limited = index == ratios.Length - 1 ? work : work.WithinFraction(0.8);
            values[ratio] = ratio.WhyUndefinedOn(graph) is null ? WalkAndProve(graph, ratio, limited) : null;
        }

        if (quantities.Contains(Quantity.MaxCut))
            values[Quantity.MaxCut] = Decomposition.MaxCut(graph, values[Quantity.HMax]);
        return values;
    }

    // The walk leaves no evidence. Any graph that it finishes takes the planner a moment.
    private static ExactValue WalkAndProve(Graph graph, Quantity quantity, Work work)
    {
        var value = PlainEnumeration.Solve(graph, quantity, work);
        return value.Proven && work.KeepsProofs
            ? new(value.Witness, value.Bound, Solve(graph, quantity, work.Overtime(double.PositiveInfinity))!.Proofs)
            : value;
    }
}
