using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>The search over ternary vectors: greedy pieces of every size, then Dinkelbach's iteration with annealing as its inner step.</summary>
internal sealed class TernarySearch(Landscape landscape, Objective objective, TernaryCut start)
{
    private const int Rounds = 3;
    private const long GrowthVisits = 60_000;

    // A piece whose ratio in doubles is this near the best is valued exactly.
    private const double Closeness = 1e-9;

    private readonly Pieces pieces = new(landscape, objective);
    private TernaryCut best = start.As(objective.ToQuantity());

    private Score Score => Score.Beating(best.Value.ToDouble(), objective);

    public TernaryCut Run(TernaryCut cut, Effort effort, Work work)
    {
        var random = SeededRandom.ForStream(work.Seed, (long)objective.ToQuantity());
        var whole = landscape.FromGraph(cut.Vector);
        if (IsOver(work))
            return best;
        Polish(landscape.FromGraph(best.Vector), work);
        if (!IsOver(work))
            Polish(pieces.Peel(whole), work);
        for (int size = 2; size < 4 * landscape.Count && !IsOver(work); size *= 4)
            Polish(pieces.Grow(size, size == 2 ? 4 * landscape.SweepCost : GrowthVisits, Score, random, work), work);

        // Zeros are cheap in ĥ⁺, so its best vectors lie near the cut, and repay slow cooling from a milder heat.
        var (heat, length) = objective == Objective.HPlus ? (0.7, 0.02) : (0.3, 0.1);
        var ladder = new Ladder<float>(landscape, heat);
        for (int round = 0; (round < Rounds || effort.UsesWholeTime(work)) && !IsOver(work); round++)
        {
            work.Progress?.Invoke($"searching for {objective.Name()}, {best.Value.ToDecimalText(6)} so far");
            var (score, current, share) = (Score, landscape.FromGraph(best.Vector), work.Share(1.0 / Math.Max(1, Rounds - round)));
            var groups = effort.Round(length, score, random, share, (index, _) =>
                new TernaryAnnealer(landscape, ladder, score, (round + index) % 2 == 0 ? whole : current));
            Polish(pieces.BestComponent(new Crossover(landscape, score).Join([current, .. groups.Select(group => group[0])], Work.Default)), work);
            foreach (var replica in groups.SelectMany(group => group).TakeWhile(_ => !work.IsStopped))
            {
                if (pieces.BestComponent(replica) is var piece && piece.Ratio >= best.Value.ToDouble() - Closeness)
                    Polish(piece, work);
            }
        }

        return best;
    }

    private bool IsOver(Work work) => best.Value == Rational.One || work.IsStopped;

    private void Polish(Piece piece, Work work)
    {
        if (piece.Members.Count > 0)
            Polish(piece.ToVector(landscape.Count), work);
    }

    private void Polish(sbyte[] x, Work work) =>
        best = best.Or(ExactDescent.From(landscape.Graph, objective.ToQuantity(), landscape.ToGraph(x, 0), work));
}
