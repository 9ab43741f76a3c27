using System.CommandLine;
using System.CommandLine.Parsing;
using ExactCheeger.Cli.Platform;
using ExactCheeger.Input;

namespace ExactCheeger.Cli.Shell;

/// <summary>
/// Refuses, before any work, a command line that would write over one of its inputs, write one file twice, or read a
/// standard input that is closed.
/// </summary>
internal static class FileClashes
{
    private static readonly string[] Writing =
        ["--output", "--svg", "--certificate", "--junit", "--html", "--save", "--witnesses", "--table"];
    private static readonly string[] Reading =
        ["--solution", "--samples", "--claims", "--start", "--merge", "--geng-log", "--graph"];

    public static void Refuse(ParseResult arguments, Terminal terminal)
    {
        List<(string Name, string Path)> read = [];
        List<(string Name, string Path)> written = [];
        foreach (var given in arguments.CommandResult.Children)
        {
            string name = (given as OptionResult)?.Option.Name ?? "";
            var files = given.Tokens.Select(token => (name, token.Value));
            if (Writing.Contains(name))
                written.AddRange(files);
            else if (given is ArgumentResult || Reading.Contains(name))
                read.AddRange(files);
        }

        if (read.Exists(input => input.Path is "-" or "/dev/stdin"))
            terminal.RequireInput();

        List<(string Name, string Path)> writers = [];
        foreach (var (name, path) in written)
        {
            if (path == "-" && name != "--output")
                throw new UsageException($"{name} takes the name of a file, as standard output holds the results.");
            if (path is "" or "-" || AtomicFile.IsDevice(path))
                continue;
            if (writers.Find(other => FileIdentity.AreSame(other.Path, path)).Name is { } first)
                throw new UsageException($"{first} and {name} both name '{path}'; give each its own file.");
            writers.Add((name, path));

            // The one exception is the replay of a counterexample, which reads it and saves it again.
            var inputs = read.Where(input => (name, input.Name) != ("--save", "--graph"));
            if (inputs.Any(input => GraphSource.PathOf(input.Path) is { } file && FileIdentity.AreSame(file, path)))
                throw new UsageException($"{name} would replace the input '{path}'; name another file.");
        }
    }
}
