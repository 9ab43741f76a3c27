using System.Collections.Concurrent;
using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.Eigenpairs;

/// <summary>
/// One search of a connected graph, over supports up to a size. Each candidate with a new quotient is decided exactly.
/// An eigenvalue keeps the first eigenvector of its lowest task, so the result does not depend on the threads' timing.
/// </summary>
internal sealed class SpectrumSearch(
    Graph graph, SpectralOperator op, int mostSupport, ICollection<Rational> known, Work work) : IIntegerKernel<bool>
{
    // Below this, starting a thread takes longer than the search.
    private const int LeastSupportForThreads = 8;

    private readonly ConcurrentDictionary<Rational, (long Task, sbyte[] Vector)> found =
        new(concurrencyLevel: 1, capacity: 16);

    private long lastTask = -1;

    /// <summary>The eigenvalues that were not known already.</summary>
    public IEnumerable<Eigenvalue> Found => found.Select(pair => new Eigenvalue(pair.Key, pair.Value.Vector));

    /// <summary>Whether the search ran to its end.</summary>
    public bool Run() => IntegerWidth.Run(graph.Volume * graph.Volume, this);

    bool IIntegerKernel<bool>.Run<T>()
    {
        try
        {
            work.ThrowIfStopped();
            int threads = mostSupport < LeastSupportForThreads ? 1 : work.Threads;
            Workers.Run(threads, _ => new CandidateWalk<T>(graph, op, mostSupport, new Sink<T>(this)).Run());
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private void Poll()
    {
        work.Progress?.Invoke($"{op.Name()} spectrum: {known.Count + found.Count} eigenvalues so far");
        work.ThrowIfStopped();
    }

    // Whether μ has an eigenvector in this task or a lower one, x included.
    private bool Settle(long task, sbyte[] x, Rational mu)
    {
        if (known.Contains(mu) || (found.TryGetValue(mu, out var earlier) && earlier.Task <= task))
            return true;
        if (!Eigenpair.Decide(graph, op, mu, x, work).IsEigenpair)
            return false;
        (long Task, sbyte[] Vector) witness = (task, [.. x]);
        found.AddOrUpdate(mu, witness, (_, rival) => rival.Task < task ? rival : witness);
        return true;
    }

    private sealed class Sink<T>(SpectrumSearch search) : ICandidateSink<T>
        where T : struct, IBinaryInteger<T>
    {
        // Unreduced quotients that have an eigenvector in the current task or a lower one. That stays true, since a
        // thread takes its tasks in ascending order.
        private readonly HashSet<(T, T)> settled = [];

        public long DrawTask() => Interlocked.Increment(ref search.lastTask);

        public void Take(long task, sbyte[] x, T top, T bottom)
        {
            if (settled.Contains((top, bottom)))
                return;
            if (search.Settle(task, x, Exact.Ratio(BigInteger.CreateChecked(top), BigInteger.CreateChecked(bottom))))
                settled.Add((top, bottom));
        }

        public void Poll() => search.Poll();
    }
}
