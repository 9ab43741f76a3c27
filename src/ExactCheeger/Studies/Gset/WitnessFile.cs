using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving.Heuristics;

namespace ExactCheeger.Studies.Gset;

/// <summary>
/// A claims file that gathers the best witnesses and upper ends of many runs, in the format of
/// docs/reference/gset.md. An end of an interval is only ever replaced by a better one.
/// </summary>
internal sealed class WitnessFile
{
    private readonly string path;
    private readonly IReadOnlyList<GsetEntry> catalog;
    private readonly Action<string, string> writeWhole;

    // Each graph's rows, in the order of Quantities.ConstantsAndMaxCut.
    private readonly Dictionary<GsetEntry, WitnessRow[]> rows = [];

    // The file as it is on disk, for the line numbers of errors.
    private string[] lines;

    /// <summary>Reads the file, if there is one, and recounts its witnesses.</summary>
    /// <param name="path">The file.</param>
    /// <param name="catalog">The graphs that it may hold, in the order in which they are written.</param>
    /// <param name="graphOf">Null for a graph that is not at hand, whose rows are kept without a recount.</param>
    /// <param name="writeWhole">Writes a text to a path, whole or not at all.</param>
    /// <exception cref="InputException">The file is damaged.</exception>
    public WitnessFile(
        string path,
        IReadOnlyList<GsetEntry> catalog,
        Func<GsetEntry, Graph?> graphOf,
        Action<string, string> writeWhole)
    {
        this.path = path;
        this.catalog = catalog;
        this.writeWhole = writeWhole;
        lines = File.Exists(path) ? File.ReadAllLines(path) : [];
        foreach (var ofOneGraph in ParseLines().GroupBy(row => row.Entry))
            rows[ofOneGraph.Key] = InOrder([.. ofOneGraph]);
        foreach (var entry in rows.Keys)
        {
            if (graphOf(entry) is { } graph)
                Recount(entry, graph);
        }
    }

    /// <summary>The rows of each graph that the file holds.</summary>
    public IEnumerable<IReadOnlyList<WitnessRow>> Graphs => catalog.Where(rows.ContainsKey).Select(each => rows[each]);

    /// <summary>The stored witnesses of a graph, recounted. None if the file lacks it.</summary>
    /// <exception cref="InputException">One does not attain its value.</exception>
    public TernaryCut[] Recount(GsetEntry entry, Graph graph) =>
        Array.ConvertAll(rows.GetValueOrDefault(entry, []), row => Recount(row, graph));

    /// <summary>Takes over what is better, and writes the whole file.</summary>
    /// <param name="result">A result that <see cref="GsetResult.HasProvenIntervals"/>.</param>
    /// <param name="graph">Its graph.</param>
    /// <exception cref="InputException">The file contradicts the result, and is left as it was.</exception>
    public void Merge(GsetResult result, Graph graph)
    {
        var stored = rows.GetValueOrDefault(result.Entry);
        var merged = new List<WitnessRow>();
        foreach (var (index, quantity) in Quantities.ConstantsAndMaxCut.Index())
        {
            // A cut has the same value in all three ratios, and wins a tie because it is shorter to write.
            var witness = result.Witness(Quantity.HMax)!.As(quantity).Or(result.Witness(quantity)!);
            var found = WitnessRow.Of(result.Entry, witness, result.UpperBound(quantity)!.Value);
            merged.Add(stored is null ? found : Narrowed(stored[index], found, graph));
        }

        rows[result.Entry] = [.. merged];
        lines = [.. Graphs.SelectMany(ofOneGraph => ofOneGraph).Select(row => row.Text)];
        writeWhole(path, string.Concat(lines.Select(line => line + "\n")));
    }

    private WitnessRow Narrowed(WitnessRow stored, WitnessRow found, Graph graph)
    {
        var best = found.Interval.Lower > stored.Interval.Lower ? found : stored;
        var upper = Exact.Min(stored.Interval.Upper, found.Interval.Upper);
        if (best.Interval.Lower > upper)
            throw Damaged(stored, $"{stored.Subject} is in {stored.Interval} here, but proven in {found.Interval}");
        bool isNarrower = best != stored || upper < stored.Interval.Upper;
        return isNarrower ? WitnessRow.Of(stored.Entry, Recount(best, graph), upper) : stored;
    }

    private List<WitnessRow> ParseLines()
    {
        var parsed = new List<WitnessRow>();
        foreach (var (index, line) in lines.Index().Where(each => !string.IsNullOrWhiteSpace(each.Item)))
        {
            try
            {
                var row = WitnessRow.Parse(line, catalog);
                if (parsed.Exists(earlier => earlier.Subject == row.Subject))
                    throw new FormatException($"this is a second row for {row.Subject}");
                parsed.Add(row);
            }
            catch (FormatException error)
            {
                throw Damaged(index, error.Message);
            }
        }

        return parsed;
    }

    private WitnessRow[] InOrder(WitnessRow[] ofOneGraph) => Array.ConvertAll(
        Quantities.ConstantsAndMaxCut,
        quantity => Array.Find(ofOneGraph, row => row.Quantity == quantity)
            ?? throw Damaged(ofOneGraph[^1], $"{ofOneGraph[^1].Entry.Name} has no row for {quantity.Name()}"));

    private TernaryCut Recount(WitnessRow row, Graph graph)
    {
        var cut = TernaryCut.TryOf(graph, row.Quantity, row.Sides);
        if (cut is not null && cut.Value == row.Interval.Lower)
            return cut;
        string actual = cut?.Value.ToText() ?? "no value";
        throw Damaged(row, $"the witness for {row.Subject} recounts to {actual}, not {row.Interval.Lower.ToText()}");
    }

    private InputException Damaged(WitnessRow row, string cause) => Damaged(Array.IndexOf(lines, row.Text), cause);

    private InputException Damaged(int index, string cause) =>
        new(path, index + 1, $"{cause}. The file is left as it is; mend it, or name another.");
}
