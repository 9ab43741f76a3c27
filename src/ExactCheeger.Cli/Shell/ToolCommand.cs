using System.CommandLine;
using ExactCheeger.Input;

namespace ExactCheeger.Cli.Shell;

/// <summary>One command of the tool. It declares its options in its constructor.</summary>
internal abstract class ToolCommand(string name, string description, string example) : Command(name, description)
{
    private readonly List<SideFile> sideFiles = [];

    /// <summary>The arguments of a typical call, shown under <c>--help</c>.</summary>
    public string Example => example;

    /// <summary>As typed, such as <c>gset run</c>.</summary>
    public string FullName =>
        Parents.OfType<ToolCommand>().FirstOrDefault() is { } parent ? $"{parent.Name} {Name}" : Name;

    /// <summary>About the side files that <see cref="Run"/> wrote.</summary>
    public IEnumerable<string> FileWarnings => sideFiles.SelectMany(file => file.Warnings);

    public abstract ExitStatus Run(ParseResult arguments, Terminal terminal);

    public UsageException NoSuchOption(string word)
    {
        // No option has a short form, but -o is likely meant for one that starts with that letter.
        var names = Options.Select(option => option.Name);
        string? meant = word is ['-', not '-']
            ? string.Join(" or ", names.Where(known => known.StartsWith($"-{word}", StringComparison.Ordinal)))
            : Suggestions.Closest(word.Split('=')[0], names);
        return new(string.IsNullOrEmpty(meant)
            ? $"there is no option {word}. See 'exact-cheeger {FullName} --help'."
            : $"there is no option {word}; did you mean {meant}?");
    }

    protected void Offer(params SideFile[] files)
    {
        sideFiles.AddRange(files);
        foreach (var file in files)
            Options.Add(file.Option);
    }

    /// <summary>
    /// The side files that were asked for. A path that cannot be written is refused now, before the work.
    /// </summary>
    protected SideFile[] WantedFiles(ParseResult arguments)
    {
        SideFile[] wanted = [.. sideFiles.Where(file => arguments.GetValue(file.Option) is not null)];
        foreach (var file in wanted)
            AtomicFile.Probe(arguments.GetValue(file.Option)!);
        return wanted;
    }

    protected T Declare<T>(T option)
        where T : Option
    {
        Options.Add(option);
        return option;
    }

    protected Option<bool> DeclareFlag(string name, string description) =>
        Declare(new Option<bool>(name) { Description = description });

    protected Option<string?> DeclareText(string name, string helpName, string description) =>
        Declare(new Option<string?>(name) { Description = description, HelpName = helpName });
}
