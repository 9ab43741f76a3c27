using System.CommandLine;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Models;
using Rationals;

namespace ExactCheeger.Cli.Models;

/// <summary>The options that make a list of numbers a QUBO or an Ising model.</summary>
internal sealed class ModelOptions
{
    private readonly ChoiceOption<ModelKind?> model = Choices.One<ModelKind?>(
        "--model",
        "What the input is: a graph, a QUBO in bits 0 and 1, or an Ising model in spins -1 and 1. "
            + "A file that says it is a model needs no option.",
        ("graph", null),
        ("qubo", ModelKind.Qubo),
        ("ising", ModelKind.Ising));

    private readonly ChoiceOption<Sense> sense = Choices.One(
        "--sense", "Whether a model is minimised or maximised.", ("min", Sense.Min), ("max", Sense.Max));

    private readonly ChoiceOption<int> pairs = Choices.One(
        "--pairs",
        "A model's line 'i j q' is the term q x_i x_j once, or twice as in Biq Mac's and MQLib's symmetric matrices. "
            + "A line 'i i q' is the linear term q x_i.",
        ("once", 1),
        ("twice", 2));

    private readonly Option<string?> offset = new("--offset")
    {
        Description = "The constant term of a model, in place of one that its file states. "
            + "It is in every value, bound and certificate.",
        HelpName = "C",
    };

    private readonly Option<string?> linear = new("--linear")
    {
        Description = "The field of the nodes that holds a model's linear terms. Default: the one that --weight names.",
        HelpName = "NAME",
    };

    public ModelOptions(Command command)
    {
        foreach (var option in new Option[] { model, sense, pairs, offset, linear })
            command.Options.Add(option);
    }

    /// <summary>Refuses a model for any quantity but the maximum cut, which stands for its objective.</summary>
    public static void RequireObjective(GraphInput input, IEnumerable<Quantity>? asked)
    {
        if (asked?.Any(quantity => quantity != Quantity.MaxCut) == true)
            throw new InputException(input.Name, null, ModelSettings.OnlyObjective);
    }

    public ModelSettings Read(ParseResult arguments) => new()
    {
        Kind = model.Read(arguments),
        Sense = sense.IsGiven(arguments) ? sense.Read(arguments) : null,
        PairsTwice = pairs.IsGiven(arguments) ? pairs.Read(arguments) == 2 : null,
        IsGraph = model.IsGiven(arguments) && model.Read(arguments) is null,
        Offset = arguments.GetValue(offset) is { } text ? ParseOffset(text) : (Rational?)null,
        LinearName = arguments.GetValue(linear),
    };

    private static Rational ParseOffset(string text) => NumberParser.TryParse(text, out var value, out string? problem)
        ? value
        : throw new UsageException($"--offset: {Phrases.Quote(text)} {problem}.");
}
