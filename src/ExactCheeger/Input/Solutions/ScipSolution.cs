using System.Text.RegularExpressions;
using static ExactCheeger.Core.Writing.Phrases;

namespace ExactCheeger.Input.Solutions;

/// <summary>
/// SCIP's solution file: the lines <c>solution status:</c> and <c>objective value:</c>, and then
/// <c>name value (obj:c)</c> for each variable that is not 0.
/// </summary>
/// <param name="Pairs">Each listed vertex, followed by its entry.</param>
/// <param name="Rest">The other lines: the status, the value, and variables that the solver added.</param>
internal sealed partial record ScipSolution(List<Word> Pairs, List<Word> Rest)
{
    /// <summary>Null unless the text has SCIP's signature. In any other, a missing variable is a mistake.</summary>
    /// <exception cref="InputException">It is not clear which variables are the solution.</exception>
    public static ScipSolution? TryRead(string text, string source, VertexFinder vertices)
    {
        if (!Signature().IsMatch(text))
            return null;
        List<(Word Line, string Name, string Value)> listed = [];
        List<Word> rest = [];
        foreach (var (index, line) in text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            if (VariableLine().Match(line) is { Success: true, Groups: var groups })
                listed.Add((new(line, index + 1), groups["name"].Value, groups["value"].Value));
            else if (line == "no solution available")
                throw new InputException(source, index + 1, "SCIP found no solution");
            else if (Heading().IsMatch(line))
                rest.Add(new(line, index + 1));
            else if (listed.Count > 0)
                throw new InputException(source, index + 1, $"{Quote(line)} is not SCIP's 'name value (obj:c)'");
            else
                return null;
        }

        var found = listed.ConvertAll(variable => VertexOf(variable.Name, vertices));
        if (found.Select(vertex => vertex?.Stem).OfType<string>().Distinct().ToArray() is [var one, var other, ..])
        {
            throw new InputException(source, null, $"it has variables named {Quote(one)} and {Quote(other)}; "
                + "keep only the lines of those that are the solution");
        }

        List<Word> pairs = [];
        foreach (var ((line, name, value), vertex) in listed.Zip(found))
        {
            // SCIP moves a quadratic objective into a variable of its own. If nothing else is known, the names are not
            // ours, and must not pass for a solution of zeros.
            bool isAdded = name.EndsWith("objvar", StringComparison.Ordinal) || found.Exists(any => any is not null);
            if (vertex is null && isAdded)
                rest.Add(line with { Text = $"{name} {value}" });
            else
                pairs.AddRange([line with { Text = vertex?.Label ?? name }, line with { Text = value }]);
        }

        return new(pairs, rest);
    }

    private static (string? Stem, string Label)? VertexOf(string name, VertexFinder vertices)
    {
        if (vertices.IsName(name) || VertexFinder.AsNumber(name) is not null)
            return (null, name);
        return SolverLogs.Indexed(name, vertices) is var (stem, index) ? (stem, index) : null;
    }

    // Only a solution of zeros has no variable line. SCIP pads its value to column 34 or beyond.
    [GeneratedRegex(
        @"\(obj: ?[^\s)]+\)|^no solution available|\A\s*(solution status:.*\s*objective value:|objective value: {17})"
            + @" *\S+\s*\z",
        RegexOptions.Multiline)]
    private static partial Regex Signature();

    [GeneratedRegex(@"^(?<name>\S+)\s+(?<value>\S+)\s+\(obj: ?[^\s)]+\)$")]
    private static partial Regex VariableLine();

    [GeneratedRegex("^($|#|solution status:|objective value:)")]
    private static partial Regex Heading();
}
