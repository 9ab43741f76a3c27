using System.Xml.Linq;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Studies.Gset;
using Rationals;

namespace ExactCheeger.Cli.Pictures;

/// <summary>The report of <c>gset run</c>: one HTML file with no script, that loads nothing.</summary>
internal static class GsetPage
{
    private const string Style = $$"""
        body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: {{Svg.Ink}}; background: {{Svg.Background}} }
        body { max-width: 1040px; margin: 2em auto; padding: 0 1em }
        section { overflow-x: auto }
        h2 { margin: 1.8em 0 0.2em }
        table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
        th, td { padding: 0 0.55em; text-align: right; white-space: nowrap }
        tr :first-child { text-align: left }
        thead tr { border-bottom: 1px solid {{Svg.Ink}} }
        tbody tr:nth-child(even) { background: #f6f8fa }
        thead th { white-space: normal; vertical-align: bottom }
        .closed { font-weight: bold; background: #dafbe1 }
        svg { vertical-align: middle; font-size: 12px; font-weight: normal }
        ul { list-style: none; padding: 0 }
        footer { margin-top: 2em; font-size: 13px; color: {{Svg.Muted}} }
        """;

    private static readonly Series[] AllSeries =
    [
        new(
            Mark.Paper,
            "paper",
            "the best figure in the paper's Table 2 or 3",
            GsetDepth.Algorithms,
            (result, q) => result.Published(q)),
        new(
            Mark.Algorithms,
            "ours",
            "the best of the paper's algorithms in this run",
            GsetDepth.Algorithms,
            (result, q) => result.Computed(q)),
        new(
            Mark.Search,
            "search",
            "the local search in this run",
            GsetDepth.Search,
            (result, q) => result.Searched(q)),
        new(
            Mark.BestKnown,
            "best known",
            "the best published cut",
            GsetDepth.Algorithms,
            (result, _) => result.Entry.BestKnownCut),
        new(
            Mark.Bound,
            "bound",
            "proven in this run, by whichever method gave the least: no cut does better",
            GsetDepth.Bounds,
            (result, q) => result.UpperBound(q)),
    ];

    public static string Of(IReadOnlyList<GsetResult> results, int asked, GsetDepth depth, ulong seed, double seconds)
    {
        var forCuts = Array.FindAll(AllSeries, series => series.Depth <= depth);
        var forRatios = Array.FindAll(forCuts, series => series.Mark != Mark.BestKnown);
        var failures = results.Where(result => result.Verdict != Verdict.Confirmed).ToArray();
        string limit = double.IsFinite(seconds)
            ? FormattableString.Invariant($"{seconds} s for each stage")
            : "no time limit";
        var signed = results.ToLookup(result => result.IsSigned);
        var page = Tag(
            "html",
            new XAttribute("lang", "en"),
            Tag(
                "head",
                new XElement("meta", new XAttribute("charset", "utf-8")),
                new XElement(
                    "meta", new XAttribute("name", "viewport"), new XAttribute("content", "width=device-width")),
                Tag("title", "G-set results"),
                Tag("style", Style)),
            Tag(
                "body",
                Tag("h1", "G-set results"),
                Tag("p", $"{results.Count - failures.Length} of {Phrases.Count(asked, "graph")} confirmed: " +
                    "every cut was recounted, and every result of IP and ÎP was proven to be an eigenpair " +
                    $"in exact arithmetic. Seed {seed}, {limit}."),
                failures.Select(Failure),
                Tag("ul", forCuts.Select(LegendItem), depth == GsetDepth.Bounds ? ClosedLegendItem() : null),
                Section("Maximum cut, positive weights", Quantity.MaxCut, forCuts, [.. signed[false]]),
                Section("Maximum cut, signed weights", Quantity.MaxCut, forCuts, [.. signed[true]]),
                Section("Dual Cheeger constant h⁺", Quantity.HPlus, forRatios, results),
                Section("Modified dual Cheeger constant ĥ⁺", Quantity.HHatPlus, forRatios, results),
                Tag("footer", "Made by exact-cheeger. " +
                    "The paper is Dual Cheeger Constants, Signless 1-Laplacians and Maxcut, by Shao, Yang and Zhang. " +
                    $"Best-known cuts are from {GsetCatalog.BestKnownCredit}; newer records may exist.")));
        return $"<!DOCTYPE html>\n{page.ToString(SaveOptions.DisableFormatting).ReplaceLineEndings("\n")}\n";
    }

