using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>How long a search runs.</summary>
/// <param name="Length">Scales the counted sweeps, which the graph's size sets. A time limit can only cut them.</param>
/// <param name="FillsTimeLimit">Whether a time limit replaces the count.</param>
internal sealed record SearchBudget(double Length, bool FillsTimeLimit = false)
{
    /// <summary>The usual count, so that the result is reproducible.</summary>
    public static SearchBudget Counted { get; } = new(1);

    /// <summary>Until the time limit; without one, the same as <see cref="Counted"/>.</summary>
    public static SearchBudget WholeTime { get; } = new(1, FillsTimeLimit: true);
}

/// <summary>Turns a budget into rounds of anneals.</summary>
internal sealed class AnnealRunner(SearchGraph graph, SearchBudget budget)
{
    // Counted runs have this many anneals in a round, whatever the number of threads.
    private const int CountedAnneals = 4;
    private const long CountedWork = 250_000_000;
    private const long CountedSweepsPerVertex = 8;

    // Past this length, a fresh start is worth more than slower cooling.
    private const long TimedSweepsPerVertex = 400;

    // Under a time limit, cooling ends early enough to leave the crossover this many seconds per unit of SweepCost.
    private const double CrossoverSeconds = 1.5e-6;
    private const double LeastCoolingFraction = 0.7;

    /// <summary>About the effort of a search of the usual count.</summary>
    public static double CountedEffort(Graph graph)
    {
        double sweepCost = (2.0 * graph.EdgeCount) + (4.0 * graph.VertexCount);
        return CountedAnneals * Math.Min(CountedSweepsPerVertex * graph.VertexCount * sweepCost, CountedWork);
    }

    public bool UsesWholeTime(Work work) => budget.FillsTimeLimit && work.HasTimeLimit;

    /// <summary>
    /// Runs one round of anneals, each with its own stream of random numbers. Returns a group for each anneal: the
    /// crossover of its replicas, and then the replicas.
    /// </summary>
    /// <param name="length">Scales the number of sweeps.</param>
    /// <param name="score">What the crossover maximises.</param>
    /// <param name="random">Seeds the round.</param>
    /// <param name="work">Threads and time.</param>
    /// <param name="create">Makes the anneal with the given number.</param>
    public sbyte[][][] Round(
        double length, Score score, SeededRandom random, Work work, Func<int, SeededRandom, Annealer> create)
    {
        bool timed = UsesWholeTime(work);
        long sweeps = timed
            ? TimedSweepsPerVertex * graph.Count
            : Math.Min(CountedSweepsPerVertex * graph.Count, CountedWork / graph.SweepCost);
        long scaledSweeps = (long)(length * budget.Length * sweeps);
        int anneals = timed ? Math.Min(work.Threads, Environment.ProcessorCount) : CountedAnneals;

        // Starting a thread takes longer than a tiny graph's whole round.
        int threads = sweeps * graph.SweepCost < 200_000 ? 1 : Math.Min(work.Threads, anneals);
        ulong seed = random.NextUInt64();
        var groups = new sbyte[anneals][][];
        Workers.For(anneals, threads, index =>
        {
            var own = SeededRandom.ForStream(seed, index);
            int wavesLeft = ((anneals - 1) / threads) + 1 - (index / threads);
            var limited = work.WithinFraction(1.0 / wavesLeft);
            if (index > 0 && limited.IsStopped)
                return;
            double forCrossover = CrossoverSeconds * graph.SweepCost;
            double cooling = Math.Max(LeastCoolingFraction * limited.SecondsLeft, limited.SecondsLeft - forCrossover);
            var replicas = create(index, own).Anneal(scaledSweeps, own, limited.Within(cooling));
            groups[index] = [new Crossover(graph, score).Join(replicas, limited), .. replicas];
        });
        return Array.FindAll(groups, group => group is not null);
    }
}
