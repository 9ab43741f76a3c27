using ExactCheeger.Core.Execution;

namespace ExactCheeger.Paper.InversePower;

/// <summary>Solves the inner problem on the cube ‖x‖∞ ≤ 1.</summary>
internal interface IInnerSolver
{
    /// <summary>The minimiser of least support, which is unique and ternary. It is 0 iff the minimum is 0.</summary>
    sbyte[] Solve(InnerProblem problem, Work work);
}
