using System.Net;
using System.Text;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Studies.Gset;

/// <summary>A graph could not be downloaded. The message names its address and the cause.</summary>
internal sealed class DownloadException(string message, bool othersMaySucceed) : Exception(message)
{
    /// <summary>False when the server cannot be reached, stays silent, or asks for a long pause.</summary>
    public bool OthersMaySucceed => othersMaySucceed;
}

/// <summary>
/// Downloads graphs from a folder on a web server, and hands over only those that have the right fingerprint.
/// </summary>
internal sealed class GsetDownloader(Uri folder, double secondsForEachTry) : IDisposable
{
    /// <summary>The address in the paper's footnote.</summary>
    public const string PublishedAt = "https://web.stanford.edu/~yyye/yyye/Gset/";

    public const int Tries = 3;

    // The largest graph is half a megabyte.
    private const int MostBytes = 8 << 20;

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(60);

    // A proxy would take a loopback address for its own.
    private readonly HttpClient client = new(
        new SocketsHttpHandler { UseProxy = !folder.IsLoopback, AutomaticDecompression = DecompressionMethods.All })
    {
        Timeout = Timeout.InfiniteTimeSpan,
        DefaultRequestHeaders = { { "User-Agent", "exact-cheeger" } },
    };

    private TimeSpan pause;

    /// <summary>The wait before the second try. It doubles before the third.</summary>
    public TimeSpan Pause { get; init; } = TimeSpan.FromSeconds(0.5);

    /// <summary>Waits between tries. Tests put one here that only takes note.</summary>
    public Action<TimeSpan, CancellationToken> Wait { get; init; } = (time, stop) => stop.WaitHandle.WaitOne(time);

    /// <summary>The file as the server has it.</summary>
    /// <exception cref="DownloadException">Every try failed, or the server refused for good.</exception>
    public byte[] Download(GsetEntry entry, Work work)
    {
        var address = new UriBuilder(folder) { Path = $"{folder.AbsolutePath.TrimEnd('/')}/{entry.Name}" }.Uri;
        string shown = address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        for (int attempt = 1; ; attempt++)
        {
            // A pause that the server asks for after one graph's last try holds for the next graph.
            if (pause > TimeSpan.Zero)
            {
                work.Progress?.Invoke($"{entry.Name}: try {attempt} of {Tries} in {pause.TotalSeconds:F0} s");
                Wait(pause, work.Cancellation);
                pause = TimeSpan.Zero;
            }

            work.ThrowIfStopped();
            var (content, failure) = Try(address, work);
            work.ThrowIfStopped();
            failure ??= WhyNotIntact(entry, content, shown);
            if (failure is null)
                return content;
            pause = failure.RetryAfter;
            string tries = attempt == 1 ? "" : $" (tried {attempt} times)";
            if (!failure.IsTransient || attempt == Tries)
                throw new DownloadException($"{shown}: {failure.Cause}{tries}", failure.OthersMaySucceed);
            if (pause < Pause * attempt)
                pause = Pause * attempt;
        }
    }

    public void Dispose() => client.Dispose();

    private static Failure? WhyNotIntact(GsetEntry entry, byte[] content, string address)
    {
        try
        {
            entry.Read(new MemoryStream(content), address);
            return null;
        }
        catch (InputException error)
        {
            bool isWebPage = Encoding.UTF8.GetString(content).TrimStart('\uFEFF').TrimStart().StartsWith('<');
            return new(isWebPage
                ? $"this is an HTML page, not an intact copy of {entry.Name}; a sign-in page or a wrong --url gives one"
                : error.Message[$"{address}: ".Length..]);
        }
    }

    private static Failure Refusal(HttpResponseMessage response)
    {
        var status = response.StatusCode;
        string cause = $"the server answered {(int)status} {status}";
        bool isTransient = status
            is >= HttpStatusCode.InternalServerError or HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests;
        if (!isTransient || response.Headers.RetryAfter is not { } asked)
            return new(cause, IsTransient: isTransient);

        // A date is measured by the server's own clock, if it tells it.
        var wait = asked.Delta ?? asked.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow) ?? TimeSpan.Zero;
        if (wait <= LongestPause)
            return new(cause) { RetryAfter = wait };
        string tooLong = FormattableString.Invariant(
            $"{cause}, and asks to wait {wait.TotalSeconds:F0} s; the longest wait is {LongestPause.TotalSeconds} s");
        return new(tooLong, OthersMaySucceed: false, IsTransient: false);
    }

    private (byte[] Content, Failure? Failure) Try(Uri address, Work work)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        if (secondsForEachTry < int.MaxValue / 1000)
            limit.CancelAfter(TimeSpan.FromSeconds(Math.Max(secondsForEachTry, 0.001)));
        bool hasAnswered = false;
        try
        {
            using var response = client.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, limit.Token)
                .GetAwaiter().GetResult();
            hasAnswered = true;
            if (!response.IsSuccessStatusCode)
                return ([], Refusal(response));
            response.Content.LoadIntoBufferAsync(MostBytes, limit.Token).GetAwaiter().GetResult();
            return (response.Content.ReadAsByteArrayAsync(limit.Token).GetAwaiter().GetResult(), null);
        }
        catch (Exception error) when (Explain(error, hasAnswered) is { } failure)
        {
            return ([], failure);
        }
    }

    private Failure? Explain(Exception error, bool hasAnswered) => error switch
    {
        OperationCanceledException => new(
            FormattableString.Invariant($"no whole reply within {secondsForEachTry} s"), OthersMaySucceed: hasAnswered),
        HttpRequestException { HttpRequestError: HttpRequestError.ConfigurationLimitExceeded } =>
            new("the reply is larger than any G-set graph", IsTransient: false),

        // The decoder of gzip throws InvalidDataException, and that of Brotli InvalidOperationException.
        HttpRequestException or IOException or InvalidDataException or InvalidOperationException when hasAnswered =>
            new("the reply was cut short or garbled"),
        HttpRequestException { HttpRequestError: var kind } => new(
            error.GetBaseException().Message.TrimEnd('.'),
            OthersMaySucceed: kind
                is HttpRequestError.ResponseEnded or HttpRequestError.InvalidResponse or HttpRequestError.Unknown),
        _ => null,
    };

    private sealed record Failure(string Cause, bool OthersMaySucceed = true, bool IsTransient = true)
    {
        public TimeSpan RetryAfter { get; init; }
    }
}
