namespace ExactCheeger.Cli.Platform;

/// <summary>Whether two paths name one file, through links and on a disk that ignores letter case.</summary>
internal static class FileIdentity
{
    // Linux gives up on a path after this many links too.
    private const int MostLinks = 40;

    /// <summary>Neither file need exist.</summary>
    public static bool AreSame(string first, string second) =>
        AreSame(Resolved(first, MostLinks), Resolved(second, MostLinks), IgnoresCase);

    /// <param name="first">A full path without links.</param>
    /// <param name="second">Another.</param>
    /// <param name="ignoresCase">Whether the disk finds a file by this path although it is spelt otherwise.</param>
    public static bool AreSame(string first, string second, Func<string, bool> ignoresCase) =>
        first == second
        || (first.Equals(second, StringComparison.OrdinalIgnoreCase) && (ignoresCase(first) || ignoresCase(second)));

    /// <summary>Whether the path exists, although a folder on it lists the next name in another spelling.</summary>
    public static bool IsMisspelt(string path, Func<string, bool> exists, Func<string, IEnumerable<string>> list)
    {
        if (!exists(path) || Path.GetDirectoryName(path) is not { } folder)
            return false;
        return !list(folder).Contains(path) || IsMisspelt(folder, exists, list);
    }

    // Windows and macOS ignore case by default. On Linux it depends on the disk, as under WSL or on a memory stick.
    private static bool IgnoresCase(string path)
    {
        try
        {
            return OperatingSystem.IsWindows()
                || OperatingSystem.IsMacOS()
                || IsMisspelt(path, Path.Exists, Directory.EnumerateFileSystemEntries);
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }
    }

    // The full path, with the links in its folders resolved too.
    private static string Resolved(string path, int linksLeft)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        string folder = Resolved(parent, linksLeft);
        full = Path.Combine(folder, Path.GetFileName(full));
        return linksLeft > 0 && new FileInfo(full).LinkTarget is { } target
            ? Resolved(Path.Combine(folder, target), linksLeft - 1)
            : full;
    }
}
