using System.Text;

namespace ExactCheeger.Solving.Checkpoints;

/// <summary>
/// The parts in a checkpoint. Each run appends to a journal of its own, and nothing is ever rewritten, so a run that
/// dies can tear only its own last part.
/// </summary>
/// <param name="folder">The checkpoint.</param>
/// <param name="prefix">What the names of its journals begin with.</param>
/// <param name="isAlone">Whether no other run is writing. Only then are all steps read, and damage named.</param>
/// <param name="warn">Hears of damage.</param>
internal sealed class Journals(string folder, string prefix, bool isAlone, Action<string> warn) : IDisposable
{
    public const string Extension = ".journal";

    private readonly string ownPath = Path.Combine(folder, $"{prefix}{Guid.NewGuid().ToString("N")[..12]}{Extension}");
    private readonly Dictionary<string, long> bytesRead = [];
    private readonly Dictionary<Guid, List<Part>> parts = [];
    private readonly Lock gate = new();
    private FileStream? own;

    // An empty file for each place in a journal that is not to be used, or named, again.
    private string Rejections => Path.Combine(folder, "rejected");

    /// <summary>The parts for a goal, at most one from each run.</summary>
    public IReadOnlyList<Part> this[Guid goal] => parts.GetValueOrDefault(goal) ?? [];

    /// <exception cref="DamagedPartException">They have changed since they were written.</exception>
    public static byte[] StepsOf(Part part)
    {
        using var file = OpenToRead(part.File);
        return ReadSteps(file, part) ?? throw new DamagedPartException(part, "is damaged");
    }

    public bool IsOwn(Part part) => part.File == ownPath;

    /// <summary>From any thread. The part outlives the process as soon as this returns.</summary>
    public void Append(Part part, ReadOnlySpan<byte> steps)
    {
        byte[] record = [.. Encoding.ASCII.GetBytes(part.Head() + "\n"), .. steps, (byte)'\n'];
        lock (gate)
        {
            own ??= new(ownPath, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            Checkpoint.Writing(ownPath, () => own.Write(record));
        }
    }

    /// <summary>Makes all that was appended visible to other machines.</summary>
    public void Flush() => own?.Flush(flushToDisk: true);

    /// <summary>Reads what has been appended since the last call, by any run.</summary>
    public void Refresh()
    {
        HashSet<string> rejected = Directory.Exists(Rejections) ? [.. Directory.GetFiles(Rejections)] : [];
        foreach (string path in Directory.GetFiles(folder, $"{prefix}*{Extension}").Order(StringComparer.Ordinal))
        {
            using var file = OpenToRead(path);
            file.Position = bytesRead.GetValueOrDefault(path);
            Read(file, path, rejected);
        }
    }

    public void Reject(DamagedPartException damage)
    {
        parts.GetValueOrDefault(damage.Part.Goal)?.Remove(damage.Part);
        Reject(MarkerOf(damage.Part.File, damage.Part.Position), damage.Message);
    }

    public void Dispose() => own?.Dispose();

    private static FileStream OpenToRead(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private static byte[]? ReadSteps(FileStream file, Part part)
    {
        if (part.Position + part.Length > file.Length)
            return null;
        var steps = new byte[part.Length];
        file.Position = part.Position;
        file.ReadExactly(steps);
        return Part.Digest(steps) == part.StepsDigest ? steps : null;
    }

    private static string ReadLine(FileStream file)
    {
        var line = new StringBuilder();
        for (int next; (next = file.ReadByte()) is not (-1 or '\n');)
            line.Append((char)next);
        return line.ToString();
    }

    // After damage it goes on line by line, until one is the head of a part.
    private void Read(FileStream file, string path, HashSet<string> rejected)
    {
        bool isInDamage = false;
        for (long end = file.Length; file.Position < end;)
        {
            long start = file.Position;
            var head = Part.Parse(ReadLine(file));
            var part = head is null ? null : head with { File = path, Position = file.Position };
            bool isWhole = part is not null && part.Position + part.Length < end
                && (!isAlone || ReadSteps(file, part) is not null);
            string marker = MarkerOf(path, part?.Position ?? start);
            if (isWhole && !rejected.Contains(marker))
                Add(part!);
            else if (isAlone && (part is not null || !isInDamage) && !rejected.Contains(marker))
                Reject(marker, $"{path}: the part at byte {part?.Position ?? start} is damaged or unfinished");
            isInDamage = !isWhole;
            if (part is not null)
                file.Position = part.Position + (isWhole ? part.Length + 1 : 0);

            // Another shard may be in the middle of a part, so that is read again.
            if (isWhole || isAlone)
                bytesRead[path] = file.Position;
        }
    }

    // A run divides a goal again only if it has found a better way.
    private void Add(Part part)
    {
        var known = parts.TryGetValue(part.Goal, out var list) ? list : parts[part.Goal] = [];
        known.RemoveAll(earlier => earlier.File == part.File);
        known.Add(part);
    }

    private string MarkerOf(string path, long position) =>
        Path.Combine(Rejections, $"{Path.GetFileName(path)}-{position}");

    private void Reject(string marker, string message)
    {
        warn($"{message}, so its work is done again");
        Directory.CreateDirectory(Rejections);
        File.WriteAllBytes(marker, []);
    }
}
