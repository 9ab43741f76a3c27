using System.Collections.Concurrent;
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
