using System.Runtime.ExceptionServices;

namespace ExactCheeger.Core.Execution;

/// <summary>
/// Parallel loops on dedicated threads. These start at once, whereas a long search could wait for a busy thread pool.
/// </summary>
internal static class Workers
{
    /// <summary>
    /// Runs <paramref name="body"/> once on each thread, with the thread's number. The first exception is rethrown with
    /// its original stack trace.
    /// </summary>
    public static void Run(int threads, Action<int> body)
    {
        ExceptionDispatchInfo? failure = null;
        var others = new Thread[Math.Max(0, threads - 1)];
        for (int i = 0; i < others.Length; i++)
        {
            int worker = i + 1;
            others[i] = new Thread(() => RunGuarded(worker)) { IsBackground = true };
            others[i].Start();
        }

        RunGuarded(0);
        foreach (var thread in others)
            thread.Join();
        failure?.Throw();

        void RunGuarded(int worker)
        {
            try
            {
                body(worker);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }

    /// <summary>
    /// Runs <paramref name="body"/> for each index below <paramref name="count"/>, handed out in ascending order.
    /// </summary>
    public static void For(int count, int threads, Action<int> body)
    {
        int next = -1;
        Run(Math.Min(threads, count), _ =>
        {
            for (int index; (index = Interlocked.Increment(ref next)) < count;)
                body(index);
        });
    }
}
