using System.Globalization;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;

namespace ExactCheeger.Benchmarks;

/// <summary>ÎP from the eigenvector to its end, beside the same loop on SciPy's eigsh and HiGHS. Neither side counts start-up or reading.</summary>
internal sealed class InversePowerBenchmark() : Benchmark("ip")
{
    // The two break ties by different draws, so only the threshold cuts must be equal.
    private const double ResultTolerance = 0.005;

    public override IEnumerable<Row> Run()
    {
        string? python = FindProgram("python3", path => Output(path, ["-c", "import scipy"]) is not null);
        foreach (string path in "G1 G14 G22".Split(' ').Select(name => DataFile($"gset/{name}")).OfType<string>())
        {
            var graph = GraphSource.Load(path);
            var (ours, seconds) = Time(() => Oracle.RunInversePower(graph, options: new() { Threads = 1, Seed = 2026 }), runs: 21);
            var row = new Row($"ÎP on {Path.GetFileName(path)}, in process", seconds, 1, $"{ours.Result.Value.ToDecimalText(4)} in {ours.Trace.Length - 1} steps");
            if (python is not null && Output(python, [Path.Combine(AppContext.BaseDirectory, "Peers", "modified_ip.py"), path]) is { } output)
            {
                double[] theirs = [.. output.Split('\n')[0].Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
                bool agrees = Math.Abs(theirs[1] - ours.Threshold.Value.ToDouble()) < 1e-12 && Math.Abs(theirs[2] - ours.Result.Value.ToDouble()) < ResultTolerance;
                row = row with { Answer = $"{row.Answer}; SciPy {theirs[2]:F4} in {theirs[3]}", Agrees = agrees, Peer = new("SciPy", theirs[0], 1) };
            }

            yield return row;
        }
    }
}
