using ExactCheeger.Core.Execution;

namespace ExactCheeger.Paper.MinMax;

/// <summary>The ternary vectors below a level, ordered by extension, and the attempts to label them.</summary>
internal sealed class Sublevel
{
    /// <summary>Subdivision is not tried past this many pairs of nested intervals. Each takes 16 bytes.</summary>
    private const long MostNestedIntervals = 20_000_000;

    private readonly TernaryLevels levels;
    private readonly int level;
    private readonly Work work;
    private readonly int[] codes;
    private readonly SymmetricPoset vectors;
    private readonly (SymmetricPoset Poset, int[] Kept, int[] Retraction) core;

    public Sublevel(TernaryLevels levels, int level, Work work)
    {
        this.levels = levels;
        this.level = level;
        this.work = work;
        int[] positive = [.. levels.PositiveCodes.Where(code => levels[code] < level).OrderBy(levels.SupportSize)];
        codes = [.. positive.SelectMany(code => new[] { code, -code })];
        var elements = codes.Index().ToDictionary(each => each.Item, each => each.Index);
        vectors = new(positive.Select(Below));
        core = vectors.Core(work);

        int[] Below(int code)
        {
            work.ThrowIfStopped();
            var restrictions = levels.Restrictions(code).Where(lower => levels[lower] < level);
            return [.. restrictions.Select(lower => elements[lower]).Order()];
        }
    }

    /// <summary>A labelling with k − 1 pairs of labels, or null if the search gave up, which proves nothing.</summary>
    /// <param name="k">At least 2.</param>
    /// <param name="effort">The most that each start may spend.</param>
    /// <param name="maySubdivide">Whether to go on to the intervals, which some sets need, such as the wheel's.</param>
    /// <param name="random">Breaks ties.</param>
    public Labelling? TryLabel(int k, int effort, bool maySubdivide, SeededRandom random)
    {
        // No one order of the greedy start suits all graphs and levels.
        var elements = core.Poset.EvenElements;
        IEnumerable<int>[] orders =
            [elements.Reverse(), elements, elements.OrderBy(element => levels[codes[core.Kept[element]]])];
        LabelSearch? failed = null;
        foreach (var order in orders)
        {
            var search = new LabelSearch(core.Poset, 2 * (k - 1), random, work);
            foreach (int element in order)
                search.AssignGreedily(element);
            if (search.Repair(effort))
                return Lift(k, isSubdivided: false, (x, _) => search.LabelOf(x));
            failed = search;
        }

        return maySubdivide && vectors.CountNestedIntervals() <= MostNestedIntervals
            ? TryLabelIntervals(k, failed!, effort, random)
            : null;
    }

    private Labelling? TryLabelIntervals(int k, LabelSearch start, int effort, SeededRandom random)
    {
        var (intervals, ends) = core.Poset.Intervals(work);
        var search = new LabelSearch(intervals, 2 * (k - 1), random, work);
        foreach (int element in intervals.EvenElements)
            search.Assign(element, start.LabelOf(ends[element].Lower));
        if (!search.Repair(effort))
            return null;
        var elements = ends.Index().ToDictionary(each => each.Item, each => each.Index);
        return Lift(k, isSubdivided: true, (x, y) => search.LabelOf(elements[(x, y)]));
    }

    // From labels on the core to labels on all vectors.
    private Labelling Lift(int k, bool isSubdivided, Func<int, int, int> labelOf)
    {
        var labelled = (
            from upper in Enumerable.Range(0, vectors.Count)
            from lower in isSubdivided ? vectors.Below[upper].Append(upper) : [upper]
            select (Label: labelOf(core.Retraction[lower], core.Retraction[upper]), Ends: (codes[lower], codes[upper])))
            .ToLookup(each => each.Label, each => each.Ends);
        return new(k, level, isSubdivided, [.. Enumerable.Range(0, k - 1).Select(j => labelled[2 * j].ToArray())]);
    }
}
