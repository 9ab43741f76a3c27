using System.Runtime.InteropServices;

namespace ExactCheeger.Studies.Census;

/// <summary>What a census asks beyond the constants. Only censuses that ask the same can be joined.</summary>
/// <param name="Rsc">Whether the six variants of RSC are run.</param>
/// <param name="Ip">Whether IP and ÎP are run.</param>
/// <param name="Seed">Their seed; null when neither is run, since the constants do not depend on it.</param>
internal readonly record struct CensusQuestions(bool Rsc, bool Ip, ulong? Seed);

/// <summary>
/// All that a census knows of its graphs. Its size does not grow with their number, and adding is commutative and
/// associative, so threads and machines may share the graphs in any way.
/// </summary>
internal sealed class CensusTally
{
    private static readonly Fraction One = new(1, 1);

    public CensusTally(CensusQuestions questions)
    {
        Questions = questions;
        Rsc = questions.Rsc ? Heuristic.RscVariants() : [];
        Ip = questions.Ip ? Heuristic.InversePowerMethods() : [];
        Heuristics = [.. Rsc, .. Ip];
    }

    public CensusQuestions Questions { get; }

    public long Graphs => Orders.Values.Sum();

    /// <summary>The graphs that the distributions, gaps and heuristics are about.</summary>
    public long Measured => Graphs - WithoutEdges - Undecided;

    public long WithoutEdges { get; set; }

    public long Undecided { get; set; }

    /// <summary>The sum of a hash of each graph's line, modulo 2⁶⁴.</summary>
    public ulong Fingerprint { get; set; }

    /// <summary>The number of graphs for each number of vertices.</summary>
    public Dictionary<int, long> Orders { get; } = [];

    /// <summary>For each of <see cref="Constants.Ratios"/>, the number of graphs with each value.</summary>
    public Dictionary<Fraction, long>[] Distributions { get; } = [[], [], []];

    public Gap[] Gaps { get; } =
    [
        new("hMaxBelowHPlus", Quantity.HMax, Quantity.HPlus),
        new("hPlusBelowHHatPlus", Quantity.HPlus, Quantity.HHatPlus),
        new("hMaxBelowHHatPlus", Quantity.HMax, Quantity.HHatPlus),
    ];

    public Heuristic[] Rsc { get; }

    public Heuristic[] Ip { get; }

    public Heuristic[] Heuristics { get; }

    /// <summary>Counts one graph.</summary>
    /// <param name="vertices">Its order.</param>
    /// <param name="hash">The hash of its line.</param>
    /// <param name="constants">Null when it is undecided.</param>
    /// <param name="ratios">For each of <see cref="Heuristics"/>, its result over the optimum.</param>
    /// <param name="text">Spells the graph. Called only for one that is extreme so far.</param>
    public void Add(int vertices, ulong hash, in Constants? constants, ReadOnlySpan<Fraction> ratios, Func<string> text)
    {
        Increase(Orders, vertices, 1);
        Fingerprint += hash;
        if (constants is not { Edges: > 0 } known)
        {
            if (constants is null)
                Undecided++;
            else
                WithoutEdges++;
            return;
        }

        for (int i = 0; i < Distributions.Length; i++)
            Increase(Distributions[i], known[Constants.Ratios[i]], 1);
        foreach (var gap in Gaps)
        {
            if (known[gap.Lower] < known[gap.Upper])
            {
                gap.Graphs++;
                Offer(gap.Widest, known[gap.Upper] - known[gap.Lower], text);
            }
        }

        for (int i = 0; i < Heuristics.Length; i++)
        {
            Heuristics[i].Optimal += ratios[i] == One ? 1 : 0;
            Offer(Heuristics[i].Worst, ratios[i], text);
        }
    }

    /// <summary>Counts the graphs of another tally, which asks the same questions.</summary>
    public void Add(CensusTally other)
    {
        WithoutEdges += other.WithoutEdges;
        Undecided += other.Undecided;
        Fingerprint += other.Fingerprint;
        AddCounts(Orders, other.Orders);
        foreach (var (mine, theirs) in Distributions.Zip(other.Distributions))
            AddCounts(mine, theirs);
        foreach (var (mine, theirs) in Gaps.Zip(other.Gaps))
        {
            mine.Graphs += theirs.Graphs;
            mine.Widest.Add(theirs.Widest);
        }

        foreach (var (mine, theirs) in Heuristics.Zip(other.Heuristics))
        {
            mine.Optimal += theirs.Optimal;
            mine.Worst.Add(theirs.Worst);
        }
    }

    private static void Offer(Extreme extreme, Fraction value, Func<string> text)
    {
        if (extreme.Admits(value))
            extreme.Add(value, 1, [text()]);
    }

    private static void AddCounts<T>(Dictionary<T, long> counts, Dictionary<T, long> more)
        where T : struct
    {
        foreach (var (key, graphs) in more)
            Increase(counts, key, graphs);
    }

    private static void Increase<T>(Dictionary<T, long> counts, T key, long graphs)
        where T : struct => CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _) += graphs;
}
