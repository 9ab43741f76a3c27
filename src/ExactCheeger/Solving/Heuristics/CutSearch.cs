using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>The search over ±1 vectors.</summary>
internal static class CutSearch
{
    // Up to this many adjacency slots every replica is valued exactly, to tell apart cuts that are equal in doubles.
    private const int FewSlots = 400;
    private const double MostMeanDegreeInBytes = 100;

    public static TernaryCut Run(SearchGraph graph, AnnealRunner runner, sbyte[] perfectSides, Work work)
    {
        var start = Array.ConvertAll(perfectSides, side => side == 0 ? (sbyte)1 : side);
        var best = ExactDescent.From(graph.Original, Quantity.HMax, start, work);
        if (best.Value == Rational.One || work.IsStopped)
            return best;

        bool fitsBytes = graph.Degree.Average() <= MostMeanDegreeInBytes
            && graph.Weight.All(weight => Math.Abs(weight) < sbyte.MaxValue);
        var create = fitsBytes ? CutAnnealer<sbyte>.Factory(graph) : CutAnnealer<float>.Factory(graph);
        var random = SeededRandom.ForStream(work.Seed, (long)Quantity.HMax);
        do
        {
            work.Progress?.Invoke($"searching for hMax, {best.Value.ToDecimalText(6)} so far");
            var groups = runner.Round(1, default, random, work, (_, own) => create(own));
            sbyte[][] children = [graph.FromOriginal(best.Vector), .. groups.Select(group => group[0])];
            var joined = new Crossover(graph, default).Join(children, Work.Default);
            var replicas = graph.Neighbour.Length <= FewSlots ? groups.SelectMany(group => group) : [];
            foreach (var x in replicas.Prepend(joined))
                best = best.Or(ExactDescent.From(graph.Original, Quantity.HMax, graph.ToOriginal(x, 1), work));
        }
        while (runner.UsesWholeTime(work) && !work.IsStopped);
        return best;
    }
}
