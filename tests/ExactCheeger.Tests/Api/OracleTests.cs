using System.Collections.Concurrent;
using System.Numerics;
using Rationals;

namespace ExactCheeger.Tests.Api;

public class OracleTests
{
    private static readonly Graph Triangle = Graph.Load("complete:3");
    private static readonly Graph Hard = Graph.Load("random:200,0.5,1");

    [Fact]
    public void Solve_ThreeDifferentConstants_GivesEach()
    {
        var constants = Oracle.Solve(Graph.Parse("FCXe_"));
        Assert.Equal(
            [new(7, 8), new(8, 9), new(9, 10), new Rational(7)],
            [constants.HMax.Value, constants.HPlus.Value, constants.HHatPlus.Value, constants.MaxCut.Value]);
    }

    [Fact]
    public void Solve_NoEdges_HasOnlyAMaximumCut()
    {
        var empty = Graph.FromEdges(3, []);
        Assert.Equal(0, Oracle.Solve(empty).MaxCut.Value);
        Assert.Throws<InvalidOperationException>(() => Oracle.Solve(empty).HPlus);
        Assert.Throws<ArgumentException>(() => Oracle.SolveFor(empty, Quantity.Cheeger));
        Assert.Throws<ArgumentException>(() => Oracle.RunInversePower(empty));
        Assert.Throws<ArgumentException>(() => Oracle.ProveBounds(empty));
    }

    [Fact]
    public void Solve_CancelledFromItsProgress_Throws()
    {
        using var source = new CancellationTokenSource();
        var options = new OracleOptions { Progress = new Reporter(_ => source.Cancel()) };
        Assert.Throws<OperationCanceledException>(() => Oracle.Solve(Hard, options, source.Token));
    }

    [Fact]
    public void TimeLimit_Reached_GivesWhatThereIsOrTimesOut()
    {
        var none = new OracleOptions { TimeLimit = TimeSpan.Zero };
        Assert.Throws<InvalidOperationException>(() => Oracle.Solve(Hard, none).HMax.Value);
        Assert.False(Oracle.RunRecursiveCut(Hard, options: none).Finished);
        Assert.Throws<TimeoutException>(() => Oracle.RunInversePower(Hard, options: none));
    }

    [Fact]
    public void Calls_OnOneGraphFromManyThreads_AgreeWithASingleCall()
    {
        var answers = new ConcurrentBag<string>();
        var shared = Graph.Load("random:24,0.4,5");
        Parallel.For(0, 8, _ => answers.Add(Answer(shared)));
        Assert.Equal([Answer(Graph.Load("random:24,0.4,5"))], answers.Distinct());

        static string Answer(Graph graph) => string.Join(' ', new[]
        {
            Oracle.Solve(graph).HHatPlus.Witness,
            Oracle.RunInversePower(graph).Result,
            Oracle.RunRecursiveCut(graph).Cut,
        }.SelectMany(cut => cut.Sides));
    }

    [Fact]
    public void RunInversePower_Triangle_EndsInAnEigenpair()
    {
        var run = Oracle.RunInversePower(Triangle, Objective.HPlus, Engine.Exact);
        var vector = run.Result.Sides.Select(side => new Rational(side));
        var decision = Oracle.DecideEigenpair(Triangle, SpectralOperator.Signless, run.Eigenvalue!.Value, vector);
        Assert.Equal((new Rational(1, 3), true), (run.Eigenvalue.Value, decision.IsEigenpair));
        Assert.Equal((3, 0), (decision.FirstSubgradients.Length, decision.FarkasVector.Length));
    }

    [Fact]
    public void DecideEigenpair_NoEigenvalue_GivesAFarkasVector()
    {
        var decision = Oracle.DecideEigenpair(Triangle, SpectralOperator.Modified, new(1, 2), [1, 0, 0]);
        Assert.Equal((false, 3), (decision.IsEigenpair, decision.FarkasVector.Length));
    }

