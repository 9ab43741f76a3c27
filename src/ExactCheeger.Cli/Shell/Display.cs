using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using Rationals;

namespace ExactCheeger.Cli.Shell;

/// <summary>How numbers, cuts and tables are shown to people.</summary>
internal static class Display
{
    private const int MostLabelsShown = 40;

    public static string Decimal(Rational value) => value.ToDecimalText(Phrases.DecimalPlaces);

    /// <summary>The end of a proven interval, rounded outwards so that what is printed is proven too.</summary>
    public static string End(Rational value, bool isUpper, int places = Phrases.DecimalPlaces)
    {
        if (value.Denominator.IsOne)
            return value.ToText();
        var rounded = isUpper ? value.RoundedUp(places) : value.RoundedDown(places);
        return rounded.ToDecimalText(places);
    }

    public static string Heading(GraphInput input) => input.Model is { } model
        ? Heading(input.Name, model)
        : Heading(input.Name, input.Graph.VertexCount, input.Graph.EdgeCount);

    public static string Heading(string name, QuadraticModel model) =>
        $"{Phrases.OnOneLine(name)}: {model.Convention.Noun} with {Phrases.Count(model.VariableCount, "variable")}, "
        + Phrases.Count(model.Listed.EdgeCount, "term");

    public static string Heading(string name, int vertices, int edges) =>
        $"{Phrases.OnOneLine(name)}: {Phrases.Vertices(vertices)}, {Phrases.Count(edges, "edge")}";

    /// <summary>What follows the heading for a graph from a file: its format, and the columns that were used.</summary>
    public static string HowRead(GraphInput input) => (input.Format, input.Columns) switch
    {
        (null, _) => "",
        (var format, null) => $" ({format})",
        (var format, var columns) => $" ({format}: {columns})",
    };

    /// <summary>The two sides, or their sizes when they are too long to read.</summary>
    public static string Sides(TernaryCut cut)
    {
        int plus = cut.Sides.AsSpan().Count((sbyte)1);
        int minus = cut.Sides.AsSpan().Count((sbyte)-1);
        return plus + minus <= MostLabelsShown
            ? $"+{{{string.Join(' ', cut.Plus)}}} -{{{string.Join(' ', cut.Minus)}}}"
            : $"{plus} plus, {minus} minus, {cut.Sides.Length - plus - minus} neither (--json lists them)";
    }

    /// <summary>Several lines, each as <see cref="Phrases.OnOneLine"/> leaves it.</summary>
    public static string Printable(string text) => string.Join('\n', text.Split('\n').Select(Phrases.OnOneLine));

    /// <summary>
    /// Indented rows in left-aligned columns. The last cell of a row is not padded, so it may be long.
    /// </summary>
    public static void WriteTable(this TextWriter text, IEnumerable<string[]> rows)
    {
        var table = rows.Select(row => Array.ConvertAll(row, Phrases.OnOneLine)).ToList();
        var widths = new int[table.Count == 0 ? 0 : table.Max(row => row.Length)];
        foreach (var row in table)
        {
            for (int column = 0; column < row.Length - 1; column++)
                widths[column] = Math.Max(widths[column], row[column].Length);
        }

        foreach (var row in table)
            text.WriteLine(string.Concat(row.Select((cell, column) => "  " + cell.PadRight(widths[column]))).TrimEnd());
    }
}
