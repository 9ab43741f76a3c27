using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.MinMax;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Tests.Paper.Eigenpairs;
using FsCheck;
using Rationals;
using static ExactCheeger.Tests.Support.Fixtures;

namespace ExactCheeger.Tests.Paper.MinMax;

public class MinMaxEigenvaluesTests
{
    [FactNeeding(Outside.Data)]
    public void Of_GraphsOfTheSeparateModel_HasItsValues()
    {
        string[] lines = File.ReadAllLines(Outside.DataFile("expected/min-max.jsonl"));
        Assert.Equal(30, lines.Length);
        Assert.All(lines.Select(line => JsonElement.Parse(line)), row => Assert.Equal(
            row.At("signless").EnumerateArray().Select(value => value.GetString()),
            Values(Graph.Load("g6:" + row.Text("graph6")), SpectralOperator.Signless).Select(Exact.ToText)));
    }

    [SeededProperty(MaxTest = 40)]
    public Property Of_AnyWeights_EqualsPersistenceOnAllChains() => RandomGraphs.ForAll(4, graph =>
        Assert.All(Evidence.OperatorsOf(graph), op => Assert.Equal(Plain.Births(graph, op), Values(graph, op))));

    [Fact]
    public void Of_WeightedForests_GivesTheMultiwayCheegerConstants()
    {
        for (ulong seed = 0; seed < 42; seed++)
        {
            var random = new SeededRandom(seed);
            int n = 2 + (int)(seed % 7);
            var edges =
                from v in Enumerable.Range(1, n - 1)
                where v == 1 || random.Next(8) > 0
                select (random.Next(v), v, new Rational(seed % 2 == 0 ? 1 : 1 + random.Next(9)));
            var forest = Graph.FromWeightedEdges(n, [.. edges]);
            var constants = Plain.MultiwayCheeger(forest);
            Assert.Equal(constants, Values(forest, SpectralOperator.Laplacian));
            Assert.Equal(constants, Values(forest, SpectralOperator.Signless));
        }
    }

    [Theory]
    [InlineData("path:7", "0, 1/5, 1/3, 1, 1, 1, 1")]
    [InlineData("path:8", "0, 1/7, 1/3, 1/2, 1, 1, 1, 1")]
    [InlineData("path:10", "0, 1/9, 1/4, 1/3, 1/2, 1, 1, 1, 1, 1")]
    public void Of_Path_HasItsMultiwayCheegerConstants(string name, string values) => Assert.Equal(
        values, MinMaxEigenvalues.Of(Graph.Load(name), SpectralOperator.Laplacian, OneThread).Enclosure.ToString());

    [Fact]
    public void Of_EveryConnectedGraphUpToSixVertices_IsClosed()
    {
        Graph[] graphs = [.. GraphsUpTo(6).Where(graph => Subgraph.Components(graph).Count == 1)];
        Assert.Equal(142, graphs.Length);
        Assert.All(graphs, graph => Assert.All(Evidence.OperatorsOf(graph), op => Values(graph, op)));
        Assert.Equal(123, graphs.Count(HasAnotherEigenvalue));

        static bool HasAnotherEigenvalue(Graph graph) =>
            Oracle.FindSpectrum(graph).Eigenvalues.Except(Values(graph, SpectralOperator.Signless)).Any();
    }

    [Theory]
    [InlineData(7, WeightKind.Unit)]
    [InlineData(7, WeightKind.EitherSign)]
    [InlineData(6, WeightKind.FortyDigits)]
    public void AddMinMax_LargerGraph_IsConfirmedByTheChecker(int order, WeightKind kind)
    {
        var graph = RandomGraphs.Draw(3, order, order, kind);
        Assert.All(Evidence.OperatorsOf(graph), op =>
        {
            var minMax = MinMaxEigenvalues.Of(graph, op, OneThread);
            Assert.True(minMax.Enclosure.IsClosed);
            AssertEveryEndIsConfirmed(graph, minMax);
        });
    }

    [Fact]
    public void Of_WheelWhoseVectorsHaveNoLabelling_LabelsTheIntervals()
    {
        var wheel = Graph.Load("g6:EUZw");
        var minMax = MinMaxEigenvalues.Of(wheel, SpectralOperator.Modified, OneThread);
        Assert.True(minMax.Enclosure.IsClosed);
        Assert.True(minMax.Labellings.Single(labelling => labelling.K == 3).IsSubdivided);
        AssertEveryEndIsConfirmed(wheel, minMax);
    }

