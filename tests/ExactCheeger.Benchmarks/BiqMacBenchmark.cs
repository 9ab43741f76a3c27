using System.Text.Json;
using System.Text.RegularExpressions;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// h_max of the Biq Mac instances, whole process against whole process on one thread. EXACT_CHEEGER_BIQBIN names a
/// BiqBin binary, with its file <c>params</c> beside it.
/// </summary>
internal sealed partial class BiqMacBenchmark() : Benchmark("biqmac")
{
    public override IEnumerable<Row> Run()
    {
        if (DataFile("expected/biqmac-optima.csv") is not { } optima)
            yield break;
        string? biqBin = GivenProgram("EXACT_CHEEGER_BIQBIN");
        var instances = File.ReadLines(optima).Skip(1).Select(line => line.Split(','));
        foreach (var group in instances.GroupBy(row => GroupOf(row[0])))
        {
            double seconds = 0;
            double peerSeconds = 0;
            bool agrees = true;
            foreach (string[] row in group)
            {
                string path = DataFile($"biqmac/{row[0]}")!;
                string[] command = ["exact", path, "--quantity", "hMax", "--threads", "1", "--json"];
                var ours = Time(() => Output(Tool, command), runs: 3);
                (string Cut, double Seconds) theirs = biqBin is null ? (row[1], 0) : SolveWithBiqBin(biqBin, path);
                agrees &= ours.Result is not null
                    && JsonElement.Parse(ours.Result).GetProperty("maxCut").GetString() == row[1]
                    && theirs.Cut == row[1];
                seconds += ours.Seconds;
                peerSeconds += theirs.Seconds;
            }

            string answer = group.Count() == 1 ? $"{group.First()[1]}, proven" : "all proven";
            var peer = biqBin is null ? null : new Peer("BiqBin", peerSeconds, 1);
            yield return new($"h_max of {group.Key}", seconds, 1, answer, agrees, peer);
        }
    }

    private static string GroupOf(string instance) =>
        instance.StartsWith("g05_60", StringComparison.Ordinal) ? "g05_60.0 to .9" : instance;

    // BiqBin writes beside its input, so it gets a copy.
    private static (string Cut, double Seconds) SolveWithBiqBin(string biqBin, string path)
    {
        var folder = Directory.CreateTempSubdirectory("exact-cheeger-biqbin-");
        File.Copy(path, Path.Combine(folder.FullName, "graph"));
        string parameters = Path.Combine(Path.GetDirectoryName(biqBin)!, "params");
        var (output, seconds) = Time(() => Output(biqBin, ["graph", parameters], folder: folder.FullName));
        folder.Delete(recursive: true);
        return (MaximumValue().Match(output ?? "").Groups[1].Value, seconds);
    }

    [GeneratedRegex(@"Maximum value = (\d+)")]
    private static partial Regex MaximumValue();
}
