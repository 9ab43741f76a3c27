using System.CommandLine;
using ExactCheeger.Cli.Models;
using ExactCheeger.Input;

namespace ExactCheeger.Cli.Shell;

/// <summary>The GRAPH arguments, and the options that say how to read them.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string[]> graphs = new("GRAPH")
    {
        Description = $"A file, - for standard input, or {string.Join(", ", GraphNames.Patterns)}.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly (string Word, GraphFormat? Id)[] Formats =
        [.. FileFormat.All.OrderBy(format => format.Id).SelectMany(WordsFor)];

    private readonly ChoiceOption<GraphFormat?> format = Choices.One(
        "--format",
        $"The format of graph files: {string.Join(", ", Formats.Select(choice => choice.Word))}, "
            + "or auto to tell by the content.",
        [("auto", null), .. Formats]);

    private readonly ChoiceOption<bool?> header = Choices.One<bool?>(
        "--header",
        "Whether the first row of an edge list or matrix names the columns; auto tells by the content.",
        ("auto", null),
        ("yes", true),
        ("no", false));

    private readonly Option<string?> weight = new("--weight")
    {
        Description = "The column or attribute that holds the weights; without a header, the column's number from 1. "
            + "Default: the one with a usual name such as weight; without a header, column 3.",
        HelpName = "NAME",
    };

    private readonly Option<bool> unweighted = new("--unweighted")
    {
        Description = "Give every listed edge, and every non-zero entry of a matrix, weight 1.",
        Arity = ArgumentArity.Zero,
    };

    private readonly ChoiceOption<bool> sumsDuplicates = Choices.One(
        "--duplicates",
        "A repeated pair is one edge: same requires its weights to be equal, and sum adds them.",
        ("same", false),
        ("sum", true));

    private readonly Option<bool> ignoreCounts = new("--ignore-counts")
    {
        Description = "Read a file that holds more or less than its header promises.",
        Arity = ArgumentArity.Zero,
    };

    private readonly ModelOptions? models;

    public InputOptions(Command command, bool takesGraphs = true, bool takesModels = false)
    {
        if (takesGraphs)
            command.Arguments.Add(graphs);
        format.HelpName = "NAME";
        foreach (var option in new Option[] { format, header, weight, unweighted, sumsDuplicates, ignoreCounts })
            command.Options.Add(option);
        models = takesModels ? new(command) : null;
    }

    /// <summary>
    /// The GRAPH arguments as typed. The parser takes a mistyped option for one of them, so that is refused here.
    /// </summary>
    public string[] Graphs(ParseResult arguments)
    {
        string[] given = arguments.GetValue(graphs) ?? [];
        foreach (string word in given)
        {
            if (word is ['-', _, ..] && !File.Exists(word))
                throw ((ToolCommand)arguments.CommandResult.Command).NoSuchOption(word);
        }

        return given;
    }

    public ReadSettings Settings(ParseResult arguments, Terminal terminal)
    {
        _ = Graphs(arguments);
        if (arguments.GetValue(unweighted) && arguments.GetValue(weight) is not null)
            throw new UsageException("--weight and --unweighted exclude each other.");
        return new()
        {
            StandardInput = terminal.Input,
            Warn = terminal.Warn,
            Cancellation = terminal.Interrupt,
            Models = models?.Read(arguments),
            Format = format.Read(arguments),
            HasHeader = header.Read(arguments),
            WeightName = arguments.GetValue(weight),
            Unweighted = arguments.GetValue(unweighted),
            SumDuplicates = sumsDuplicates.Read(arguments),
            IgnoreCounts = arguments.GetValue(ignoreCounts),
        };
    }

    private static IEnumerable<(string, GraphFormat?)> WordsFor(FileFormat format) =>
        format.Names.Select(name => (name, (GraphFormat?)format.Id));
}
