using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Checkpoints;

namespace ExactCheeger.Benchmarks.Planning;

/// <summary>
/// A cluster, simulated: one real shard deals the goals out, a second closes them all, and the journals tell what
/// each shard's goals took. One round ends when its slowest shard does.
/// </summary>
internal sealed class ClusterBenchmark() : Benchmark("cluster")
{
    private const string Instance = "rudy150/w05_150.0";

    private static readonly int[] Cores = [64, 1024];

    public override IEnumerable<Row> Run()
    {
        if (DataFile(Instance) is not { } path)
            yield break;
        var graph = GraphSource.Load(path);
        foreach (int cores in Cores.Where(cores => IsSelected($"{cores}")))
        {
            var folder = Directory.CreateTempSubdirectory("exact-cheeger-cluster-");
            var (answer, seconds) = Time(() => Simulate(graph, cores, new(folder.FullName, Console.Error.WriteLine)));
            folder.Delete(recursive: true);
            yield return new($"{Instance} on {cores} simulated cores", seconds, Work.Default.Threads, answer);
        }
    }

    private static string Simulate(Graph graph, int cores, CheckpointRequest request)
    {
        ExactSolver.Search(graph, [Quantity.MaxCut], Work.Default, request with { Shard = new(0, cores) });
        string dealt = Directory.GetFiles(Path.Combine(request.Folder, Deal.Folder)).Single();
        var deal = Deal.Parse(File.ReadAllText(dealt))!;
        var rest = ExactSolver.Search(graph, [Quantity.MaxCut], Work.Default, request with { Shard = Share.Whole });
        var parts = Directory.GetFiles(request.Folder, $"*{Journals.Extension}")
            .SelectMany(File.ReadLines).Select(Part.Parse).OfType<Part>().ToLookup(part => part.Goal);

        var loads = new double[cores];
        foreach (var goal in parts)
        {
            if (deal.OwnerOf(goal.Key) is int shard)
                loads[shard] += EffortBelow(goal.Key);
        }

        double all = parts.Sum(goal => goal.Sum(part => part.Effort)), dealing = all - loads.Sum();
        return $"cut {rest.Values[Quantity.MaxCut]!.Witness.Value.ToText()}; "
            + $"effort {all:G3}, {dealing / all:P1} of it in dealing; "
            + $"efficiency {loads.Average() / loads.Max():P0} after the deal, "
            + $"and {all / cores / (dealing + loads.Max()):P1} with it";

        double EffortBelow(Guid goal) =>
            parts[goal].Sum(part => part.Effort + part.Holes.Sum(hole => EffortBelow(hole.NameBelow(goal))));
    }
}