    [Fact]
    public void ProveBounds_Triangle_GivesTheClosedForms()
    {
        var bounds = Oracle.ProveBounds(Triangle);
        Assert.Equal(
            ("[3/2, 3/2]", "[2, 2]", "[2/3, 2/3]"),
            (bounds.LambdaMax.ToString(), bounds.MaxCut.ToString(), bounds.HPlus.ToString()));
        Assert.Equal(2, bounds.Witnesses[Quantity.MaxCut].Value);
    }

    [Fact]
    public void Check_Claims_GetTheirVerdicts()
    {
        Assert.Equal(Verdict.Confirmed, Oracle.Check(Triangle, new() { Value = 2 }).Verdict);
        var rounded = new CutClaim { Quantity = Quantity.HMax, Value = new Rational(667, 1000) };
        Assert.Equal(Verdict.Refuted, Oracle.Check(Triangle, rounded).Verdict);
        var tolerant = new CutClaim { Quantity = Quantity.HMax, Value = rounded.Value, Tolerance = new(1, 1000) };
        Assert.Equal(Verdict.Confirmed, Oracle.Check(Triangle, tolerant).Verdict);
        Assert.Equal(Verdict.Confirmed, Oracle.Check(Triangle, new() { Sides = [1, 1, 1], Value = 0 }).Verdict);
        var worse = Oracle.Check(Triangle, new() { Sides = [1, 1, 1], Optimal = true });
        Assert.Equal((Verdict.Refuted, new Rational(2)), (worse.Verdict, worse.Better!.Value));
    }

