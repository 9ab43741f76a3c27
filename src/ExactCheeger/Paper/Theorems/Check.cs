namespace ExactCheeger.Paper.Theorems;

/// <summary>What one check found on one graph.</summary>
internal sealed record CheckResult(string Name, Verdict Verdict, string Detail);

/// <summary>What a statement assumes beyond a graph with an edge.</summary>
internal enum Hypothesis
{
    None,
    PositiveWeights,
    PositiveAndConnected,
}

/// <summary>A statement that can be decided on a graph.</summary>
internal sealed record Check(string Name, Size Size, Func<Facts, Outcome> Decide, Hypothesis Hypothesis = Hypothesis.None)
{
    public string? WhyInapplicable(Facts facts) =>
        facts.Graph.EdgeCount == 0 ? "the graph has no edges"
        : Hypothesis != Hypothesis.None && !facts.Graph.Weights.ArePositive ? "the graph has negative weights"
        : Hypothesis == Hypothesis.PositiveAndConnected && facts.Components > 1 ? "the graph is not connected"
        : null;
}
