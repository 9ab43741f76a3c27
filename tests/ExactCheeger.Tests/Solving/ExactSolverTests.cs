using System.Numerics;
using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Solving;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Solving;

public class ExactSolverTests
{
    private static readonly Quantity[] All = Enum.GetValues<Quantity>();
    private static readonly Quantity[] Three = [Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus];
    private static readonly ExactMethod[] Pruned =
        [ExactMethod.Auto, ExactMethod.Elimination, ExactMethod.Semidefinite, ExactMethod.Triangles];

    private static readonly Work OneThread = Work.Default with { Threads = 1 };

    [FactNeeding(Outside.Data)]
    public void Solve_SeparateBruteForce_AgreesOnEveryRow()
    {
        string[] lines = File.ReadAllLines(Outside.DataFile("expected/small-graphs.jsonl"));
        var rows = Array.ConvertAll(lines, line => JsonElement.Parse(line));
        Assert.Equal(242, rows.Length);
        Quantity[] listed = [.. Three, Quantity.MaxCut];
        foreach (var row in rows)
        {
            var graph = GraphOf(row);
            foreach (var method in graph.VertexCount <= 9 ? [.. Pruned, ExactMethod.Plain] : Pruned)
                Assert.Equal(listed.Select(quantity => row.Text(quantity.Name())), Values(graph, listed, method));
        }
    }

    [SeededProperty(MaxTest = 250)]
    public Property Solve_EveryMethod_EqualsThePlainWalk() => RandomGraphs.ForAll(8, AssertEqualsPlain);

    [SeededProperty(MaxTest = 150)]
    public Property Solve_TwinsAndPendantChains_EqualsThePlainWalk() =>
        RandomGraphs.ForAll(5, graph => AssertEqualsPlain(RandomGraphs.WithTwinsAndAChain(graph)));

    // The subset tables are exhaustive and tested above, and reach sizes at which the plain walk is too slow.
    [SeededProperty(MaxTest = 300)]
    public Property Solve_UpToTwelveVertices_MethodsAgree() => RandomGraphs.ForAll(12, graph =>
    {
        var expected = Values(graph, All, ExactMethod.Auto);
        Assert.Equal(expected, All.SelectMany(quantity => Values(graph, [quantity], ExactMethod.Semidefinite)));
        Assert.Equal(expected, Values(graph, All, ExactMethod.Elimination));
        Assert.Equal(expected, Values(graph, All, ExactMethod.Triangles));
    });

    [Theory]
    [InlineData("random:34,0.12,1")]
    [InlineData("random:30,0.2,2")]
    [InlineData("random:24,0.3,3")]
    public void Solve_SparseGraph_EliminationAndBranchingAgree(string name)
    {
        var graph = GraphSource.Load(name);
        Assert.Equal(Values(graph, Three, ExactMethod.Elimination), Values(graph, Three, ExactMethod.Triangles));
    }

    [SeededProperty]
    public Property Solve_RelabelledAndScaled_KeepsEveryRatio() => RandomGraphs.ForAll(16, graph =>
    {
        int[] image = [.. Enumerable.Range(0, graph.VertexCount)];
        new SeededRandom((ulong)graph.EdgeCount).Shuffle<int>(image);
        var factor = Exact.Ratio(BigInteger.Pow(10, 30) + 1, 7);
        var edges = graph.Edges.Select(e => (image[e.U], image[e.V], e.Weight * factor));
        var other = Graph.FromWeightedEdges(graph.VertexCount, edges);
        Assert.Equal(Values(graph, [.. Three, Quantity.Cheeger]), Values(other, [.. Three, Quantity.Cheeger]));
        Assert.Equal(MaxCut(graph) * factor, MaxCut(other));
    });

