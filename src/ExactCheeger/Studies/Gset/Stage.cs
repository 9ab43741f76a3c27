namespace ExactCheeger.Studies.Gset;

/// <summary>What one stage of a run found on one graph, by name. It is the unit that is saved.</summary>
/// <param name="Cuts">The columns of the paper's tables, or a witness for each quantity.</param>
/// <param name="Intervals">The proven bounds.</param>
/// <param name="Converged">Whether the Lanczos method converged every time.</param>
internal sealed record Stage(
    IReadOnlyDictionary<string, TernaryCut> Cuts,
    IReadOnlyDictionary<string, Interval> Intervals,
    bool Converged = true)
{
    public static Stage OfCuts(IEnumerable<(string Name, TernaryCut Cut)> cuts) =>
        new(cuts.ToDictionary(), new Dictionary<string, Interval>());
}
