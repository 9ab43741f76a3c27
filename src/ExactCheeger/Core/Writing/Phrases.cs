using System.Globalization;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Core.Writing;

/// <summary>The pieces that messages and tables are made of.</summary>
internal static class Phrases
{
    public const int DecimalPlaces = 6;

    private const int LongestQuote = 60;
    private const int MostItems = 30;

    /// <summary>Text from the input in quotes. Long text is shortened, never inside a surrogate pair.</summary>
    public static string Quote(string text)
    {
        if (text.Length <= LongestQuote)
            return $"'{text}'";
        int kept = char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote;
        return $"'{text[..kept]}...'";
    }

    /// <summary>
    /// Spells line breaks, and control and format characters, as <c>\u000a</c>. So text from a file can neither pass
    /// for a line of ours nor act on the terminal.
    /// </summary>
    public static string OnOneLine(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') && text.Any(IsUnprintable)
            ? string.Concat(text.Select(c => IsUnprintable(c) ? $"\\u{(int)c:x4}" : $"{c}"))
            : text;

    public static bool IsUnprintable(char c) => char.GetUnicodeCategory(c) is UnicodeCategory.Control
        or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    /// <summary><c>8/9 (0.888889)</c>, or a bare integer.</summary>
    public static string Number(Rational value) =>
        value.Reduced().Denominator.IsOne ? value.ToText() : $"{value.ToText()} ({value.ToDecimalText(DecimalPlaces)})";

    /// <summary>A vector as a string with one character for each vertex: +, - or 0.</summary>
    public static string Signs(sbyte[] x) => string.Concat(x.Select(side => "-0+"[Math.Sign(side) + 1]));

    /// <summary>The items joined, with dots in place of all but the first 30.</summary>
    public static string Abridged(IEnumerable<string> items, string separator)
    {
        string[] first = [.. items.Take(MostItems + 1)];
        return string.Join(separator, first.Length > MostItems ? [.. first[..MostItems], "..."] : first);
    }

    public static string Count(long count, string noun, string? plural = null) =>
        $"{count} {(count == 1 ? noun : plural ?? noun + "s")}";

    public static string Vertices(long count) => Count(count, "vertex", "vertices");
}