    // The semidefinite bound equals the optimum for even n, and misses it by a quarter of an edge for odd n.
    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(13)]
    [InlineData(30)]
    [InlineData(31)]
    public void Solve_CompleteGraph_MatchesTheClosedForm(int n)
    {
        string ratio = Exact.Ratio(2 * (n / 2) * (n - (n / 2)), n * (n - 1)).ToText();
        string cheeger = Exact.Ratio(n - (n / 2), n - 1).ToText();
        Assert.Equal([ratio, ratio, ratio, cheeger], Values(NamedGraphs.Complete(n), [.. Three, Quantity.Cheeger]));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(14)]
    [InlineData(21)]
    [InlineData(2001)]
    public void Solve_Cycle_MatchesTheClosedForm(int n)
    {
        string ratio = Exact.Ratio(n - (n % 2), n).ToText();
        Assert.Equal([ratio, ratio, ratio], Values(NamedGraphs.Cycle(n), Three));
        if (n < 100)
            Assert.Equal([Exact.Ratio(1, n / 2).ToText()], Values(NamedGraphs.Cycle(n), [Quantity.Cheeger]));
    }

    [Fact]
    public void Solve_LargeBipartiteGraph_CutsEveryEdge()
    {
        var evenToOdd = NamedGraphs.Random(2000, 0.02, 5).Edges.Where(e => (e.U + e.V) % 2 == 1);
        var graph = Graph.FromEdges(2000, evenToOdd.Select(e => (e.U, e.V)));
        Assert.Equal(["1", "1", "1", $"{graph.EdgeCount}"], Values(graph, [.. Three, Quantity.MaxCut]));
    }

    [Theory]
    [InlineData("karate", "61/78", "61/78", "61/78", "5/39")]
    [InlineData("petersen", "4/5", "4/5", "4/5", "1/3")]
    [InlineData("g6:FCXe_", "7/8", "8/9", "9/10", "1/7")]
    public void Solve_KnownGraph_GivesTheKnownConstants(string name, params string[] expected) =>
        Assert.Equal(expected, Values(GraphSource.Load(name), [.. Three, Quantity.Cheeger]));

    [TheoryNeeding(Outside.Data)]
    [InlineData("g05_60.0", "536")]
    [InlineData("g05_60.4", "527")]
    [InlineData("g05_80.1", "941")]
    [InlineData("pm1s_80.0", "79")]
    [InlineData("pw01_100.0", "2019")]
    public void Solve_BiqMacInstance_FindsTheOptimumThatBiqBinProved(string name, string optimum) =>
        Assert.Equal([optimum], Values(GraphSource.Load(Outside.DataFile($"biqmac/{name}")), [Quantity.MaxCut]));

    [Fact]
    public void Solve_OneHugeWeightAmongSmallOnes_StillPrunes()
    {
        var light = NamedGraphs.Random(26, 0.5, 4);
        Rational huge = BigInteger.Pow(10, 400);
        Rational enough = 1000;
        Assert.Equal(MaxCut(WithFirstWeight(enough)) - enough, MaxCut(WithFirstWeight(huge)) - huge);

        Graph WithFirstWeight(Rational weight) =>
            Graph.FromWeightedEdges(26, light.Edges.Select((e, i) => (e.U, e.V, i == 0 ? weight : 1)));
    }

    [Fact]
    public void Solve_AnyNumberOfThreads_GivesTheSameWitnesses()
    {
        var graph = NamedGraphs.Random(42, 0.5, 11);
        Assert.Equal(Witnesses(1), Witnesses(3));

        string[] Witnesses(int threads)
        {
            var values = ExactSolver.Solve(graph, All, Work.Default with { Threads = threads }).Values;
            return [.. values.Select(value => string.Join(' ', value!.Witness.Sides))];
        }
    }

    // Progress is reported before each round, so the k-th report is a reproducible point of the search to stop at.
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(7)]
    public void Solve_StoppedEarly_EnclosesTheTrueValue(int reports)
    {
        var graph = NamedGraphs.Random(44, 0.5, 3);
        foreach (var quantity in All)
        {
            using var stop = new CancellationTokenSource();
            int seen = 0;
            var work = OneThread with { Cancellation = stop.Token, Progress = CountReport };
            var partial = ExactSolver.Solve(graph, quantity, work)!;
            var truth = ExactSolver.Solve(graph, quantity, OneThread)!.Value;
            if (quantity == Quantity.Cheeger)
                Assert.InRange(truth, partial.Bound, partial.Witness.Value);
            else
                Assert.InRange(truth, partial.Witness.Value, partial.Bound);
            Assert.True(reports > 1 || !partial.Proven);

            void CountReport(string line)
            {
                if (++seen == reports)
                    stop.Cancel();
            }
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Begin_TinyComponent_IsProvenOnlyIfItIsTabulated(bool tabulates)
    {
        var component = new Component(Subgraph.Components(NamedGraphs.Petersen())[0]);
        component.Begin(Three, tabulates);
        foreach (var value in Three.Select(quantity => component[quantity]))
        {
            Assert.Equal(tabulates, value.Proven);
            Assert.InRange(Exact.Ratio(4, 5), value.Witness.Value, value.Bound);
        }
    }

    [Fact]
    public void Value_NotProven_ThrowsInsteadOfGuessing()
    {
        var stopped = ExactSolver.Solve(NamedGraphs.Petersen(), Quantity.HMax, OneThread.Within(0), ExactMethod.Plain)!;
        Assert.Equal(Rational.One, stopped.Bound);
        Assert.Throws<InvalidOperationException>(() => stopped.Value);
    }

    [Fact]
    public void Solve_NoEdges_HasOnlyTheMaximumCut() =>
        Assert.Equal(["none", "none", "none", "0", "none"], Values(Graph.FromEdges(3, []), All));

    private static Graph GraphOf(JsonElement row)
    {
        if (row.TryGetProperty("graph6", out var text))
            return Graph6.Decode(text.GetString()!);
        var edges = row.At("edges").EnumerateArray()
            .Select(e => (e[0].GetInt32() - 1, e[1].GetInt32() - 1, NumberParser.Parse(e[2].ToString())));
        return Graph.FromWeightedEdges(row.At("vertices").GetInt32(), edges);
    }

    private static Rational MaxCut(Graph graph) => ExactSolver.Solve(graph, Quantity.MaxCut, OneThread)!.Value;

    private static string[] Values(Graph graph, Quantity[] quantities, ExactMethod method = ExactMethod.Auto)
    {
        var values = ExactSolver.Solve(graph, quantities, OneThread, method);
        return [.. quantities.Select(quantity => values[quantity]?.Value.ToText() ?? "none")];
    }

    private static void AssertEqualsPlain(Graph graph)
    {
        var expected = Values(graph, All, ExactMethod.Plain);
        foreach (var method in Pruned)
        {
            Assert.Equal(expected, Values(graph, All, method));
            Assert.Equal(expected, All.SelectMany(quantity => Values(graph, [quantity], method)));
        }
    }
}
