using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ExactCheeger.Judging.Conformance;

/// <summary>
/// Finds a program as a shell does. .NET would look beside this tool and in the current folder before the PATH, and on
/// Windows would miss batch files such as npx.cmd.
/// </summary>
/// <param name="IsWindows">Whose rules apply.</param>
/// <param name="SearchPath">The variable PATH.</param>
/// <param name="Extensions">The variable PATHEXT.</param>
/// <param name="IsProgram">Whether there is a file at this path that may be run.</param>
internal sealed partial record ProgramSearch(
    bool IsWindows, string? SearchPath, string? Extensions, Func<string, bool> IsProgram)
{
    private const UnixFileMode Executable =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    // What Windows can start by itself or through cmd.exe, in the order of the default PATHEXT.
    private static readonly string[] Startable = [".com", ".exe", ".bat", ".cmd"];

    public static ProgramSearch OfProcess => new(
        OperatingSystem.IsWindows(),
        Environment.GetEnvironmentVariable("PATH"),
        Environment.GetEnvironmentVariable("PATHEXT"),
        path => File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0));

    /// <summary>The path of the program, which may be relative to the current folder, or null.</summary>
    public string? Find(string name)
    {
        if (!IsWindows)
        {
            // An empty entry stands for the current folder.
            var folders = (SearchPath ?? "/usr/bin:/bin").Split(':').Select(folder => folder == "" ? "." : folder);
            return name.Contains('/') ? name : folders.Select(folder => $"{folder}/{name}").FirstOrDefault(IsProgram);
        }

        // cmd.exe looks in the current folder too, and PowerShell does not, so that comes last.
        var listed = (SearchPath ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries).Append(".");
        var paths = name.AsSpan().ContainsAny(@"\/:")
            ? [name]
            : listed.Select(folder => $@"{folder.Trim('"').TrimEnd('\\')}\{name}");
        var extensions = Extensions?.ToLowerInvariant().Split(';').Intersect(Startable) ?? Startable;
        var endings = HasEnding(name, Startable) ? [""] : extensions;
        return paths.SelectMany(path => endings.Select(ending => path + ending)).FirstOrDefault(IsProgram);
    }

    /// <exception cref="InputException">There is no such program, or it cannot take these arguments.</exception>
    public ProcessStartInfo StartInfo(IReadOnlyList<string> command)
    {
        string name = command[0];
        if (Find(name) is not { } found)
        {
            string advice = File.Exists(name)
                ? $"For the file in this folder, write ./{name}, or put its interpreter in front"
                : ChildProcess.NoShell;
            throw new InputException(name, null, $"cannot be started (there is no such program on the PATH). {advice}");
        }

        string path = Path.Combine(Environment.CurrentDirectory, found);
        if (!IsWindows || !HasEnding(found, [".bat", ".cmd"]))
            return new(path, command.Skip(1));
        string interpreter = Path.Combine(Environment.SystemDirectory, "cmd.exe");
        return new(interpreter, BatchArguments(Path.GetFullPath(path), command.Skip(1)));
    }

    /// <summary>
    /// The arguments of cmd.exe that hand these words to a batch file as they are, by the method of Rust's standard
    /// library: no AutoRun, no delayed expansion, and quotes around every word that is not plain.
    /// </summary>
    /// <exception cref="InputException">A word has a line break, at which cmd.exe would end the command.</exception>
    public static string BatchArguments(string script, IEnumerable<string> words)
    {
        if (words.Any(word => word.AsSpan().ContainsAny("\r\n")))
            throw new InputException(script, null, "is a batch file, which cannot take an argument with a line break");
        var quoted = words.Select(word => PlainWord().IsMatch(word) ? word : Quote(word));
        return $"/d /e:on /v:off /s /c \"{string.Join(' ', quoted.Prepend(Quote(script)))}\"";

        // %cd:~,% expands to nothing, and keeps the % before it from starting a variable.
        static string Quote(string word)
        {
            string escaped = BackslashesBeforeAQuote().Replace(word, "$0$0")
                .Replace("\"", "\"\"", StringComparison.Ordinal)
                .Replace("%", "%%cd:~,%", StringComparison.Ordinal);
            return $"\"{escaped}\"";
        }
    }

    private static bool HasEnding(string name, string[] endings) =>
        endings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex(@"^[A-Za-z0-9_./:\\+-]+$")]
    private static partial Regex PlainWord();

    [GeneratedRegex("""\\+(?="|$)""")]
    private static partial Regex BackslashesBeforeAQuote();
}
