namespace ExactCheeger.Cli.Shell;

/// <summary>
/// A file that appears whole or not at all: it is written under another name, and renamed by <see cref="Commit"/>.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    // The files that are neither committed nor given up. It is also the lock for renaming and deleting them.
    private static readonly HashSet<AtomicFile> Unfinished = [];

    private readonly string path;
    private readonly string? partialPath;
    private readonly FileStream stream;

    public AtomicFile(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
            throw new UsageException($"cannot write '{path}': give the name of a file");
        try
        {
            // Renaming onto a device such as /dev/null, onto a named pipe or onto a link would replace it.
            this.path = IsDevice(path) ? path : Target(path);
            var direct = IsDevice(path) ? Open(path, FileMode.Append) : OpenIfPipe(this.path);
            partialPath = direct is null ? $"{this.path}.{Path.GetRandomFileName()[..8]}.partial" : null;
            stream = direct ?? Open(partialPath!, FileMode.Create);
        }
        catch (Exception error)
            when (error is DirectoryNotFoundException or FileNotFoundException or UnauthorizedAccessException)
        {
            string cause = error is DirectoryNotFoundException ? "no such folder" : "permission denied";
            throw new UsageException($"cannot write '{path}': {cause}");
        }

        lock (Unfinished)
        {
            if (partialPath is not null)
                Unfinished.Add(this);
        }
    }

    public Stream Stream => stream;

    /// <summary>
    /// If set, a file that is never committed is kept as <c>NAME.unfinished</c>, and this is told its path.
    /// </summary>
    public Action<string>? KeepUnfinished { get; set; }

    /// <summary>Gives up every unfinished file, from any thread, as the process is about to end.</summary>
    public static void AbandonAll()
    {
        lock (Unfinished)
        {
            foreach (var file in Unfinished.ToArray())
                file.Abandon();
        }
    }

    public static bool IsDevice(string path)
    {
        string full = Path.GetFullPath(path);
        if (OperatingSystem.IsWindows())
            return full.StartsWith(@"\\.\", StringComparison.Ordinal);
        return full.StartsWith("/dev/", StringComparison.Ordinal)
            && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);
    }

    /// <summary>The full path of the file that writing would replace.</summary>
    public static string Target(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>
    /// Throws if the path cannot be written. A device or an empty file is not tried: it may be a named pipe, whose
    /// reader would take the closing for the end of its input.
    /// </summary>
    public static void Probe(string path)
    {
        if (!File.Exists(path) || !(IsDevice(path) || IsEmpty(Target(path))))
            new AtomicFile(path).Dispose();
    }

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new AtomicFile(path);
        write(file.Stream);
        file.Commit();
    }

    public void Commit()
    {
        if (partialPath is null)
            return;
        stream.Flush(flushToDisk: true);
        stream.Dispose();
        lock (Unfinished)
        {
            File.Move(partialPath, path, overwrite: true);
            Unfinished.Remove(this);
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        lock (Unfinished)
            Abandon();
    }

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static bool IsEmpty(string path) => new FileInfo(path) is { Exists: true, Length: 0 };

    private static FileStream? OpenIfPipe(string path)
    {
        var opened = IsEmpty(path) ? Open(path, FileMode.Open) : null;
        if (opened is not { CanSeek: true })
            return opened;
        opened.Dispose();
        return null;
    }

    private void Abandon()
    {
        if (!Unfinished.Remove(this) || !File.Exists(partialPath))
            return;
        if (KeepUnfinished is null)
        {
            File.Delete(partialPath);
            return;
        }

        string kept = $"{path}.unfinished";
        for (int copy = 2; Path.Exists(kept); copy++)
            kept = $"{path}.unfinished-{copy}";
        File.Move(partialPath, kept);
        KeepUnfinished(kept);
    }
}
