using System.Diagnostics;

namespace ExactCheeger.Core.Execution;

/// <summary>
/// Keeps a time limit over work that cannot always poll, such as one division of long integers or a read from an idle
/// pipe. The work runs on a thread of its own, which is left behind if it does not end soon after a stop.
/// </summary>
internal static class Watchdog
{
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(100);

    // Enough to read a small file, so that even a time limit of 0 gives a list of what is undecided.
    private static readonly TimeSpan LeastTime = TimeSpan.FromSeconds(1);

    /// <summary>Returns when the body does, or is left behind. Its token is then cancelled.</summary>
    public static void Run(Work work, Action<CancellationToken> body)
    {
        if (!work.HasTimeLimit && !work.Cancellation.CanBeCanceled)
        {
            body(CancellationToken.None);
            return;
        }

        long started = Stopwatch.GetTimestamp();
        using var abandon = new CancellationTokenSource();
        var token = abandon.Token;
        var task = Task.Factory.StartNew(
            () => body(token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        bool isLastWait = false;
        while (Task.WaitAny([task], Grace) < 0)
        {
            if (isLastWait)
            {
                abandon.Cancel();
                return;
            }

            isLastWait = work.IsStopped && Stopwatch.GetElapsedTime(started) >= LeastTime;
        }

        task.GetAwaiter().GetResult();
    }
}
