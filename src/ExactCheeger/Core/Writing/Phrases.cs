using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Core.Writing;

/// <summary>The pieces that messages and tables are made of.</summary>
internal static class Phrases
{
    public const int DecimalPlaces = 6;

    private const int LongestQuote = 60;

    /// <summary>Somebody else's text, cut short.</summary>
    public static string Quote(string text) =>
        text.Length <= LongestQuote ? $"'{text}'" : $"'{text[..(LongestQuote - (char.IsLowSurrogate(text[LongestQuote]) ? 1 : 0))]}...'";

    /// <summary><c>8/9 (0.888889)</c>, or a bare integer.</summary>
    public static string Number(Rational value) =>
        value.Reduced().Denominator.IsOne ? value.ToText() : $"{value.ToText()} ({value.ToDecimalText(DecimalPlaces)})";

    /// <summary>A vector as one of + - 0 a vertex.</summary>
    public static string Signs(sbyte[] x) => string.Concat(x.Select(side => "-0+"[Math.Sign(side) + 1]));

    public static string Count(long count, string noun, string? plural = null) => $"{count} {(count == 1 ? noun : plural ?? noun + "s")}";

    public static string Vertices(long count) => Count(count, "vertex", "vertices");
}
