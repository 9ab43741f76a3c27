using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ExactCheeger.Cli.Platform;

/// <summary>
/// Ctrl-C, SIGTERM and SIGHUP ask the work to stop and report what it has. A second signal ends the process.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    // `timeout` signals the process and then its group, so signals this close together are one request.
    private static readonly TimeSpan SameRequest = TimeSpan.FromSeconds(0.5);

    // A program that sends SIGTERM may never send a second signal, and we may be stuck on a pipe that nobody reads.
    // So the process ends once it has been idle for this long. Writing a large certificate is not idle.
    private static readonly TimeSpan IdleLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan IdleProcessorTime = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration[] registrations;
    private readonly Action beforeEnding;
    private readonly int status;
    private readonly Timer watchdog;
    private TimeSpan processorTime;
    private long? firstRequest;

    /// <param name="beforeEnding">Tidies up, on another thread, when the process ends without unwinding.</param>
    /// <param name="status">The exit status of a process that is stuck.</param>
    public StopSignals(Action beforeEnding, int status)
    {
        this.beforeEnding = beforeEnding;
        this.status = status;
        watchdog = new(_ => EndIfIdle());
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, Handle));
    }

    public CancellationToken Token => stop.Token;

    // The token source is left to the collector, since a handler may still be running.
    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
        watchdog.Dispose();
    }

    private void EndIfIdle()
    {
        var before = processorTime;
        processorTime = Environment.CpuUsage.TotalTime;
        if (before == TimeSpan.Zero || processorTime - before >= IdleProcessorTime)
            return;
        beforeEnding();
        Environment.Exit(status);
    }

    private void Handle(PosixSignalContext context)
    {
        lock (gate)
        {
            if (firstRequest is null && context.Signal != PosixSignal.SIGINT)
                watchdog.Change(TimeSpan.FromSeconds(1), IdleLimit);
            firstRequest ??= Stopwatch.GetTimestamp();
            context.Cancel = Stopwatch.GetElapsedTime(firstRequest.Value) < SameRequest;
        }

        if (context.Cancel)
            stop.Cancel();
        else
            beforeEnding();
    }
}
