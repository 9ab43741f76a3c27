using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Studies.Gset;

/// <summary>
/// What <c>gset run</c> has for one graph. A stage is null when it was not asked for, or did not end.
/// </summary>
internal sealed record GsetResult(GsetEntry Entry, bool IsSigned)
{
    public Verdict Verdict { get; init; }

    public string Detail { get; init; } = "";

    /// <summary>Cuts by the names of <see cref="PaperColumn"/>.</summary>
    public Stage? Algorithms { get; init; }

    /// <summary>Cuts by the names of their quantities.</summary>
    public Stage? Search { get; init; }

    /// <summary>Intervals by the names of their quantities, and <c>lambdaMax</c> and <c>phi</c>.</summary>
    public Stage? Bounds { get; init; }

    /// <summary>Whether some stage was taken from an earlier run.</summary>
    public bool IsResumed { get; init; }

    /// <summary>Whether the bounds stage ended and passed its checks, even if a limit left it wider.</summary>
    public bool HasProvenIntervals => Bounds is not null;

    /// <summary>
    /// The best figure that the paper prints for the quantity, or null for a graph that it leaves out.
    /// </summary>
    public Rational? Published(Quantity quantity) =>
        PublishedTables.Of(Entry.Name) is { } figures ? Best(quantity, figures) : null;

    /// <summary>The best that the paper's algorithms found here.</summary>
    public Rational? Computed(Quantity quantity) => Algorithms is null
        ? null
        : Best(quantity, PaperColumn.All.Select(column => Algorithms.Cuts[column.Name].Value));

    public Rational? Searched(Quantity quantity) => Search?.Cuts[quantity.Name()].Value;

    public Rational? UpperBound(Quantity quantity) => Bounds?.Intervals[quantity.Name()].Upper;

    /// <summary>Whether a cut attains the proven bound, so that the quantity is known exactly.</summary>
    public bool IsClosed(Quantity quantity) => Bounds?.Intervals[quantity.Name()].IsExact ?? false;

    /// <summary>
    /// The cut behind a lower end. Release 1.0.0 saved none with the bounds, whose lower ends were the search's.
    /// </summary>
    public TernaryCut? Witness(Quantity quantity) =>
        Bounds?.Cuts.GetValueOrDefault(quantity.Name()) ?? Search?.Cuts[quantity.Name()];

    private static Rational? Best(Quantity quantity, IEnumerable<Rational> row) => row.Zip(PaperColumn.All)
        .Where(cell => quantity == (cell.Second.IsCut ? Quantity.MaxCut : cell.Second.Objective.ToQuantity()))
        .Select(cell => cell.First).Aggregate(Exact.Max);
}
