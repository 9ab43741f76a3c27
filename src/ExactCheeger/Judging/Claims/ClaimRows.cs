using System.Text.Json;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Judging.Claims;

/// <summary>
/// A row of a claims file: its non-empty fields, looked up by name in any letter case, or the problem that made it
/// unreadable.
/// </summary>
internal sealed record ClaimRow(long Line, IReadOnlyDictionary<string, string> Fields, string? Problem = null)
{
    public string? this[string name] => Fields.GetValueOrDefault(name);
}

/// <summary>Splits a claims file, JSON Lines or CSV, into rows.</summary>
internal static partial class ClaimRows
{
    private const string Separators = ",;\t";

    /// <exception cref="InputException">The text is neither JSON nor CSV, or it has no rows.</exception>
    public static List<ClaimRow> Parse(string text, string source)
    {
        (long Number, string Text)[] lines = JsonText.TryParse(text) switch
        {
            { ValueKind: JsonValueKind.Array } list => [.. Located(list.EnumerateArray(), text)],
            { ValueKind: JsonValueKind.Object } only => [.. Located([only], text)],
            _ => [.. ContentLines(text)],
        };
        List<ClaimRow> rows = [];
        if (lines.Length > 0)
        {
            bool isJson = lines[0].Text.TrimStart()[0] is '{' or '[';
            rows = isJson ? [.. lines.Select(JsonRow)] : CsvRows(lines, source);
        }

        return rows.Count > 0 ? rows : throw new InputException(source, null, "there are no claims in it");
    }

    [GeneratedRegex(@"^[+-]?[1-9]\d{0,2},\d{3}$")]
    private static partial Regex Thousands();

    private static IEnumerable<(long Number, string Text)> ContentLines(string text) => text.Split('\n')
        .Select((line, index) => (Number: index + 1L, Text: line))
        .Where(line => HasContent(line.Text.Trim()));

    private static bool HasContent(string line) => line is not ([] or ['#', ..] or ['/', '/', ..]);

    // Each item with the line on which it starts.
    private static IEnumerable<(long Number, string Text)> Located(IEnumerable<JsonElement> items, string text)
    {
        long line = 1;
        int previousStart = 0;
        int searchFrom = 0;
        foreach (string item in items.Select(item => item.GetRawText()))
        {
            int start = Math.Max(searchFrom, text.IndexOf(item, searchFrom, StringComparison.Ordinal));
            line += text.AsSpan(previousStart..start).Count('\n');
            previousStart = start;
            searchFrom = start + 1;
            yield return (line, item);
        }
    }

    // A quoted cell may run over several lines, as when pandas saves a NumPy array.
    private static IEnumerable<(long Number, List<string>? Cells)> Records(
        (long Number, string Text)[] lines, char separator)
    {
        for (int at = 0; at < lines.Length; at++)
        {
            long number = lines[at].Number;
            var cells = Csv.Split(lines[at].Text, separator);
            int last = cells is null && HasOddQuotes(lines[at]) ? Array.FindIndex(lines, at + 1, HasOddQuotes) : -1;
            if (last > 0)
            {
                string joined = string.Join('\n', lines[at..(last + 1)].Select(line => line.Text));
                cells = Csv.Split(joined, separator);
                if (cells is not null)
                    at = last;
            }

            yield return (number, cells);
        }

        static bool HasOddQuotes((long Number, string Text) line) => line.Text.Count('"') % 2 == 1;
    }

    private static ClaimRow Bad(long line, string problem) => new(line, new Dictionary<string, string>(), problem);

    private static ClaimRow Row(long line, IEnumerable<(string Name, string Text)> cells)
    {
        var fields = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, text) in cells)
        {
            if (string.IsNullOrWhiteSpace(text) || string.IsNullOrWhiteSpace(name))
                continue;
            if (!fields.TryAdd(name.Trim(), text.Trim()))
                return Bad(line, $"{Phrases.Quote(name)} is given twice");
        }

        return new(line, fields);
    }

    private static ClaimRow JsonRow((long Number, string Text) line)
    {
        if (JsonText.TryParse(line.Text) is not { ValueKind: JsonValueKind.Object } json)
            return Bad(line.Number, """each line is one JSON object, such as {"graph": "petersen", "value": 12}""");

        // A result of one of our own commands names its graph in an object, and is read as a solution.
        var name = json.Field("graph")?.Field("name");
        if (name is not null && json.Field("schema") is not null && json.Field("value") is null)
            return Row(line.Number, [("graph", name.Value.AsTyped()), ("solution", line.Text)]);
        var fields = json.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Null);
        if (!SolutionJson.IsCut(json))
            return Row(line.Number, fields.SelectMany(Cells));
        var isOfCut = fields.ToLookup(field => SolutionJson.IsPartOfCut(field.Name) && !IsColumn(field.Name, "value"));
        string cut = $"{{{string.Join(',', isOfCut[true])}}}";
        return Row(line.Number, [.. isOfCut[false].SelectMany(Cells), ("solution", cut)]);

        // Any other object gives columns such as "result.cost", as pandas would make of it.
        IEnumerable<(string Name, string Text)> Cells(JsonProperty field) =>
            field.Value.ValueKind != JsonValueKind.Object || IsColumn(field.Name, "graph", "solution", "value")
                ? [(field.Name, ((field.NameEquals("graph") ? name : null) ?? field.Value).AsTyped())]
                : field.Value.Leaves().Select(leaf => ($"{field.Name}.{leaf.Path}", leaf.Value.AsTyped()));
    }

    private static List<ClaimRow> CsvRows((long Number, string Text)[] lines, string source)
    {
        // The header is the first line with a "graph" column under some separator. Any lines above it are a title.
        var (at, separator, header) = lines
            .SelectMany((line, index) => Separators.Select(mark => (index, mark, Cells: Csv.Split(line.Text, mark))))
            .FirstOrDefault(tried => tried.Cells?.Count > 1 && tried.Cells.Any(cell => IsColumn(cell, "graph")));
        if (header is null)
        {
            throw new InputException(
                source,
                null,
                "a claims file is JSON Lines, or CSV with a header such as graph,quantity,value,solution,optimal");
        }

        List<ClaimRow> rows = [];
        foreach (var (number, cells) in Records(lines[(at + 1)..], separator))
        {
            if (cells is null)
            {
                rows.Add(Bad(number, "a quote is not closed"));
            }
            else if (!cells.Skip(header.Count).All(string.IsNullOrWhiteSpace))
            {
                string mismatch = $"the row has {cells.Count} fields and the header {header.Count}";
                rows.Add(Bad(number, $"{mismatch}; quote a field that holds the separator"));
            }
            else if (!cells.All(string.IsNullOrWhiteSpace))
            {
                rows.Add(Row(number, header.Zip(cells, Field)));
            }
        }

        return rows;

        (string Name, string Text) Field(string name, string cell) =>
            (name, IsColumn(name, "graph", "solution") ? cell : WithDecimalPoint(cell.Trim(), separator));
    }

    private static bool IsColumn(string heading, params string[] names) =>
        names.Contains(heading.Trim(), StringComparer.OrdinalIgnoreCase);

    // Turns a decimal comma into a point. Unless the separator is a semicolon, the comma of 13,327 may instead group
    // thousands, so such a cell is left as it is and later refused as no number.
    private static string WithDecimalPoint(string cell, char separator)
    {
        string pointed = cell.Replace(',', '.');
        bool mayGroupThousands = separator != ';' && Thousands().IsMatch(cell);
        return !mayGroupThousands && NumberParser.TryParse(pointed, out _, out _) ? pointed : cell;
    }
}
