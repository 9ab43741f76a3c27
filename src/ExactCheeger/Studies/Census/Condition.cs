using System.Text.RegularExpressions;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Studies.Census;

/// <summary>
/// A test of a graph's constants, such as <c>hMax&lt;hPlus&lt;hHatPlus or hPlus-hMax>=1/50 and edges=12</c>.
/// Comparisons are exact, <c>and</c> binds before <c>or</c>, and no comparison holds for a ratio that the graph lacks.
/// </summary>
internal sealed partial class Condition
{
    private static readonly (string Name, Term Term)[] Names =
    [
        ("hMax", (in graph) => graph.Edges > 0 ? graph.HMax : null),
        ("hPlus", (in graph) => graph.Edges > 0 ? graph.HPlus : null),
        ("hHatPlus", (in graph) => graph.Edges > 0 ? graph.HHatPlus : null),
        ("maxCut", (in graph) => new(graph.MaxCut, 1)),
        ("vertices", (in graph) => new(graph.Vertices, 1)),
        ("edges", (in graph) => new(graph.Edges, 1)),
    ];

    private readonly Comparison[][] alternatives;

    private Condition(Comparison[][] alternatives) => this.alternatives = alternatives;

    private delegate Fraction? Term(in Constants graph);

    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public static Condition Parse(string text) =>
        new([.. Or().Split(text).Select(alternative => And().Split(alternative).SelectMany(ParseChain).ToArray())]);

    public bool Holds(in Constants graph)
    {
        foreach (var comparisons in alternatives)
        {
            bool all = true;
            foreach (var (left, accepts, right) in comparisons)
                all = all && left(graph) is { } first && right(graph) is { } second && accepts(first.CompareTo(second));
            if (all)
                return true;
        }

        return false;
    }

    private static IEnumerable<Comparison> ParseChain(string text)
    {
        // Sides and relations alternate.
        string[] tokens = Relation().Split(text);
        if (tokens.Length == 1)
            throw new FormatException($"'{text.Trim()}' compares nothing");
        for (int i = 1; i < tokens.Length; i += 2)
            yield return new(ParseSide(tokens[i - 1]), ParseRelation(tokens[i]), ParseSide(tokens[i + 1]));
    }

    private static Func<int, bool> ParseRelation(string text) => text switch
    {
        "<" => order => order < 0,
        "<=" => order => order <= 0,
        "=" or "==" => order => order == 0,
        "!=" => order => order != 0,
        ">=" => order => order >= 0,
        ">" => order => order > 0,
        _ => throw new FormatException($"'{text}' is none of <, <=, =, !=, >=, >"),
    };

    private static Term ParseSide(string text)
    {
        string[] terms = Minus().Split(text.Trim(), count: 2);
        var first = ParseTerm(terms[0].Trim());
        if (terms.Length == 1)
            return first;
        var second = ParseTerm(terms[1].Trim());
        return (in graph) => first(graph) - second(graph);
    }

    private static Term ParseTerm(string word)
    {
        if (Array.Find(Names, known => known.Name.Equals(word, StringComparison.OrdinalIgnoreCase)).Term is { } named)
            return named;
        if (!NumberParser.TryParse(word, out var number, out _))
        {
            string names = string.Join(", ", Names.Select(known => known.Name));
            throw new FormatException($"'{word}' is neither a number nor one of {names}");
        }

        if (number.Numerator > int.MaxValue || number.Numerator < -int.MaxValue || number.Denominator > int.MaxValue)
            throw new FormatException($"'{word}' has more than 9 digits; write the exact fraction");
        var constant = Fraction.Of(number);
        return (in _) => constant;
    }

    [GeneratedRegex(@"\bor\b|\|\|", RegexOptions.IgnoreCase)]
    private static partial Regex Or();

    [GeneratedRegex(@"\band\b|&&", RegexOptions.IgnoreCase)]
    private static partial Regex And();

    [GeneratedRegex("([<>=!]+)")]
    private static partial Regex Relation();

    // Not the sign of a number or of its exponent.
    [GeneratedRegex("(?<!^|[0-9.][eE])-")]
    private static partial Regex Minus();

    private readonly record struct Comparison(Term Left, Func<int, bool> Accepts, Term Right);
}
