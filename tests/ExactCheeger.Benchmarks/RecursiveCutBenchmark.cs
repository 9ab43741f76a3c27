using System.Text.Json;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// Default <c>rsc</c> as a whole process, on random graphs of mean degree 10. GNU time gives the peak memory.
/// </summary>
internal sealed class RecursiveCutBenchmark() : Benchmark("rsc")
{
    public override IEnumerable<Row> Run()
    {
        string? time = FindProgram("time");
        string?[] graphs = [DataFile("gset/G1"), "random:100000,0.0001,7008", "random:1000000,0.00001,7009"];
        foreach (string graph in graphs.OfType<string>())
        {
            string[] command = ["rsc", graph, "--json"];
            var (output, seconds) = Time(
                () => time is null ? Output(Tool, command) : Output(time, ["-f", "%M", Tool, .. command]));
            string[] lines = output!.TrimEnd().Split('\n');
            var json = JsonElement.Parse(lines[0]);
            string memory = time is null ? "" : $"; {int.Parse(lines[^1], null) / 1024} MB";
            string answer = $"{json.GetProperty("cut")} of {json.GetProperty("graph").GetProperty("edges")} edges "
                + $"in {json.GetProperty("levels")} levels{memory}";
            yield return new($"rsc {Path.GetFileName(graph)}", seconds, Work.Default.Threads, answer);
        }
    }
}
