using System.CommandLine;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Input;
using ExactCheeger.Studies.Gset;

namespace ExactCheeger.Cli.Gset;

/// <summary>What the commands beneath <c>gset</c> share: which graphs, and the folder that holds them.</summary>
internal sealed class GsetOptions
{
    private readonly Argument<string[]> names = new("NAME")
    {
        Description = "Only these graphs, such as G1 G14. Default: all.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string?> folder = new("--dir")
    {
        Description = $"The folder of the graphs. Default: the variable {GsetFolder.Variable}, else your cache folder.",
        HelpName = "DIR",
    };

    private readonly ToolCommand command;

    public GsetOptions(ToolCommand command)
    {
        this.command = command;
        command.Arguments.Add(names);
        command.Options.Add(folder);
    }

    public string Folder(ParseResult arguments) => arguments.GetValue(folder) switch
    {
        "" => throw new UsageException("--dir takes the name of a folder."),
        var given when File.Exists(given) =>
            throw new UsageException($"--dir takes a folder, and '{given}' is a file."),
        var given => given ?? GsetFolder.Default,
    };

    /// <summary>The graphs that were named, each once, or null when none was.</summary>
    public GsetEntry[]? Named(ParseResult arguments) => arguments.GetValue(names) is { Length: > 0 } given
        ? [.. given.SelectMany(word => word.Split(',', StringSplitOptions.TrimEntries)).Select(Entry).Distinct()]
        : null;

    private GsetEntry Entry(string word)
    {
        string name = word.StartsWith("gset:", StringComparison.OrdinalIgnoreCase) ? word["gset:".Length..] : word;
        if (GsetCatalog.Find(name) is { } entry)
            return entry;
        if (word.StartsWith('-'))
            throw command.NoSuchOption(word);
        throw new UsageException($"G-set has no graph '{word}'. Its graphs are G1 to G67, G70, G72, G77 and G81.");
    }
}
