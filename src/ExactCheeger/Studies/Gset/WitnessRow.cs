using System.Text.Json;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using Rationals;

namespace ExactCheeger.Studies.Gset;

/// <summary>One line of a <see cref="WitnessFile"/>: an interval, and the vector that attains its lower end.</summary>
/// <param name="Entry">The graph.</param>
/// <param name="Quantity">What the interval contains.</param>
/// <param name="Interval">The fields <c>value</c> and <c>upper</c>.</param>
/// <param name="Sides">The field <c>solution</c>.</param>
/// <param name="Text">The line itself, so that a row that has not improved is written as it was read.</param>
internal sealed record WitnessRow(GsetEntry Entry, Quantity Quantity, Interval Interval, sbyte[] Sides, string Text)
{
    private const string GraphPrefix = "gset:";
    private const string HexPrefix = "hex:";
    private const string SideLetters = "-0+";
    private const string HexDigits = "0123456789abcdef";
    private const int BitsInADigit = 4;

    /// <summary>Such as "hPlus of G14".</summary>
    public string Subject => $"{Quantity.Name()} of {Entry.Name}";

    public static WitnessRow Of(GsetEntry entry, TernaryCut witness, Rational upper)
    {
        string text = $$"""{"schema":1,"graph":"{{GraphPrefix}}{{entry.Name}}","""
            + $"\"quantity\":\"{witness.Quantity.Name()}\","
            + $"\"value\":\"{witness.Value.ToText()}\",\"upper\":\"{upper.ToText()}\","
            + $"\"optimal\":false,\"solution\":\"{Spell(witness.Vector)}\"}}";
        return new(entry, witness.Quantity, new(witness.Value, upper), witness.Vector, text);
    }

    /// <summary>Checks all that can be checked without the graph's edges.</summary>
    /// <exception cref="FormatException">The message says what is wrong with the line.</exception>
    public static WitnessRow Parse(string line, IReadOnlyList<GsetEntry> catalog)
    {
        var json = ParseFields(line);
        if (Field(json, "schema") != "1")
            throw new FormatException("'schema' is not 1, the only one that this release knows");
        string graph = Field(json, "graph");
        var entry = catalog.FirstOrDefault(each => GraphPrefix + each.Name == graph)
            ?? throw new FormatException($"{Phrases.Quote(graph)} is not a graph such as gset:G14");
        string name = Field(json, "quantity");
        if (Array.FindAll(Quantities.ConstantsAndMaxCut, each => each.Name() == name) is not [var quantity])
            throw new FormatException($"{Phrases.Quote(name)} is not hPlus, hHatPlus, hMax or maxCut");

        var value = Number(json, "value");
        var upper = Number(json, "upper");
        if (value > upper)
            throw new FormatException("'value' is above 'upper'");
        if (quantity == Quantity.MaxCut && upper < entry.BestKnownCut)
            throw new FormatException($"'upper' is below the published cut {entry.BestKnownCut}");
        var sides = ReadSides(Field(json, "solution"), entry.Vertices)
            ?? throw new FormatException($"'solution' is not a side for each of {Phrases.Vertices(entry.Vertices)}");
        return new(entry, quantity, new(value, upper), sides, line);
    }

    private static Dictionary<string, string> ParseFields(string line)
    {
        try
        {
            var fields = JsonElement.Parse(line).EnumerateObject();
            return fields.ToDictionary(field => field.Name, field => field.Value.ToString());
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new FormatException("the line is not a whole JSON object with each field once");
        }
    }

    private static string Field(Dictionary<string, string> json, string name) =>
        json.GetValueOrDefault(name) ?? throw new FormatException($"'{name}' is missing");

    private static Rational Number(Dictionary<string, string> json, string name) =>
        NumberParser.TryParse(Field(json, name), out var number, out _)
            ? number.Reduced()
            : throw new FormatException($"'{name}' is not a number");

    // A vector without zeros takes a bit for each vertex, the first vertex in the highest bit.
    private static string Spell(sbyte[] sides)
    {
        if (sides.Contains((sbyte)0))
            return string.Concat(sides.Select(side => SideLetters[side + 1]));
        var digits = new int[DigitsFor(sides.Length)];
        for (int v = 0; v < sides.Length; v++)
            digits[v / BitsInADigit] |= sides[v] > 0 ? BitOf(v) : 0;
        return HexPrefix + string.Concat(digits.Select(digit => HexDigits[digit]));
    }

    private static sbyte[]? ReadSides(string solution, int vertices)
    {
        if (!solution.StartsWith(HexPrefix, StringComparison.Ordinal))
        {
            bool isSigns = solution.Length == vertices && solution.All(SideLetters.Contains);
            return isSigns ? [.. solution.Select(letter => (sbyte)(SideLetters.IndexOf(letter) - 1))] : null;
        }

        string hex = solution[HexPrefix.Length..].ToLowerInvariant();
        int[] digits = [.. hex.Select(digit => HexDigits.IndexOf(digit))];
        if (digits.Length != DigitsFor(vertices) || digits.Contains(-1))
            return null;
        var sides = new sbyte[vertices];
        for (int v = 0; v < vertices; v++)
            sides[v] = (sbyte)((digits[v / BitsInADigit] & BitOf(v)) == 0 ? -1 : 1);
        return sides;
    }

    private static int DigitsFor(int vertices) => (vertices + BitsInADigit - 1) / BitsInADigit;

    private static int BitOf(int vertex) => 1 << (BitsInADigit - 1 - (vertex % BitsInADigit));
}
