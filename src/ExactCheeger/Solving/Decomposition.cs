using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Heuristics;
using Rationals;

namespace ExactCheeger.Solving;

/// <summary>What is known of a graph, put together from what is known of its components.</summary>
/// <param name="graph">The graph.</param>
/// <param name="tabulates">Whether tiny components are solved at once, by subset tables.</param>
internal sealed class Decomposition(Graph graph, bool tabulates)
{
    // One component's tables are worth this much time past the limit, but those of thousands are not.
    private const double GraceSeconds = 0.25;

    private readonly Component[] components = SmallestFirst(Subgraph.Components(graph));
    private SpectralBounds? spectrum;

    /// <summary>A quantity that has been begun, or null if the graph has no such quantity.</summary>
    public ExactValue? this[Quantity quantity]
    {
        get
        {
            if (quantity == Quantity.MaxCut)
                return MaxCut(graph, this[Quantity.HMax]);
            if (quantity.WhyUndefinedOn(graph) is not null)
                return null;
            if (components is [var only] && only.Graph == graph)
                return only[quantity];
            if (IsZero(quantity))
                return ExactValue.Optimal(Cut(quantity, StartingCuts.Side(graph, components[0].Part.Vertices)));
            return quantity.AllowsZeros() ? OfBestComponent(quantity) : OfAllComponents(quantity);
        }
    }

    /// <summary>maxCut = h_max·Σ|w| − Σ(|w| of negative edges), for the witness and for the bound.</summary>
    public static ExactValue MaxCut(Graph graph, ExactValue? hMax)
    {
        if (hMax is null)
            return ExactValue.Optimal(TernaryCut.Of(graph, Quantity.MaxCut, StartingCuts.Side(graph, [])));
        var weights = graph.Weights;
        var bound = weights.ToTrueScale((hMax.Bound * weights.Total).Floor() - weights.NegativeTotal);
        return new(hMax.Witness.As(Quantity.MaxCut), bound, hMax.Proofs);
    }

    /// <summary>Gives first values to ratios that the graph has.</summary>
    public void Begin(Quantity[] quantities, Work work)
    {
        quantities = Array.FindAll(quantities, quantity => !IsZero(quantity));
        Work? grace = null;
        foreach (var component in components)
        {
            bool hasTime = !work.IsStopped || !(grace ??= Work.Default.Within(GraceSeconds)).IsStopped;
            component.Begin(quantities, tabulates && hasTime);
        }
    }

    /// <summary>Takes a cut from elsewhere.</summary>
    /// <param name="cut">Any admissible cut.</param>
    /// <param name="work">The time limit.</param>
    /// <param name="isAnnealed">Whether it comes from a search that need not be repeated.</param>
    public void Learn(TernaryCut cut, Work work, bool isAnnealed = false)
    {
        var quantity = cut.Quantity == Quantity.MaxCut ? Quantity.HMax : cut.Quantity;
        Begin([quantity], work);
        foreach (var component in IsZero(quantity) ? [] : components)
        {
            var sides = Array.ConvertAll(component.Part.Vertices, vertex => cut.Vector[vertex]);
            if (TernaryCut.TryOf(component.Graph, quantity, sides) is { } restricted)
                component.Learn(component[quantity].With(restricted));
            if (isAnnealed)
                component.Annealed.Add(quantity);
        }
    }

    /// <summary>Whether annealing has had its first turn wherever the quantity is open.</summary>
    public bool IsAnnealed(Quantity quantity)
    {
        quantity = quantity == Quantity.MaxCut ? Quantity.HMax : quantity;
        return OpenComponents(quantity).All(component => component.IsAnnealed(quantity));
    }

    /// <summary>The components whose intervals keep the graph's own from closing, the smallest first.</summary>
    public Component[] OpenComponents(Quantity quantity)
    {
        if (IsZero(quantity))
            return [];
        if (!quantity.AllowsZeros() || components.Length == 1)
            return Array.FindAll(components, component => !component[quantity].Proven);
        var best = components.Max(component => component[quantity].Witness.Value);
        return Array.FindAll(components, component => component[quantity].Bound > best);
    }

    /// <summary>λₙ and φ of the whole graph, computed once, from the best cuts known by then.</summary>
    public SpectralBounds? Spectrum(Work work)
    {
        sbyte[]? Witness(Quantity quantity) =>
            components is [var first, ..] && first.HasBegun(quantity) ? this[quantity]!.Witness.Vector : null;
        return spectrum ??= SpectralBounds.Of(
            graph, work, Witness(Quantity.HMax), Witness(Quantity.HHatPlus) ?? Witness(Quantity.HPlus));
    }

    private static Component[] SmallestFirst(List<Subgraph> parts)
    {
        parts.Sort((a, b) => (a.Vertices.Length, a.Vertices[0]).CompareTo((b.Vertices.Length, b.Vertices[0])));
        return [.. parts.ConvertAll(part => new Component(part))];
    }

    private static Rational TotalWeight(Graph graph) => graph.Weights.ToTrueScale(graph.Weights.Total);

    private bool IsZero(Quantity quantity) => quantity == Quantity.Cheeger && components.Length > 1;

    private TernaryCut Cut(Quantity quantity, sbyte[] x) => TernaryCut.Of(graph, quantity, x);

    private ComponentProof[] Proofs(Quantity quantity) =>
    [
        .. from component in components
           from proof in component[quantity].Proofs
           select proof with { FirstVertex = component.Part.Vertices[0] },
    ];

    // A quotient of sums lies between the quotients of their terms, so one component alone attains h⁺ and ĥ⁺.
    private ExactValue OfBestComponent(Quantity quantity)
    {
        var best = components.MaxBy(component => component[quantity].Witness.Value)!;
        var x = new sbyte[graph.VertexCount];
        best.Part.Lift<sbyte>(best[quantity].Witness.Vector, x);
        return new(Cut(quantity, x), components.Max(component => component[quantity].Bound), Proofs(quantity));
    }

    // h_max is the mean over the components by their weight. The Cheeger constant comes here with a single component.
    private ExactValue OfAllComponents(Quantity quantity)
    {
        var x = StartingCuts.Side(graph, []);
        var sum = Rational.Zero;
        foreach (var component in components)
        {
            component.Part.Lift<sbyte>(component[quantity].Witness.Vector, x);
            sum = (sum + (component[quantity].Bound * TotalWeight(component.Graph))).Reduced();
        }

        return new(Cut(quantity, x), sum / TotalWeight(graph), Proofs(quantity));
    }
}
