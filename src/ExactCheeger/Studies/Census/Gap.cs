namespace ExactCheeger.Studies.Census;

/// <summary>How often one constant lies strictly below another, and by how much at most.</summary>
internal sealed class Gap(string name, Quantity lower, Quantity upper)
{
    /// <summary>The spelling in JSON.</summary>
    public string Name => name;

    public Quantity Lower => lower;

    public Quantity Upper => upper;

    public long Graphs { get; set; }

    public Extreme Widest { get; } = Extreme.GreatestAboveZero();
}
