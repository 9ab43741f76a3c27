using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Solving.Enumeration;
using ExactCheeger.Studies.Census;
using FsCheck;
using static ExactCheeger.Tests.Support.Fixtures;

namespace ExactCheeger.Tests.Studies.Census;

public class TinySolverTests
{
    // Shared by the cases of a test, so that what a larger graph leaves in the tables would show.
    private readonly TinySolver solver = new();

    [SeededProperty(MaxTest = 150)]
    public Property Solve_RandomGraph_EqualsThePlainWalk() =>
        RandomGraphs.ForAll(9, AssertEqualsPlainWalk, WeightKind.Unit);

    [FactNeeding("geng")]
    public void Solve_EveryGraphOnSevenVertices_EqualsThePlainWalk()
    {
        string[] lines = Streams.Geng("7", "1:21").Output.Lines();
        Assert.Equal(1043, lines.Length);
        Assert.All(lines, line => AssertEqualsPlainWalk(Graph6.Decode(line)));
    }

    [FactNeeding("geng")]
    public void Solve_SparseGraphsOnNineVertices_EqualsTheGeneralSolver()
    {
        var graphs = Streams.Geng("-c", "9", "8:11").Output.Lines().Select(line => Graph6.Decode(line)).ToList();
        Assert.All(graphs, graph => Assert.Equal(Constants.Of(graph, OneThread), Solve(graph)));
        Assert.Contains(graphs.Select(Solve), found => found.HMax < found.HPlus && found.HPlus < found.HHatPlus);
    }

    [Fact]
    public void Solve_DenseBlockJoinedToASparseOne_EqualsTheGeneralSolver()
    {
        int separated = 0;
        for (ulong seed = 0; seed < 120; seed++)
        {
            var random = new SeededRandom(seed);
            int n = 11 + random.Next(6);
            int block = 3 + random.Next(5);
            int[] names = [.. Enumerable.Range(0, n)];
            random.Shuffle<int>(names);
            var pairs = NamedGraphs.Complete(n).Edges.Where(edge => random.NextDouble() < Density(edge.U, edge.V));
            var graph = Graph.FromEdges(n, pairs.Select(edge => (names[edge.U], names[edge.V])));
            var found = Solve(graph);
            Assert.Equal(Constants.Of(graph, OneThread), found);
            separated += found.HMax < found.HPlus ? 1 : 0;

            double Density(int u, int v) => (u < block, v < block) switch
            {
                (_, true) => 0.9,
                (true, false) => 0.08,
                _ => 0.4,
            };
        }

        Assert.InRange(separated, 20, 120);
    }

    [Fact]
    public void Solve_CompleteGraphsUpToTheLimit_MatchTheClosedForm()
    {
        for (int n = TinySolver.MostVertices; n >= 2; n--)
        {
            var ratio = new Fraction(n * n / 4, n * (n - 1) / 2);
            Assert.Equal(new(n, n * (n - 1) / 2, n * n / 4, ratio, ratio), Solve(NamedGraphs.Complete(n)));
        }
    }

    [Fact]
    public void Solve_AnyGraph_AllocatesNothing()
    {
        uint[] rows = Rows(Graph6.Decode("FCXe_"));
        solver.Solve(rows);
        long before = GC.GetAllocatedBytesForCurrentThread();
        var found = solver.Solve(rows);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(new(7, 8, 7, new(8, 9), new(9, 10)), found);
    }

    private static uint[] Rows(Graph graph)
    {
        var rows = new uint[graph.VertexCount];
        foreach (var (u, v, _) in graph.Edges)
        {
            rows[u] |= 1u << v;
            rows[v] |= 1u << u;
        }

        return rows;
    }

    private Constants Solve(Graph graph) => solver.Solve(Rows(graph));

    private void AssertEqualsPlainWalk(Graph graph)
    {
        var found = Solve(graph);
        Assert.Equal((graph.VertexCount, graph.EdgeCount), (found.Vertices, found.Edges));
        Assert.All(Constants.Ratios, ratio =>
            Assert.Equal(PlainEnumeration.Solve(graph, ratio, OneThread).Value, found[ratio].ToRational()));
    }
}
