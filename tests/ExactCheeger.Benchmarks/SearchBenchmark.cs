using System.Globalization;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving.Heuristics;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// The gap to the best published cuts on G-set, searching for all three constants. EXACT_CHEEGER_SEARCH_SECONDS is the
/// time for each graph (default 1).
/// </summary>
internal sealed class SearchBenchmark() : Benchmark("search")
{
    // The parameters were tuned with seed 0.
    private const ulong Seed = 2026;

    private static readonly string[] ShownAlone = ["G14", "G22", "G35", "G55", "G70", "G81"];

    public override IEnumerable<Row> Run()
    {
        if (DataFile("expected/gset-best-known.csv") is not { } bestKnown)
            yield break;
        if (DataFile("expected/paper-tables.csv") is not { } tables)
            yield break;
        string limitText = Environment.GetEnvironmentVariable("EXACT_CHEEGER_SEARCH_SECONDS") ?? "1";
        double limit = double.Parse(limitText, CultureInfo.InvariantCulture);
        var work = Work.Default with { Seed = Seed };
        var paper = Rows(tables).ToDictionary(row => row[0]);
        var runs = new List<(string Name, double Gap, double Seconds, bool BeatsPaper)>();
        foreach (string[] row in Rows(bestKnown))
        {
            if (DataFile($"gset/{row[0]}") is not { } path)
                yield break;
            var graph = GraphSource.Load(path);
            var (found, seconds) = Time(() => LocalSearch.Run(graph, work.Within(limit), SearchBudget.WholeTime));
            double gap = 100 * (1 - (found.MaxCut.Value / NumberParser.Parse(row[1])).ToDouble());
            runs.Add((row[0], gap, seconds, paper.TryGetValue(row[0], out string[]? entries) && Beats(found, entries)));
            if (ShownAlone.Contains(row[0]))
            {
                string answer = $"cut {found.MaxCut.Value.ToText()}; best known {row[1]}";
                yield return new($"search {row[0]}", seconds, work.Threads, answer);
            }
        }

        var inPaper = runs.FindAll(run => paper.ContainsKey(run.Name));
        int beaten = inPaper.Count(run => run.BeatsPaper);
        yield return new(
            $"search, each of the paper's {inPaper.Count} graphs",
            inPaper.Average(run => run.Seconds),
            work.Threads,
            $"mean gap {inPaper.Average(run => run.Gap):F3}%; above every entry of Tables 2 and 3 on {beaten}",
            beaten == inPaper.Count);
        yield return new(
            $"search, each of all {runs.Count} graphs",
            runs.Average(run => run.Seconds),
            work.Threads,
            $"mean gap {runs.Average(run => run.Gap):F3}%, largest {runs.Max(run => run.Gap):F3}%; "
                + $"best known met on {runs.Count(run => run.Gap <= 0)}");
    }

    private static IEnumerable<string[]> Rows(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(','));

    // After the name come two columns for h⁺, two for ĥ⁺ and four cuts.
    private static bool Beats(SearchResult found, string[] entries)
    {
        var cut = found.MaxCut;
        TernaryCut[] ours = [found.HPlus!, found.HPlus!, found.HHatPlus!, found.HHatPlus!, cut, cut, cut, cut];
        return ours.Zip(entries.Skip(1)).All(pair => pair.First.Value > NumberParser.Parse(pair.Second));
    }
}
