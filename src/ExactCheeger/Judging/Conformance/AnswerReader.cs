using System.Text.Json;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Judging.Claims;
using Rationals;

namespace ExactCheeger.Judging.Conformance;

/// <summary>Finds the answer in what a program printed: on its last line, or where a pattern matches last.</summary>
/// <param name="Subject">What the program computes.</param>
internal sealed record AnswerReader(Subject Subject)
{
    private const string Source = "the answer";
    private const string ValueGroup = "value";
    private const string SolutionGroup = "solution";
    private static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(10);

    /// <summary>From <see cref="ParsePattern"/>.</summary>
    public Regex? Pattern { get; init; }

    /// <summary>How a solution is laid out, as far as the user has said.</summary>
    public SolutionSettings Solutions { get; init; } = new(null);

    public Rational? Tolerance { get; init; }

    /// <exception cref="FormatException">The text is no regular expression, or has neither group.</exception>
    public static Regex ParsePattern(string text)
    {
        Regex pattern;
        try
        {
            // Python names a group by (?P<name>...).
            pattern = new(text.Replace("(?P<", "(?<", StringComparison.Ordinal), RegexOptions.Multiline, MatchLimit);
        }
        catch (RegexParseException error)
        {
            throw new FormatException(error.Message, error);
        }

        return pattern.GetGroupNames().Any(name => name is ValueGroup or SolutionGroup)
            ? pattern
            : throw new FormatException("the pattern needs a group (?<value>...), a group (?<solution>...) or both.");
    }

    /// <param name="output">Not blank, with line feeds between its lines.</param>
    /// <param name="graph">The graph that was asked about.</param>
    public Reply Read(string output, Graph graph)
    {
        string text = output.TrimEnd().Split('\n')[^1].Trim();
        try
        {
            if (Pattern is null)
                return new(text) { Claim = ReadLine(text, graph) };
            var match = LastMatch(Pattern, output);
            text = string.Join(' ', match.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            return new(text) { Claim = ReadMatch(match, graph) };
        }
        catch (InputException error)
        {
            return new(text, Fault.Nonsense, error.Message);
        }
    }

    private static InputException Error(string cause) => new(Source, null, cause);

    private static Match LastMatch(Regex pattern, string output)
    {
        try
        {
            return pattern.Matches(output)
                .LastOrDefault(match => match.Groups[ValueGroup].Success || match.Groups[SolutionGroup].Success)
                ?? throw Error("--answer matches nothing in the program's output");
        }
        catch (RegexMatchTimeoutException)
        {
            throw Error($"--answer took more than {MatchLimit.TotalSeconds} s to match; simplify the pattern");
        }
    }

    // The protocol fixes what a list means, so no answer has two readings.
    private Claim ReadLine(string line, Graph graph)
    {
        var json = JsonText.TryParse(line);
        var (body, text) = json is { ValueKind: JsonValueKind.Object } fields
            ? SolutionJson.Of(fields, Subject.Quantity, Solutions.Model is not null)
            : new(null, json is { ValueKind: JsonValueKind.String } quoted ? quoted.AsTyped() : line);
        ClaimedValue? value = null;
        if (text is null ? body is null : !ClaimedValue.TryParse(text, Tolerance, out value, out _))
        {
            const string Example = """{"value": 3, "solution": [1, -1, 1]}""";
            throw Error($"{Phrases.Quote(line)} is neither a number nor JSON such as {Example}");
        }

        var format = body?.ValueKind == JsonValueKind.Object ? SolutionFormat.Pairs : SolutionFormat.Vector;
        return ToClaim(value, body?.AsTyped(), format, graph);
    }

    private Claim ReadMatch(Match match, Graph graph)
    {
        ClaimedValue? value = null;
        if (match.Groups[ValueGroup] is { Success: true, Value: var text }
            && !ClaimedValue.TryParse(text, Tolerance, out value, out string? problem))
        {
            throw Error($"the value {problem}");
        }

        // An empty group is a side without vertices.
        string? solution = match.Groups[SolutionGroup] is { Success: true } group ? group.Value.Trim() : null;
        var format = Subject.Operator is null ? SolutionFormat.Auto : SolutionFormat.Vector;
        return ToClaim(value, solution == "" ? "[]" : solution, format, graph);
    }

    private Claim ToClaim(ClaimedValue? value, string? solutionText, SolutionFormat usualFormat, Graph graph)
    {
        var reading = Solutions with
        {
            Quantity = Subject.Quantity,
            Format = Solutions.Format == SolutionFormat.Auto ? usualFormat : Solutions.Format,
            Zero = Solutions.Zero == ZeroMeaning.Unknown ? ZeroMeaning.Neither : Solutions.Zero,
            Tolerance = Tolerance,
        };
        var solution = solutionText is null ? null : SolutionReader.Parse(solutionText, Source, graph, reading);
        return new(Subject, value, solution, IsOptimal: true) { Tolerance = Tolerance };
    }
}
