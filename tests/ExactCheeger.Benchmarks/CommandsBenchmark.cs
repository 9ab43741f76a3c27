using System.Text.Json;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Benchmarks;

/// <summary>Commands that have no peer, as whole processes, and the published QUBOs beside their optima.</summary>
internal sealed class CommandsBenchmark() : Benchmark("commands")
{
    private static readonly string[] Commands =
    [
        "crosscheck karate",
        "ip karate --engine exact",
        "ip random:100,0.1,1 --engine exact",
        "spectrum random:12,0.5,1 --operator modified",
        "spectrum random:18,0.5,1 --operator modified",
        "spectrum petersen --min-max",
        "spectrum complete:10 --min-max",
        "spectrum random:8,0.5,1 --min-max --operator modified",
    ];

    public override IEnumerable<Row> Run() =>
        Commands.Select(command => Timed(command)).Concat(OnGset()).Concat(Models());

    private static Row Timed(string command, params string[] more)
    {
        var (output, seconds) = Time(() => Output(Tool, [.. command.Split(' '), .. more]));
        return new(command, seconds, Work.Default.Threads, output is null ? "failed" : "done", output is not null);
    }

    private static IEnumerable<Row> OnGset()
    {
        if (Path.GetDirectoryName(DataFile("gset/G1")) is not { } graphs)
            yield break;
        var results = Directory.CreateTempSubdirectory("exact-cheeger-gset-");
        yield return Timed("gset tables", "--dir", graphs);
        yield return Timed("gset run", "--dir", graphs, "--results", results.FullName);
        results.Delete(recursive: true);
    }

    private static IEnumerable<Row> Models()
    {
        foreach (var (name, path, optimum, _) in Published("qubo"))
        {
            string[] args = ["exact", path, "--model", "qubo", "--pairs", "twice", "--threads", "1", "--json"];
            var (output, seconds) = Time(() => Output(Tool, args));
            string? least = output is null
                ? null
                : JsonElement.Parse(output).GetProperty("optimum").GetProperty("value").GetString();
            yield return new($"minimum of {name}", seconds, 1, least ?? "open", least is null || least == optimum)
            {
                Finished = least is not null,
            };
        }
    }
}
