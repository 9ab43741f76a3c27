using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Solving.Bounds;
using FsCheck;
using MathNet.Numerics.LinearAlgebra;
using Rationals;
using static ExactCheeger.Tests.Support.Fixtures;

namespace ExactCheeger.Tests.Solving.Bounds;

public class SpectralBoundsTests
{
    [Theory]
    [InlineData("complete:2", "2", "2")]
    [InlineData("complete:3", "3/2", "3/2")]
    [InlineData("complete:9", "9/8", "9/8")]
    [InlineData("petersen", "5/3", "5/3")]
    [InlineData("cycle:5000", "2", "2")]
    [InlineData("g6:DwC", "2", "13/8")]
    public void Of_RationalValues_AreExact(string name, string lambda, string phi)
    {
        var bounds = SpectralBounds.Of(GraphSource.Load(name), OneThread)!;
        Assert.Equal($"[{lambda}, {lambda}]", bounds.LambdaMax.Interval.ToString());
        Assert.Equal($"[{phi}, {phi}]", bounds.Phi.Interval.ToString());
    }

    [Theory]
    [InlineData(5)]
    [InlineData(101)]
    public void Of_OddCycle_EnclosesTheClosedForm(int n)
    {
        var bounds = SpectralBounds.Of(NamedGraphs.Cycle(n), OneThread)!;
        AssertNear(1 + Math.Cos(Math.PI / n), bounds.LambdaMax.Interval, 1e-9);
        AssertNear(1 + Math.Cos(Math.PI / n), bounds.Phi.Interval, 1e-6);
    }

    [Fact]
    public void Of_FactorPastTheMemoryLimit_GivesTheTrivialUpperEnd()
    {
        var bounds = SpectralBounds.Of(NamedGraphs.Random(120, 0.3, 1), OneThread with { MostBytes = 800 })!;
        Assert.False(bounds.IsComplete);
        Assert.Equal(2, bounds.Phi.Interval.Upper);
    }

    [Fact]
    public void Of_RationalEigenvalueWithALongDenominator_IsExact()
    {
        // A triangle with weights a, 1, 1 has the eigenvector (1, −1, 0), for 1 + a/(a + 1).
        var a = BigInteger.Pow(10, 40) + 7;
        var triangle = Graph.FromWeightedEdges(3, [(0, 1, new Rational(a)), (0, 2, 1), (1, 2, 1)]);
        var interval = SpectralBounds.Of(triangle, OneThread)!.LambdaMax.Interval;
        Assert.Equal(new Interval(Exact.Ratio((2 * a) + 1, a + 1), Exact.Ratio((2 * a) + 1, a + 1)), interval);
    }

    [SeededProperty]
    public Property Of_SmallGraphOfAnyWeights_IsNarrowAndItsEvidenceHolds() =>
        RandomGraphs.ForAll(9, graph => AssertProven(graph, 1e-4));

    [Fact]
    public void Of_GraphsPastExactElimination_TheFactorisationsProofHoldsExactly()
    {
        for (ulong seed = 0; seed < 6; seed++)
            AssertProven(RandomGraphs.Draw(seed, 26, 30, WeightKind.Unit, WeightKind.EitherSign), 1e-6);
    }

    [Fact]
    public void Of_WeightsOverHundredsOfOrdersOfMagnitude_StaysNarrow()
    {
        static Rational Weight(int vertex) => new(BigInteger.Pow(10, vertex switch { < 3 => 700, < 6 => 350, _ => 0 }));
        var edges = NamedGraphs.Complete(30).Edges.Select(e => (e.U, e.V, Weight(e.V)));
        var bounds = SpectralBounds.Of(Graph.FromWeightedEdges(30, edges), OneThread)!;
        AssertNear(1.5, bounds.LambdaMax.Interval, 1e-8);
        AssertNear(1.5, bounds.Phi.Interval, 1e-6);
    }

    [SeededProperty]
    public Property Compare_EveryEigenvalue_AgreesWithADenseSolver() => RandomGraphs.ForAll(7, graph =>
    {
        var eigenvalues = Eigenvalues(graph);
        for (int k = 1; k <= eigenvalues.Length; k++)
        {
            foreach (var t in new[] { Rational.Zero, Rational.One, Exact.Ratio(4, 3), Exact.Ratio(3, 2), new(2) })
            {
                double difference = eigenvalues[k - 1] - t.ToDouble();
                int expected = Math.Abs(difference) < 1e-12 ? 0 : Math.Sign(difference);
                Assert.Equal(expected, LaplacianSpectrum.Compare(graph, k, t));
            }
        }
    }, WeightKind.Unit, WeightKind.EitherSign);

    [Theory]
    [InlineData(300, 0.01, 1)]
    [InlineData(250, 0.04, 1)]
    [InlineData(420, 0.5, 3)]
    public void Proves_EitherSideOfTheTopEigenvalue_OnlyAbove(int n, double density, int threads)
    {
        var edges = NamedGraphs.Random(n, density, 7).Edges.Select((e, i) => (e.U, e.V, new Rational((i % 5) - 1)));
        var graph = LaplacianSpectrum.WithoutIsolated(Graph.FromWeightedEdges(n, edges)).Graph;
        var prover = new SemidefiniteProver(graph, OneThread);
        double top = Eigenvalues(graph)[^1];
        var work = Work.Default with { Threads = threads };
        Assert.True(prover.Proves(LaplacianSpectrum.Uniform(graph, Exact.FromDouble(top + 1e-9)), work));
        Assert.False(prover.Proves(LaplacianSpectrum.Uniform(graph, Exact.FromDouble(top - 1e-13)), work));
    }

