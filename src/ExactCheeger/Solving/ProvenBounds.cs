using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Heuristics;

namespace ExactCheeger.Solving;

/// <summary>
/// The planner's intervals after a time limit or a fixed count of work, beside λₙ and φ. On a graph without edges only
/// <see cref="MaxCut"/> is not null.
/// </summary>
internal sealed class ProvenBounds
{
    private ProvenBounds(Decomposition known, SpectralBounds? spectral)
    {
        Spectral = spectral;
        Values = Quantities.ConstantsAndMaxCut.ToDictionary(quantity => quantity, quantity => known[quantity]);
    }

    /// <summary>The witness and the evidence behind each interval.</summary>
    public IReadOnlyDictionary<Quantity, ExactValue?> Values { get; }

    public SpectralBounds? Spectral { get; }

    public Interval? LambdaMax => Spectral?.LambdaMax.Interval;

    public Interval? Phi => Spectral?.Phi.Interval;

    public Interval MaxCut => this[Quantity.MaxCut]!;

    /// <summary>False when the time or the memory limit left λₙ or φ wider than it would be.</summary>
    public bool IsComplete => Spectral?.IsComplete ?? true;

    /// <summary>Every interval, by its name in JSON.</summary>
    public IEnumerable<(string Name, Interval? Interval)> Named =>
    [
        ("lambdaMax", LambdaMax),
        ("phi", Phi),
        .. Quantities.ConstantsAndMaxCut.Select(quantity => (quantity.Name(), this[quantity])),
    ];

    public Interval? this[Quantity quantity] =>
        Values.GetValueOrDefault(quantity) is { } value ? new(value.Witness.Value, value.Bound) : null;

    /// <summary>Stopped work gives wider intervals.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="work">Threads and seed. A time limit takes the place of the count.</param>
    /// <param name="searched">The results of a search that has been run already.</param>
    public static ProvenBounds Of(Graph graph, Work work, SearchResult? searched = null)
    {
        var planner = new Planner(graph);
        foreach (var cut in Quantities.Constants.Select(quantity => searched?[quantity]).OfType<TernaryCut>())
            planner.Known.Learn(cut, work, isAnnealed: true);
        planner.NarrowBriefly(Quantities.Constants, work);
        return new(planner.Known, planner.Known.Spectrum(work));
    }

    public TernaryCut? Witness(Quantity quantity) => Values[quantity]?.Witness;
}
