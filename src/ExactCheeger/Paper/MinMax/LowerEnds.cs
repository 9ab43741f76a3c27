using ExactCheeger.Core.Execution;

namespace ExactCheeger.Paper.MinMax;

/// <summary>Raises the lower end of each cₖ towards its upper end, by labellings. Ends are given as levels.</summary>
/// <param name="levels">The vectors.</param>
/// <param name="upper">The upper ends of c₁ to cₙ.</param>
/// <param name="work">Its seed breaks ties.</param>
/// <param name="firstEffort">What one start may spend in the first round. The default takes milliseconds.</param>
internal sealed class LowerEnds(TernaryLevels levels, int[] upper, Work work, int firstEffort = 1_000_000)
{
    // Each round may spend four times as much as the one before.
    private const int Rounds = 6;
    private const int FirstRoundThatSubdivides = 1;

    // What is still open after this round may stay so, and gets a lower end before the long rounds begin.
    private const int RoundThatBisects = 3;

    private readonly SeededRandom random = new(work.Seed);

    // No vector is below the first level, so that takes no label.
    private readonly List<Labelling> found = [new(1, 0, IsSubdivided: false, [])];

    /// <summary>The labellings that some lower end rests on, by ascending k.</summary>
    public IEnumerable<Labelling> Labellings => Enumerable.Range(1, levels.Order).Select(Best).Distinct();

    /// <summary>A labelling for one k holds for every greater k too.</summary>
    public Labelling Best(int k) =>
        found.Where(labelling => labelling.K <= k).OrderBy(labelling => labelling.K).MaxBy(each => each.Level)!;

    /// <exception cref="OperationCanceledException">The work was stopped. What was found is kept.</exception>
    public void Raise()
    {
        for (int round = 0; round < Rounds; round++)
        {
            foreach (int k in Open())
                TryLevel(k, upper[k - 1], round);
            foreach (int k in round == RoundThatBisects ? Open() : [])
                Bisect(k);
        }
    }

    // Lazy, so that it skips what a labelling for a smaller k has just closed.
    private IEnumerable<int> Open() => Enumerable.Range(1, levels.Order).Where(k => Best(k).Level < upper[k - 1]);

    private void Bisect(int k)
    {
        int failed = upper[k - 1];
        while (Best(k).Level + 1 < failed)
        {
            int middle = (Best(k).Level + failed) / 2;
            if (!TryLevel(k, middle, RoundThatBisects - 1))
                failed = middle;
        }
    }

    private bool TryLevel(int k, int level, int round)
    {
        work.Progress?.Invoke($"min-max: labelling for c{k}, round {round + 1} of {Rounds}");
        int effort = firstEffort << (2 * round);
        bool maySubdivide = round >= FirstRoundThatSubdivides;
        if (new Sublevel(levels, level, work).TryLabel(k, effort, maySubdivide, random) is not { } labelling)
            return false;
        found.Add(labelling);
        return true;
    }
}
