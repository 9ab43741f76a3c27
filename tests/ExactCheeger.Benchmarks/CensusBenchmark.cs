using System.Text.Json;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// The census as a whole process, beside <c>exact --json</c> on the same file and beside geng, which makes the graphs.
/// </summary>
internal sealed class CensusBenchmark() : Benchmark("census")
{
    // Connected graphs, OEIS A001349.
    private const int OnNine = 261_080;
    private const int OnTen = 11_716_571;

    public override IEnumerable<Row> Run()
    {
        if ((FindProgram("nauty-geng") ?? FindProgram("geng")) is not { } geng)
            yield break;
        var folder = Directory.CreateTempSubdirectory("exact-cheeger-census-");
        try
        {
            string graphs = Path.Combine(folder.FullName, "graphs.g6");
            string answers = Path.Combine(folder.FullName, "exact.jsonl");
            int threads = Environment.ProcessorCount;
            Output(geng, ["-cq", "9", graphs]);
            var (nine, nineSeconds) = Time(() => Census(graphs, threads), runs: 3);
            var (_, exactSeconds) = Time(() => Output(Tool, ["exact", graphs, "--json", "--output", answers]));
            var gaps = File.ReadLines(answers).Select(line => Gaps(JsonElement.Parse(line))).ToList();
            bool agrees = nine == new Counts(gaps.Count, gaps.Count(gap => gap.Low), gaps.Count(gap => gap.High));
            var exact = new Peer("exact --json", exactSeconds, threads);
            yield return new("census, connected, 9 vertices", nineSeconds, threads, $"{nine}", agrees, exact);
            string rate = $"{OnNine / exactSeconds:N0} graphs a second";
            yield return new("exact --json, the same graphs", exactSeconds, threads, rate, gaps.Count == OnNine);

            var (_, gengSeconds) = Time(() => Output(geng, ["-cq", "10", graphs]));
            var generating = new Peer("geng, only to make them", gengSeconds, 1);
            foreach (int count in new[] { 1, threads }.Distinct())
            {
                var (ten, seconds) = Time(() => Census(graphs, count));
                bool isWhole = ten.Graphs == OnTen;
                yield return new("census, connected, 10 vertices", seconds, count, $"{ten}", isWhole, generating);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static (bool Low, bool High) Gaps(JsonElement line) =>
        (Value(line, "hMax") != Value(line, "hPlus"), Value(line, "hPlus") != Value(line, "hHatPlus"));

    private static string? Value(JsonElement line, string quantity) =>
        line.GetProperty(quantity).GetProperty("value").GetString();

    private static Counts Census(string file, int threads)
    {
        var json = JsonElement.Parse(Output(Tool, ["census", file, "--json", "--threads", $"{threads}"])!);
        var counts = json.GetProperty("counts");
        return new(
            json.GetProperty("graphs").GetInt32(),
            counts.GetProperty("hMaxBelowHPlus").GetInt32(),
            counts.GetProperty("hPlusBelowHHatPlus").GetInt32());
    }

    private sealed record Counts(int Graphs, int BelowHPlus, int BelowHHatPlus)
    {
        public override string ToString() => $"{Graphs} graphs, gaps on {BelowHPlus} and {BelowHHatPlus}";
    }
}
