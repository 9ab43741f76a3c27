using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Studies.Census;

namespace ExactCheeger.Cli.Commands;

/// <summary>
/// A census as tables for people. The JSON form has every value of each distribution; here they are binned.
/// </summary>
internal static class CensusReport
{
    private const int Bins = 20;

    public static void Write(TextWriter text, CensusResult result)
    {
        var tally = result.Tally;
        text.WriteLine(Heading(result));
        if (tally.WithoutEdges > 0)
            text.WriteLine($"  {tally.WithoutEdges} without edges, and so without ratios");
        if (tally.Undecided > 0)
            text.WriteLine($"  {tally.Undecided} undecided within the time limit, and left out below");
        if (tally.Measured == 0)
            return;
        WriteSection(text, ["gap", "graphs", "widest", "on", "such as"], tally.Gaps.Select(GapRow));
        var ratioNames = Constants.Ratios.Select(ratio => ratio.Name());
        WriteSection(text, ["value", .. ratioNames], DistributionRows(tally.Distributions));
        var algorithms = Array.ConvertAll(tally.Heuristics, heuristic => HeuristicRow(heuristic, tally.Measured));
        if (algorithms.Length > 0)
            WriteSection(text, ["algorithm", "objective", "optimal", "worst ratio", "on", "such as"], algorithms);
    }

    private static string Heading(CensusResult result)
    {
        var orders = result.Tally.Orders.Keys;
        string size = orders.Count switch
        {
            0 => "",
            1 => $" on {Phrases.Vertices(orders.Single())}",
            _ => $" on {orders.Min()} to {orders.Max()} vertices",
        };
        string share = result.Part is { } part ? $", part {part.Share} of {part.Job}" : "";
        return Phrases.Count(result.Tally.Graphs, "graph") + size + share + (result.Complete ? "" : " (incomplete)");
    }

    private static void WriteSection(TextWriter text, string[] header, IEnumerable<string[]> rows)
    {
        text.WriteLine();
        text.WriteTable([header, .. rows]);
    }

    private static string[] GapRow(Gap gap) =>
        [$"{gap.Lower.Name()} < {gap.Upper.Name()}", $"{gap.Graphs}", .. Cells(gap.Widest)];

    private static string[] HeuristicRow(Heuristic heuristic, long graphs)
    {
        // Rounded down, so that 100% means every graph.
        string percent = (100 * Exact.Ratio(heuristic.Optimal, graphs)).RoundedDown(2).ToDecimalText(2);
        string name = heuristic.PartitionName is { } partition ? $"rsc {partition}" : "ip";
        return [name, heuristic.Objective.Name(), $"{heuristic.Optimal} ({percent}%)", .. Cells(heuristic.Worst)];
    }

    private static string[] Cells(Extreme extreme) => extreme.Graphs == 0
        ? []
        : [Phrases.Number(extreme.Value.ToRational()), $"{extreme.Graphs}", string.Join(' ', extreme.Examples)];

    private static IEnumerable<string[]> DistributionRows(Dictionary<Fraction, long>[] distributions)
    {
        int firstBin = distributions.Min(counts => Bin(counts.Keys.Min()));
        int lastBin = distributions.Max(counts => Bin(counts.Keys.Max()));
        for (int bin = firstBin; bin <= lastBin; bin++)
        {
            string range = bin == Bins ? "1" : $"[{Edge(bin)}, {Edge(bin + 1)})";
            yield return Row(range, counts => $"{counts.Where(row => Bin(row.Key) == bin).Sum(row => row.Value)}");
        }

        yield return Row("least", counts => counts.Keys.Min().ToString());
        yield return Row("greatest", counts => counts.Keys.Max().ToString());
        yield return Row("distinct", counts => $"{counts.Count}");

        string[] Row(string name, Func<Dictionary<Fraction, long>, string> cell) =>
            [name, .. distributions.Select(cell)];

        static int Bin(Fraction value) => (int)(value.ToRational() * Bins).Floor();

        static string Edge(int bin) => Exact.Ratio(bin, Bins).ToDecimalText(2);
    }
}
