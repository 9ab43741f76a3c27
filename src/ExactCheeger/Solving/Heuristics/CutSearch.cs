using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>The search over ±1 vectors.</summary>
internal static class CutSearch
{
    // Up to here every replica is valued exactly, which tells apart cuts that are equal in doubles.
    private const int FewSlots = 400;
    private const double MostMeanDegreeInBytes = 100;

    public static TernaryCut Run(Landscape landscape, Effort effort, sbyte[] perfectSides, Work work)
    {
        var best = ExactDescent.From(landscape.Graph, Quantity.HMax, Array.ConvertAll(perfectSides, side => side == 0 ? (sbyte)1 : side), work);
        if (best.Value == Rational.One || work.IsStopped)
            return best;

        bool fitsBytes = landscape.Degree.Average() <= MostMeanDegreeInBytes && landscape.Weight.All(weight => Math.Abs(weight) < sbyte.MaxValue);
        var create = fitsBytes ? CutAnnealer<sbyte>.Factory(landscape) : CutAnnealer<float>.Factory(landscape);
        var random = SeededRandom.ForStream(work.Seed, (long)Quantity.HMax);
        do
        {
            work.Progress?.Invoke($"searching for hMax, {best.Value.ToDecimalText(6)} so far");
            var groups = effort.Round(1, default, random, work, (_, own) => create(own));
            sbyte[][] children = [landscape.FromGraph(best.Vector), .. groups.Select(group => group[0])];
            var joined = new Crossover(landscape, default).Join(children, Work.Default);
            foreach (var x in landscape.Neighbour.Length <= FewSlots ? groups.SelectMany(group => group).Prepend(joined) : [joined])
                best = best.Or(ExactDescent.From(landscape.Graph, Quantity.HMax, landscape.ToGraph(x, 1), work));
        }
        while (effort.UsesWholeTime(work) && !work.IsStopped);
        return best;
    }
}
