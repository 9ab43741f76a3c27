using System.Globalization;
using System.Runtime.InteropServices;

namespace ExactCheeger.Judging.Conformance;

/// <summary>
/// Makes this process a child subreaper (see prctl(2)): it becomes the parent of every descendant whose own parent
/// dies, so that none escapes by a double fork or a new session. The setting holds for the whole process, so only a
/// program that starts nothing else meanwhile may ask for it.
/// </summary>
internal sealed class Orphans
{
    private const int SetChildSubreaper = 36;
    private const int KillSignal = 9;

    // Children that were there before are left alone: a shell that execs this program hands over its own, such as a
    // `tee`.
    private readonly HashSet<int> spared = [.. Children()];

    private Orphans()
    {
    }

    /// <summary>Null on systems other than Linux, which have no such means.</summary>
    public static Orphans? Adopt() =>
        OperatingSystem.IsLinux() && Prctl(SetChildSubreaper, 1, 0, 0, 0) == 0 ? new() : null;

    /// <summary>
    /// Ends every adopted process. No child that .NET started may be running, because .NET must collect that one
    /// itself.
    /// </summary>
    public void Sweep()
    {
        // Each one that dies leaves its own children to us.
        while (Children().Except(spared).ToArray() is { Length: > 0 } children)
        {
            spared.UnionWith(children.Where(child => Kill(child, KillSignal) != 0).ToArray());
            foreach (int child in children.Except(spared))
                _ = WaitPid(child, out _, 0);
        }
    }

    private static IEnumerable<int> Children() => Directory.EnumerateDirectories("/proc")
        .Select(folder => int.TryParse(Path.GetFileName(folder), CultureInfo.InvariantCulture, out int id) ? id : 0)
        .Where(id => id > 0 && ParentOf(id) == Environment.ProcessId);

    private static int? ParentOf(int id)
    {
        try
        {
            // "id (name) state parent ...", where the name may hold anything.
            string stat = File.ReadAllText($"/proc/{id}/stat");
            string[] fields = stat[(stat.LastIndexOf(')') + 1)..].Split(' ');
            return fields is [_, _, var parent, ..] ? int.Parse(parent, CultureInfo.InvariantCulture) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "prctl")]
    private static extern int Prctl(int option, nuint second, nuint third, nuint fourth, nuint fifth);

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int id, int signal);

    [DllImport("libc", EntryPoint = "waitpid")]
    private static extern int WaitPid(int id, out int status, int options);
}