    [Fact]
    public void Proves_HubsThatTheOrderingSetsAside_OnlyAboveTheTopEigenvalue()
    {
        const int N = 300;
        var spokes = Enumerable.Range(0, N).SelectMany(v => new[] { (v, N), (v, N + 1) }).Where((_, i) => i % 7 != 0);
        var others = NamedGraphs.Random(N, 0.008, 3).Edges.Select(e => (e.U, e.V));
        var graph = Graph.FromEdges(N + 2, [.. others, .. spokes]);
        var prover = new SemidefiniteProver(graph, OneThread);
        double top = Eigenvalues(graph)[^1];
        Assert.True(prover.Proves(LaplacianSpectrum.Uniform(graph, Exact.FromDouble(top + 1e-9)), OneThread));
        Assert.False(prover.Proves(LaplacianSpectrum.Uniform(graph, Exact.FromDouble(top - 1e-13)), OneThread));
    }

    [Fact]
    public void Proves_IndefiniteByLessThanARounding_NeverSucceeds()
    {
        // Without the margin, about half of these factorisations complete.
        for (int n = 3; n < 60; n++)
        {
            var graph = NamedGraphs.Complete(n);
            var justBelow = Exact.Ratio(n, n - 1) - Exact.Ratio(1, BigInteger.Pow(10, 30));
            var prover = new SemidefiniteProver(graph, OneThread);
            Assert.False(prover.Proves(LaplacianSpectrum.Uniform(graph, justBelow), OneThread));
        }
    }

    [Fact]
    public void Order_FactorPastTheLimit_GivesUp()
    {
        Assert.Null(MinimumDegree.Order(NamedGraphs.Complete(20), 209, OneThread));
        Assert.NotNull(MinimumDegree.Order(NamedGraphs.Complete(20), 210, OneThread));
        Assert.NotNull(MinimumDegree.Order(NamedGraphs.Path(1000), 2100, OneThread));
    }

    [Fact]
    public void ValueOn_DiagonalAboveOneOrNegativeScale_ProvesNothing()
    {
        Assert.Null(new GramFactor([[2], [-1]], [Rational.One]).ValueOn(NamedGraphs.Path(2)));
        Assert.Null(new GramFactor([[1], [1]], [-Rational.One]).ValueOn(NamedGraphs.Path(2)));
    }

    [TheoryNeeding(Outside.Data)]
    [InlineData("G1", 0.637863, 12083.198)]
    [InlineData("G14", 0.700292, 3191.567)]
    public void Of_GsetGraph_MatchesThePublishedValues(string name, double halfLambda, double csdp)
    {
        var graph = GraphSource.Load(Outside.DataFile($"gset/{name}"));
        var bounds = SpectralBounds.Of(graph, OneThread)!;
        var lambda = bounds.LambdaMax.Interval;
        var phi = bounds.Phi.Interval;
        Assert.All([lambda.Lower, lambda.Upper], end => Assert.Equal(halfLambda, end.ToDouble() / 2, 1e-6));
        Assert.All([phi.Lower, phi.Upper], end => Assert.Equal(csdp, end.ToDouble() / 2 * graph.EdgeCount, 1e-3));
    }

    private static void AssertProven(Graph graph, double phiWidth)
    {
        var (lambda, phi, isComplete) = SpectralBounds.Of(graph, OneThread)!;
        Assert.True(isComplete);
        AssertNear(Eigenvalues(graph)[^1], lambda.Interval, 1e-9);
        Assert.True(LaplacianSpectrum.CompareLargest(graph, lambda.Interval.Upper) <= 0);
        Assert.True(lambda.Interval.Lower <= LaplacianSpectrum.RayleighQuotient(graph, lambda.Vector));

        Assert.InRange((phi.Interval.Upper - phi.Interval.Lower).ToDouble(), 0, phiWidth);
        Assert.Equal(0, ExactMatrices.InertiaOf(LaplacianSpectrum.Slack(graph, phi.Ratios), OneThread).Negative);
        Assert.True(phi.Interval.Lower <= phi.Factor.ValueOn(graph));
        Assert.True(PhiBound.DualValue(graph, phi.Ratios) <= phi.Interval.Upper);
    }

    private static void AssertNear(double expected, Interval interval, double width)
    {
        Assert.InRange(expected, interval.Lower.ToDouble() - 1e-13, interval.Upper.ToDouble() + 1e-13);
        Assert.InRange((interval.Upper - interval.Lower).ToDouble(), 0, width);
    }

    private static double[] Eigenvalues(Graph graph)
    {
        graph = LaplacianSpectrum.WithoutIsolated(graph).Graph;
        var matrix = Matrix<double>.Build.DenseIdentity(graph.VertexCount);
        var degrees = graph.Degrees<BigInteger>();
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            var (u, v) = (graph.Tails[e], graph.Heads[e]);
            double scale = Math.Sqrt((double)degrees[u] * (double)degrees[v]);
            matrix[u, v] = matrix[v, u] = -(double)graph.Weights[e] / scale;
        }

        return [.. matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).Order()];
    }
}
