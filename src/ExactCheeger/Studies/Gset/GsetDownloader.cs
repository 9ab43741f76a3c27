using System.Net;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Studies.Gset;

/// <summary>A graph could not be downloaded. The message names its address and the cause.</summary>
internal sealed class DownloadException(string message, bool serverAnswered) : Exception(message)
{
    /// <summary>False when there was no connection or no reply in time, so that other graphs would fail too.</summary>
    public bool ServerAnswered => serverAnswered;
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

    // A proxy would take a loopback address for its own.
    private readonly HttpClient client = new(
        new SocketsHttpHandler { UseProxy = !folder.IsLoopback, AutomaticDecompression = DecompressionMethods.All })
    {
        MaxResponseContentBufferSize = MostBytes,
        Timeout = secondsForEachTry < int.MaxValue / 1000
            ? TimeSpan.FromSeconds(Math.Max(secondsForEachTry, 0.001))
            : Timeout.InfiniteTimeSpan,
        DefaultRequestHeaders = { { "User-Agent", "exact-cheeger" } },
    };

    /// <summary>The wait before the second try. It doubles before the third.</summary>
    public TimeSpan Pause { get; init; } = TimeSpan.FromSeconds(0.5);

    /// <summary>The file as the server has it.</summary>
    /// <exception cref="DownloadException">Every try failed, or the server refused for good.</exception>
    public byte[] Download(GsetEntry entry, Work work)
    {
        var address = new UriBuilder(folder) { Path = $"{folder.AbsolutePath.TrimEnd('/')}/{entry.Name}" }.Uri;
        string shown = address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                using var response = client.GetAsync(address, work.Cancellation).GetAwaiter().GetResult();
                response.EnsureSuccessStatusCode();
                byte[] content = response.Content.ReadAsByteArrayAsync().GetAwaiter().GetResult();
                entry.Read(new MemoryStream(content), shown);
                return content;
            }
            catch (Exception error) when (Explain(error, shown) is { } failure && !work.IsStopped)
            {
                string tries = attempt == 1 ? "" : $" (tried {attempt} times)";
                if (!failure.IsTransient || attempt == Tries)
                    throw new DownloadException(failure.Message + tries, failure.ServerAnswered);
            }

            work.Progress?.Invoke($"{entry.Name}: try {attempt + 1} of {Tries}");
            work.Cancellation.WaitHandle.WaitOne(Pause * attempt);
            work.ThrowIfStopped();
        }
    }

    public void Dispose() => client.Dispose();

    private static bool IsTransient(HttpStatusCode status) => status
        is >= HttpStatusCode.InternalServerError or HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests;

    private Failure? Explain(Exception error, string address) => error switch
    {
        HttpRequestException { StatusCode: { } status } =>
            new($"{address}: the server answered {(int)status} {status}", IsTransient: IsTransient(status)),
        HttpRequestException { HttpRequestError: HttpRequestError.ConfigurationLimitExceeded } =>
            new($"{address}: the reply is larger than any G-set graph", IsTransient: false),
        HttpRequestException { HttpRequestError: HttpRequestError.ResponseEnded } or InvalidDataException =>
            new($"{address}: the reply was cut short or garbled"),
        HttpRequestException =>
            new($"{address}: {error.GetBaseException().Message.TrimEnd('.')}", ServerAnswered: false),
        OperationCanceledException => new(
            FormattableString.Invariant($"{address}: no whole reply within {secondsForEachTry} s"),
            ServerAnswered: false),
        InputException => new(error.Message),
        _ => null,
    };

    private sealed record Failure(string Message, bool ServerAnswered = true, bool IsTransient = true);
}
