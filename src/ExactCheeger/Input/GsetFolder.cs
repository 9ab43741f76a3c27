namespace ExactCheeger.Input;

/// <summary>The folder that holds the G-set graphs.</summary>
internal static class GsetFolder
{
    public const string Variable = "EXACT_CHEEGER_GSET";

    private static readonly string[] Endings = ["", ".txt", ".gz", ".txt.gz", ".bz2", ".txt.bz2"];

    /// <summary>The folder that the environment names, or else one in the user's cache.</summary>
    public static string Default => FromEnvironment(Variable) ?? Path.Combine(UserCache, "exact-cheeger", "gset");

    private static string UserCache
    {
        get
        {
            if (OperatingSystem.IsWindows())
                return Special(Environment.SpecialFolder.LocalApplicationData);
            if (FromEnvironment("XDG_CACHE_HOME") is { } chosen && Path.IsPathRooted(chosen))
                return chosen;
            string home = Special(Environment.SpecialFolder.UserProfile);
            return Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
        }
    }

    /// <summary>
    /// The file of a graph such as G14, in any letter case, with or without <c>.txt</c>, compressed or not; null if
    /// there is none.
    /// </summary>
    public static string? Find(string folder, string name)
    {
        if (!Directory.Exists(folder))
            return null;
        string[] files = [.. Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal)];
        return Endings.SelectMany(ending => FilesCalled(name + ending)).FirstOrDefault();

        IEnumerable<string> FilesCalled(string wanted) =>
            files.Where(file => Path.GetFileName(file).Equals(wanted, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>As <see cref="Find"/>, with an error that says how to get the graph.</summary>
    public static string Require(string? folder, string name)
    {
        folder ??= Default;
        return Find(folder, name) ?? throw new InputException($"gset:{name}", null,
            $"there is no such graph in {folder}. Download G-set with 'exact-cheeger gset fetch', "
            + $"or set {Variable} to a folder that holds a copy");
    }

    private static string? FromEnvironment(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value ? value : null;

    private static string Special(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
}
