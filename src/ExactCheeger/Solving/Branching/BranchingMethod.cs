using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Forms;

namespace ExactCheeger.Solving.Branching;

/// <summary>Semidefinite branch and bound, with a search tree for each quantity that each turn carries on.</summary>
internal sealed class BranchingMethod(Component component, ExactMethod choice) : IMethod
{
    /// <summary>The relaxation is a dense matrix, and far smaller cores are already out of reach.</summary>
    public const int LargestCore = 512;

    /// <summary>
    /// The search does not end on a larger core in hours, unless the bound is tight from the start. It does end on
    /// QUBOs of 250 variables, whose graphs have one vertex more.
    /// </summary>
    public const int MostHopefulCore = 256;

    private readonly Dictionary<Quantity, Func<ExactValue, Turn, ExactValue>> searches = [];

    public bool CanNarrow(Quantity quantity, Turn turn) => Plan(quantity, turn.Work) is not null;

    public ExactValue Narrow(ExactValue known, Turn turn)
    {
        if (component.WouldFollowFromHHatPlus(known.Quantity, turn))
            return known;
        if (!searches.TryGetValue(known.Quantity, out var search))
        {
            var problem = new RatioProblem(component.Graph, known.Quantity);
            var start = new Start(problem, Plan(known.Quantity, turn.Work)!, choice);
            searches[known.Quantity] = search = IntegerWidth.Run(problem.Magnitude, start);
        }

        // Only for h_max does a search that will not end still narrow the interval.
        bool isWorthwhile = known.Quantity == Quantity.HMax
            || Plan(known.Quantity, turn.Work) is { Core.Length: <= MostHopefulCore };
        return search(known, isWorthwhile ? turn : turn with { Effort = turn.Effort / 16 });
    }

    private EliminationPlan? Plan(Quantity quantity, Work work)
    {
        if (quantity != Quantity.Cheeger)
            return component.LowDegree(work) is { Core.Length: <= LargestCore } plan ? plan : null;
        return component.Graph.VertexCount <= LargestCore ? EliminationPlan.Nothing(component.Graph) : null;
    }

    private sealed class Start(RatioProblem problem, EliminationPlan plan, ExactMethod choice)
        : IIntegerKernel<Func<ExactValue, Turn, ExactValue>>
    {
        public Func<ExactValue, Turn, ExactValue> Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T> =>
            new BranchAndBound<T>(problem, plan, choice).Narrow;
    }
}
