using System.CommandLine;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Input.Solutions;

namespace ExactCheeger.Cli.Judging;

/// <summary>The options that say how to read a solution whose content leaves a doubt.</summary>
internal sealed class SolutionOptions
{
    private readonly ChoiceOption<SolutionFormat> format = Choices.Among(
        "--solution-format",
        "The solution's layout: vector has an entry for each vertex, pairs each vertex with its side, set the vertices "
            + "of one side, and sides those of both; hex is bits padded at the end, and hex-number at the start.",
        Enum.GetValues<SolutionFormat>(),
        SolutionFormats.Name);

    private readonly ChoiceOption<ZeroMeaning> zero = Choices.One(
        "--solution-zero",
        "For hPlus and hHatPlus, the side of 0 in a solution of 0s and 1s; auto refuses it if that matters.",
        ("auto", ZeroMeaning.Unknown),
        ("minus", ZeroMeaning.Minus),
        ("neither", ZeroMeaning.Neither));

    private readonly ChoiceOption<int?> positionBase = Choices.One<int?>(
        "--solution-base",
        "Whether listed vertices are labels, or positions counted from 0 or 1.",
        ("labels", null),
        ("0", 0),
        ("1", 1));

    public SolutionOptions(Command command)
    {
        foreach (var option in All)
            command.Options.Add(option);
    }

    public Option[] All => [format, zero, positionBase];

    public SolutionSettings Read(ParseResult arguments) => new(null)
    {
        Format = format.Read(arguments),
        Zero = zero.Read(arguments),
        Base = positionBase.Read(arguments),
    };
}
