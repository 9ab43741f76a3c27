using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ExactCheeger.Tests.Studies.Gset;

/// <summary>
/// A web server on a free loopback port. A function of the path and of the number of requests for it so far gives the
/// raw reply, or null to send nothing.
/// </summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentBag<TcpClient> clients = [];

    public LoopbackServer(Func<string, int, string?> reply)
    {
        listener.Start();
        Url = $"http://127.0.0.1:{((IPEndPoint)listener.LocalEndpoint).Port}/Gset";
        new Thread(() => Serve(reply)) { IsBackground = true }.Start();
    }

    public string Url { get; }

    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Whether each connection ends with a reset.</summary>
    public bool Resets { get; init; }

    public static string Reply(string body, int status = 200, int? promisedLength = null, string? header = null) =>
        $"HTTP/1.1 {status} Status\r\nConnection: close\r\n{(header is null ? "" : header + "\r\n")}"
        + $"Content-Length: {promisedLength ?? body.Length}\r\n\r\n{body}";

    public void Dispose()
    {
        listener.Dispose();
        foreach (var client in clients)
            client.Dispose();
    }

    private void Serve(Func<string, int, string?> reply)
    {
        try
        {
            while (true)
                Answer(listener.AcceptTcpClient(), reply);
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            // The test has ended.
        }
    }

    private void Answer(TcpClient client, Func<string, int, string?> reply)
    {
        clients.Add(client);
        try
        {
            var reader = new StreamReader(client.GetStream());
            if (reader.ReadLine()?.Split(' ') is not [_, var path, _])
                return;
            while (reader.ReadLine() is { Length: > 0 })
                continue;
            Requests.Enqueue(path);
            if (reply(path, Requests.Count(request => request == path)) is not { } text)
                return;
            client.GetStream().Write(Encoding.ASCII.GetBytes(text));
            if (Resets)
                client.Client.Close(timeout: 0);
            client.Dispose();
        }
        catch (IOException)
        {
            // The client has given up.
        }
    }
}
