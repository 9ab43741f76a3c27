using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.Eigenpairs;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Paper.Eigenpairs;

public class SpectrumTests
{
    [FactNeeding(Outside.Data)]
    public void Command_GraphsOfTheSeparateModel_HasItsEigenvalues()
    {
        var lines = File.ReadAllLines(Outside.DataFile("expected/spectra.jsonl"));
        var rows = Array.ConvertAll(lines, line => JsonElement.Parse(line));
        Assert.NotEmpty(rows);
        var operators = Enum.GetValues<SpectralOperator>().Select(op => op.Name());
        foreach (var (row, op) in rows.SelectMany(row => operators.Select(op => (row, op))))
        {
            var json = Tool.Run("spectrum", "g6:" + row.Text("graph6"), "--operator", op, "--json").Json;
            Assert.Equal(row.At(op).EnumerateArray().Select(value => value.GetString()), Values(json));
        }
    }

    [SeededProperty(MaxTest = 60)]
    public Property Of_AnyGraph_EqualsTheSimplexOnEveryTernaryVector() => RandomGraphs.ForAll(5, graph =>
    {
        foreach (var op in Evidence.OperatorsOf(graph))
            Assert.Equal(Unpruned(graph, op, EigenpairMethod.Simplex), ProvenValues(graph, op));
    });

    [Theory]
    [InlineData(WeightKind.Unit)]
    [InlineData(WeightKind.EitherSign)]
    public void Of_GraphOfNineVertices_EqualsTheFlowOnEveryTernaryVector(WeightKind kind)
    {
        var graph = Enumerable.Range(0, 50).Select(seed => RandomGraphs.Draw((ulong)seed, 9, 9, kind))
            .First(graph => graph.EdgeCount is > 12 and < 20 && Subgraph.Components(graph)[0].Vertices.Length == 9);
        foreach (var op in Evidence.OperatorsOf(graph))
            Assert.Equal(Unpruned(graph, op, EigenpairMethod.Flow), ProvenValues(graph, op));
    }

    [Fact]
    public void Of_AnyNumberOfThreads_GivesTheSameEigenvectors()
    {
        var graph = NamedGraphs.Random(11, 0.4, 3);
        foreach (var op in Evidence.OperatorsOf(graph))
        {
            IEnumerable<sbyte[]> Vectors(int threads) =>
                Spectrum.Of(graph, op, new() { Threads = threads }).Eigenvalues.Select(e => e.Vector);
            Assert.Equal(Vectors(1), Vectors(5));
        }
    }

    [Fact]
    public void Of_CycleAtTheSizeLimit_HasTheReciprocalsOfItsArcs()
    {
        // An arc of k vertices has I/‖x‖ = 2/(2k), and is an eigenvector while it is at most half the cycle.
        var expected = Enumerable.Range(1, Spectrum.MostVertices / 2).Select(k => Exact.Ratio(1, k)).Append(0).Order();
        Assert.Equal(expected, ProvenValues(NamedGraphs.Cycle(Spectrum.MostVertices), SpectralOperator.Laplacian));
    }

    [Fact]
    public void Of_MixedComponents_CountsThoseWithAZero()
    {
        // An edge, a path, a triangle and an isolated vertex.
        var graph = Graph.FromEdges(9, [(0, 1), (2, 3), (3, 4), (5, 6), (6, 7), (5, 7)]);
        var spectra = Evidence.OperatorsOf(graph).Select(op => Spectrum.Of(graph, op, Work.Default));
        Assert.Equal([2, 2, 3], spectra.Select(spectrum => spectrum.ZeroMultiplicity));
    }

    [Fact]
    public void Of_SignedTriangle_HasZeroButNoModifiedEigenvalueOne()
    {
        var graph = Graph.FromWeightedEdges(3, [(0, 1, 1), (1, 2, 2), (0, 2, -3)]);
        var spectrum = Spectrum.Of(graph, SpectralOperator.Modified, Work.Default);
        Assert.Equal((1, "1/72"), (spectrum.ZeroMultiplicity, spectrum.GapBound?.ToText()));
        Assert.True(spectrum.Eigenvalues[^1].Value < 1);
    }

