using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Numbers;
using Rationals;
using static ExactCheeger.Core.Writing.Phrases;

namespace ExactCheeger.Input;

/// <summary>
/// The numbers that a reader passed over in one file. Any of them may be a value or a constant under a name that we do
/// not know, so a reader hands over all that it left, and one warning names what holds a number. No word decides that:
/// a number is left out only if it is part of a word, a date or a version, or if it has a unit.
/// </summary>
internal sealed partial class UnusedNumbers
{
    private const int MostShown = 5;

    // Bounds the memory for a file of endless comments. Beyond it, places are only counted.
    private const int MostKept = 1000;

    private readonly OrderedDictionary<string, Place> places = [];
    private long notKept;

    /// <summary>Whether free text holds a number that could be a value or a constant.</summary>
    public static bool AreIn(ReadOnlySpan<char> text) => FreeNumber().IsMatch(text);

    /// <summary>A comment, a title or a line of a log.</summary>
    public void AddText(long? line, string text)
    {
        if (FreeNumber().Match(text) is not { Success: true } first)
            return;

        // A quotation is cut short, so in a long line it starts near the number.
        int start = first.Index > 40 ? text.LastIndexOf(' ', first.Index - 20) + 1 : 0;
        Add(line, Quote((start > 0 ? "..." : "") + text[start..].Trim()), text);
    }

    /// <summary>An attribute, or a cell of a column. A name that comes again is still named once.</summary>
    public void AddNamed(long? line, string name, string text)
    {
        if (AreIn(text))
            Add(line, Quote(name), text, Quote($"{name}: {text.Trim()}"));
    }

    /// <summary>The members of a JSON value at any depth, but for those that were used and all within them.</summary>
    /// <param name="line">Where the value starts, if the file has several.</param>
    /// <param name="name">Of the value itself; empty for a whole file.</param>
    /// <param name="json">Any value.</param>
    /// <param name="used">Elements of the same document.</param>
    public void AddJson(long? line, string name, JsonElement json, params IReadOnlyList<JsonElement?> used)
    {
        if (used.Any(element => element is { } other && IsSame(json, other)))
            return;
        switch (json.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var member in json.EnumerateObject())
                    AddJson(line, name.Length == 0 ? member.Name : $"{name}.{member.Name}", member.Value, used);
                break;
            case JsonValueKind.Array:
                foreach (var item in json.EnumerateArray())
                    AddJson(line, name, item, used);
                break;
            case JsonValueKind.String or JsonValueKind.Number:
                AddNamed(line, name, json.ToString());
                break;
        }
    }

    /// <summary>What was left of one line of the file, but for the numbers that are harmless there.</summary>
    public void AddAll(UnusedNumbers part, long? line, Func<Rational, bool> isHarmless)
    {
        foreach (var place in part.Doubtful(isHarmless))
            Find(line, place.Key, place.Text)?.HasMore = true;
    }

    /// <summary>The warning without the file's name, or null if there is nothing to say.</summary>
    /// <param name="advice">What to do if one of the numbers matters.</param>
    /// <param name="isHarmless">
    /// Whether a number would change nothing if it did matter: a constant of 0, or the value that was checked.
    /// </param>
    public string? Remark(string advice, Func<Rational, bool>? isHarmless = null)
    {
        var doubtful = Doubtful(isHarmless ?? (_ => false));
        long count = doubtful.Count + notKept;
        if (count == 0)
            return null;
        List<string> named = [.. doubtful.Take(MostShown).Select(place => place.Text + place.Where)];
        if (count > named.Count)
            named.Add($"{count - named.Count} more");
        return $"numbers that are not used: {string.Join(", ", named)}; {advice}";
    }

    /// <summary>Gives the file's one warning, if there is anything to say. See <see cref="Remark"/>.</summary>
    public void Warn(Origin origin, string advice, Func<Rational, bool>? isHarmless = null)
    {
        if (Remark(advice, isHarmless) is { } remark)
            origin.Warn(null, remark);
    }

    // Elements have no identity of their own, but each is its own stretch of the document's bytes.
    private static bool IsSame(JsonElement one, JsonElement other) =>
        JsonMarshal.GetRawUtf8Value(one) == JsonMarshal.GetRawUtf8Value(other);

    [GeneratedRegex(
        @"(?<![\w.]|\w[-+/]|\d:)[-+\u2212]?(?>(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?(/\d+)?)"
            + @"(?!\w|[-.:/]\d|\s*(%|([mnuµ]?s|sec(ond)?s?|[kmg]i?b)\b(?!\s*[:=])))",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex FreeNumber();

    private List<Place> Doubtful(Func<Rational, bool> isHarmless) =>
        [.. places.Values.Where(place => place.HasMore || !place.Numbers.All(isHarmless))];

    // Null once there are too many places to keep another.
    private Place? Find(long? line, string key, string text)
    {
        if (places.TryGetValue(key, out var place))
            return place;
        if (places.Count < MostKept)
            return places[key] = new(key, text, line is null ? "" : $" (line {line})");
        notKept++;
        return null;
    }

    private void Add(long? line, string key, string text, string? shown = null)
    {
        if (Find(line, key, shown ?? key) is not { } place)
            return;
        for (var match = FreeNumber().Match(text); match.Success && !place.HasMore; match = match.NextMatch())
        {
            bool isRead = NumberParser.TryParse(match.ValueSpan, out var number, out _);
            place.HasMore = !isRead || (place.Numbers.Add(number) && place.Numbers.Count > MostKept);
        }
    }

    private sealed record Place(string Key, string Text, string Where)
    {
        public HashSet<Rational> Numbers { get; } = [];

        /// <summary>Whether it has a doubtful number that is not among <see cref="Numbers"/>.</summary>
        public bool HasMore { get; set; }
    }
}
