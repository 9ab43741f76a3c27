using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>Better witnesses by local search, for all open quantities together.</summary>
/// <param name="component">The component.</param>
/// <param name="repeats">Whether these are the ever longer runs that follow the first.</param>
internal sealed class AnnealingMethod(Component component, bool repeats) : IMethod
{
    // A run leaves most of the time to the bounds.
    private const double FractionOfTime = 0.3;

    private int runs = repeats ? 1 : 0;

    // Each run is twice as long as the one before.
    private double Length => Math.ScaleB(1, runs);

    private double SearchEffort => Length * AnnealRunner.CountedEffort(component.Graph);

    private double RunEffort => Effort.FirstUse + SearchEffort;

    public double NextEffort(Quantity[] open) =>
        open.All(component.IsAnnealed) != repeats ? double.PositiveInfinity : RunEffort;

    public double Run(Quantity[] open, double effort, Work work)
    {
        var maximumCut = component.HasBegun(Quantity.HMax) && component[Quantity.HMax] is { Proven: true } hMax
            ? hMax.Witness
            : null;
        var seeded = work.WithinFraction(FractionOfTime) with { Seed = work.Seed + (ulong)runs };
        var graph = component.Graph;
        var found = open is [Quantity.Cheeger] ? null : LocalSearch.Run(graph, open, seeded, new(Length), maximumCut);
        foreach (var quantity in open)
        {
            var known = component[quantity];
            var cut = quantity == Quantity.Cheeger
                ? SparseCutSearch.Run(graph, known.Witness, SearchEffort, seeded)
                : found![quantity]!;
            component.Learn(known.With(cut));
            component.Annealed.Add(quantity);
        }

        effort = RunEffort;
        runs += repeats ? 1 : 0;
        return effort;
    }
}
