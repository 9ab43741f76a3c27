using ExactCheeger.Input;

namespace ExactCheeger.Benchmarks;

/// <summary>Reading a million vertices and five million edges, and a tenth of that beside NetworkX.</summary>
internal sealed class LoadBenchmark() : Benchmark("load")
{
    private const int Degree = 5;

    public override IEnumerable<Row> Run()
    {
        string path = Path.GetTempFileName();
        try
        {
            Write(path, 1_000_000, "1000000 5000000", (u, v, w) => $"{u} {v} {w}");
            yield return Load(path, "G-set file", 1_000_000);
            Write(path, 1_000_000, "source,target,weight", (u, v, w) => $"n{u},n{v},{w}.25");
            yield return Load(path, "CSV with names and decimals", 1_000_000);
            Write(path, 1_000_000, "1000000 5000000", (u, v, w) => $"{u} {v} {w}.{u * v:D18}e-0{w}");
            yield return Load(path, "doubles as NumPy prints them", 1_000_000);
            Write(path, 100_000, "# edges", (u, v, w) => $"{u} {v} {w}");
            yield return Load(path, "edge list", 100_000) with { Peer = NetworkX(path, 100_000 * Degree) };
        }
        finally
        {
            File.Delete(path);
        }
    }

    // The k-th edge of u ends at a random offset from u, in the k-th of five disjoint ranges below n/2, so no pair
    // repeats.
    private static void Write(string path, int n, string header, Func<long, long, int, string> line)
    {
        using var file = File.CreateText(path);
        file.WriteLine(header);
        var random = new Random(1);
        int range = (n / 2 / Degree) - 1;
        for (long edge = 0; edge < (long)Degree * n; edge++)
        {
            long u = edge * 7919 % n;
            long v = (u + 1 + (edge / n * range) + random.Next(range)) % n;
            file.WriteLine(line(u + 1, v + 1, 1 + random.Next(9)));
        }
    }

    private static Row Load(string path, string kind, int n)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        long peak = 0;
        using var watch = new Timer(_ => peak = Math.Max(peak, Environment.WorkingSet), null, 0, 10);
        var (graph, seconds) = Time(() => GraphSource.Load(path));
        string answer = $"{graph.EdgeCount} edges, {Math.Max(peak, Environment.WorkingSet) / 1_000_000} MB";
        bool agrees = graph.VertexCount == n && graph.EdgeCount == Degree * n;
        return new($"load {kind}, {n} vertices", seconds, 1, answer, agrees);
    }

    private static Peer? NetworkX(string path, int edges)
    {
        const string Script = "import sys, time, networkx; t = time.time(); "
            + "g = networkx.read_weighted_edgelist(sys.argv[1]); "
            + "print(g.size(), time.time() - t)";
        if (FindProgram("python3", python => Output(python, ["-c", "import networkx"]) is not null) is not { } found)
            return null;
        return Output(found, ["-c", Script, path])?.Split() is [var size, var seconds, ..] && size == $"{edges}"
            ? new("NetworkX", double.Parse(seconds, System.Globalization.CultureInfo.InvariantCulture), 1)
            : throw new InvalidOperationException("NetworkX read another graph.");
    }
}