    [Fact]
    public void Check_BitsForATernaryQuantity_GetAHint()
    {
        var bits = Oracle.Check(Triangle, new() { Quantity = Quantity.HPlus, Sides = [1, 0, 0] });
        Assert.Contains("write -1", bits.Detail, StringComparison.Ordinal);
        var ternary = Oracle.Check(Triangle, new() { Quantity = Quantity.HPlus, Sides = [1, -1, 0] });
        Assert.DoesNotContain("Hint", ternary.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void Check_Double_IsJudgedAsTheCommandDoes()
    {
        Assert.Equal(
            [Verdict.Confirmed, Verdict.Confirmed, Verdict.Refuted, Verdict.Refuted, Verdict.Refuted],
            new[] { 2.0 / 3, 1 - (1.0 / 3), 0.666666666666, 0.7, 1 }
                .Select(value => new CutClaim { Quantity = Quantity.HMax, DoubleValue = value })
                .Select(claim => Oracle.Check(Triangle, claim).Verdict));
        var converted = new CutClaim { Quantity = Quantity.HMax, Value = new Rational(6004799503160661, 1L << 53) };
        Assert.Contains("DoubleValue", Oracle.Check(Triangle, converted).Detail, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => Oracle.Check(Triangle, new() { DoubleValue = double.NaN }));
        Assert.Throws<ArgumentException>(() => Oracle.Check(Triangle, new() { DoubleValue = 2, Value = 2 }));
    }

    // The maximum cut of one edge is its weight.
    [Theory]
    [InlineData(1_240, 1.2e3, Verdict.Refuted)]
    [InlineData(1_240_000_000_000_000, 1.2e15, Verdict.Refuted)]
    [InlineData(124_000_000_000_000_000, 1.2e17, Verdict.Refuted)]
    [InlineData(120_000_000_000_000_001, 1.2e17, Verdict.Confirmed)]
    public void Check_WholeDouble_IsNoRounding(long weight, double claimed, Verdict verdict)
    {
        var edge = Graph.FromWeightedEdges(2, [(0, 1, weight)]);
        Assert.Equal(verdict, Oracle.Check(edge, new() { DoubleValue = claimed }).Verdict);
    }

    [Fact]
    public void Check_ValueWithMoreDigitsThanAFileMayHave_IsJudged()
    {
        var weight = new Rational(BigInteger.Pow(10, 10_001));
        var edge = Graph.FromWeightedEdges(2, [(0, 1, weight)]);
        Assert.Equal(Verdict.Confirmed, Oracle.Check(edge, new() { Value = weight }).Verdict);
        Assert.Equal(Verdict.Refuted, Oracle.Check(edge, new() { Value = weight + 1 }).Verdict);
    }

    [Fact]
    public void Certify_ReadOnlyStream_IsRefusedBeforeSolving()
    {
        using var readOnly = new MemoryStream([], writable: false);
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<ArgumentException>(() => Oracle.Certify(Triangle, [Quantity.MaxCut], readOnly, null, cancelled));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void SearchAndCertify_NoEdges_GiveTheEmptyCut(int vertices)
    {
        var graph = Graph.FromEdges(vertices, []);
        Assert.Equal(Rational.Zero, Oracle.Search(graph).Value);
        using var certificate = new MemoryStream();
        Assert.Equal(Rational.Zero, Oracle.Certify(graph, [Quantity.MaxCut], certificate)[Quantity.MaxCut].Value);
        certificate.Position = 0;
        Assert.Equal(Verdict.Confirmed, Oracle.Verify(certificate).Verdict);
    }

    [Fact]
    public void Conform_FaultyDelegates_AreShrunk()
    {
        var allEdges = Oracle.Conform(graph => new() { Value = graph.EdgeCount }, new() { Suite = "unweighted" });
        Assert.Equal("3 vertices, 3 edges: 1-2, 1-3, 2-3", allEdges.Counterexample!.ToString());
        var throwing = Oracle.Conform(graph => graph.VertexCount < 5
            ? new() { Value = Oracle.SolveFor(graph, Quantity.MaxCut).Value }
            : throw new NotSupportedException("too large"));
        Assert.Equal((Verdict.Refuted, 5), (throwing.Verdict, throwing.Counterexample!.VertexCount));
        Assert.Contains("too large", throwing.ToString(), StringComparison.Ordinal);
        Assert.Equal(Verdict.Refuted, Oracle.Conform(_ => new() { Sides = [] }).Verdict);
    }

    [Fact]
    public void Conform_RecursiveCut_KeepsItsGuaranteeButIsNotExact()
    {
        var guaranteed = Oracle.Conform(Rsc, new() { Suite = "positive", MinRatio = new Rational(614, 1000) });
        Assert.True(guaranteed is { Verdict: Verdict.Confirmed, Counterexample: null } && guaranteed.WorstRatio < 1);
        Assert.Equal(Verdict.Refuted, Oracle.Conform(Rsc, new() { Suite = "positive" }).Verdict);
        Assert.Equal(Verdict.Undecided, Oracle.Conform(Rsc, options: new() { TimeLimit = TimeSpan.Zero }).Verdict);

        static CutClaim Rsc(Graph graph) => new()
        {
            Sides = [.. Oracle.RunRecursiveCut(graph, Partition.Threshold).Cut.Sides.Select(side => (int)side)],
        };
    }

    [Fact]
    public void Shrink_GraphWithAnOddCycle_LeavesOne()
    {
        var shrunk = Oracle.Shrink(Graph.Load("petersen"), IsFrustrated);
        Assert.Equal((5, 5), (shrunk.VertexCount, shrunk.EdgeCount));
        Assert.Throws<ArgumentException>(() => Oracle.Shrink(Graph.Load("path:4"), IsFrustrated));

        static bool IsFrustrated(Graph graph) => Oracle.SolveFor(graph, Quantity.MaxCut).Value < graph.EdgeCount;
    }

    [Fact]
    public void CorpusOf_Restrictions_LeaveOutTheOtherGraphs()
    {
        Assert.Equal(
            Oracle.Corpus.Where(known => known.Graph.Edges.All(edge => edge.Weight > 0)),
            Oracle.CorpusOf("full,positive"));
        Assert.Throws<ArgumentException>(() => Oracle.CorpusOf("tiny"));
    }

    [Fact]
    public void Search_SmallGraph_FindsEachConstant()
    {
        var graph = Graph.Parse("FCXe_");
        Assert.Equal(
            [new(7, 8), new(8, 9), new(9, 10), new Rational(7)],
            new[] { Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus, Quantity.MaxCut }
                .Select(quantity => Oracle.Search(graph, quantity).Value));
        Assert.Throws<ArgumentException>(() => Oracle.Search(graph, Quantity.Cheeger));
    }

    [Fact]
    public void FindSpectrum_Triangle_HasItsEigenpairs()
    {
        var spectrum = Oracle.FindSpectrum(Triangle);
        Assert.Equal(("{1/3, 1/2, 1}", true), (spectrum.ToString(), spectrum.IsComplete));
        Assert.Equal([3, 2], spectrum.Eigenvectors[..2].Select(vector => vector.Count(entry => entry != 0)));
    }

    [Fact]
    public void ToString_GraphsCutsAndValues_SayWhatTheyAre()
    {
        var graph = Graph.Parse("a b 1\nb c -0.5\n");
        Assert.Equal("3 vertices, 2 edges: a-b, b-c (-1/2)", graph.ToString());
        Assert.EndsWith(", ...", Hard.ToString(), StringComparison.Ordinal);
        Assert.Equal("hPlus = 1, hHatPlus = 1, hMax = 1, maxCut = 1", Oracle.Solve(graph).ToString());
        Assert.Matches(@"^maxCut 1: (\+\{a\} -\{b c\}|\+\{b c\} -\{a\})$", $"{Oracle.Solve(graph).MaxCut.Witness}");
        var open = Oracle.SolveFor(Hard, Quantity.MaxCut, new() { TimeLimit = TimeSpan.Zero });
        Assert.Equal($"maxCut in [{open.Witness.Value}, {open.Bound}]", open.ToString());
    }

    [Fact]
    public void Arguments_Malformed_AreRefused()
    {
        Assert.Throws<ArgumentException>(() => Oracle.Check(Triangle, new()));
        Assert.Throws<ArgumentException>(() => Oracle.Check(Triangle, new() { Value = default(Rational) }));
        Assert.Throws<ArgumentException>(() => Oracle.Check(Triangle, new() { Sides = [1, 2, 1] }));
        Assert.Throws<ArgumentException>(
            () => Oracle.DecideEigenpair(Triangle, SpectralOperator.Signless, default, [1, 0, 0]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Oracle.SolveFor(Triangle, (Quantity)99));
        Assert.Throws<ArgumentOutOfRangeException>(() => new OracleOptions { Threads = 0 });
    }

    [Fact]
    public void Corpus_Triangle_HasItsSpectrum()
    {
        var triangle = Oracle.Corpus.First(known => known.Graph is { VertexCount: 3, EdgeCount: 3 });
        Assert.Equal<Rational>([new(1, 3), 1], triangle.Spectra[SpectralOperator.Modified]);
        Assert.Equal(2, triangle.Optima[Quantity.MaxCut].Value);
    }

    [Fact]
    public void Reading_WithOptions_AppliesThem()
    {
        const string Repeated = "a b 1\nb a 2\nb b 1\n";
        List<string> warnings = [];
        Assert.Throws<InputException>(() => Graph.Parse(Repeated));
        var summed = Graph.Parse(Repeated, new() { SumDuplicates = true, Warn = warnings.Add });
        Assert.Equal(3, summed.Edges.Single().Weight);
        Assert.NotEmpty(warnings);
        using var folder = new TempFolder();
        Assert.Equal([3, 1], Graph.LoadAll(folder.Write("two.g6", "Bw\nA_\n")).Select(graph => graph.EdgeCount));
    }

    private sealed class Reporter(Action<OracleProgress> report) : IProgress<OracleProgress>
    {
        public void Report(OracleProgress value) => report(value);
    }
}
