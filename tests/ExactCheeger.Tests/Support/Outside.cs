namespace ExactCheeger.Tests.Support;

/// <summary>
/// Data and programs that are not part of the project. Tests that need them skip without them, except in CI.
/// </summary>
internal static class Outside
{
    /// <summary>Names the folder of reference data among the needs of a test.</summary>
    public const string Data = "EXACT_CHEEGER_TEST_DATA";

    /// <summary>Linux or macOS: signals, links, and any character in a file's name.</summary>
    public const string Unix = "a Unix system";

    /// <summary>Also /proc, and the GNU options of env, timeout, script and the like.</summary>
    public const string Linux = "Linux";

    /// <summary>Debian names nauty's programs with a prefix.</summary>
    private static readonly string[] Prefixes = ["", "nauty-"];

    public static string DataFile(string relative) =>
        Path.GetFullPath(Path.Combine(Environment.GetEnvironmentVariable(Data)!, relative));

    public static string Program(string name) =>
        Find(name) ?? throw new FileNotFoundException($"{name} is not on the PATH.");

    /// <summary>A Python that can import the module.</summary>
    public static string PythonWith(string module) =>
        FindPython(module) ?? throw new FileNotFoundException($"No python3 has {module}.");

    /// <summary>Each need is <see cref="Data"/>, a system, a program's name, or <c>python:MODULE</c>.</summary>
    public static string? SkipReason(string[] needs)
    {
        if (Environment.GetEnvironmentVariable("EXACT_CHEEGER_NO_SKIPS") is not null)
            return null;
        return needs.FirstOrDefault(need => !IsPresent(need)) is { } missing ? $"needs {missing}" : null;
    }

    private static bool IsPresent(string need) => need.Split(':') switch
    {
        [Data] => Directory.Exists(Environment.GetEnvironmentVariable(Data)),
        [Unix] => !OperatingSystem.IsWindows(),
        [Linux] => OperatingSystem.IsLinux(),

        // On Windows, bash may be a launcher of WSL, which knows none of our paths.
        ["sh" or "bash"] when OperatingSystem.IsWindows() => false,
        ["python", var module] => FindPython(module) is not null,
        _ => Find(need) is not null,
    };

    private static string? Find(string name) => Prefixes.SelectMany(prefix => OnPath(prefix + name)).FirstOrDefault();

    private static string? FindPython(string module) =>
        OnPath("python3").FirstOrDefault(python => Tool.RunProgram(python, ["-c", $"import {module}"]).Status == 0);

    private static IEnumerable<string> OnPath(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name)).Where(File.Exists);
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] needs) => Skip = Outside.SkipReason(needs);
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] needs) => Skip = Outside.SkipReason(needs);
}
