using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Studies.Gset;

/// <summary>
/// The intervals of a <see cref="WitnessFile"/> as the Markdown table of docs/results/gset-intervals.md.
/// </summary>
internal static class IntervalTable
{
    private const string Heading = "| graph | h⁺ | ĥ⁺ | h_max | maxCut |";
    private const string Rule = "|---|---|---|---|---|";
    private const int Places = 6;

    /// <summary>The page with its last such table replaced, or with one added at its end.</summary>
    public static string InPage(string page, WitnessFile claims)
    {
        List<string> lines = page.Length == 0 ? [] : [.. page.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n')];
        string[] table = [Heading, Rule, .. claims.Graphs.Select(Row)];
        int start = lines.LastIndexOf(Heading);
        if (start >= 0)
        {
            int length = lines.Skip(start).TakeWhile(line => line.StartsWith('|')).Count();
            lines.RemoveRange(start, length);
            lines.InsertRange(start, table);
        }
        else
        {
            lines.AddRange(lines.Count == 0 ? table : ["", .. table]);
        }

        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static string Row(IReadOnlyList<WitnessRow> rows) =>
        $"| {rows[0].Entry.Name} | {string.Join(" | ", rows.Select(Cell))} |";

    // Decimals are rounded outwards, so that what is printed is proven too.
    private static string Cell(WitnessRow row)
    {
        var interval = row.Interval;
        if (interval.IsExact)
            return interval.Lower.ToText();
        if (row.Quantity == Quantity.MaxCut)
            return interval.ToString();
        string lower = interval.Lower.RoundedDown(Places).ToDecimalText(Places);
        string upper = interval.Upper.RoundedUp(Places).ToDecimalText(Places);
        return $"[{lower}, {upper}]";
    }
}
