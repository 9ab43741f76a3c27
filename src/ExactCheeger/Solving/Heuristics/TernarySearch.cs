using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// The search over ternary vectors: greedy supports of every size, then Dinkelbach's iteration with annealing as its
/// inner step.
/// </summary>
internal sealed class TernarySearch(SearchGraph graph, Objective objective, TernaryCut start)
{
    private const int Rounds = 3;
    private const long GrowthVisits = 60_000;

    // A candidate whose ratio in doubles is this near the best is valued exactly.
    private const double Closeness = 1e-9;

    private readonly GreedySupports greedy = new(graph, objective);
    private TernaryCut best = start.As(objective.ToQuantity());

    private Score Score => Score.Beating(best.Value.ToDouble(), objective);

    public TernaryCut Run(TernaryCut cut, AnnealRunner runner, Work work)
    {
        var random = SeededRandom.ForStream(work.Seed, (long)objective.ToQuantity());
        var whole = graph.FromOriginal(cut.Vector);
        if (IsOver(work))
            return best;
        Polish(graph.FromOriginal(best.Vector), work);
        if (!IsOver(work))
            Polish(greedy.Peel(whole), work);
        for (int size = 2; size < 4 * graph.Count && !IsOver(work); size *= 4)
            Polish(greedy.Grow(size, size == 2 ? 4 * graph.SweepCost : GrowthVisits, Score, random, work), work);

        // Zeros cost little in ĥ⁺, so its best vectors lie near the cut. It does best with a lower starting temperature
        // and slower cooling.
        var (heat, length) = objective == Objective.HPlus ? (0.7, 0.02) : (0.3, 0.1);
        var schedule = new CoolingSchedule<float>(graph, heat);
        for (int round = 0; (round < Rounds || runner.UsesWholeTime(work)) && !IsOver(work); round++)
        {
            work.Progress?.Invoke($"searching for {objective.Name()}, {best.Value.ToDecimalText(6)} so far");
            var score = Score;
            var current = graph.FromOriginal(best.Vector);
            var limited = work.WithinFraction(1.0 / Math.Max(1, Rounds - round));
            var groups = runner.Round(length, score, random, limited, (index, _) =>
                new TernaryAnnealer(graph, schedule, score, (round + index) % 2 == 0 ? whole : current));
            sbyte[][] parents = [current, .. groups.Select(group => group[0])];
            var joined = new Crossover(graph, score).Join(parents, Work.Default);
            Polish(greedy.BestComponent(joined), work);
            foreach (var replica in groups.SelectMany(group => group).TakeWhile(_ => !work.IsStopped))
            {
                var candidate = greedy.BestComponent(replica);
                if (candidate.Ratio >= best.Value.ToDouble() - Closeness)
                    Polish(candidate, work);
            }
        }

        return best;
    }

    private bool IsOver(Work work) => best.Value == Rational.One || work.IsStopped;

    private void Polish(Candidate candidate, Work work)
    {
        if (candidate.Members.Count > 0)
            Polish(candidate.ToVector(graph.Count), work);
    }

    private void Polish(sbyte[] x, Work work) =>
        best = best.Or(ExactDescent.From(graph.Original, objective.ToQuantity(), graph.ToOriginal(x, 0), work));
}
