namespace ExactCheeger;

/// <summary>
/// The constants of a graph, with h_max ≤ h⁺ ≤ ĥ⁺. A graph without edges has only <see cref="MaxCut"/>.
/// </summary>
public sealed class GraphConstants
{
    private readonly IReadOnlyDictionary<Quantity, ExactValue?> values;

    internal GraphConstants(IReadOnlyDictionary<Quantity, ExactValue?> values) => this.values = values;

    /// <summary>The dual Cheeger constant h⁺.</summary>
    /// <exception cref="InvalidOperationException">The graph has no edges.</exception>
    public ExactValue HPlus => this[Quantity.HPlus];

    /// <summary>The modified dual Cheeger constant ĥ⁺.</summary>
    /// <exception cref="InvalidOperationException">The graph has no edges.</exception>
    public ExactValue HHatPlus => this[Quantity.HHatPlus];

    /// <summary>The max-cut ratio h_max.</summary>
    /// <exception cref="InvalidOperationException">The graph has no edges.</exception>
    public ExactValue HMax => this[Quantity.HMax];

    /// <summary>The largest signed weight across a cut.</summary>
    public ExactValue MaxCut => this[Quantity.MaxCut];

    /// <summary>Each constant that the graph has, such as <c>hPlus = 8/9, hHatPlus = 9/10, …</c>.</summary>
    public override string ToString() =>
        string.Join(", ", values.OrderBy(pair => pair.Key).Select(pair => pair.Value).OfType<ExactValue>());

    private ExactValue this[Quantity quantity] =>
        values[quantity] ?? throw new InvalidOperationException("A graph without edges has no ratios.");
}
