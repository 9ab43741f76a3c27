namespace ExactCheeger.Solving.Tactics;

/// <summary>The course of a bound that rises round by round, and the forecast that follows from it.</summary>
/// <param name="gainPerSplit">About what a split adds to the bound of each case.</param>
/// <param name="isTrunk">
/// Whether no split lies above. Rounds are worth more there, since all goals start from them.
/// </param>
internal sealed class Ascent(double gainPerSplit, bool isTrunk)
{
    // A bound has stalled when this many more rounds like the last would not close the goal.
    private const int RoundsAhead = 4;
    private const int TrunkRoundsAhead = 30;

    // A trunk that stalls at all takes about this many rounds, in all its goals together.
    private const int RoundsInLeastTree = 100;

    // The best bound after each round.
    private readonly List<double> bounds = [];
    private double effortPerRound;

    public int Rounds => bounds.Count;

    public double Best => bounds[^1];

    /// <summary>Whether the last third of many rounds gained next to nothing.</summary>
    public bool HasConverged => Rounds > TrunkRoundsAhead && Gain * Rounds < gainPerSplit / 2;

    // For each of the last rounds, on average.
    private double Gain
    {
        get
        {
            int rounds = Math.Min(isTrunk ? 1 + (Rounds / 3) : 1, Rounds - 1);
            return rounds == 0 ? 0 : (bounds[^1] - bounds[^(rounds + 1)]) / rounds;
        }
    }

    private int Ahead => isTrunk ? Math.Max(TrunkRoundsAhead, Rounds) : RoundsAhead;

    public void Add(double bound, double effort)
    {
        bounds.Add(Math.Max(bound, bounds.LastOrDefault(double.MinValue)));
        effortPerRound = effort;
    }

    /// <summary>What would be left of a gap after the rounds ahead.</summary>
    public double Projected(double gap) => gap - (Gain * Ahead);

    /// <summary>The rounds that close the gap or, where they will not, a tree on what they leave.</summary>
    public double Forecast(double gap) => Projected(gap) < 0
        ? effortPerRound * (1 + (Math.Max(0, gap) / Math.Max(Gain, double.Epsilon)))
        : Tree(isTrunk && CallsForSplit(gap) ? gap : Projected(gap));

    /// <summary>Whether the bound has stalled, and another round would save less of the tree than it costs.</summary>
    public bool CallsForSplit(double gap) => Projected(gap) >= 0
        && (!isTrunk || HasConverged || Tree(gap) * Gain / gainPerSplit < RoundsInLeastTree * effortPerRound);

    private double Tree(double gap) =>
        Effort.OfTree(effortPerRound * (isTrunk ? RoundsInLeastTree : 4 * RoundsAhead), gap / gainPerSplit);
}
