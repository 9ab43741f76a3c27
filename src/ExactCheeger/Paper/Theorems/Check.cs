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
internal sealed record Check(
    string Name, Size Size, Func<GraphAnalysis, Outcome> Decide, Hypothesis Hypothesis = Hypothesis.None)
{
    public string? WhyInapplicable(GraphAnalysis analysis)
    {
        if (analysis.Graph.EdgeCount == 0)
            return "the graph has no edges";
        if (Hypothesis != Hypothesis.None && !analysis.Graph.Weights.ArePositive)
            return "the graph has negative weights";
        if (Hypothesis == Hypothesis.PositiveAndConnected && analysis.Components > 1)
            return "the graph is not connected";
        return null;
    }
}