    [Fact]
    public void Of_StoppedAtAnyStage_GivesConfirmedIntervalsAroundTheValues()
    {
        var graph = NamedGraphs.Complete(5);
        var values = Values(graph, SpectralOperator.Signless);

        // The homology reports once, and so does the labelling for each of c₂ to c₅.
        for (int stage = 1; stage <= 5; stage++)
        {
            using var stop = new CancellationTokenSource();
            int reports = 0;
            var work = OneThread with { Cancellation = stop.Token, Progress = _ => StopIf(++reports == stage) };
            var minMax = MinMaxEigenvalues.Of(graph, SpectralOperator.Signless, work);
            Assert.True(minMax.WasStopped);
            Assert.Equal(stage - 1, minMax.Intervals.Count(interval => interval.IsExact));
            Assert.All(minMax.Intervals.Zip(values), c => Assert.InRange(c.Second, c.First.Lower, c.First.Upper));
            AssertEveryEndIsConfirmed(graph, minMax);

            void StopIf(bool isDue)
            {
                if (isDue)
                    stop.Cancel();
            }
        }
    }

    [Fact]
    public void Raise_UpperEndsThatNoLabellingMeets_StopsAtTheTrueValues()
    {
        var graph = NamedGraphs.Complete(4);
        var levels = new TernaryLevels(graph, SpectralOperator.Signless, OneThread);
        int[] upper = [0, levels.Top, levels.Top, levels.Top];
        var lower = new LowerEnds(levels, upper, OneThread, firstEffort: 200);
        lower.Raise();
        Assert.Equal(
            Plain.Births(graph, SpectralOperator.Signless),
            Enumerable.Range(1, 4).Select(k => levels.Values[lower.Best(k).Level]));
    }

    [Fact]
    public void CertifyMinMax_PawWithAnIsolatedVertex_GivesMultiplicitiesAndACertificate()
    {
        var paw = Graph.FromEdges(5, [(0, 2), (0, 3), (2, 3), (3, 4)]);
        using var certificate = new MemoryStream();
        var result = Oracle.CertifyMinMax(paw, SpectralOperator.Signless, certificate);
        Assert.Equal(("1/4, 1/2, 1, 1", true), (result.ToString(), result.IsExact));
        Assert.Equal(result.Intervals.AsEnumerable(), Oracle.FindMinMax(paw).Intervals);
        Rational[] asked = [new(-2, -4), new(1, 3), 1];
        Assert.Equal([1, 0, 2], asked.Select(result.Multiplicity));
        Assert.Throws<ArgumentException>(() => result.Multiplicity(default));
        certificate.Position = 0;
        Assert.Equal(Verdict.Confirmed, Oracle.Verify(certificate).Verdict);
    }

    [Fact]
    public void FindMinMax_GraphThatItDoesNotTake_Throws()
    {
        var signed = Graph.FromWeightedEdges(2, [(0, 1, -1)]);
        Assert.Throws<ArgumentException>(() => Oracle.FindMinMax(signed, SpectralOperator.Laplacian));
        Assert.Throws<ArgumentException>(() => Oracle.FindMinMax(Graph.Load("path:11")));
        Assert.Throws<ArgumentException>(() => Oracle.FindMinMax(Graph.Load("path:9"), SpectralOperator.Modified));
        Assert.Throws<ArgumentException>(
            () => Oracle.CertifyMinMax(Graph.FromEdges(3, []), SpectralOperator.Signless, Stream.Null));
        Assert.Empty(Oracle.FindMinMax(Graph.FromEdges(3, [])).Intervals);
    }

    private static Rational[] Values(Graph graph, SpectralOperator op)
    {
        var enclosure = MinMaxEigenvalues.Of(graph, op, OneThread).Enclosure;
        Assert.True(enclosure.IsClosed, enclosure.ToString());
        return [.. enclosure.Intervals.Select(interval => interval.Lower)];
    }

    // An end is covered by a claim with its value, for its own k or one that implies it.
    private static void AssertEveryEndIsConfirmed(Graph graph, MinMaxEigenvalues minMax)
    {
        var result = Verification.Run(new CertificateWriter(graph).AddMinMax(minMax), OneThread);
        Assert.Equal(Verdict.Confirmed, result.Verdict);
        string[] claims = [.. result.Claims.Select(claim => claim.Statement.Split("min-max ")[1])];
        int[] all = [.. Enumerable.Range(1, minMax.Intervals.Count)];
        foreach (var (k, interval) in all.Zip(minMax.Intervals))
        {
            Assert.Contains(all[..k], j => claims.Contains($"c{j} >= {interval.Lower.ToText()}"));
            Assert.Contains(all[(k - 1)..], j => claims.Contains($"c{j} <= {interval.Upper.ToText()}"));
        }
    }
}
