using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>Better witnesses by <see cref="LocalSearch"/>, for all open quantities together.</summary>
/// <param name="component">The component.</param>
/// <param name="repeats">Whether these are the ever longer runs that follow the first.</param>
internal sealed class AnnealingMethod(Component component, bool repeats) : IMethod
{
    // A run leaves most of the time to the bounds.
    private const double FractionOfTime = 0.3;

    private int runs = repeats ? 1 : 0;

    // Each run is twice as long as the one before.
    private double Length => Math.ScaleB(1, runs);

    private double RunEffort => Effort.FirstUse + (Length * AnnealRunner.CountedEffort(component.Graph));

    public double NextEffort(Quantity[] open) =>
        open is [Quantity.Cheeger] || open.All(component.IsAnnealed) != repeats ? double.PositiveInfinity : RunEffort;

    public double Run(Quantity[] open, double effort, Work work)
    {
        var maximumCut = component.HasBegun(Quantity.HMax) && component[Quantity.HMax] is { Proven: true } hMax
            ? hMax.Witness
            : null;
        var seeded = work.WithinFraction(FractionOfTime) with { Seed = work.Seed + (ulong)runs };
        var found = LocalSearch.Run(component.Graph, open, seeded, new(Length), maximumCut);
        foreach (var quantity in open.Except([Quantity.Cheeger]))
        {
            component.Learn(component[quantity].With(found[quantity]!));
            component.Annealed.Add(quantity);
        }

        effort = RunEffort;
        runs += repeats ? 1 : 0;
        return effort;
    }
}
