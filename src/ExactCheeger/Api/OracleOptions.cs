using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Checkpoints;

namespace ExactCheeger;

/// <summary>What one call of <see cref="Oracle"/> may use.</summary>
public sealed record OracleOptions
{
    /// <summary>
    /// From 1 to 1024. The default is every core. No result depends on it, unless a time limit ends the work.
    /// </summary>
    public int Threads
    {
        get;
        init => field = value is >= 1 and <= Work.MostThreads
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Threads), value, "Use 1 to 1024 threads.");
    } = Work.Default.Threads;

    /// <summary>The seed of every random choice. The default is 0.</summary>
    public ulong Seed { get; init; }

    /// <summary>Not negative. The default is null, for no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value < TimeSpan.Zero
            ? throw new ArgumentOutOfRangeException(nameof(TimeLimit), value, "A time limit is not negative.")
            : value;
    }

    /// <summary>Receives occasional reports during a long computation, on any thread.</summary>
    public IProgress<OracleProgress>? Progress { get; init; }

    /// <summary>
    /// <c>--checkpoint</c>: a folder in which <c>Solve</c>, <c>SolveFor</c> and <c>Certify</c> keep their work, and
    /// from which they go on. Other calls ignore it. The default is null, for none. The call throws
    /// <see cref="InputException"/> if the folder holds anything else or is in use, and <see cref="IOException"/> if it
    /// cannot be written. Damage is reported to <see cref="Progress"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The value is empty.</exception>
    public string? Checkpoint
    {
        get;
        init => field = value is "" ? throw new ArgumentException("Name a folder.", nameof(Checkpoint)) : value;
    }

    internal CheckpointRequest? Request =>
        Checkpoint is null ? null : new(Checkpoint, message => Progress?.Report(new(message)));

    /// <summary>
    /// Cancellation always throws; a time limit throws only where the computation has no partial answer.
    /// </summary>
    internal static T Run<T>(OracleOptions? options, Func<Work, T> compute, CancellationToken cancellation)
    {
        options ??= new();
        var work = new Work
        {
            Threads = options.Threads,
            Seed = options.Seed,
            Cancellation = cancellation,
            Progress = options.Progress is { } progress ? message => progress.Report(new(message)) : null,
        }.Within(options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity);
        try
        {
            cancellation.ThrowIfCancellationRequested();
            var result = compute(work);
            cancellation.ThrowIfCancellationRequested();
            return result;
        }
        catch (OperationCanceledException stop) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException("The time limit was reached before there was an answer.", stop);
        }
    }
}

/// <summary>How a computation stands.</summary>
public sealed class OracleProgress
{
    internal OracleProgress(string message) => Message = message;

    /// <summary>
    /// One line for people, such as the interval that an exact search is closing. Its wording may change.
    /// </summary>
    public string Message { get; }

    /// <summary>The <see cref="Message"/>.</summary>
    public override string ToString() => Message;
}
