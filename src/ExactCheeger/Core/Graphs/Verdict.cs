namespace ExactCheeger;

/// <summary>The outcome of checking a statement.</summary>
public enum Verdict
{
    /// <summary>Neither proven nor disproven within the limits.</summary>
    Undecided,

    /// <summary>Proven true.</summary>
    Confirmed,

    /// <summary>Proven false.</summary>
    Refuted,

    /// <summary>Left out, because its hypothesis fails or the graph is past the check's size.</summary>
    NotApplicable,
}
