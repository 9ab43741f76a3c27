using System.Text.Json;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Writing;
using ExactCheeger.Studies.Gset;

namespace ExactCheeger.Cli.Tables;

/// <summary>
/// Tables 2 and 3 beside the published figures, in each output format. Every text in them is ours, so none needs
/// escaping.
/// </summary>
internal static class TableWriters
{
    private const string Legend = "Where the paper prints another figure, it follows in brackets.";

    public static void Text(ResultWriter output, TableLine[] lines)
    {
        var tables = Tables(
            lines,
            modified: name => $"{name}^",
            marked: cell => $"{cell.OursPrinted} {Relation(cell)} [{cell.PaperPrinted}]");
        foreach (var (title, rows) in tables)
        {
            output.Text.WriteLine(title);
            output.Text.WriteTable(rows);
            output.Text.WriteLine();
        }

        output.Text.WriteLine($"{Legend} A ^ marks the modified objective.");
    }

    public static void Markdown(ResultWriter output, TableLine[] lines)
    {
        var tables = Tables(
            lines,
            modified: name => $"modified {name}",
            marked: cell => $"**{cell.OursPrinted}** {Relation(cell)} [{cell.PaperPrinted}]");
        foreach (var (title, rows) in tables)
        {
            output.WriteVerbatim($"{title}\n\n");
            foreach (string[] row in rows.Take(1).Append([.. rows[0].Select(_ => "---")]).Concat(rows.Skip(1)))
                output.Text.WriteLine($"| {string.Join(" | ", row)} |");
            output.Text.WriteLine();
        }

        output.Text.WriteLine(Legend);
    }

    public static void Latex(ResultWriter output, TableLine[] lines)
    {
        var tables = Tables(
            lines,
            modified: name => $@"$\widehat{{\mathrm{{{name}}}}}$",
            marked: cell => $@"\textbf{{{cell.OursPrinted}}} ${Relation(cell)}$ [{cell.PaperPrinted}]");
        foreach (var (title, rows) in tables)
        {
            output.WriteVerbatim("\\begin{table}\n\\centering\n");
            output.Text.WriteLine($"\\caption{{{title}. {Legend}}}");
            output.WriteVerbatim("\\begin{tabular}{lllll}\n\\hline\n");
            foreach (var (index, row) in rows.Index())
                output.Text.WriteLine($@"{string.Join(" & ", row)} \\{(index == 0 ? @" \hline" : "")}");
            output.WriteVerbatim("\\hline\n\\end{tabular}\n\\end{table}\n");
        }
    }

    public static void Csv(ResultWriter output, TableLine[] lines)
    {
        string[] names = [.. PaperColumn.All.Select(column => column.Name)];
        var paperNames = names.Select(name => $"paper_{name}");
        output.Text.WriteLine(string.Join(',', ["graph", .. names, .. paperNames, "differs"]));
        foreach (var line in lines)
        {
            var ours = line.Cells.Select(cell => cell.OursPrinted);
            var paper = line.Cells.Select(cell => cell.PaperPrinted);
            string differing = string.Join(' ', Differing(line));
            output.Text.WriteLine(string.Join(',', [line.Graph.Name, .. ours, .. paper, differing]));
        }
    }

    public static void Json(ResultWriter output, TableLine[] lines)
    {
        foreach (var line in lines)
            output.WriteJsonLine(json => WriteFields(json, line));
    }

    private static void WriteFields(Utf8JsonWriter json, TableLine line)
    {
        json.WriteGraph(line.Graph.Name, line.Graph.Vertices, line.Graph.Edges, line.Graph.Fingerprint);
        foreach (var cell in line.Cells)
            json.WriteExact(cell.Column.Name, cell.Ours);
        json.WriteStartObject("paper");
        foreach (var cell in line.Cells)
            json.WriteExact(cell.Column.Name, cell.Paper);
        json.WriteEndObject();
        json.WriteStrings("differs", Differing(line));
    }

    private static IEnumerable<string> Differing(TableLine line) =>
        line.Cells.Where(cell => cell.Difference != 0).Select(cell => cell.Column.Name);

    private static char Relation(TableCell cell) => cell.Difference > 0 ? '>' : '<';

    private static IEnumerable<(string Title, string[][] Rows)> Tables(
        TableLine[] lines, Func<string, string> modified, Func<TableCell, string> marked)
    {
        foreach (bool isCut in (bool[])[false, true])
        {
            string[] heading = ["graph", .. PaperColumn.All.Where(column => column.IsCut == isCut).Select(Heading)];
            yield return (
                isCut
                    ? "Table 3: cuts found by the recursive spectral cut"
                    : "Table 2: ratios found for the dual Cheeger constant and its modified form",
                [heading, .. lines.Select(Row)]);

            string[] Row(TableLine line) =>
                [line.Graph.Name, .. line.Cells.Where(cell => cell.Column.IsCut == isCut).Select(Entry)];
        }

        string Entry(TableCell cell) => cell.Difference == 0 ? cell.OursPrinted : marked(cell);

        string Heading(PaperColumn column)
        {
            string method = column.Partition == Partition.Threshold ? "2TSC" : "IP";
            return (column.Objective == Objective.HPlus ? method : modified(method)) + (column.IsCut ? "-RSC" : "");
        }
    }
}
