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
