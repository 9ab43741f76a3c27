using System.Globalization;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// ÎP from the eigenvector to its end, beside the same loop on SciPy's eigsh and HiGHS. Neither side counts start-up or
/// reading.
/// </summary>
internal sealed class InversePowerBenchmark() : Benchmark("ip")
{
    // The two break ties by different draws, so only the threshold cuts must be equal.
    private const double ResultTolerance = 0.005;

    public override IEnumerable<Row> Run()
    {
        string? python = FindProgram("python3", path => Output(path, ["-c", "import scipy"]) is not null);
        string script = Path.Combine(AppContext.BaseDirectory, "Peers", "modified_ip.py");
        var options = new OracleOptions { Threads = 1, Seed = 2026 };
        foreach (string path in "G1 G14 G22".Split(' ').Select(name => DataFile($"gset/{name}")).OfType<string>())
        {
            var graph = GraphSource.Load(path);
            var (ours, seconds) = Time(() => Oracle.RunInversePower(graph, options: options), runs: 21);
            string answer = $"{ours.Result.Value.ToDecimalText(4)} in {ours.Trace.Length - 1} steps";
            var row = new Row($"ÎP on {Path.GetFileName(path)}, in process", seconds, 1, answer);
            if (python is not null && Output(python, [script, path]) is { } output)
            {
                // Seconds, threshold ratio, final ratio and steps.
                string[] words = output.Split('\n')[0].Split(' ');
                double[] theirs = [.. words.Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
                row = row with
                {
                    Answer = $"{answer}; SciPy {theirs[2]:F4} in {theirs[3]}",
                    Agrees = Math.Abs(theirs[1] - ours.Threshold.Value.ToDouble()) < 1e-12
                        && Math.Abs(theirs[2] - ours.Result.Value.ToDouble()) < ResultTolerance,
                    Peer = new("SciPy", theirs[0], 1),
                };
            }

            yield return row;
        }
    }
}
