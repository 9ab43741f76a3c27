using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// h⁺ and ĥ⁺ beside h_max of the same graph, and the reach of the Cheeger constant, in process on one thread.
/// EXACT_CHEEGER_INSTANCES is a regular expression that selects inputs.
/// </summary>
internal sealed class ConstantsBenchmark() : Benchmark("constants")
{
    private const int LimitSeconds = 60;

    private static readonly string[] Inputs =
    [
        "instances/t2g10_5555", "instances/t2g20_5555", "instances/t3g5_5555", "instances/power-US-Grid.mc",
        "random:150,0.03,7013", "instances/pm1s_100.1", "random:80,0.5,7020", "instances/g05_100.0",
    ];

    private static readonly string[] CheegerInputs =
    [
        "random:60,0.5,7021", "random:80,0.5,7022", "random:100,0.5,7023", "random:100,0.06,7024",
        "random:130,0.05,7025", "instances/power-US-Grid.mc",
    ];

    public override IEnumerable<Row> Run()
    {
        foreach (var (name, graph) in Load(Inputs))
        {
            var (hMax, hMaxSeconds) = Solve(graph, Quantity.HMax);
            var peer = new Peer("our h_max", hMaxSeconds, 1, hMax.Proven);
            foreach (var quantity in new[] { Quantity.HPlus, Quantity.HHatPlus })
            {
                var (value, seconds) = Solve(graph, quantity);
                bool agrees = value.Bound >= hMax.Witness.Value;
                yield return new($"{quantity.Name()} of {name}", seconds, 1, Describe(value), agrees, peer)
                {
                    Finished = value.Proven,
                };
            }
        }

        foreach (var (name, graph) in Load(CheegerInputs))
        {
            var (value, seconds) = Solve(graph, Quantity.Cheeger);
            yield return new($"cheeger of {name}", seconds, 1, Describe(value)) { Finished = value.Proven };
        }
    }

    private static IEnumerable<(string Name, Graph Graph)> Load(string[] inputs) =>
        from input in inputs.Where(IsSelected)
        let source = input.Contains(':') ? input : DataFile(input)
        where source is not null
        select (Path.GetFileName(input), GraphSource.Load(source));

    private static (ExactValue Value, double Seconds) Solve(Graph graph, Quantity quantity) =>
        Time(() => ExactSolver.Solve(graph, quantity, (Work.Default with { Threads = 1 }).Within(LimitSeconds))!);

    private static string Describe(ExactValue value) => value.Proven
        ? $"{value.Value.ToText()}, proven"
        : $"open: {value.Witness.Value.ToDecimalText(6)} attained, {value.Bound.ToDecimalText(6)} the bound";
}
