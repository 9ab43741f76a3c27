using System.Text;
using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Checkpoints;

/// <summary>Where to keep the work, and which of it to do.</summary>
/// <param name="Folder">Is made if need be.</param>
/// <param name="Warn">Hears of damage.</param>
internal sealed record CheckpointRequest(string Folder, Action<string> Warn)
{
    /// <summary>Null for all the work, and for the verdict.</summary>
    public Share? Shard { get; init; }

    /// <summary>The fingerprint of the model that the graph stands for.</summary>
    public string? Model { get; init; }

    public CheckpointRequest For(QuadraticModel? model) => this with { Model = model?.Fingerprint };
}

/// <summary>
/// A folder with the work on one question, which this run has locked. docs/reference/checkpoints.md has the format.
/// </summary>
internal sealed class Checkpoint : IDisposable
{
    private const string Format = "exact-cheeger-checkpoint";
    private const int Version = 1;
    private const string HeaderName = "checkpoint.json";
    private const string Unfinished = ".tmp";
    private const string Lock = ".lock";

    private static readonly TimeSpan LockInterval = TimeSpan.FromMilliseconds(100);

    private readonly CheckpointRequest request;
    private readonly List<FileStream> locks = [];

    private Checkpoint(CheckpointRequest request, string header)
    {
        this.request = request;
        Question = Part.Digest(header).ToString("N")[..8];
        Journals = new(request.Folder, $"{Question}-", isAlone: Shard is null, request.Warn);
    }

    /// <summary>A short digest of the graph and the quantities.</summary>
    public string Question { get; }

    public Share? Shard => request.Shard;

    public Journals Journals { get; }

    /// <exception cref="InputException">The folder holds something else, or another run has this work.</exception>
    public static Checkpoint Open(CheckpointRequest request, Graph graph, IEnumerable<Quantity> quantities)
    {
        string header = HeaderOf(graph, request.Model, quantities);
        var checkpoint = new Checkpoint(request, header);
        try
        {
            checkpoint.Claim(header);
            checkpoint.TakeLocks();
            return checkpoint;
        }
        catch
        {
            checkpoint.Dispose();
            throw;
        }
    }

    /// <summary>Gives a full disk an error that says what to do.</summary>
    public static void Writing(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error is ArgumentException ? "it would be too large" : error.Message.Split(" : ")[0];
            throw new IOException(
                $"{path}: cannot be written ({cause}). The work so far is kept; mend that and run the command again.");
        }
    }

    public string PathOf(string name) => Path.Combine(request.Folder, name);

    public void Warn(string message) => request.Warn(message);

    /// <summary>Writes a small file, whole or not at all.</summary>
    public void Put(string name, string text) => Writing(PathOf(name), () =>
    {
        string unfinished = PathOf($"{Guid.NewGuid():N}{Unfinished}");
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(unfinished, text);
        File.Move(unfinished, PathOf(name), overwrite: true);
    });

    /// <summary>Waits until no other shard is dealing. Null if the work is stopped first.</summary>
    public FileStream? WaitToDeal(Work work)
    {
        FileStream? held = null;
        while (!work.IsStopped && (held = TryLock("deal", isShared: false)) is null)
            Thread.Sleep(LockInterval);
        return held;
    }

    public void Dispose()
    {
        Journals.Dispose();
        locks.ForEach(held => held.Dispose());
    }

    // Paths name vertices by their numbers, so unlike a fingerprint this depends on their order.
    private static string HeaderOf(Graph graph, string? model, IEnumerable<Quantity> quantities)
    {
        var edges = new StringBuilder().Append(graph.VertexCount).Append('\n');
        foreach (var (u, v, weight) in graph.Edges)
            edges.Append(u).Append(' ').Append(v).Append(' ').Append(weight.ToText()).Append('\n');
        var names = quantities.Select(each => (each == Quantity.MaxCut ? Quantity.HMax : each).Name());
        string asked =
            model is null ? string.Join(',', names.Distinct().Order(StringComparer.Ordinal)) : $"model {model}";
        return $"{{\"format\":\"{Format}\",\"version\":{Version},"
            + $"\"graph\":\"{Part.Digest(edges.ToString()):N}\",\"question\":\"{asked}\"}}\n";
    }

    private static string? Field(string header, string name)
    {
        try
        {
            return JsonElement.Parse(header).GetProperty(name).ToString();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }

    private static string Difference(string found, string wanted) =>
        Field(found, "format") != Format ? "is no checkpoint, and is not empty"
        : Field(found, "version") != Field(wanted, "version")
            ? $"is a checkpoint of version {Field(found, "version")}, and this release reads version {Version}"
        : Field(found, "graph") != Field(wanted, "graph")
            ? "is the checkpoint of another graph, or of one whose vertices come in another order"
        : $"is the checkpoint of another question: {Field(found, "question")}, not {Field(wanted, "question")}";

    // Shards may do this at once, and all write the same header.
    private void Claim(string header)
    {
        if (File.Exists(request.Folder))
            throw Refusal("is a file, not a folder");
        Directory.CreateDirectory(request.Folder);
        string[] names = [.. Directory.GetFileSystemEntries(request.Folder).Select(Path.GetFileName).OfType<string>()];
        string? found = File.Exists(PathOf(HeaderName)) ? File.ReadAllText(PathOf(HeaderName)) : null;
        if (found == header)
            return;

        // The journals carry the question in their names, so they tell a damaged header from another one.
        string[] journals = Array.FindAll(names, name => name.EndsWith(Journals.Extension, StringComparison.Ordinal));
        if (journals.Length > 0 && journals.All(name => name.StartsWith(Question, StringComparison.Ordinal)))
            Warn($"{PathOf(HeaderName)} is damaged or missing, so it is written again");
        else if (found is not null || !names.All(name => name.EndsWith(Unfinished, StringComparison.Ordinal)))
            throw Refusal($"{Difference(found ?? "", header)}; name another folder");
        Put(HeaderName, header);
    }

    // The system lets go of a lock however its process ends.
    private void TakeLocks()
    {
        locks.Add(TryLock("run", isShared: Shard is not null) ?? throw Refusal("is in use by another run"));
        if (Shard is var (index, count))
        {
            var held = TryLock($"shard-{index}-of-{count}", isShared: false);
            locks.Add(held ?? throw Refusal($"its shard {Shard} is in use by another run"));
        }
        else if (Directory.Exists(PathOf(Deal.Folder)))
        {
            // The shards that come next deal afresh what is still open.
            Directory.Delete(PathOf(Deal.Folder), recursive: true);
        }
    }

    private FileStream? TryLock(string name, bool isShared)
    {
        string path = PathOf(name + Lock);
        try
        {
            var access = isShared ? FileAccess.Read : FileAccess.ReadWrite;
            return new(path, FileMode.OpenOrCreate, access, isShared ? FileShare.Read : FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    private InputException Refusal(string cause) => new(request.Folder, null, cause);
}
