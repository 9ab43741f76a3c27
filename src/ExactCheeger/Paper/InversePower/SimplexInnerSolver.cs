using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Numerics.Simplex;
using Rationals;

namespace ExactCheeger.Paper.InversePower;

/// <summary>
/// The minimum of an inner problem F(x) = Σ cₑ·|xᵢ + s·xⱼ| − ⟨g, x⟩ over the cube, with the dual solution as its proof.
/// </summary>
/// <param name="Minimum">In the problem's integer units.</param>
/// <param name="Subgradients">
/// A number zₑ in [−1, 1] for each edge (i, j), i &lt; j. With r = Σ cₑ·zₑ·(eᵢ + s·eⱼ) − g, F(x) ≥ ⟨r, x⟩ ≥ −‖r‖₁ on
/// the cube, and −‖r‖₁ is the minimum. The numbers hold for any positive multiple of F.
/// </param>
internal sealed record InnerDual(Rational Minimum, Rational[] Subgradients);

/// <summary>
/// The inner problem by the exact simplex. It solves the dual program, which has one row a vertex and whose own duals
/// are x: minimise ‖g − Σ fₑ·(eᵢ + s·eⱼ)‖₁ over |fₑ| ≤ cₑ.
/// </summary>
internal sealed class SimplexInnerSolver : IInnerSolver
{
    /// <summary>The dual solution, for certificates of optimality.</summary>
    public static InnerDual SolveDual(InnerProblem problem, Work work)
    {
        var program = DualProgram(problem, scale: 1, supportCost: 0);
        var optimal = (LpSolution.Optimal)RevisedSimplex.Solve(program, work);
        var subgradients = optimal.Values.Take(problem.Graph.EdgeCount)
            .Zip(program.Variables, (flow, edge) => (flow.IsZero ? flow : flow / edge.Upper!.Value).ToRational());
        return new((-program.Cost(optimal.Values)).ToRational(), [.. subgradients]);
    }

    /// <summary>
    /// The minimiser of least support, found as the only minimiser of (n + 1)·F(x) + ‖x‖₁. Both parts are linear
    /// between ternary points, where F is an integer and ‖x‖₁ ≤ n.
    /// </summary>
    public sbyte[] Solve(InnerProblem problem, Work work)
    {
        var program = DualProgram(problem, scale: problem.Graph.VertexCount + 1, supportCost: 1);
        var x = ((LpSolution.Optimal)RevisedSimplex.Solve(program, work)).Duals;
        if (!Array.TrueForAll(x, entry => (entry - entry.Sign).IsZero))
            throw new InvalidOperationException("The minimiser of least support is not ternary.");
        return Array.ConvertAll(x, entry => (sbyte)entry.Sign);
    }

    /// <summary>The dual of minimising scale·F(x) + supportCost·‖x‖₁. The edges' flows come first.</summary>
    internal static LinearProgram DualProgram(InnerProblem problem, BigInteger scale, int supportCost)
    {
        var graph = problem.Graph;
        List<Variable> variables = [];
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            LpNumber capacity = scale * problem.EdgeScale * BigInteger.Abs(graph.Weights[e]);
            Entry[] column = [new(graph.Tails[e], 1), new(graph.Heads[e], graph.Weights.Sign(e))];
            variables.Add(new(Cost: 0, -capacity, capacity, column));
        }

        for (int i = 0; i < graph.VertexCount; i++)
        {
            if (supportCost > 0)
                variables.Add(new(Cost: 0, -supportCost, supportCost, new Entry(i, 1)));
            variables.Add(new(Cost: 1, Lower: 0, Upper: null, new Entry(i, 1)));
            variables.Add(new(Cost: 1, Lower: 0, Upper: null, new Entry(i, -1)));
        }

        return new(problem.Linear.Select(g => (LpNumber)(scale * g)), variables);
    }
}
