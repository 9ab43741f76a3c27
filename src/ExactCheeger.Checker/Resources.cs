using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace ExactCheeger.Checker;

/// <summary>What the caller lends the checker. None of it is trusted: it can only fail or stop a check.</summary>
/// <param name="Poll">Called often, from any thread. It stops the check by throwing OperationCanceledException.</param>
/// <param name="Threads">How many may be used.</param>
/// <param name="Proposer">Without it, only small matrices are shown to be semidefinite.</param>
/// <param name="Progress">Takes a line on the state of a long check.</param>
internal sealed record Resources(
    Action Poll, int Threads = 1, IFactorProposer? Proposer = null, Action<string>? Progress = null)
{
    public const long MostBytes = 1L << 31;

    /// <summary>Steps beyond this are not kept, but read again.</summary>
    public long MostKeptBytes { get; init; } = 16 << 20;

    /// <summary>Comes before each allocation that a short file could make huge.</summary>
    public static void RequireMemory(long count, long bytesEach)
    {
        if (Math.BigMul(count, bytesEach) > MostBytes)
            throw new ProofFailure(Finding.NeedsTooMuchMemory);
    }

    /// <summary>Runs the body on each item, on the threads. A failure is thrown as it would be on one thread.</summary>
    public void ForEach<T>(IEnumerable<T> items, Action<T> body)
    {
        if (Threads == 1)
        {
            foreach (var item in items)
                body(item);
            return;
        }

        try
        {
            var singly = Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(singly, new ParallelOptions { MaxDegreeOfParallelism = Threads }, body);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
