using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Forms;

namespace ExactCheeger.Solving.Elimination;

/// <summary>
/// Solves a component of small width outright. Its cost is known beforehand, so it is planned if that cost fits the
/// budget and is below what branching is expected to take.
/// </summary>
internal sealed class EliminationMethod(Component component, ExactMethod choice) : IMethod
{
    public const double EffortPerEntry = 5;

    // Filling this many takes seconds, and Dinkelbach's iteration on a ratio fills them about this often.
    private const double MostEntries = 3e8;
    private const int PassesForARatio = 3;

    // The last budget on which each quantity was tried. Only a much larger one is worth another try.
    private readonly Dictionary<Quantity, double> tried = [];
    private readonly Dictionary<(bool Zeros, double Entries), EliminationPlan?> plans = [];

    public bool CanNarrow(Quantity quantity, Turn turn) =>
        quantity != Quantity.Cheeger && turn.Budget > 2 * tried.GetValueOrDefault(quantity);

    public ExactValue Narrow(ExactValue known, Turn turn)
    {
        // Tables that are cut short give nothing, so some time is kept for the other methods.
        var work = turn.Work.Share(0.8);
        var problem = new RatioProblem(component.Graph, known.Quantity);
        var plan = Plan(problem, turn.Budget, work);

        // Cycles often find the maximum cut of such a graph far sooner, so large tables wait for a turn of their size.
        bool mayWait = known.Quantity == Quantity.HMax && choice == ExactMethod.Auto && !turn.IsLate;
        if (mayWait && EffortPerEntry * plan?.Entries(states: 2) > 2 * turn.Effort)
            return known;
        tried[known.Quantity] = turn.Budget;
        return plan is null ? known : IntegerWidth.Run(problem.Magnitude, new Iteration(problem, plan, known, work));
    }

    private EliminationPlan? Plan(RatioProblem problem, double budget, Work work)
    {
        var lowDegree = component.LowDegree(work);
        if (lowDegree is null or { Core.Length: 0 })
            return lowDegree;
        if (choice is not (ExactMethod.Auto or ExactMethod.Elimination))
            return null;

        // The cost of branching, in table entries, doubles with every few vertices of the core.
        bool zeros = problem.Quantity.AllowsZeros();
        double branching = (zeros ? 40_000 : 5_000) * Math.Pow(2, lowDegree.Core.Length / 6.0);
        double affordable = Math.Min(MostEntries, budget / EffortPerEntry / (zeros ? PassesForARatio : 1));
        double entries = Math.Min(branching, affordable / Math.Ceiling(problem.Magnitude.GetBitLength() / 63.0));
        if (!plans.TryGetValue((zeros, entries), out var plan))
        {
            long entryBytes = IntegerWidth.Bytes(problem.Magnitude);
            plan = EliminationPlan.Everything(component.Graph, zeros, entries, entryBytes, work);
            plans[(zeros, entries)] = plan;
        }

        return plan;
    }

    /// <summary>Dinkelbach's iteration: the form's minimiser is the next witness, until the minimum is 0.</summary>
    private sealed class Iteration(RatioProblem problem, EliminationPlan plan, ExactValue known, Work work)
        : IIntegerKernel<ExactValue>
    {
        public ExactValue Run<T>()
            where T : struct, IBinaryInteger<T>, ISignedNumber<T>
        {
            var best = known;
            work.Progress?.Invoke($"{known.Quantity.Name()}: eliminating {plan.Order.Length} vertices");
            while (Elimination<T>.Of(problem.FormBelow<T>(problem.Lambda(best.Witness)), plan, work) is { } reduced)
            {
                bool isBeaten = T.IsNegative(reduced.Core.Constant);
                if (isBeaten)
                    best = best.With(TernaryCut.Of(problem.Graph, problem.Quantity, reduced.Complete([])));
                if (!isBeaten || problem.OnlyTheConstantVaries)
                    return best.WithProof(best.Witness.Value, StepWriter.ByElimination(plan.Order));
            }

            return best;
        }
    }
}
