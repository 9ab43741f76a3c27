using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.MinMax;

/// <summary>A proven interval for each of c₁ ≤ … ≤ cₙ, where n counts the vertices with an edge.</summary>
internal sealed record Enclosure(IReadOnlyList<Interval> Intervals)
{
    public bool IsClosed => Intervals.All(interval => interval.IsExact);

    /// <summary>The k for which cₖ is proven to be this number.</summary>
    public int[] Proven(Rational value) => [.. Holding(value).Where(k => Intervals[k - 1].IsExact)];

    /// <summary>The k whose interval holds this number, but is not exact.</summary>
    public int[] Possible(Rational value) => [.. Holding(value).Where(k => !Intervals[k - 1].IsExact)];

    /// <summary>How many cₖ equal this number. Null if an interval that is not exact holds it.</summary>
    public int? Multiplicity(Rational value) => Possible(value).Length == 0 ? Proven(value).Length : null;

    public override string ToString() =>
        string.Join(", ", Intervals.Select(interval => interval.IsExact ? interval.Lower.ToText() : $"{interval}"));

    private IEnumerable<int> Holding(Rational value) => Enumerable.Range(1, Intervals.Count)
        .Where(k => Intervals[k - 1].Lower <= value && value <= Intervals[k - 1].Upper);
}
