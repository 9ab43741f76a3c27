using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;

namespace ExactCheeger.Cli.Shell;

/// <summary>
/// Options whose value is checked as it is parsed: one of a few words in any letter case, or a number.
/// </summary>
internal static class Choices
{
    public static Share Shard(string text) => Share.Parse(text)
        ?? throw new UsageException($"--shard takes I/N with I from 0 to N - 1, such as 0/4, not '{text}'.");

    /// <summary>The first choice is the default.</summary>
    public static ChoiceOption<T> One<T>(string name, string description, params (string Word, T Value)[] choices) =>
        new(name, description, choices);

    /// <summary>The first value is the default.</summary>
    public static ChoiceOption<T> Among<T>(
        string name, string description, IEnumerable<T> values, Func<T, string> spell) =>
        One(name, description, [.. values.Select(value => (spell(value), value))]);

    /// <summary>
    /// Null when the option is absent. A bad value gives the error "NAME takes <paramref name="expected"/>".
    /// </summary>
    public static Option<T?> Number<T>(
        string name, string helpName, string description, string expected, Func<T, bool> isAllowed)
        where T : struct, IParsable<T> => new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                string word = result.Tokens[0].Value;
                if (word.Contains(',')
                    || !T.TryParse(word, CultureInfo.InvariantCulture, out var number)
                    || !isAllowed(number))
                {
                    result.AddError($"{name} takes {expected}, not '{word}'.");
                    return null;
                }

                return number;
            },
        };

    /// <summary>A comma-separated list of quantities; null when the option is absent.</summary>
    public static Option<Quantity[]?> Quantities(string description, params Quantity[] offered)
    {
        var choices = Array.ConvertAll(offered, quantity => (quantity.Name(), quantity));
        return new("--quantity")
        {
            Description = description,
            HelpName = string.Join(',', offered.Select(quantity => quantity.Name())),
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                var words = result.Tokens.SelectMany(token => token.Value.Split(','));
                return [.. words.Select(word => offered[IndexOf(result, "--quantity", word, choices)]).Distinct()];
            },
        };
    }

    /// <summary>The word's place among the choices. An unknown word is an error of the command line.</summary>
    public static int IndexOf<T>(ArgumentResult result, string name, string word, (string Word, T Value)[] choices)
    {
        int index = Array.FindIndex(
            choices, choice => choice.Word.Equals(word.Trim(), StringComparison.OrdinalIgnoreCase));
        if (index < 0)
            result.AddError($"{name} takes {string.Join(", ", choices.Select(choice => choice.Word))}, not '{word}'.");
        return Math.Max(index, 0);
    }
}
