using System.Numerics;
using Fractions;

namespace ExactCheeger.Checker;

/// <summary>
/// A list of steps. Each takes the first open goal, and closes it or puts simpler goals in its place. The rules are
/// specified and proven in docs/reference/proofs.md.
/// </summary>
/// <param name="node">What errors call it.</param>
/// <param name="count">The number of its steps.</param>
/// <param name="load">Gives the steps, none of which has a flaw.</param>
/// <param name="resources">The threads and the rest.</param>
internal sealed class Proof(Node node, long count, Func<IEnumerable<byte[]>> load, Resources resources)
{
    // The Cheeger form has a term for every pair of vertices.
    public const int MostCheegerVertices = 2048;

    private const long LiteralBytes = sizeof(int) + sizeof(bool);

    public static Proof Read(Node node, Resources resources)
    {
        var steps = node.As<StepList>("an array");
        return steps.Flaw is var (index, cause)
            ? throw new MalformedCertificateException($"{node.Path}[{index}] {cause}")
            : new(node, steps.Count, steps.Load, resources);
    }

    /// <exception cref="ProofFailure">The steps do not prove that no cut beats the value.</exception>
    public void Check(Component component, string quantity, Fraction value)
    {
        var steps = load();
        if (quantity == "cheeger" && count == 1 && new Step(steps.First(), node, 0) is { Rule: "fiedler" } fiedler)
        {
            FiedlerRule.Check(component, value, fiedler, resources);
            return;
        }

        if (quantity == "cheeger" && component.Vertices.Length > MostCheegerVertices)
            throw new ProofFailure(Finding.Undecided($"its proof has more than {MostCheegerVertices} vertices"));

        // All arithmetic is checked, so a type that is too narrow only costs another try.
        if (!Fits(CheckIn<long>) && !Fits(CheckIn<Int128>))
            CheckIn<BigInteger>();

        void CheckIn<T>()
            where T : struct, IBinaryInteger<T>
        {
            var statement = new Statement<T>(component, quantity, value);

            // The threads go to the leaves, unless there is only one.
            var forOneLeaf = resources with { Threads = count == 1 ? resources.Threads : 1 };
            resources.ForEach(Leaves(steps, statement), leaf => CheckLeaf(leaf.Goal, leaf.Step, statement, forOneLeaf));
        }
    }

    private static bool Fits(Action check)
    {
        try
        {
            check();
            return true;
        }
        catch (OverflowException)
        {
            return false;
        }
    }

    private static void CheckLeaf<T>(Goal<T> goal, Step step, Statement<T> statement, Resources resources)
        where T : struct, IBinaryInteger<T>
    {
        if (step.Rule == "recount")
        {
            step.Require(statement.CutWeight is not null && goal.Count == 1 && step.IsAtEnd, "it is not a single cut");
            step.Require(!statement.IsSparser(goal.Literals), "a cut beats the bound");
        }
        else if (!Fits(() => BoundRule<T>.Check(goal, step, resources)))
        {
            BoundRule<BigInteger>.Check(goal, step.Again(), resources);
        }
    }

    // Applies the rules that make new goals, and hands out the steps that close one, which need no order.
    private IEnumerable<(Goal<T> Goal, Step Step)> Leaves<T>(IEnumerable<byte[]> steps, Statement<T> statement)
        where T : struct, IBinaryInteger<T>
    {
        // Each goal stands with the bytes that it and those under it hold.
        var open = new Stack<(Goal<T> Goal, long Bytes)>([(Goal<T>.Of(statement.Form), 0)]);
        long index = 0;
        foreach (byte[] text in steps)
        {
            resources.Poll();
            if (index % 4096 == 4095)
                resources.Progress?.Invoke($"checking step {index + 1} of {count}");
            var step = new Step(text, node, index++);
            step.Require(open.Count > 0, "no goal is left for it");
            var goal = open.Pop().Goal;
            if (step.Rule is "bound" or "recount")
            {
                yield return (goal, step);
                continue;
            }

            foreach (var next in Cases(goal, step, statement))
            {
                bool sharesForm = open.TryPeek(out var under) && under.Goal.Origin == next.Origin;
                long terms = sharesForm ? 0 : next.Origin.Count + next.Origin.Pairs.Length;
                long bytes = under.Bytes + (LiteralBytes * next.Literals.Length) + (terms * statement.TermBytes);
                Resources.RequireMemory(1, bytes);
                open.Push((next, bytes));
            }
        }

        if (open.Count > 0)
            throw new ProofFailure(Finding.Refuted("its proof ends before every case is closed"));
    }

    // The new goals come last first, as a stack takes them.
    private IEnumerable<Goal<T>> Cases<T>(Goal<T> goal, Step step, Statement<T> statement)
        where T : struct, IBinaryInteger<T> => step.Rule switch
        {
            "support" => SplitRules<T>.Support(goal, step),
            "split" => SplitRules<T>.Split(goal, step, statement.CutWeight ?? goal.Origin),

            // These make a new form, and so lose the graph's own vectors, which a recount needs.
            "merge" or "eliminate" or "contract" when statement.CutWeight is not null =>
                throw step.Fails("the rule is not allowed for cheeger"),
            "contract" => [BoundRule<T>.Contract(goal, step)],
            "merge" => [SplitRules<T>.Merge(goal, step)],
            "eliminate" => [new EliminationRule<T>(goal.Expand(T.One), step, resources).Apply(statement.NumberBytes)],
            _ => throw step.Fails("the rule must be the only step of a proof for cheeger"),
        };
}
