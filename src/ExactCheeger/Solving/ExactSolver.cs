using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Enumeration;
using ExactCheeger.Solving.Heuristics;
using Rationals;

namespace ExactCheeger.Solving;

internal enum ExactMethod
{
    /// <summary>Subset tables, elimination or branch and bound, whichever suits each component.</summary>
    Auto,

    Plain,

    /// <summary>As <see cref="Auto"/> without the subset tables, so that tests reach elimination on small graphs.</summary>
    Elimination,

    /// <summary>Branch and bound on whatever core the low-degree reductions leave, however small.</summary>
    Semidefinite,

    /// <summary>As <see cref="Semidefinite"/>, with triangle inequalities in every subtree without zeros.</summary>
    Triangles,
}

/// <summary>The exact constants of a graph, put together from those of its components.</summary>
internal static class ExactSolver
{
    private const double OvertimeSeconds = 0.5;

    // h_max is the easiest and gives the others their incumbent. ĥ⁺ comes next because it bounds h⁺, which usually settles that.
    private static readonly Quantity[] SolvingOrder = [Quantity.HMax, Quantity.HHatPlus, Quantity.HPlus, Quantity.Cheeger];

    /// <summary>Null where the graph has no such quantity. When the work is stopped, the best witness and a proven bound.</summary>
    public static ExactValue? Solve(Graph graph, Quantity quantity, Work work, ExactMethod method = ExactMethod.Auto) =>
        Solve(graph, [quantity], work, method)[quantity];

    /// <summary>Several quantities, which share the time and what is learnt on the way.</summary>
    public static IReadOnlyDictionary<Quantity, ExactValue?> Solve(
        Graph graph, IReadOnlyCollection<Quantity> quantities, Work work, ExactMethod method = ExactMethod.Auto)
    {
        bool wantsMaxCut = quantities.Contains(Quantity.MaxCut);
        var due = Array.FindAll(
            SolvingOrder, q => (quantities.Contains(q) || (wantsMaxCut && q == Quantity.HMax)) && q.WhyUndefinedOn(graph) is null);
        var components = method == ExactMethod.Plain || due.Length == 0 ? [] : Components(graph, due, method, work);
        var values = new Dictionary<Quantity, ExactValue?>();
        foreach (var quantity in due)
        {
            // A quantity leaves a fifth of the time for those after it, which need some to find their witnesses.
            var share = quantity == due[^1] ? work : work.Share(0.8);
            values[quantity] = method == ExactMethod.Plain
                ? PlainEnumeration.Solve(graph, quantity, share)
                : Combine(graph, components, quantity, share);
        }

        if (wantsMaxCut)
            values[Quantity.MaxCut] = MaxCut(graph, values.GetValueOrDefault(Quantity.HMax));
        foreach (var quantity in quantities)
            values.TryAdd(quantity, null);
        return values;
    }

    // Small components first, so that a hard one cannot starve them.
    private static Component[] Components(Graph graph, Quantity[] due, ExactMethod method, Work work)
    {
        var overtime = new Lazy<Work>(() => new Work { Threads = work.Threads, Seed = work.Seed }.Within(OvertimeSeconds));
        var parts = Subgraph.Components(graph);
        parts.Sort((a, b) => (a.Vertices.Length, a.Vertices[0]).CompareTo((b.Vertices.Length, b.Vertices[0])));
        return [.. parts.Select(part => new Component(part, new(part.Graph, due, method, overtime)))];
    }

    private static ExactValue Combine(Graph graph, Component[] components, Quantity quantity, Work work)
    {
        if (components is [var only] && only.Part.Graph == graph)
            return only.Solver.Solve(quantity, work);
        if (quantity == Quantity.Cheeger && components.Length > 1)
            return ExactValue.Optimal(TernaryCut.Of(graph, quantity, StartingCuts.Side(graph, components[0].Part.Vertices)));
        return quantity.AllowsZeros() ? BestComponent(graph, components, quantity, work) : AllComponents(graph, components, quantity, work);
    }

    // A quotient of sums lies between the quotients of their terms, so one component alone attains h⁺ and ĥ⁺.
    private static ExactValue BestComponent(Graph graph, Component[] components, Quantity quantity, Work work)
    {
        (Subgraph Part, TernaryCut Witness)? best = null;
        var bound = Rational.Zero;
        foreach (var (part, solver) in components.TakeWhile(_ => best?.Witness.Value != Rational.One))
        {
            var value = solver.Solve(quantity, work);
            bound = Exact.Max(bound, value.Bound);
            if (best is null || value.Witness.Value > best.Value.Witness.Value)
                best = (part, value.Witness);
        }

        var x = new sbyte[graph.VertexCount];
        best!.Value.Part.Lift<sbyte>(best.Value.Witness.Vector, x);
        return new(TernaryCut.Of(graph, quantity, x), bound);
    }

    // h_max is the mean over the components by their weight. The Cheeger constant comes here with a single component.
    private static ExactValue AllComponents(Graph graph, Component[] components, Quantity quantity, Work work)
    {
        var x = StartingCuts.Side(graph, []);
        var sum = Rational.Zero;
        foreach (var (part, solver) in components)
        {
            var value = solver.Solve(quantity, work);
            part.Lift<sbyte>(value.Witness.Vector, x);
            sum = (sum + (value.Bound * TotalWeight(part.Graph))).Reduced();
        }

        return new(TernaryCut.Of(graph, quantity, x), sum / TotalWeight(graph));
    }

    private static Rational TotalWeight(Graph graph) => graph.Weights.ToTrueScale(graph.Weights.Total);

    /// <summary>maxCut = h_max·Σ|w| − Σ(|w| of negative edges), for the witness and for the bound.</summary>
    private static ExactValue MaxCut(Graph graph, ExactValue? hMax)
    {
        if (hMax is null)
            return ExactValue.Optimal(TernaryCut.Of(graph, Quantity.MaxCut, StartingCuts.Side(graph, [])));
        var weights = graph.Weights;
        return new(hMax.Witness.As(Quantity.MaxCut), weights.ToTrueScale((hMax.Bound * weights.Total).Floor() - weights.NegativeTotal));
    }

    private readonly record struct Component(Subgraph Part, ConnectedSolver Solver);
}
