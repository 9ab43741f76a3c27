using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving;

namespace ExactCheeger.Benchmarks.Planning;

/// <summary>
/// The estimate after a tenth of a search, beside the effort that was then left. No input was used in tuning.
/// </summary>
internal sealed class EstimateBenchmark() : Benchmark("estimate")
{
    private const double Tolerance = 3;
    private const int Runs = 5;
    private const int FirstSeed = 8101;

    private static readonly (string Name, Quantity Quantity, Func<ulong, Graph> Make)[] Families =
    [
        ("dense", Quantity.HMax, seed => NamedGraphs.Random(100, 0.5, seed)),
        ("dense, with zeros", Quantity.HPlus, seed => NamedGraphs.Random(92, 0.5, seed)),
        ("sparse", Quantity.HMax, seed => NamedGraphs.Random(135, 0.08, seed)),
        ("lattice", Quantity.HMax, seed => SpinGlasses.Torus(7, 3, isGaussian: false, seed)),
        ("QUBO", Quantity.HMax, seed => Qubo(170, 0.4, seed)),
    ];

    public override IEnumerable<Row> Run()
    {
        foreach (var (name, quantity, make) in Families.Where(family => IsSelected(family.Name)))
        {
            var graphs = Enumerable.InfiniteSequence<ulong>(FirstSeed, 1).Select(make);
            var (ratios, seconds) = Time(() =>
                graphs.Select(graph => EstimateOverTruth(graph, quantity)).OfType<double>().Take(Runs).ToArray());
            int near = ratios.Count(ratio => ratio is >= 1 / Tolerance and <= Tolerance);
            string all = string.Join(", ", ratios.Select(ratio => $"{ratio:G2}"));
            yield return new($"estimates: {name}", seconds, Work.Default.Threads, $"{near} within {Tolerance}: {all}");
        }
    }

    // Null for a search of under a second, which is over before anyone sees an estimate.
    private static double? EstimateOverTruth(Graph graph, Quantity quantity)
    {
        var planner = new Planner(graph);
        List<(double Spent, double Left)> course = [];
        planner.Narrow([quantity], Work.Default, isEnough: () =>
        {
            course.Add((planner.Spent, planner.EffortLeft([quantity])));
            return false;
        });
        var (spent, left) = course.Find(point => point.Spent >= planner.Spent / 10);
        return planner.Spent < Effort.PerSecond ? null : left / (planner.Spent - spent);
    }

    // Billionnet and Elloumi's ranges: linear terms up to 100, and quadratic ones up to 50.
    private static Graph Qubo(int variables, double density, ulong seed)
    {
        var random = new SeededRandom(seed);
        var lines =
            from i in Enumerable.Range(1, variables)
            from j in Enumerable.Range(i, variables + 1 - i)
            where i == j || random.NextDouble() < density
            select $"{i} {j} {(i == j ? random.Next(201) - 100 : 2 * (random.Next(101) - 50))}\n";
        string[] terms = [.. lines];
        return QuadraticModel.Parse(
            $"{variables} {terms.Length}\n{string.Concat(terms)}", new() { Kind = ModelKind.Qubo }).Graph;
    }
}
