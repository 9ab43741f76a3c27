using System.Globalization;
using System.Text;
using System.Xml.Linq;
using ExactCheeger.Cli.Shell;

namespace ExactCheeger.Cli.Pictures;

internal readonly record struct Point(double X, double Y)
{
    public override string ToString() => $"{Svg.Number(X)} {Svg.Number(Y)}";
}

/// <summary>SVG elements. Text is only ever a text node, so no label can become markup.</summary>
internal static class Svg
{
    public const string Ink = "#1f2328";
    public const string Muted = "#59636e";
    public const string Grey = "#8c959f";
    public const string Rule = "#d1d9e0";
    public const string Background = "#ffffff";
    public const string Blue = "#0b5cad";
    public const string Orange = "#c2410c";
    public const string Green = "#1a7f37";

    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    /// <summary>A picture on its own white card, so that it reads the same on light and dark pages.</summary>
    public static XElement Card(double width, double height, string title, params object?[] content) => Element(
        "svg",
        [("width", width), ("height", height), ("viewBox", $"0 0 {new Point(width, height)}"), ("role", "img"),
         ("font-family", "Helvetica, Arial, sans-serif"), ("font-size", 13), ("fill", Ink)],
        Tooltip(title),
        Element(
            "rect",
            [("x", 0.5), ("y", 0.5), ("width", width - 1), ("height", height - 1), ("rx", 8), ("fill", Background),
                ("stroke", Rule)]),
        content);

    /// <summary>Attributes that are null are left out.</summary>
    public static XElement Element(string name, (string Name, object? Value)[] attributes, params object?[] content)
    {
        var given = attributes
            .Where(pair => pair.Value is not null)
            .Select(pair => new XAttribute(pair.Name, pair.Value is double x ? Number(x) : pair.Value!));
        return new(Namespace + name, given, content);
    }

    public static XElement Group(Point origin, params object?[] content) =>
        Element("g", [("transform", $"translate({origin})")], content);

    public static XElement Text(Point at, string text, params (string Name, object? Value)[] attributes) =>
        Element("text", [("x", at.X), ("y", at.Y), .. attributes], Plain(text));

    public static XElement Line(Point from, Point to, string colour) =>
        Element("path", [("d", $"M{from}L{to}"), ("stroke", colour)]);

    public static XElement Tooltip(string text) => Element("title", [], Plain(text));

    public static string Number(double value) => (Math.Round(value, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// One line of characters that XML can hold. Enumerating runes turns a lone surrogate into U+FFFD.
    /// </summary>
    public static string Plain(string text) => string.Concat(Display.Printable(text).EnumerateRunes()
        .Select(rune => rune.Value is '\n' or 0xFFFE or 0xFFFF ? $"\\u{rune.Value:x4}" : rune.ToString()));

    /// <summary>The width in a fixed-pitch font, where East Asian characters and emoji take two columns.</summary>
    public static int Columns(string text) => Plain(text).EnumerateRunes().Sum(Columns);

    /// <summary>The text, with its middle left out if it is wider than this.</summary>
    public static string Shortened(string text, int columns)
    {
        if (Columns(text) <= columns)
            return text;
        Rune[] runes = [.. Plain(text).EnumerateRunes()];
        return $"{string.Concat(Half(runes))}…{string.Concat(Half(Enumerable.Reverse(runes)).Reverse())}";

        IEnumerable<Rune> Half(IEnumerable<Rune> from)
        {
            int used = 0;
            return [.. from.TakeWhile(rune => (used += Columns(rune)) <= (columns - 1) / 2)];
        }
    }

    private static int Columns(Rune rune) => rune.Value >= 0x2E80 ? 2 : 1;
}
