using System.Diagnostics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Solving.Bounds;
using ExactCheeger.Solving.Enumeration;
using ExactCheeger.Solving.Tactics.Semidefinite;
using ExactCheeger.Studies.Census;

namespace ExactCheeger.Benchmarks;

/// <summary>
/// Each pair of our own pieces that do one job, on the ground of each, in process on one thread. The piece that the
/// product uses there is "ours" and the other the peer, so a ratio near 1 means that one of them could go.
/// </summary>
internal sealed class KernelsBenchmark() : Benchmark("kernels")
{
    private const ulong Seed = 2026;
    private const int DenseOrder = 60;
    private const int Runs = 5;

    private static readonly Work OneThread = Work.Default with { Threads = 1, Seed = Seed };

    public override IEnumerable<Row> Run()
    {
        foreach (int order in new[] { 6, 9, SubsetTables.MostVertices })
        {
            foreach (var row in SmallGraphs(order))
                yield return row;
        }

        var dense = NamedGraphs.Random(DenseOrder, 0.5, Seed);
        yield return Cholesky($"a full matrix of order {DenseOrder}", NamedGraphs.Complete(DenseOrder), isDense: true);
        yield return Sweep($"G({DenseOrder}, ½)", dense, isDense: true);
        if (DataFile("gset/G14") is not { } path)
            yield break;
        var sparse = GraphSource.Load(path);
        yield return Cholesky("the pattern of G14", sparse, isDense: false);
        yield return Sweep("G14", sparse, isDense: false);
    }

    // Each piece is given the graph in its own form. Only the general ones return witnesses.
    private static IEnumerable<Row> SmallGraphs(int order)
    {
        const int Count = 2000;
        const int Walked = 5;
        var drawn = Enumerable.Range(0, Count).Select(index => NamedGraphs.Random(order, 0.5, Seed + (ulong)index));
        Graph[] graphs = [.. drawn.Where(graph => graph.EdgeCount > 0)];
        var masks = Array.ConvertAll(graphs, NeighbourMasks);
        var ratios = Constants.Ratios;
        var solver = new TinySolver();
        var (tiny, tinySeconds) = Time(() => Array.ConvertAll(masks, rows => solver.Solve(rows)), Runs);
        var (tables, tableSeconds) = Time(() => Array.ConvertAll(graphs, g => SubsetTables.Solve(g, ratios)), Runs);
        var (walks, walkSeconds) = Time(() => Array.ConvertAll(graphs[..Walked], Walk), runs: 3);

        bool tablesAgree = graphs.Index().All(each => ratios.All(ratio =>
            Agrees(each.Index, TernaryCut.Of(each.Item, ratio, tables[each.Index][(int)ratio]))));
        bool walksAgree = walks.Index().All(each => each.Item.All(cut => Agrees(each.Index, cut)));
        string work = $"TinySolver, the three constants of one G({order}, ½)";
        double seconds = tinySeconds / graphs.Length;
        var byTables = new Peer("SubsetTables", tableSeconds / graphs.Length, 1);
        var byWalk = new Peer("the plain walk", walkSeconds / Walked, 1);
        yield return new(work, seconds, 1, $"compared on {graphs.Length} graphs", tablesAgree, byTables);
        yield return new(work, seconds, 1, $"compared on {Walked} graphs", walksAgree, byWalk);

        TernaryCut[] Walk(Graph graph) =>
            [.. ratios.Select(ratio => PlainEnumeration.Solve(graph, ratio, OneThread).Witness)];

        bool Agrees(int index, TernaryCut cut) => tiny[index][cut.Quantity].ToRational() == cut.Value;
    }

    private static uint[] NeighbourMasks(Graph graph)
    {
        var masks = new uint[graph.VertexCount];
        foreach (var (u, v, _) in graph.Edges)
        {
            masks[u] |= 1u << v;
            masks[v] |= 1u << u;
        }

        return masks;
    }

