using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Heuristics;
using Rationals;

namespace ExactCheeger.Solving;

/// <summary>
/// A proven interval for each constant: a witness attains the lower end, and the upper end follows from λₙ or φ.
/// On a graph without edges only <see cref="MaxCut"/> is not null.
/// </summary>
internal sealed class ProvenBounds
{
    private const double SearchShare = 0.3;

    private ProvenBounds(Graph graph, SearchResult witnesses, SpectralBounds? spectral)
    {
        (Witnesses, Spectral) = (witnesses, spectral);
        if (spectral is null)
        {
            MaxCut = new(Rational.Zero, Rational.Zero);
            return;
        }

        // Theorem 1.1. Its middle terms grow with h⁺ and reach λₙ/2 where h⁺ does, so without h⁺ itself they give no more.
        var half = spectral.LambdaMax.Interval.Upper / 2;
        HPlus = new((witnesses.HPlus ?? witnesses.HMax!).Value, half);
        HHatPlus = new((witnesses.HHatPlus ?? witnesses.HPlus ?? witnesses.HMax!).Value, half);

        // h_max ≤ φ/2, and a cut is a sum of integer weights.
        var weights = graph.Weights;
        var mostCut = (spectral.Phi.Interval.Upper / 2 * weights.Total).Floor();
        HMax = new(witnesses.HMax!.Value, Exact.Ratio(mostCut, weights.Total));
        MaxCut = new(witnesses.MaxCut.Value, weights.ToTrueScale(mostCut - weights.NegativeTotal));
    }

    public SearchResult Witnesses { get; }

    /// <summary>The evidence for the upper ends.</summary>
    public SpectralBounds? Spectral { get; }

    public Interval? LambdaMax => Spectral?.LambdaMax.Interval;

    public Interval? Phi => Spectral?.Phi.Interval;

    public Interval? HPlus { get; }

    public Interval? HHatPlus { get; }

    public Interval? HMax { get; }

    public Interval MaxCut { get; }

    /// <summary>False when the time or the memory limit left λₙ or φ wider than it would be. The intervals are proven all the same.</summary>
    public bool IsComplete => Spectral?.IsComplete ?? true;

    /// <summary>Every interval, by its name in JSON.</summary>
    public IEnumerable<(string Name, Interval? Interval)> Named =>
        [("lambdaMax", LambdaMax), ("phi", Phi), .. Quantities.ConstantsAndMaxCut.Select(quantity => (quantity.Name(), this[quantity]))];

    public Interval? this[Quantity quantity] => quantity switch
    {
        Quantity.HPlus => HPlus,
        Quantity.HHatPlus => HHatPlus,
        Quantity.HMax => HMax,
        Quantity.MaxCut => MaxCut,
        _ => null,
    };

    /// <summary>Searches with the counted budget, and proves. Stopped work gives wider intervals.</summary>
    public static ProvenBounds Of(Graph graph, Work work) => From(graph, LocalSearch.Run(graph, work.Share(SearchShare)), work);

    /// <summary>The same from a search that has been run already.</summary>
    public static ProvenBounds From(Graph graph, SearchResult witnesses, Work work) =>
        new(graph, witnesses, SpectralBounds.Of(graph, work, witnesses.MaxCut.Vector, (witnesses.HHatPlus ?? witnesses.HPlus)?.Vector));
}
