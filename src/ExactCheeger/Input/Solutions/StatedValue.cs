using System.Text.RegularExpressions;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Input.Solutions;

/// <summary>
/// A number that a file gives under one of the usual names of a solution's value. The names need not be complete, as
/// <see cref="UnusedNumbers"/> warns of every other number.
/// </summary>
/// <param name="Text">As typed.</param>
internal sealed partial record StatedValue(string Text)
{
    /// <summary>Whether it can be nothing but the solution's value, so that two such values must agree.</summary>
    public bool IsCertain { get; init; }

    /// <summary>Whether it is a cost. For a graph, that may be the cut's weight or an energy made from it.</summary>
    public bool IsCost { get; init; }

    /// <summary>Whether solvers put this name in front of the weight of their cut.</summary>
    public static bool NamesACutWeight(string name) => CutWeightName().IsMatch(name);

    public static bool NamesAnEnergy(string name) => EnergyName().IsMatch(name);

    public static bool NamesACost(string name) => CostName().IsMatch(name);

    /// <summary>The value in a line such as <c>obj: 283</c>, or null if it is none.</summary>
    public static StatedValue? OfCaption(string caption, string text, SolutionSettings settings)
    {
        bool isCertain = settings.Quantity == Quantity.MaxCut
            && (NamesACutWeight(caption) || (settings.Model is not null && NamesAnEnergy(caption)));
        return isCertain && IsNumber(text) ? new(text) { IsCertain = true } : OfField(caption, text, settings);
    }

    /// <summary>The value in a column, or in a JSON member such as <c>result.cost</c>. Null if it is none.</summary>
    public static StatedValue? OfField(string path, string text, SolutionSettings settings)
    {
        // Under any other parent, as in "initial.cost" or "limit.value", it is the value of something else.
        string[] names = path.Split('.');
        string name = names[^1];
        if (settings.Quantity is not { } quantity || !names[..^1].All(HoldsResult) || !IsNumber(text))
            return null;

        // A name such as "obj" does not say its quantity. Solvers mean the cut's weight, so it counts only as that.
        if (quantity != Quantity.MaxCut)
            return name.Equals(quantity.Name(), StringComparison.OrdinalIgnoreCase) ? new(text) : null;
        if (settings.Model is null)
        {
            bool isCost = Array.Exists(names, NamesACost);
            return NamesACutWeight(name) || NamesACost(name) ? new(text) { IsCost = isCost } : null;
        }

        // A model may have been made from a graph, but its objective is not that graph's cut.
        bool isCut = path.Contains("cut", StringComparison.OrdinalIgnoreCase);
        return !isCut && (NamesACutWeight(name) || NamesAnEnergy(name) || NamesACost(name)) ? new(text) : null;
    }

    private static bool IsNumber(string text) => NumberParser.TryParse(text, out _, out _);

    private static bool HoldsResult(string name) =>
        ResultName().IsMatch(name) || NamesACutWeight(name) || NamesACost(name);

    [GeneratedRegex(
        @"^((best|max|maximum|optimal|final|total)[ _-]?){0,2}(cut|obj|objective|value)([ _-]?(value|size|weight))?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex CutWeightName();

    [GeneratedRegex(
        @"^((best|max|maximum|optimal|final|total|least|lowest|min|minimum|ground[ _-]?state)[ _-]?){0,2}energy$"
            + "|^min(imum)? value$",
        RegexOptions.IgnoreCase)]
    private static partial Regex EnergyName();

    [GeneratedRegex(
        @"^((best|optimal|final|total|least|lowest|min|minimum)[ _-]?){0,2}"
            + @"(cost|fval|fun|obj[ _-]?val|obj(ective)?[ _-]?fun(c|ction)?)([ _-]?val(ue)?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex CostName();

    [GeneratedRegex(
        "^((best|final)[ _-]?)?(best|results?|solution|sample|output|summary|metrics|stats|info)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex ResultName();
}
