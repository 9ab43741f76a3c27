using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Forms;
using Rationals;

namespace ExactCheeger.Solving.Branching;

/// <summary>
/// Searches for a vector that beats the witness. The tree survives a better witness for h_max, where only the form's
/// constant changes. For the other quantities it starts again, so that one form underlies the whole proof. Subtrees are
/// searched in batches whose make-up and merging ignore the number of threads.
/// </summary>
internal sealed class BranchAndBound<T>(RatioProblem problem, EliminationPlan plan, ExactMethod choice)
    where T : struct, IBinaryInteger<T>
{
    private const int LeastBatch = 8;
    private const int MostBatch = 256;
    private const int LeastNodes = 256;
    private const int MostNodes = 1024;

    // Past this many open subtrees the newest go first, which keeps memory under a few hundred megabytes.
    private const int MostOpenSubtrees = 200_000;

    // Each thread has its own matrices and warm starts, all quadratic in the core.
    private const long MostSearchBytes = 400_000_000;

    private readonly PriorityQueue<Subtree, (double Priority, long Age)> open = new();
    private readonly ProofStore store = new();
    private ReducedForm<T>? reduced;
    private Subtree? root;
    private long opened;

    // A batch may overrun a turn, and the next turn pays for that.
    private double effortLeft;
    private double effortPerSubtree = 1;

    public ExactValue Narrow(ExactValue known, Turn turn)
    {
        var work = turn.Work;
        var searches = new SubtreeSearch<T>?[Threads(work)];
        effortLeft = Math.Min(effortLeft, 0) + turn.Effort;
        while (effortLeft > 0 && !work.IsStopped && !known.Proven)
        {
            if (reduced?.Lambda != problem.Lambda(known.Witness))
            {
                if (!Reduce(problem.Lambda(known.Witness), work))
                    break;
                Array.Clear(searches);
            }

            work.Progress?.Invoke(Describe(known));
            known = SearchBatch(known, searches, turn);
            if (open.Count == 0)
                break;
        }

        return root is null ? known : WithBound(known, work);
    }

    private int Threads(Work work)
    {
        long entries = (plan.Core.Length + 1L) * (plan.Core.Length + 1);
        long bytesPerThread = entries * (120 + (3 * IntegerWidth.Bytes(problem.Magnitude)));
        return (int)Math.Clamp(MostSearchBytes / bytesPerThread, 1, work.Threads);
    }

    private bool Reduce(Rational lambda, Work work)
    {
        if (ReducedForm<T>.Of(problem, lambda, plan, work) is not { } next)
            return false;
        reduced = next;
        if (root is null || !problem.OnlyTheConstantVaries)
        {
            open.Clear();
            root = Subtree.Whole(reduced.Form.VertexCount);
            open.Enqueue(root, default);
        }

        return true;
    }

    private ExactValue SearchBatch(ExactValue known, SubtreeSearch<T>?[] searches, Turn turn)
    {
        var form = reduced!;
        var work = turn.Work;
        long nodes = Math.Min(MostNodes, LeastNodes + (4L * open.Count));
        int size = (int)Math.Clamp(effortLeft / effortPerSubtree, LeastBatch, MostBatch);
        var batch = Enumerable.Range(0, Math.Min(open.Count, size)).Select(_ => open.Dequeue()).ToArray();

        // Each subtree starts cold, so it is cut short only where a few nodes would use up the turn.
        double mostEffort = turn.Effort / 2;
        var results = new SubtreeResult?[batch.Length];
        int next = -1;
        Workers.Run(Math.Min(searches.Length, batch.Length), worker =>
        {
            for (int i; (i = Interlocked.Increment(ref next)) < batch.Length;)
            {
                if (batch[i].Floor >= form.Lambda || work.IsStopped)
                    continue;
                var search = searches[worker] ??= new(form, choice, problem.OnlyTheConstantVaries, work);
                results[i] = search.Search(batch[i], nodes, mostEffort);
            }
        });

        double spent = results.Sum(result => result?.Effort ?? 0);
        effortLeft -= spent;
        effortPerSubtree = 1 + (spent / batch.Length);
        foreach (var (subtree, result) in batch.Zip(results))
        {
            if (result is not null)
                Record(subtree, result, form.Lambda, work);
            else if (subtree.Floor < form.Lambda)
                open.Enqueue(subtree, (subtree.Floor.ToDouble(), opened++));
            known = result?.Better is { } better ? known.With(better) : known;
        }

        return known;
    }

    // The weakest subtrees go first. That closes the interval steadily, and finds better vectors early.
    private void Record(Subtree subtree, SubtreeResult result, Rational lambda, Work work)
    {
        Rational? floor = result.Shortfall is { } shortfall
            ? (lambda - Exact.Ratio(shortfall, problem.Graph.Weights.Total)).Reduced()
            : (Rational?)null;
        subtree.Record(result, floor, work.KeepsProofs ? store : null);
        double priority = problem.OnlyTheConstantVaries ? subtree.Floor.ToDouble() : result.Slack;
        foreach (var (_, child) in result.Open)
        {
            opened++;
            bool isCrowded = open.Count > MostOpenSubtrees;
            open.Enqueue(child, isCrowded ? (double.NegativeInfinity, -opened) : (priority, opened));
        }
    }

    // The closed subtrees hold nothing below the form's λ, and each open one nothing below its floor.
    private ExactValue WithBound(ExactValue known, Work work)
    {
        var floor = Exact.Min(reduced!.Lambda, problem.Lambda(known.Witness));
        foreach (var (subtree, _) in open.UnorderedItems)
            floor = subtree.Floor < floor ? subtree.Floor : floor;
        return work.KeepsProofs
            ? known.WithProof(problem.Mirror(floor), root!.Proof(floor).Prepend(reduced.Steps))
            : known.With(problem.Mirror(floor));
    }

    private string Describe(ExactValue known)
    {
        string lower = Exact.Min(known.Witness.Value, known.Bound).ToDecimalText(6);
        string upper = Exact.Max(known.Witness.Value, known.Bound).ToDecimalText(6);
        return $"{problem.Quantity.Name()} in [{lower}, {upper}] on a component of "
            + $"{problem.Graph.VertexCount} vertices, {open.Count} subtrees open";
    }
}
