namespace ExactCheeger.Solving.Tree;

/// <summary>
/// How each tactic has fared in one tree. It keeps wrong forecasts from costing more than a fraction of the search.
/// </summary>
internal sealed class Ledger(int tactics)
{
    // A tactic may lose this fraction of all effort on goals that go to another, and this multiple of what it has won.
    private const double FractionToLose = 1.0 / 32;
    private const double LossPerWin = 2;

    // On the trunk, a tactic is tried whatever its own forecast once that costs a fraction of all effort. That includes
    // the effort ahead, which the leader tends to underrate. It is tried again when all effort has grown by a factor.
    private const double FractionToExplore = 1.0 / 100;
    private const double WeightOfForecast = 16;
    private const double GrowthBetweenTries = 4;

    private readonly double[] balances = new double[tactics];
    private readonly double[] lastTried = new double[tactics];

    /// <summary>
    /// For each tactic, by how much it has overrun a forecast on the trunk. Its later ones count that much more.
    /// </summary>
    public double[] Overruns { get; } = [.. Enumerable.Repeat(1.0, tactics)];

    /// <summary>The effort that the tactic may still lose, once the search has had this much.</summary>
    public double Credit(int tactic, double allEffort) => (FractionToLose * allEffort) + balances[tactic];

    /// <summary>The effort of the search at which a trial is due whatever its forecast.</summary>
    /// <param name="tactic">The tactic.</param>
    /// <param name="trial">What the trial costs. The search must have spent that much itself.</param>
    /// <param name="ahead">The effort that the leader forecasts, if the trial may well save it.</param>
    public double DueAt(int tactic, double trial, double ahead = 0)
    {
        double due = ((trial + Effort.FirstUse) / FractionToExplore) - (WeightOfForecast * ahead);
        return Math.Max(Math.Max(trial, due), GrowthBetweenTries * lastTried[tactic]);
    }

    public void Try(int tactic, double allEffort) => lastTried[tactic] = allEffort;

    public void Win(int tactic, double effort) => balances[tactic] += LossPerWin * effort;

    public void Lose(int tactic, double effort) => balances[tactic] -= effort;

    public void Add(Ledger other)
    {
        for (int tactic = 0; tactic < balances.Length; tactic++)
        {
            balances[tactic] += other.balances[tactic];
            lastTried[tactic] = Math.Max(lastTried[tactic], other.lastTried[tactic]);
        }
    }
}
