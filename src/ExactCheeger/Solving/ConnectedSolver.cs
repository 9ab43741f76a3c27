using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Branching;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Enumeration;
using ExactCheeger.Solving.Forms;
using ExactCheeger.Solving.Heuristics;

namespace ExactCheeger.Solving;

/// <summary>The quantities of one connected graph. It picks the method for each, and passes on what h_max ≤ h⁺ ≤ ĥ⁺ implies.</summary>
/// <param name="graph">A connected graph with an edge.</param>
/// <param name="wanted">Every quantity that will be asked for.</param>
/// <param name="method">Any but the plain walk.</param>
/// <param name="overtime">A moment past the limit, in which a search that was stopped can still narrow its interval.</param>
internal sealed class ConnectedSolver(Graph graph, IReadOnlyCollection<Quantity> wanted, ExactMethod method, Lazy<Work> overtime)
{
    // On smaller cores the search finds its own incumbent sooner than annealing would.
    private const int LargestCoreWithoutEstimate = 100;

    // Planning keeps a hash set for each vertex, which would take more memory than the rest of a large graph's run.
    private const int MostEdgesToPlan = 1_000_000;

    // Filling this many takes seconds, for each of Dinkelbach's steps.
    private const double MostTableEntries = 3e8;

    // The exact search promises to stay under 1 GB, so it gives up on the spectral bounds sooner than they would themselves.
    private const long MostFactorBytes = 600_000_000;

    private readonly Dictionary<Quantity, ExactValue> known = [];
    private sbyte[]?[]? tabulated;
    private EliminationPlan? lowDegree;
    private ProvenBounds? estimate;

    public ExactValue Solve(Quantity quantity, Work work)
    {
        // One component's tables fit into the overtime, but those of thousands do not.
        if (method == ExactMethod.Auto && graph.VertexCount <= SubsetTables.MostVertices && !(work.IsStopped && overtime.Value.IsStopped))
            tabulated ??= SubsetTables.Solve(graph, wanted);
        if (tabulated is not null)
            return ExactValue.Optimal(TernaryCut.Of(graph, quantity, tabulated[(int)quantity]));
        return known[quantity] = Search(new RatioProblem(graph, quantity), Start(quantity), work);
    }

    private ExactValue Search(RatioProblem problem, ExactValue value, Work work)
    {
        var plan = value.Proven || work.IsStopped ? null : PlanInTime(problem, work);
        if (plan is null or { Core.Length: > BranchAndBound.LargestCore })
            return Narrowed(value, work);
        if (plan.Core.Length > LargestCoreWithoutEstimate)
            value = Narrowed(value, work.Share(0.5));
        return Narrowed(BranchAndBound.Solve(problem, plan, value, method, work), work);
    }

    // Takes whichever end the local search and the spectral bounds have better.
    private ExactValue Narrowed(ExactValue value, Work work)
    {
        var quantity = value.Witness.Quantity;
        if (value.Proven || quantity == Quantity.Cheeger)
            return value;
        work = work.IsStopped ? overtime.Value : work;
        if (!work.IsStopped)
            estimate ??= ProvenBounds.From(graph, LocalSearch.Run(graph, wanted, work.Share(0.4)), work with { MostFactorBytes = MostFactorBytes });
        return estimate is null ? value : new(value.Witness.Or(estimate.Witnesses[quantity]!), Exact.Min(value.Bound, estimate[quantity]!.Upper));
    }

    private ExactValue Start(Quantity quantity)
    {
        // A connected graph's cut holds at least one unit of weight, and its smaller side at most half the volume.
        if (quantity == Quantity.Cheeger)
            return new(TernaryCut.Of(graph, quantity, StartingCuts.SparsestBall(graph)), Exact.Ratio(1, graph.Weights.Total));

        var witnesses = known.Values.Select(value => TernaryCut.TryOf(graph, quantity, value.Witness.Vector)).OfType<TernaryCut>();
        var witness = witnesses.MaxBy(cut => cut.Value) ?? TernaryCut.Of(graph, quantity, StartingCuts.Greedy(graph));
        return new(witness, known.GetValueOrDefault(Quantity.HHatPlus)?.Bound ?? 1);
    }

    private EliminationPlan? PlanInTime(RatioProblem problem, Work work)
    {
        try
        {
            return Plan(problem, work);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private EliminationPlan? Plan(RatioProblem problem, Work work)
    {
        if (!problem.FormIsExact)
            return graph.VertexCount <= BranchAndBound.LargestCore ? EliminationPlan.Nothing(graph) : null;
        if (graph.EdgeCount > MostEdgesToPlan)
            return null;
        lowDegree ??= EliminationPlan.LowDegree(graph, work);
        if (lowDegree.Core.Length == 0 || method is ExactMethod.Semidefinite or ExactMethod.Triangles)
            return lowDegree;

        // Tables are used when they cost less than branching is expected to; that doubles with every few vertices of the core.
        bool zeros = problem.Quantity.AllowsZeros();
        double branching = (zeros ? 40_000 : 5_000) * Math.Pow(2, lowDegree.Core.Length / 6.0);
        double affordable = MostTableEntries / Math.Ceiling(problem.Magnitude.GetBitLength() / 63.0);
        return EliminationPlan.Everything(graph, zeros, Math.Min(branching, affordable), IntegerWidth.Bytes(problem.Magnitude), work) ?? lowDegree;
    }
}
