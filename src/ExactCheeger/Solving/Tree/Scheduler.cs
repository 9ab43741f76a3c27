using ExactCheeger.Solving.Tactics;

namespace ExactCheeger.Solving.Tree;

/// <summary>
/// The one place where tactics are compared. A goal goes to the tactic that forecasts the least effort to close it. A
/// tactic that has begun forecasts from the gap that it has closed so far, and any other from the look of the goal.
/// </summary>
/// <param name="tactics">The tactics.</param>
/// <param name="past">What earlier batches have recorded. It is only read.</param>
/// <param name="allEffort">The effort of the search so far.</param>
/// <param name="place">This turn's place in its batch. Later ones need more credit, as all draw on the same.</param>
internal sealed class Scheduler(IReadOnlyList<ITactic> tactics, Ledger past, double allEffort, int place)
{
    // Spelling out a form only to appraise it is worth this fraction of the leader's forecast.
    private const double FractionToAppraise = 1.0 / 16;

    // A forecast from the look of a goal is often too high by up to this factor.
    private const double ErrorOfGuess = 100;

    /// <summary>What this turn adds to the ledger.</summary>
    public Ledger Entries { get; } = new(tactics.Count);

    /// <summary>The tactic with the least forecast. Null if all of them are infinite.</summary>
    public (int? Tactic, double Forecast) Leader(Node node, ITurn turn) =>
        Least(node, turn, null, double.PositiveInfinity);

    /// <summary>
    /// The attempt that is to run next. Null if the goal is best left to the cases that it has, or is out of reach with
    /// nothing that would narrow it.
    /// </summary>
    public int? Choose(Node node, ITurn turn)
    {
        if (node.Heir is int heir && node.Attempts[heir] is null)
        {
            node.Attempts[heir] = node.WarmStart?.Resume()
                ?? (tactics[heir].Appraise(node.Goal, turn) is null ? null : tactics[heir].Begin(node.Goal, turn));
            node.WarmStart = null;
        }

        (int? leader, node.Forecast) = Leader(node, turn);
        if (leader is not null && leader == node.Split?.Tactic)
            return null;
        if (node.Forecast > Horizon(node))
            return Narrower(node, turn);
        if (leader is int tactic && node.Attempts[tactic] is null)
        {
            node.Attempts[tactic] = tactics[tactic].Begin(node.Goal, turn);
            Entries.Try(tactic, allEffort);
        }

        return leader;
    }

    /// <inheritdoc cref="ITurn.Rival"/>
    public double Rival(Node node, int tactic, double forecast, ITurn turn) =>
        Math.Min(Least(node, turn, tactic, forecast * Overrun(tactic)).Forecast, Horizon(node)) / Overrun(tactic);

    /// <summary>An attempt that would narrow the interval, whether or not it ever closes the goal.</summary>
    public static int? Narrower(Node node, ITurn turn) =>
        Array.FindIndex(node.Attempts, each => each?.WouldNarrow(turn) == true) is >= 0 and var found ? found : null;

    /// <summary>The effort of the search at which some tactic that has not begun on the goal is due a trial.</summary>
    public double NextTrial(Node node, ITurn turn) => Enumerable.Range(0, tactics.Count).Min(tactic =>
        node.Attempts[tactic] is null && Appraise(node, tactic, turn) is { } appraisal
            ? past.DueAt(tactic, appraisal.Trial)
            : double.PositiveInfinity);

    /// <summary>Records which tactic has divided a goal. The trunk is short, so every trial there is free.</summary>
    public void Settle(Node node, int winner)
    {
        for (int tactic = 0; tactic < tactics.Count && !node.IsTrunk; tactic++)
        {
            if (tactic != winner)
                Entries.Lose(tactic, node.Spent[tactic]);
            else if (node.Spent.Sum() > node.Spent[winner])
                Entries.Win(tactic, node.Spent[tactic]);
        }
    }

    // Once a tree has split, its goals are all needed.
    private static double Horizon(Node node) => node.IsTrunk ? Effort.Horizon : double.MaxValue;

    // A power of two, so that scaling by it is exact.
    private double Overrun(int tactic) => Math.ScaleB(1, Math.ILogB(past.Overruns[tactic]));

    // The attempts come first, because the least of their forecasts decides which appraisals are worth making.
    private (int? Tactic, double Forecast) Least(Node node, ITurn turn, int? except, double toBeat)
    {
        (int? Tactic, double Forecast) least = (null, toBeat);
        foreach (bool hasBegun in (ReadOnlySpan<bool>)[true, false])
        {
            for (int tactic = 0; tactic < tactics.Count && least.Forecast > 0; tactic++)
            {
                if (tactic == except || node.Attempts[tactic] is null == hasBegun)
                    continue;
                double forecast = node.Split is var (splitter, rest) && splitter == tactic
                    ? rest
                    : Overrun(tactic) * (node.Attempts[tactic]?.Forecast(turn)
                        ?? Guess(node, tactic, least.Forecast, turn));
                least = forecast < least.Forecast ? (tactic, forecast) : least;
            }
        }

        return least;
    }

    // The forecast of a tactic that has not begun. It is infinite if the tactic has no credit, and 0 if a trial is due.
    private double Guess(Node node, int tactic, double toBeat, ITurn turn)
    {
        bool isFree = node.IsTrunk || double.IsInfinity(toBeat);
        double credit = isFree ? double.PositiveInfinity : past.Credit(tactic, allEffort) + Entries.Credit(tactic, 0);
        double spelling = node.Goal.FormEffort;
        if (credit < place * spelling || spelling > FractionToAppraise * toBeat)
            return double.PositiveInfinity;
        turn.Spend(spelling);
        Entries.Lose(tactic, isFree ? 0 : spelling);
        if (Appraise(node, tactic, turn) is not { } appraisal || credit < place * appraisal.Trial)
            return double.PositiveInfinity;
        double ahead = toBeat <= Effort.Horizon && appraisal.Forecast < ErrorOfGuess * toBeat ? toBeat : 0;
        bool isDue = node.IsTrunk && !turn.IsDive && toBeat > appraisal.Trial
            && allEffort >= past.DueAt(tactic, appraisal.Trial, ahead);
        return isDue ? 0 : appraisal.Forecast;
    }

    // Goals only shrink, so memory is a limit on the trunk alone.
    private Appraisal? Appraise(Node node, int tactic, ITurn turn) =>
        tactics[tactic].Appraise(node.Goal, turn) is { } appraisal
            && (!node.IsTrunk || appraisal.Bytes <= turn.Memory.Free / 2)
            ? appraisal
            : null;
}
