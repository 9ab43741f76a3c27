using System.Text.RegularExpressions;

namespace ExactCheeger.Input.Solutions;

/// <summary>The lines that solvers print around a solution, and the variables in which MIP solvers give one.</summary>
internal static partial class SolverLogs
{
    /// <summary>
    /// The index of the line that is captioned as the solution, if there is exactly one. What precedes it is a log.
    /// </summary>
    public static int? SolutionLine(string[] lines, VertexFinder vertices)
    {
        int[] captioned = [.. Enumerable.Range(0, lines.Length).Where(index => IsCaptioned(lines[index]))];
        return captioned is [var only] ? only : null;

        bool IsCaptioned(string line) =>
            SolutionCaption().Match(line) is { Success: true } match && !vertices.IsName(match.Groups[1].Value);
    }

    /// <summary>Whether the text is a number with a unit, such as <c>0.25 s</c>.</summary>
    public static bool IsMeasurement(string text, VertexFinder vertices) =>
        Measurement().Match(text) is { Success: true } match && !vertices.IsName(match.Groups["unit"].Value);

    /// <summary>The value in MQLib's line <c>limit,heuristic,"file",value,seconds,[history]</c>, or null.</summary>
    public static string? MqLibValue(string line) =>
        MqLibResult().Match(line) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>
    /// For each line, its variable if it is one such as <c>x[3] 1</c>, <c>x(3) = 1</c> or <c>x#3 1</c>. A single such
    /// line is a heading, and a log has none: its <c>run1 0.5</c> only looks like one.
    /// </summary>
    public static Variable?[] Variables(string[] lines, int logLines, VertexFinder vertices)
    {
        var variables = lines.Select((line, at) => at < logLines ? null : AsVariable(line, vertices)).ToArray();
        var found = variables.OfType<Variable>().ToArray();

        // Beside a list of numbers, such lines are headings too, unless they give every vertex a side.
        bool hasList = lines.Skip(logLines).Any(ListStart().IsMatch);
        bool areHeadings = found.Length < 2 || (hasList && NameOfSides(found, vertices) is null);
        return areHeadings ? new Variable?[lines.Length] : variables;
    }

    /// <summary>
    /// The name of the variables that give the sides, if only one name has a variable for each vertex. A model has
    /// others for its edges.
    /// </summary>
    public static string? NameOfSides(IEnumerable<Variable> variables, VertexFinder vertices)
    {
        var counts = variables.Where(variable => IsOneIndex(variable.Index, vertices)).CountBy(each => each.Name);
        return counts.Where(count => count.Value == vertices.Count).ToArray() is [var only] ? only.Key : null;
    }

    /// <summary>The parts of a name with one index, such as <c>x[3]</c> or <c>x#3</c>. Null for any other.</summary>
    public static (string Stem, string Index)? Indexed(string name, VertexFinder vertices) =>
        AsVariable($"{name} 0", vertices) is { } variable && IsOneIndex(variable.Index, vertices)
            ? (variable.Name, variable.Index)
            : null;

    private static bool IsOneIndex(string index, VertexFinder vertices) =>
        !index.AsSpan().ContainsAny(",_#") || vertices.IsName(index);

    private static Variable? AsVariable(string line, VertexFinder vertices)
    {
        if (Assignment().Match(line) is not { Success: true, Groups: var groups })
            return null;
        bool namesVertex = vertices.IsName(groups["whole"].Value) || vertices.IsName(groups["name"].Value);
        return namesVertex ? null : new(groups["name"].Value, groups["index"].Value, groups["value"].Value);
    }

    [GeneratedRegex(@"^((?:(?:best|optimal|final)[ _-]?)?solution)\s*[:=]", RegexOptions.IgnoreCase)]
    private static partial Regex SolutionCaption();

    [GeneratedRegex(@"^[\[({+-]*\d")]
    private static partial Regex ListStart();

    [GeneratedRegex(
        @"^[\d.,]+(e[+-]?\d+)?\s*(?<unit>[mnuµ]?s|sec(ond)?s?|min(ute)?s?|h|hours?|%|[kmg]i?b)\.?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Measurement();

    [GeneratedRegex("""^[\d.e+-]+,\w+,"[^"]*",([^,]+),[\d.e+-]+,\[.*\]$""")]
    private static partial Regex MqLibResult();

    [GeneratedRegex(
        @"^(?<whole>(?<name>[A-Za-z]+)(\[(?<index>[^\]]+)\]|\((?<index>[^)]+)\)|[_#]?(?<index>\d+([_#]\d+)*)))"
            + @"[\s=:]+(?<value>[+-]?[\d.]+([eE][+-]?\d+)?)$")]
    private static partial Regex Assignment();
}

/// <summary>The value of the variable <c>Name[Index]</c>, as typed.</summary>
internal sealed record Variable(string Name, string Index, string Value);
