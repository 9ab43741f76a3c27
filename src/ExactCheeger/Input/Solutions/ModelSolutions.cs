using System.Text.RegularExpressions;
using ExactCheeger.Core.Graphs;
using Rationals;
using static ExactCheeger.Core.Writing.Phrases;

namespace ExactCheeger.Input.Solutions;

/// <summary>What it takes to read an assignment of a model's variables as the sides of a cut are read.</summary>
internal static partial class ModelSolutions
{
    /// <summary>A vertex for each variable, without the reference.</summary>
    public static Graph Variables(QuadraticModel model) =>
        new(new(model.VariableCount, variable => model.Labels[variable]), [], [], EdgeWeights.Ones(0));

    /// <summary>The text in the words that a cut's solution would use.</summary>
    public static string InPlainWords(string text, QuadraticModel model)
    {
        if (QbsolvAnswer().Matches(text).LastOrDefault() is not { Groups: var answer })
            return WithAssignmentsInColumns(text, model);

        // qbsolv's other lines are its parameters and times. A comment is somebody else's.
        var comments = text.Split('\n').Select(line => line.StartsWith('#') ? line : "");
        return $"{string.Join('\n', comments)}\nvalue = {answer["energy"].Value}\n{answer["bits"].Value}";
    }

    /// <summary>What a vector with one entry too many would be if its last entry were the reference.</summary>
    public static string ReferenceHint(QuadraticModel model, Rational[] entries)
    {
        int[] relative = Array.ConvertAll(entries[..^1], entry => entry == entries[^1] ? 1 : model.Convention.Low);
        string shown = model.Kind == ModelKind.Qubo
            ? $"bits are {Abridged(relative.Select(bit => $"{bit}"), "")}"
            : $"spins are {Abridged(relative.Select(spin => $"{spin}"), " ")}";
        return $"; is the last a reference spin? With 1 for an entry that equals it, the {shown},"
            + $" which attain {Number(model.Evaluate(relative))}. Or is the first a count or an unused index 0?";
    }

    // Our own table has the lines "maximum  6  proven" and "solution  x1=1 x2=0 x3=1".
    private static string WithAssignmentsInColumns(string text, QuadraticModel model)
    {
        if (!text.Contains('='))
            return text;
        var labels = Enumerable.Range(0, model.VariableCount).ToLookup(model.NameOf, index => model.Labels[index]);
        var lines = Assignments().Matches(text).Where(line => Captured(line, "name").All(labels.Contains));
        if (lines.ToArray() is not [var only])
            return text;
        var cells = Captured(only, "name").Select(name => labels[name].First().Replace("\"", "\"\""));
        var rows = cells.Zip(Captured(only, "entry"), (label, entry) => $"\"{label}\",{entry}");
        string before = OptimumRow().Replace(OurHeading().Replace(text[..only.Index], "\n"), "value = $1");
        string after = text[(only.Index + only.Length)..];
        return $"{before}Solution:\nvertex,side\n{string.Join('\n', rows)}{after}";

        static IEnumerable<string> Captured(Match line, string group) =>
            line.Groups[group].Captures.Select(capture => capture.Value);
    }

    [GeneratedRegex(
        @"^[ \t]*(?i:solution:?[ \t]+)?((?<name>[^\s=]+)=(?<entry>[+-]?[01])(?>[ \t,]+|\r?$))+\r?$",
        RegexOptions.Multiline)]
    private static partial Regex Assignments();

    [GeneratedRegex(@"\A.* with \d+ variables?, \d+ terms?.*\n  objective  .*")]
    private static partial Regex OurHeading();

    [GeneratedRegex(@"^ *(?:maximum|minimum)  +(\S+).*", RegexOptions.Multiline)]
    private static partial Regex OptimumRow();

    [GeneratedRegex(@"^(?<bits>[01]+)\n\s*(?<energy>\S+) Energy of solution", RegexOptions.Multiline)]
    private static partial Regex QbsolvAnswer();
}
