using ExactCheeger.Core.Execution;

namespace ExactCheeger.Studies.Census;

/// <summary>What to do with the graphs of a stream.</summary>
internal sealed record CensusJob
{
    public CensusQuestions Questions { get; init; }

    /// <summary>Null to take every graph.</summary>
    public Share? Shard { get; init; }

    /// <summary>The time for each graph.</summary>
    public double Seconds { get; init; } = double.PositiveInfinity;

    /// <summary>The graphs to pass on.</summary>
    public Condition? Where { get; init; }

    /// <summary>Takes the lines of matching graphs, many at a time, in the order of the input.</summary>
    public Action<string> Pass { get; init; } = _ => { };
}