    // Factorises I + D + A, which is definite. The sparse ordering is made once, as it is for a series of proofs.
    private static Row Cholesky(string name, Graph graph, bool isDense)
    {
        int n = graph.VertexCount;
        double[] diagonal = [.. graph.Degrees<long>().Select(degree => degree + 1.0)];
        double[] atEdges = [.. Enumerable.Repeat(1.0, graph.EdgeCount)];
        var dense = new DenseCholesky(n);
        var matrix = new double[n * dense.Stride];
        for (int v = 0; v < n; v++)
            matrix[(v * dense.Stride) + v] = diagonal[v];
        foreach (var (u, v, _) in graph.Edges)
            matrix[(u * dense.Stride) + v] = 1;
        var sparse = SparseCholesky.Plan(graph, OneThread)!;

        int calls = isDense ? 2000 : 10;
        double denseSeconds = SecondsEach(calls, () => dense.Completes(matrix, n));
        double sparseSeconds = SecondsEach(calls, () => sparse.Completes(diagonal, atEdges, OneThread));
        var sparsePivots = sparse.Columns.SelectMany(panel =>
            Enumerable.Range(0, panel.Width).Select(j => panel.Values[(j * panel.Rows.Length) + j]));
        double denseLog = 2 * Enumerable.Range(0, n).Sum(j => Math.Log(dense.Row(j)[j]));
        double sparseLog = 2 * sparsePivots.Sum(Math.Log);
        return Pair(
            $"factorising {name}",
            new(nameof(DenseCholesky), denseSeconds, 1),
            new(nameof(SparseCholesky), sparseSeconds, 1),
            isDense,
            $"log determinant {denseLog:F6}",
            Math.Abs(denseLog - sparseLog) < 1e-6);
    }

    // Both at rank 32, on an unweighted graph. They must end near the same value Σᵢ|Σⱼ wᵢⱼvⱼ|.
    private static Row Sweep(string name, Graph graph, bool isDense)
    {
        const float Momentum = 0.8f;
        int n = graph.VertexCount;
        int stride = new DenseCholesky(n).Stride;
        var couplings = new AlignedArray<float>(n * stride);
        foreach (var (u, v, _) in graph.Edges)
            couplings.Span[(u * stride) + v] = couplings.Span[(v * stride) + u] = 1;
        var diagonal = new float[n];
        var vectors = new LowRankVectors(n, stride);
        vectors.Reset(n, wide: true, seed: 0);
        vectors.BeginSweeps(n);
        double denseSeconds = SecondsEach(256, () => vectors.Sweep(couplings.Span, diagonal, n, Momentum));
        double denseValue = vectors.GradientNorms.Sum();

        var (sdp, sparseSeconds) = TimeSparseSweeps(graph);
        double sparseValue = sdp.GradientNorms.Zip(graph.Degrees<long>(), (norm, degree) => norm * degree).Sum();
        return Pair(
            $"a sweep of {name}",
            new(nameof(LowRankVectors), denseSeconds, 1),
            new(nameof(LowRankSdp), sparseSeconds, 1),
            isDense,
            $"values {denseValue:F2} in single and {sparseValue:F2} in double precision",
            Math.Abs((denseValue / sparseValue) - 1) < 1e-3);
    }

    // LowRankSdp runs its own loop, so its sweeps are timed between its reports of progress.
    private static (LowRankSdp Sdp, double Seconds) TimeSparseSweeps(Graph graph)
    {
        const int SweepsBetweenReports = 256;
        using var stop = new CancellationTokenSource();
        List<long> reports = [];
        var work = OneThread with { Cancellation = stop.Token, Progress = Record };
        var sdp = LowRankSdp.Solve(graph, tolerance: -1, work);
        var gaps = reports.Zip(reports.Skip(1), Stopwatch.GetElapsedTime);
        return (sdp, gaps.Order().ElementAt(Runs / 2).TotalSeconds / SweepsBetweenReports);

        void Record(string line)
        {
            reports.Add(Stopwatch.GetTimestamp());
            if (reports.Count > Runs)
                stop.Cancel();
        }
    }

    private static double SecondsEach(int calls, Action call)
    {
        return Time(Repeat, Runs).Seconds / calls;

        int Repeat()
        {
            for (int count = 0; count < calls; count++)
                call();
            return calls;
        }
    }

    private static Row Pair(string job, Peer dense, Peer sparse, bool isDense, string answer, bool agrees)
    {
        var (atHome, visiting) = isDense ? (dense, sparse) : (sparse, dense);
        return new($"{atHome.Name}, {job}", atHome.Seconds, 1, answer, agrees, visiting);
    }
}
