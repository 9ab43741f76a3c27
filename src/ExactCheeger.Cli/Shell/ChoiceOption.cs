using System.CommandLine;

namespace ExactCheeger.Cli.Shell;

/// <summary>
/// An option that takes one of a few words, of which the first is the default. The parser holds only the word's index:
/// it cannot hold a null value, and would print the C# name of a default in the help.
/// </summary>
internal sealed class ChoiceOption<T> : Option<int>
{
    private readonly (string Word, T Value)[] choices;

    public ChoiceOption(string name, string description, (string Word, T Value)[] choices)
        : base(name)
    {
        this.choices = choices;
        Description = $"{description} Default: {choices[0].Word}.";
        HelpName = string.Join('|', choices.Select(choice => choice.Word));
        Arity = ArgumentArity.ExactlyOne;
        CustomParser = result => Choices.IndexOf(result, name, result.Tokens[0].Value, choices);
    }

    public T Read(ParseResult arguments) => choices[arguments.GetValue(this)].Value;

    public bool IsGiven(ParseResult arguments) => arguments.GetResult(this) is not null;
}
