using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;

namespace ExactCheeger.Benchmarks;

/// <summary>The reach of <c>exact</c> as a whole process, and its gain from threads. No seed here was used in tuning.</summary>
internal sealed class ExactBenchmark() : Benchmark("exact")
{
    private static readonly string[] Graphs =
        ["petersen", "karate", "complete:30", "random:30,0.5,7001", "random:36,0.5,7002", "random:40,0.5,7003", "random:50,0.5,7004", "random:70,0.5,7005"];

    public override IEnumerable<Row> Run()
    {
        foreach (string graph in Graphs.Append(DataFile("samples/dolphins.gml")).OfType<string>())
        {
            var (output, seconds) = Time(() => Output(Tool, ["exact", graph, "--json"]), runs: graph == "petersen" ? 21 : 3);
            string answer = output is null ? "undecided" : string.Join(", ", "hMax hPlus hHatPlus".Split(' ').Select(name => Value(output, name)));
            yield return new($"all three of {Path.GetFileName(graph)}", seconds, Work.Default.Threads, answer);
        }

        foreach (var (name, quantity) in new[] { ("random:110,0.5,7006", Quantity.HMax), ("random:85,0.5,7007", Quantity.HHatPlus) })
        {
            var graph = GraphSource.Load(name);
            var one = Time(() => Oracle.SolveFor(graph, quantity, new() { Threads = 1 }));
            var two = Time(() => Oracle.SolveFor(graph, quantity, new() { Threads = 2 }));
            bool agree = one.Result.Witness.Sides.SequenceEqual(two.Result.Witness.Sides);
            yield return new($"{quantity.Name()} of {name}, in process", two.Seconds, 2, two.Result.Value.ToText(), agree, new("ourselves", one.Seconds, 1));
        }
    }

    private static string? Value(string output, string name) => JsonElement.Parse(output).GetProperty(name).GetProperty("value").GetString();
}
