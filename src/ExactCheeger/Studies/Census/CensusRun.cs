using ExactCheeger.Core.Execution;
using ExactCheeger.Input;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// A census on all threads. Each reads a batch, works on it, and waits for earlier batches only if it has something to
/// print. So each thread holds one batch in memory, and output keeps the order of the input.
/// </summary>
internal static class CensusRun
{
    // A batch of either size is a few milliseconds of work, which makes the cost of locking negligible.
    private const int BatchSize = 2048;
    private const int BatchSizeWithHeuristics = 32;

    private const long Idle = long.MaxValue;

    /// <summary>
    /// The result is incomplete if the work is stopped, or if bad input went to
    /// <see cref="ReadSettings.SkipBadGraph"/>.
    /// </summary>
    public static CensusResult Run(IEnumerable<string> sources, ReadSettings settings, CensusJob job, Work work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        work = work with { Cancellation = stop.Token };
        var whole = new CensusTally(job.Questions);
        int batchSize = whole.Heuristics.Length > 0 ? BatchSizeWithHeuristics : BatchSize;
        using var reader = new BatchReader(sources, settings, job.Shard ?? Share.Whole, batchSize, work);

        // The number of the batch that each thread is working on.
        long[] inHand = [.. Enumerable.Repeat(Idle, work.Threads)];
        long batches = 0;
        bool metBadInput = false;
        Workers.Run(work.Threads, thread =>
        {
            try
            {
                Take(new(job, work), thread);
            }
            catch
            {
                stop.Cancel();
                throw;
            }
            finally
            {
                Hold(thread, Idle);
            }
        });
        CensusPart? part = job.Shard is { } shard ? new(reader.Identity, shard) : null;
        return new(whole, Complete: !metBadInput && !work.IsStopped, part);

        void Take(CensusWorker worker, int thread)
        {
            while (Read(worker.Batch, thread))
            {
                worker.TakeBatch();
                if (worker.HasOutput && AwaitTurn(thread))
                    worker.EmitOutput();
                Hold(thread, Idle);
            }

            lock (whole)
            {
                whole.Add(worker.Tally);
                metBadInput |= worker.MetBadInput;
            }
        }

        bool Read(Batch batch, int thread)
        {
            lock (reader)
            {
                if (work.IsStopped || !reader.Fill(batch))
                    return false;
                Hold(thread, batches++);
                work.Progress?.Invoke($"census: {reader.Graphs:N0} graphs read");
                return true;
            }
        }

        void Hold(int thread, long batch)
        {
            lock (inHand)
            {
                inHand[thread] = batch;
                Monitor.PulseAll(inHand);
            }
        }

        // False once the work is stopped, since an earlier batch may then have been left half done.
        bool AwaitTurn(int thread)
        {
            lock (inHand)
            {
                while (inHand.Min() < inHand[thread])
                    Monitor.Wait(inHand);
                return !work.IsStopped;
            }
        }
    }
}