    private static XElement Failure(GsetResult result) =>
        Tag("p", Tag("strong", $"{result.Entry.Name} is {result.Verdict.Name()}: "), result.Detail);

    private static XElement LegendItem(Series series) =>
        Tag("li", DotPlot.Symbol(series.Mark), " ", Tag("strong", series.Name), $": {series.Meaning}");

    private static XElement ClosedLegendItem() => Tag(
        "li",
        Closed("span", "closed"),
        ": a cut attains the bound, which is therefore the optimum. That cut may be better than the search's.");

    // The sign marks it where colour and weight are lost.
    private static XElement Closed(string tag, string text) => Tag(tag, new XAttribute("class", "closed"), $"= {text}");

    private static XElement? Section(
        string title, Quantity quantity, Series[] offered, IReadOnlyList<GsetResult> results)
    {
        if (results.Count == 0)
            return null;
        bool isCut = quantity == Quantity.MaxCut;
        var columns = Array.FindAll(
            offered, series => results.Any(result => series.Value(result, quantity) is not null));
        var plot = new DotPlot(results.SelectMany(Points).Select(point => point.Value));
        object[] headings =
            ["graph", "vertices", "edges", .. columns.Select(series => series.Name), plot.Axis(isCut ? "%" : "")];
        string reading = isCut
            ? "The plot shows each cut as a percentage of the best known."
            : "Bounds are rounded up unless they are closed, and other values to the nearest.";
        int closed = results.Count(result => result.IsClosed(quantity));
        string tally = columns.Any(series => series.Mark == Mark.Bound)
            ? $" Closed: {closed} of {Phrases.Count(results.Count, "interval")}."
            : "";
        return Tag(
            "section",
            Tag("h2", title),
            Tag("p", reading + tally),
            Tag(
                "table",
                Tag("thead", Tag("tr", headings.Select(heading => Tag("th", heading)))),
                Tag("tbody", results.Select(Row))));

        XElement Row(GsetResult result) => Tag(
            "tr",
            Tag("th", result.Entry.Name),
            Tag("td", result.Entry.Vertices),
            Tag("td", result.Entry.Edges),
            columns.Select(series => Cell(result, series)),
            Tag("td", plot.Row(Points(result))));

        XElement Cell(GsetResult result, Series series)
        {
            if (series.Value(result, quantity) is not { } value)
                return Tag("td", "–");
            string text = Print(result, series, value);
            return series.Mark == Mark.Bound && result.IsClosed(quantity) ? Closed("td", text) : Tag("td", text);
        }

        (Mark Mark, double Value, string Tooltip)[] Points(GsetResult result) =>
        [
            .. from series in columns
               let value = series.Value(result, quantity)
               where value.HasValue
               let plotted = isCut ? 100 * value.Value / result.Entry.BestKnownCut : value.Value
               select (series.Mark, plotted.ToDouble(), $"{series.Name}: {Print(result, series, value.Value)}"),
        ];

        string Print(GsetResult result, Series series, Rational value)
        {
            bool isOpenBound = series.Mark == Mark.Bound && !result.IsClosed(quantity);
            var outwards = isOpenBound ? value.RoundedUp(PublishedTables.Places) : value;
            return outwards.ToDecimalText(isCut ? 0 : PublishedTables.Places);
        }
    }

    // The empty text forces an end tag, which HTML needs.
    private static XElement Tag(string name, params object?[] content) => new(name, "", content);

    private sealed record Series(
        Mark Mark, string Name, string Meaning, GsetDepth Depth, Func<GsetResult, Quantity, Rational?> Value);
}
