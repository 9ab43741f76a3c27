using System.Diagnostics;

namespace ExactCheeger.Core.Execution;

/// <summary>
/// What one computation may use: threads, a seed, and time. An algorithm with a useful partial answer polls
/// <see cref="IsStopped"/> and returns that answer marked as partial; any other calls <see cref="ThrowIfStopped"/>.
/// </summary>
internal sealed record Work
{
    public const int MostThreads = 1024;

    private const long NoDeadline = long.MaxValue;

    /// <summary>Every core, seed 0, no time limit.</summary>
    public static Work Default { get; } = new();

    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, MostThreads);

    public ulong Seed { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// The most memory for open goals, tables and factors. Without a factor, spectral bounds are trivial.
    /// </summary>
    public long MostBytes { get; init; } = 2_400_000_000;

    /// <summary>Takes one line on the state of the work, from any thread. Null when nobody is watching.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>Whether searches record their steps for a certificate. That changes no result.</summary>
    public bool KeepsProofs { get; init; }

    public bool HasTimeLimit => Deadline != NoDeadline;

    public bool IsStopped =>
        Cancellation.IsCancellationRequested || (HasTimeLimit && Stopwatch.GetTimestamp() >= Deadline);

    public double SecondsLeft => HasTimeLimit
        ? Math.Max(0, Deadline - Stopwatch.GetTimestamp()) / (double)Stopwatch.Frequency
        : double.PositiveInfinity;

    private long Deadline { get; init; } = NoDeadline;

    /// <summary>The same work, ending at most this many seconds from now.</summary>
    public Work Within(double seconds)
    {
        double ticks = seconds * Stopwatch.Frequency;
        return ticks < NoDeadline / 4
            ? this with { Deadline = Math.Min(Deadline, Stopwatch.GetTimestamp() + (long)ticks) }
            : this;
    }

    /// <summary>The same work with a fraction of the time that is left.</summary>
    public Work WithinFraction(double fraction) => Within(SecondsLeft * fraction);

    /// <summary>The same work, which only cancellation stops.</summary>
    public Work WithoutTimeLimit() => this with { Deadline = NoDeadline };

    /// <summary>The same work with this many seconds from now, even if it was stopped or cancelled.</summary>
    public Work Overtime(double seconds) =>
        (this with { Deadline = NoDeadline, Cancellation = CancellationToken.None }).Within(seconds);

    /// <summary>The result of a computation that throws when this work is stopped, or null if it did.</summary>
    public T? UnlessStopped<T>(Func<T?> compute)
        where T : class
    {
        try
        {
            return compute();
        }
        catch (OperationCanceledException) when (IsStopped)
        {
            return null;
        }
    }

    public void ThrowIfStopped()
    {
        if (IsStopped)
            throw new OperationCanceledException("The work was stopped before it had an answer.", Cancellation);
    }
}
