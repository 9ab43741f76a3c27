using ExactCheeger.Core.Execution;
using ExactCheeger.Paper.InversePower;

namespace ExactCheeger.Paper.Theorems;

/// <summary>One inner problem of IP or ÎP, with the answer that it got.</summary>
internal sealed record Step(InnerProblem Problem, sbyte[] Minimiser);

/// <summary>Keeps the steps of a run, which itself keeps only λ.</summary>
internal sealed class StepRecorder(IInnerSolver solver) : IInnerSolver
{
    public List<Step> Steps { get; } = [];

    public sbyte[] Solve(InnerProblem problem, Work work)
    {
        Steps.Add(new(problem, solver.Solve(problem, work)));
        return Steps[^1].Minimiser;
    }
}
