using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Forms;
using Rationals;

namespace ExactCheeger.Solving.Branching;

/// <summary>
/// Dinkelbach's iteration over one search tree. A subtree without a vector below λ has none below a smaller λ either, so the
/// tree survives every improvement. Subtrees are searched in rounds whose make-up and merging ignore the number of threads.
/// </summary>
internal sealed class BranchAndBound : IIntegerKernel<ExactValue>
{
    /// <summary>The relaxation is a dense matrix, and far smaller cores are already out of reach.</summary>
    public const int LargestCore = 512;

    private const int SubtreesPerRound = 256;
    private const int LeastBudget = 256;
    private const int MostBudget = 1024;

    // Past this many open subtrees each is searched to its end, which keeps memory under a few hundred megabytes.
    private const int MostOpenSubtrees = 200_000;

    // Each thread has its own matrices, links and warm starts, all quadratic in the core. Only cores out of reach lose threads to this.
    private const long MostSearchBytes = 400_000_000;

    private readonly RatioProblem problem;
    private readonly EliminationPlan plan;
    private readonly ExactMethod method;
    private readonly Work work;
    private readonly Twins twins;
    private readonly int threads;
    private readonly PriorityQueue<Subtree, (double Floor, long Age)> open = new();
    private TernaryCut incumbent;
    private long opened;

    private BranchAndBound(RatioProblem problem, EliminationPlan plan, ExactValue start, ExactMethod method, Work work)
    {
        (this.problem, this.plan, this.method, this.work) = (problem, plan, method, work);
        (incumbent, twins) = (start.Witness, new(problem, plan.Core));
        long bytesPerThread = (plan.Core.Length + 1L) * (plan.Core.Length + 1) * (120 + (3 * IntegerWidth.Bytes(problem.Magnitude)));
        threads = (int)Math.Clamp(MostSearchBytes / bytesPerThread, 1, work.Threads);
        Open(new([.. plan.Core.Select(_ => PartialVector.Free)], problem.Mirror(start.Bound)));
    }

    /// <summary>Improves both ends of <paramref name="start"/> until they meet or the work is stopped.</summary>
    public static ExactValue Solve(RatioProblem problem, EliminationPlan plan, ExactValue start, ExactMethod method, Work work) =>
        IntegerWidth.Run(problem.Magnitude, new BranchAndBound(problem, plan, start, method, work));

    public ExactValue Run<T>()
        where T : struct, IBinaryInteger<T>, ISignedNumber<T>
    {
        while (open.Count > 0 && !work.IsStopped)
        {
            var lambda = problem.Lambda(incumbent);
            Elimination<T> reduced;
            try
            {
                reduced = new(problem.FormBelow<T>(lambda), plan, work);
            }
            catch (OperationCanceledException)
            {
                break;
            }

            var searches = new SubtreeSearch<T>?[threads];
            while (open.Count > 0 && !work.IsStopped && problem.Lambda(incumbent) == lambda)
                SearchRound(lambda, worker => searches[worker] ??= new(reduced.Core, twins, JudgeCore, method, work));

            TernaryCut? JudgeCore(sbyte[] core) => Judge(reduced.Complete(core), lambda);
        }

        var floor = open.UnorderedItems.Aggregate(problem.Lambda(incumbent), (least, item) => Exact.Min(least, item.Element.Floor));
        return new(incumbent, problem.Mirror(floor));
    }

    private TernaryCut? Judge(sbyte[] x, Rational lambda)
    {
        if (TernaryCut.TryOf(problem.Graph, problem.Quantity, x) is { } cut && problem.Lambda(cut) < lambda)
            return cut;
        return problem.FormIsExact ? throw new InvalidOperationException("A negative form must mean a better cut.") : null;
    }

    // The weakest subtrees go first, so that the proven interval closes steadily.
    private void SearchRound<T>(Rational lambda, Func<int, SubtreeSearch<T>> searchOf)
        where T : struct, IBinaryInteger<T>
    {
        work.Progress?.Invoke(Describe());
        long budget = open.Count > MostOpenSubtrees ? long.MaxValue : Math.Min(MostBudget, LeastBudget + (4L * open.Count));
        var batch = Enumerable.Range(0, Math.Min(open.Count, SubtreesPerRound)).Select(_ => open.Dequeue()).ToArray();
        var results = new SubtreeResult[batch.Length];
        int next = -1;
        Workers.Run(Math.Min(threads, batch.Length), worker =>
        {
            for (int i; (i = Interlocked.Increment(ref next)) < batch.Length;)
            {
                results[i] = batch[i].Floor >= lambda ? new([], null, null)
                    : work.IsStopped ? new([batch[i].Sides], null, null)
                    : searchOf(worker).Search(batch[i].Sides, budget);
            }
        });

        foreach (var (subtree, result) in batch.Zip(results))
        {
            if (result.Better is { } better && problem.Lambda(better) < problem.Lambda(incumbent))
                incumbent = better;
            var floor = result.Shortfall is { } shortfall
                ? Exact.Max(subtree.Floor, problem.LambdaAtLeast(lambda, shortfall, plan.Core.Zip(subtree.Sides)))
                : subtree.Floor;
            foreach (var sides in result.Open)
                Open(new(sides, floor));
        }
    }

    private void Open(Subtree subtree) => open.Enqueue(subtree, (subtree.Floor.ToDouble(), opened++));

    private string Describe()
    {
        Rational found = incumbent.Value, bound = problem.Mirror(Exact.Min(open.Peek().Floor, problem.Lambda(incumbent)));
        return $"{problem.Quantity.Name()} in [{Exact.Min(found, bound).ToDecimalText(6)}, {Exact.Max(found, bound).ToDecimalText(6)}]"
            + $" on a component of {problem.Graph.VertexCount} vertices";
    }

    /// <summary>A partial vector on the core. No vector that agrees with it has a quotient below <paramref name="Floor"/>.</summary>
    private sealed record Subtree(sbyte[] Sides, Rational Floor);
}
