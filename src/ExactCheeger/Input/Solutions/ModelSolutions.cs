using System.Text.RegularExpressions;
using ExactCheeger.Core.Graphs;

namespace ExactCheeger.Input.Solutions;

/// <summary>What it takes to read an assignment of a model's variables as the sides of a cut are read.</summary>
internal static partial class ModelSolutions
{
    /// <summary>A vertex for each variable, without the reference.</summary>
    public static Graph Variables(QuadraticModel model) =>
        new(new(model.VariableCount, variable => model.Labels[variable]), [], [], EdgeWeights.Ones(0));

    /// <summary>The text with its energy called the value. For a graph, an energy is not the cut's weight.</summary>
    public static string WithValueCaptioned(string text, QuadraticModel model)
    {
        if (QbsolvAnswer().Matches(text).LastOrDefault() is { Groups: var answer })
            return $"value = {answer["energy"].Value}\n{answer["bits"].Value}";
        return model.Labels.Contains("energy") ? text : EnergyCaption().Replace(text, "value");
    }

    [GeneratedRegex(@"^(?<bits>[01]+)\n\s*(?<energy>\S+) Energy of solution", RegexOptions.Multiline)]
    private static partial Regex QbsolvAnswer();

    [GeneratedRegex(
        @"\b((least|lowest|min|minimum|best|ground[ _-]?state)[ _-]?)?energy(?=""?\s*[:=])"
            + @"|\bmin(imum)? value(?=\s*[:=])",
        RegexOptions.IgnoreCase)]
    private static partial Regex EnergyCaption();
}
