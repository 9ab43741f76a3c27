using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// Better witnesses by <see cref="LocalSearch"/>: one run for all quantities together and, on a large component under
/// a time limit, ever longer ones.
/// </summary>
internal sealed class AnnealingMethod(Component component) : IMethod
{
    // On fewer vertices the first run nearly always finds the optimum.
    private const int LeastVerticesToRepeat = 200;

    // The first run leaves most of the time to the bounds, and the later ones most of each turn.
    private const double FirstShare = 0.3;
    private const double LaterShare = 0.25;

    private SearchResult? found;
    private double length = 1;
    private ulong runs;

    public bool CanNarrow(Quantity quantity, Turn turn) => quantity != Quantity.Cheeger
        && (!component.Annealed.Contains(quantity) || (turn.Work.HasTimeLimit && IsLarge));

    private bool IsLarge => component.Graph.VertexCount >= LeastVerticesToRepeat;

    public ExactValue Narrow(ExactValue known, Turn turn)
    {
        var quantity = known.Quantity;
        if (!component.Annealed.Contains(quantity))
        {
            if (component.IsLeftToBranching(turn) || (found?[quantity] is null && turn.Work.IsStopped))
                return known;
            if (found?[quantity] is null)
                Run(turn, turn.Work.Share(FirstShare));
            component.Annealed.Add(quantity);
        }
        else
        {
            RunLongerIfAffordable(turn);
        }

        return found?[quantity] is { } cut ? known.With(cut) : known;
    }

    private void RunLongerIfAffordable(Turn turn)
    {
        double affordable = LaterShare * turn.Effort / AnnealRunner.CountedEffort(component.Graph);
        if (affordable < 1.5 * length || turn.Work.IsStopped)
            return;
        length = affordable;
        Run(turn, turn.Work);
    }

    private void Run(Turn turn, Work work)
    {
        Quantity[] open = [.. turn.Quantities.Where(quantity => !component[quantity].Proven)];
        var hMax = component.HasBegun(Quantity.HMax) ? component[Quantity.HMax] : null;
        var maximumCut = hMax is { Proven: true } ? hMax.Witness : null;
        var seeded = work with { Seed = work.Seed + runs++ };
        found = LocalSearch.Run(component.Graph, open, seeded, new(length), maximumCut);
    }
}
