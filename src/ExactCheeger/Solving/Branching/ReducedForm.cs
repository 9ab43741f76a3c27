using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Forms;
using Rationals;

namespace ExactCheeger.Solving.Branching;

/// <summary>The form that is branched on: vertices of low degree are eliminated, and attracting twins merged.</summary>
internal sealed class ReducedForm<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly RatioProblem problem;
    private readonly Elimination<T> elimination;

    // The vertex of the form that stands for each vertex of the core.
    private readonly int[] images;

    private ReducedForm(RatioProblem problem, Rational lambda, EliminationPlan plan, Elimination<T> elimination)
    {
        this.problem = problem;
        this.elimination = elimination;
        Lambda = lambda;
        Form = elimination.Core;
        Twins = Twins.Of(problem.FormIsExact ? Form : problem.CutWeight<T>());
        images = new int[Form.VertexCount];
        var leaders = new int[Form.VertexCount];
        int count = 0;
        for (int v = 0; v < images.Length; v++)
        {
            leaders[v] = problem.FormIsExact && Twins.Attracts[v] ? Twins.Leaders[v] : v;
            images[v] = leaders[v] == v ? count++ : images[leaders[v]];
        }

        var steps = new StepWriter();
        if (plan.Order.Length > 0)
            steps.Write("eliminate"u8, plan.Order);
        if (count < images.Length)
        {
            steps.Write("merge"u8, leaders);
            Form = Form.Identify(images, count);
            Twins = Twins.Of(Form);
        }

        Steps = steps.Written;
    }

    /// <summary>The form is negative wherever the quotient is below this.</summary>
    public Rational Lambda { get; }

    public PairForm<T> Form { get; }

    public Twins Twins { get; }

    /// <summary>The steps of a proof that lead from the graph's form to this one.</summary>
    public ReadOnlyMemory<byte> Steps { get; }

    /// <summary>Null when the work is stopped.</summary>
    public static ReducedForm<T>? Of(RatioProblem problem, Rational lambda, EliminationPlan plan, Work work) =>
        Elimination<T>.Of(problem.FormBelow<T>(lambda), plan, work) is { } elimination
            ? new(problem, lambda, plan, elimination)
            : null;

    /// <summary>The graph's cut for a vector at which the form is negative, if its quotient is below λ.</summary>
    public TernaryCut? BetterCut(sbyte[] sides)
    {
        var x = elimination.Complete(Array.ConvertAll(images, image => sides[image]));
        if (TernaryCut.TryOf(problem.Graph, problem.Quantity, x) is { } cut && problem.Lambda(cut) < Lambda)
            return cut;
        return problem.FormIsExact
            ? throw new InvalidOperationException("A negative form must mean a better cut.")
            : null;
    }
}
