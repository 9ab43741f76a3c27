using System.Numerics;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Goals;

namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>The vectors of a <see cref="DenseCore"/> that agree with a partial vector.</summary>
/// <param name="Sides">The side of each variable, or <see cref="PartialVector.Free"/>.</param>
/// <param name="Reference">A binary variable that is at +1. The other sides are relative to it.</param>
internal sealed record Subtree(sbyte[] Sides, int Reference)
{
    public const int NoReference = -1;

    public WarmStart? WarmStart { get; init; }

    /// <summary>The effort that it would take, by the bound at its parent.</summary>
    public double Forecast { get; init; }
}

/// <summary>
/// The goal that is branched on: variables of low degree are eliminated, and attracting twins merged. All goals below
/// it only fix sides, so they share its matrices.
/// </summary>
internal sealed class DenseCore : IIntegerKernel<ISubtreeSearch>
{
    private DenseCore(Goal goal, int[] twinLeaders)
    {
        Goal = goal;
        Form = goal.Form;
        TwinLeaders = twinLeaders;
    }

    public Goal Goal { get; }

    public Form Form { get; }

    /// <inheritdoc cref="Twins.Leaders"/>
    public int[] TwinLeaders { get; }

    /// <summary>
    /// f(−x) = f(x), so a binary variable may as well be at +1. The heaviest tells most of the others.
    /// </summary>
    public Subtree Whole
    {
        get
        {
            sbyte[] sides = [.. Enumerable.Repeat(PartialVector.Free, Form.VariableCount)];
            int reference = Enumerable.Range(0, sides.Length)
                .Where(v => Form.IsBinary[v])
                .OrderByDescending(v => Form.Rough.Graph.Degrees[v])
                .FirstOrDefault(Subtree.NoReference);
            if (reference != Subtree.NoReference)
                sides[reference] = 1;
            return new(sides, reference);
        }
    }

    /// <summary>The binary logarithm of its number of vectors. Those that differ by twins count as one.</summary>
    public double MostDepth
    {
        get
        {
            // The kth of a class multiplies its vectors by (k + 1)/k, or by (k + 2)/k with zeros.
            var sizes = new int[TwinLeaders.Length];
            double depth = 0;
            foreach (int leader in TwinLeaders)
                depth += Math.Log2(1 + ((Form.IsBinary[leader] ? 1.0 : 2) / ++sizes[leader]));
            return depth;
        }
    }

    // A search counts four times the form, less a limit that is within the form's range. A diagonal entry and the
    // value each take up to a few times its size.
    private BigInteger Magnitude => 64 * (Form.Size + 1);

    /// <summary>Writes the steps that lead to it. Null when the work is stopped.</summary>
    public static DenseCore? Of(Goal goal, ITurn turn)
    {
        // The checker reduces no Cheeger form, and takes its twins from the graph.
        if (!turn.Problem.FormIsExact)
        {
            int[] none = [.. Enumerable.Range(0, goal.Form.VariableCount)];
            return new(goal, goal.IsFirst ? Twins.Leaders(turn.Problem.CutWeight()) : none);
        }

        if (goal.WithoutLowDegrees(turn.Steps, turn.Work) is not { Form: var form } reduced)
            return null;
        int[] leaders = Twins.Leaders(form);
        int[] merged = [.. leaders.Select((leader, v) => Twins.Attract(form, leader, v) ? leader : v)];
        var substitution = Substitution.ToLeaders(merged, Substitution.Identity(form.IsBinary).Signs, form.IsBinary);
        if (substitution.Count == form.VariableCount)
            return new(reduced, leaders);
        turn.Steps?.Write("merge"u8, merged);
        reduced = reduced.Contracted(substitution);
        return new(reduced, Twins.Leaders(reduced.Form));
    }

    /// <summary>The matrices and warm starts of one search, which are all quadratic in the form.</summary>
    public static long WorkspaceBytes(Form form) =>
        (form.VariableCount + 1L) * (form.VariableCount + 1) * (120 + (3 * IntegerWidth.Bytes(64 * form.Size)));

    public Goal GoalOf(Subtree subtree)
    {
        var (sides, reference) = subtree;
        var (leaders, factors) = (new int[sides.Length], new sbyte[sides.Length]);
        bool[] kinds = [.. Form.IsBinary];
        for (int v = 0; v < sides.Length; v++)
        {
            (leaders[v], factors[v]) = sides[v] == PartialVector.Free ? (v, (sbyte)1) : (reference, sides[v]);
            kinds[v] |= v == reference;
        }

        return Goal.Case(Substitution.ToLeaders(leaders, factors, kinds));
    }

    /// <summary>The result depends on nothing but the arguments, whichever workspace is at hand.</summary>
    public SubtreeResult Search(Subtree subtree, bool forcesTriangles, ITurn turn) => turn.Memory.Lend(
        this,
        WorkspaceBytes(Form),
        () => IntegerWidth.Run(Magnitude, this),
        search => search.Search(subtree, forcesTriangles, turn));

    ISubtreeSearch IIntegerKernel<ISubtreeSearch>.Run<T>() => new SubtreeSearch<T>(this);
}
