using System.Text.Json;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Studies.Gset;
using Rationals;

namespace ExactCheeger.Cli.Gset;

/// <summary>
/// One line for each graph of <c>gset run</c>, printed as it finishes, so the columns have fixed widths.
/// </summary>
internal sealed class GsetRunOutput(ResultWriter output, GsetDepth depth, bool asJson)
{
    private static readonly (string Heading, GsetDepth Depth, Func<GsetResult, string?> Cell)[] Columns =
    [
        ("vertices", GsetDepth.Algorithms, result => $"{result.Entry.Vertices}"),
        ("edges", GsetDepth.Algorithms, result => $"{result.Entry.Edges}"),
        ("IP hPlus", GsetDepth.Algorithms, result => Ratio(result, Quantity.HPlus)),
        ("IP hHatPlus", GsetDepth.Algorithms, result => Ratio(result, Quantity.HHatPlus)),
        ("paper cut", GsetDepth.Algorithms, result => result.Published(Quantity.MaxCut)?.ToText()),
        ("RSC cut", GsetDepth.Algorithms, result => result.Computed(Quantity.MaxCut)?.ToText()),
        ("search cut", GsetDepth.Search, result => result.Searched(Quantity.MaxCut)?.ToText()),
        ("best known", GsetDepth.Algorithms, result => $"{result.Entry.BestKnownCut}"),
        ("proven <=", GsetDepth.Bounds, result => result.UpperBound(Quantity.MaxCut)?.ToText()),
    ];

    private bool hasHeading;

    public void Write(GsetResult result)
    {
        if (asJson)
            output.WriteJsonLine(json => WriteJson(json, result));
        else
            WriteText(result);
        output.Flush();
    }

    private static string? Ratio(GsetResult result, Quantity quantity) =>
        result.Computed(quantity)?.ToDecimalText(PublishedTables.Places);

    private static void WriteColumns(Utf8JsonWriter json, IEnumerable<Rational> values)
    {
        foreach (var (column, value) in PaperColumn.All.Zip(values))
            json.WriteExact(column.Name, value);
    }

    private static void WriteJson(Utf8JsonWriter json, GsetResult result)
    {
        var entry = result.Entry;
        json.WriteGraph(entry.Name, entry.Vertices, entry.Edges, entry.Fingerprint, format: "gset");
        json.WriteString("verdict", result.Verdict.Name());
        json.WriteString("detail", result.Detail);
        foreach (var column in PaperColumn.All)
            json.WriteExact(column.Name, result.Algorithms?.Cuts[column.Name].Value);
        json.WriteBoolean("converged", result.Algorithms?.Converged ?? false);
        json.WriteObject("paper", PublishedTables.Of(result.Entry.Name), figures => WriteColumns(json, figures));
        json.WriteExact("bestKnown", result.Entry.BestKnownCut);
        json.WriteObject("search", result.Search, search =>
        {
            foreach (var cut in search.Cuts.Values.Where(cut => cut.Quantity != Quantity.MaxCut))
                json.WriteCut(cut.Quantity.Name(), cut);
            json.WriteExact("cut", result.Searched(Quantity.MaxCut));
        });
        json.WriteObject("bounds", result.Bounds, bounds =>
        {
            foreach (var (name, interval) in bounds.Intervals)
                json.WriteInterval(name, interval);
        });
    }

    private void WriteText(GsetResult result)
    {
        var shown = Array.FindAll(Columns, column => column.Depth <= depth);
        if (!hasHeading)
            output.Text.WriteLine($"graph  {string.Join("  ", shown.Select(column => column.Heading))}  checks");
        hasHeading = true;
        var cells = shown.Select(column => (column.Cell(result) ?? "-").PadLeft(column.Heading.Length));
        string detail = result.Verdict == Verdict.Confirmed ? "" : $": {result.Detail}";
        output.Text.WriteLine($"{result.Entry.Name,-5}  {string.Join("  ", cells)}  {result.Verdict.Name()}{detail}");
    }
}
