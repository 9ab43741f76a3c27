using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Numerics.LinearAlgebra;
using FsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace ExactCheeger.Tests.Numerics.LinearAlgebra;

public class TopEigenvectorTests
{
    [SeededProperty]
    public Property Of_AnyGraph_AgreesWithADenseSolver() => RandomGraphs.ForAll(24, AssertIsTopEigenvector);

    [Theory]
    [InlineData("complete:12", 12.0 / 11)]
    [InlineData("petersen", 5.0 / 3)]
    [InlineData("path:50", 2)]
    [InlineData("cycle:5", 1.8090169943749475)]
    public void Of_RepeatedOrKnownEigenvalue_FindsIt(string name, double expected)
    {
        var graph = GraphSource.Load(name);
        Assert.Equal(expected, TopEigenvector.Of(graph, Work.Default).Value, 1e-9);
        AssertIsTopEigenvector(graph);
    }

    [Fact]
    public void Of_NearlyEqualComponents_PicksTheLarger()
    {
        var tilt = Exact.Ratio(100_001, 100_000);
        var graph = Graph.FromWeightedEdges(7, [(0, 1, 1), (1, 2, 1), (0, 2, 1), (4, 5, 1), (5, 6, 1), (4, 6, tilt)]);
        double[] x = TopEigenvector.Of(graph, Work.Default).Entries;
        Assert.All([x[0], x[1], x[2], x[3], x[5]], entry => Assert.Equal(0, entry / x.Max(Math.Abs), 1e-3));
        AssertIsTopEigenvector(graph);
    }

    [Fact]
    public void Of_TooFewSteps_SaysSo()
    {
        var cycle = GraphSource.Load("cycle:1001");
        Assert.False(TopEigenvector.Of(cycle, Work.Default, mostSteps: 50).Converged);
        Assert.True(TopEigenvector.Of(cycle, Work.Default).Converged);
    }

    [Fact]
    public void Top_BasisTooLargeToKeep_IsTheSameForAnyThreadCount()
    {
        const int Order = 500_001;
        var matrix = new NormalizedLaplacian(GraphSource.Load($"cycle:{Order}"));
        var (value, u, _) = Lanczos.Top(matrix, new() { Threads = 1 }, mostSteps: 75);
        Assert.True(u.SequenceEqual(Lanczos.Top(matrix, new() { Threads = 2 }, mostSteps: 75).Vector));
        Assert.Equal(value, 1 - Enumerable.Range(0, Order).Sum(i => u[i] * u[(i + 1) % Order]), 1e-9);
    }

    private static void AssertIsTopEigenvector(Graph graph)
    {
        var top = TopEigenvector.Of(graph, Work.Default);
        var a = Matrix<double>.Build.Dense(graph.VertexCount, graph.VertexCount);
        foreach (var (u, v, weight) in graph.Edges)
            a[u, v] = a[v, u] = weight.ToDouble();
        var root = a.RowAbsoluteSums().PointwiseSqrt();
        double OffDiagonal(int i, int j, double weight) => weight == 0 ? 0 : -weight / (root[i] * root[j]);
        var m = a.MapIndexed((i, j, weight) => i == j ? 1 : OffDiagonal(i, j, weight), Zeros.Include);
        var unit = Vector<double>.Build.Dense(top.Entries).PointwiseMultiply(root).Normalize(2);
        Assert.True(top.Converged);
        Assert.Equal(m.Evd(Symmetricity.Symmetric).EigenValues.Max(value => value.Real), top.Value, 1e-9);
        Assert.InRange(((m * unit) - (top.Value * unit)).L2Norm(), 0, 1e-7);
    }
}
