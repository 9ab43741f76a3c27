using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// The reach of <c>exact</c> as a whole process, and its gain from threads. No seed here was used in tuning.
/// </summary>
internal sealed class ExactBenchmark() : Benchmark("exact")
{
    private static readonly string[] Graphs =
    [
        "petersen", "karate", "complete:30",
        "random:30,0.5,7001", "random:36,0.5,7002", "random:40,0.5,7003", "random:50,0.5,7004", "random:70,0.5,7005",
    ];

    private static readonly (string Name, Quantity Quantity)[] Threaded =
        [("random:110,0.5,7006", Quantity.HMax), ("random:85,0.5,7007", Quantity.HHatPlus)];

    public override IEnumerable<Row> Run()
    {
        foreach (string graph in Graphs.Append(DataFile("samples/dolphins.gml")).OfType<string>())
        {
            int runs = graph == "petersen" ? 21 : 3;
            var (output, seconds) = Time(() => Output(Tool, ["exact", graph, "--json"]), runs);
            string answer = output is null
                ? "undecided"
                : $"{Value(output, "hMax")}, {Value(output, "hPlus")}, {Value(output, "hHatPlus")}";
            yield return new($"all three of {Path.GetFileName(graph)}", seconds, Work.Default.Threads, answer);
        }

        foreach (var (name, quantity) in Threaded)
        {
            var graph = GraphSource.Load(name);
            var one = Time(() => Oracle.SolveFor(graph, quantity, new() { Threads = 1 }));
            var two = Time(() => Oracle.SolveFor(graph, quantity, new() { Threads = 2 }));
            bool agree = one.Result.Witness.Sides.SequenceEqual(two.Result.Witness.Sides);
            string work = $"{quantity.Name()} of {name}, in process";
            var peer = new Peer("ourselves", one.Seconds, 1);
            yield return new(work, two.Seconds, 2, two.Result.Value.ToText(), agree, peer);
        }
    }

    private static string? Value(string output, string name) =>
        JsonElement.Parse(output).GetProperty(name).GetProperty("value").GetString();
}