    [Fact]
    public void Of_StoppedInTheSearch_IsIncompleteWithTrueEigenpairs()
    {
        using var stop = new CancellationTokenSource();
        var graph = NamedGraphs.Karate();
        var work = new Work { Cancellation = stop.Token, Progress = _ => stop.Cancel() };
        var spectrum = Spectrum.Of(graph, SpectralOperator.Signless, work);
        Assert.False(spectrum.IsComplete);
        Assert.True(spectrum.Eigenvalues.Count > 1);
        AssertEigenpairs(graph, SpectralOperator.Signless, spectrum);
    }

    [Fact]
    public void Command_Triangle_PrintsEveryField()
    {
        var result = Tool.Run("spectrum", "complete:3", "--json");
        var json = result.Json;
        Assert.Equal(["1/3", "1/2", "1"], Values(json));
        Assert.Equal((0, true, "signless"), (result.Status, json.At("complete").GetBoolean(), json.Text("operator")));
        Assert.Equal(("1/6", "1/18"), (json.Text("smallestGap"), json.Text("gapBound")));
        Assert.Equal(0, json.At("zeroMultiplicity").GetInt32());
        var half = json.At("eigenvalues")[1];
        Assert.Equal((1, 1), (half.At("plus").GetArrayLength(), half.At("minus").GetArrayLength()));
    }

    [Theory]
    [InlineData("cycle:65", "0", "65 vertices")]
    [InlineData("karate", "0.01", "stopped")]
    public void Command_OutOfReach_SaysWhyAndExitsUndecided(string graph, string seconds, string reason)
    {
        var result = Tool.Run("spectrum", graph, "--operator", "laplacian", "--time-limit", seconds, "--json");
        Assert.Equal((3, false), (result.Status, result.Json.At("complete").GetBoolean()));
        Assert.Equal(1, result.Json.At("zeroMultiplicity").GetInt32());
        Assert.Contains(reason, result.Json.Text("detail"), StringComparison.Ordinal);
        Assert.Equal(("0", "1"), (Values(result.Json).First(), Values(result.Json).Last()));
    }

    [Fact]
    public void Command_NoEdges_HasNoEigenvalues()
    {
        var result = Tool.Run("spectrum", "path:1", "--json");
        Assert.Equal((0, 0, null), (result.Status, Values(result.Json).Count(), result.Json.Text("gapBound")));
    }

    [Fact]
    public void Command_LaplacianOfASignedGraph_IsBadInput()
    {
        var result = Tool.RunWithInput("3 2\n1 2 1\n2 3 -1\n", "spectrum", "-", "--operator", "laplacian");
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains("negative weights", result.Error, StringComparison.Ordinal);
    }

    private static IEnumerable<string?> Values(JsonElement json) =>
        json.At("eigenvalues").EnumerateArray().Select(found => found.Text("value"));

    private static IEnumerable<Rational> ProvenValues(Graph graph, SpectralOperator op)
    {
        var spectrum = Spectrum.Of(graph, op, Work.Default);
        Assert.True(spectrum.IsComplete);
        Assert.False(spectrum.SmallestGap < spectrum.GapBound);
        AssertEigenpairs(graph, op, spectrum);
        return spectrum.Eigenvalues.Select(eigenvalue => eigenvalue.Value);
    }

    private static void AssertEigenpairs(Graph graph, SpectralOperator op, Spectrum spectrum)
    {
        foreach (var (mu, x) in spectrum.Eigenvalues)
            Assert.True(Eigenpair.Decide(graph, op, mu, x, Work.Default, EigenpairMethod.Simplex).IsEigenpair);
    }

    // The definition. The codes past the middle are the negatives of those before it.
    private static SortedSet<Rational> Unpruned(Graph graph, SpectralOperator op, EigenpairMethod method)
    {
        SortedSet<Rational> values = [];
        for (int code = 0; code < Math.Pow(3, graph.VertexCount) / 2; code++)
        {
            sbyte[] x = [.. graph.Labels.Select((_, vertex) => (sbyte)((code / (int)Math.Pow(3, vertex) % 3) - 1))];
            if (Eigenpair.Quotient(graph, op, x) is not { } mu || values.Contains(mu))
                continue;
            if (Eigenpair.Decide(graph, op, mu, x, Work.Default, method).IsEigenpair)
                values.Add(mu);
        }

        return values;
    }
}
