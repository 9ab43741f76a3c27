using System.Globalization;
using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving.Bounds;

namespace ExactCheeger.Benchmarks;

/// <summary>The proofs of λₙ and φ, in process, beside CSDP; and the whole bounds command.</summary>
internal sealed class BoundsBenchmark() : Benchmark("bounds")
{
    private const double Tolerance = 1e-4;

    public override IEnumerable<Row> Run()
    {
        string? csdp = FindProgram("csdp");
        foreach (string name in new[] { "G1", "G14" })
        {
            if (DataFile($"gset/{name}") is not { } path)
                yield break;
            var graph = GraphSource.Load(path);
            var work = Work.Default with { Seed = 2026, Threads = 1 };
            var (phi, seconds) = Time(() => SpectralBounds.Of(graph, work)!.Phi.Interval, runs: 3);
            var (lower, upper) = (phi.Lower.ToDouble(), phi.Upper.ToDouble());
            var row = new Row($"prove λₙ and φ of {name}", seconds, 1, $"φ in [{lower:F9}, {upper:F9}]");
            if (csdp is not null)
            {
                var (theirs, peerSeconds) = SolveWithCsdp(csdp, graph);
                bool agrees = Math.Abs(theirs - lower) < Tolerance && Math.Abs(theirs - upper) < Tolerance;
                var peer = new Peer("CSDP", peerSeconds, 1);
                row = row with { Answer = $"{row.Answer}; CSDP {theirs:F7}", Agrees = agrees, Peer = peer };
            }

            yield return row;

            var (output, whole) = Time(() => Output(Tool, ["bounds", path, "--json", "--seed", "2026"])!);
            var cut = JsonElement.Parse(output).GetProperty("maxCut");
            string interval = $"maxCut in [{cut.GetProperty("lower")}, {cut.GetProperty("upper")}]";
            yield return new($"bounds {name}", whole, Work.Default.Threads, interval);
        }

        foreach (string name in new[] { "G63", "G81" })
        {
            if (DataFile($"gset/{name}") is not { } path)
                yield break;
            var graph = GraphSource.Load(path);
            var (bounds, seconds) = Time(() => SpectralBounds.Of(graph, Work.Default with { Seed = 2026 })!);
            string widths =
                $"λₙ within {Width(bounds.LambdaMax.Interval):0e0}, φ within {Width(bounds.Phi.Interval):0e0}";
            yield return new($"prove λₙ and φ of {name}", seconds, Work.Default.Threads, widths, bounds.IsComplete);
        }
    }

    private static double Width(Interval interval) => (interval.Upper - interval.Lower).ToDouble();

    // Maximises ⟨L, X⟩ with a unit diagonal, in the SDPA format. φ is that over the volume.
    private static (double Phi, double Seconds) SolveWithCsdp(string csdp, Graph graph)
    {
        int n = graph.VertexCount;
        var degrees = graph.Degrees<long>();
        var folder = Directory.CreateTempSubdirectory("exact-cheeger-csdp-");
        File.WriteAllLines(Path.Combine(folder.FullName, "phi.dat-s"),
        [
            $"{n}", "1", $"{n}", string.Join(' ', Enumerable.Repeat(1, n)),
            .. Enumerable.Range(1, n).Select(v => $"0 1 {v} {v} {degrees[v - 1]}"),
            .. Enumerable.Range(0, graph.EdgeCount)
                .Select(e => $"0 1 {graph.Tails[e] + 1} {graph.Heads[e] + 1} {-graph.Weights[e]}"),
            .. Enumerable.Range(1, n).Select(v => $"{v} 1 {v} {v} 1"),
        ]);
        var (output, seconds) = Time(() => Output(csdp, ["phi.dat-s"], folder: folder.FullName)!);
        folder.Delete(recursive: true);
        string value = output.Split("Primal objective value:")[1].Split('\n')[0];
        return (double.Parse(value, CultureInfo.InvariantCulture) / (double)graph.Volume, seconds);
    }
}
