using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Solutions;
using ExactCheeger.Judging.Claims;
using ExactCheeger.Solving;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Judging.Claims;

public class ClaimCheckerTests
{
    // The best cut is {0, 2} against the rest: 17 + 29 + 41 + 5 = 92, of a total of 103 with signs and 125 without.
    private static readonly Graph Signed = Graph.FromWeightedEdges(
        5, [(0, 1, 17), (1, 2, 29), (2, 3, 41), (0, 3, 5), (0, 2, 22), (3, 4, -11)]);

    [Theory]
    [InlineData("2/3", "4/6", true)]
    [InlineData("2/3", "0.667", true)]
    [InlineData("2/3", "0.666", false)]
    [InlineData("2/3", "0.6670", false)]
    [InlineData("2/3", "6.7e-1", true)]
    [InlineData("2/3", "1", false)]
    [InlineData("2/3", "0.6666666666666666", true)]
    [InlineData("2/3", "0.66666666666666663", true)]
    [InlineData("2/3", "0.666666666666665", false)]
    [InlineData("2/3", "666666666666666667/1000000000000000000", false)]
    [InlineData("3/10", "0.30000000000000004", true)]
    [InlineData("1/8", "0.12", true)]
    [InlineData("1/8", "0.13", true)]
    [InlineData("1234567", "1.23457e+06", true)]
    [InlineData("1400", "1e3", false)]
    [InlineData("200000000000000003", "2e+17", true)]
    [InlineData("200000000000000003", "200000000000000000", false)]
    [InlineData("0", "-0.0", true)]
    [InlineData("1", "1e9999", false)]
    [InlineData("20/21", "1.0", false)]
    [InlineData("2.04", "2.0", false)]
    [InlineData("92.04", "92.0", false)]
    [InlineData("5/6", "0.8", false)]
    [InlineData("5/6", "8e-1", false)]
    [InlineData("1/21", "0.0", false)]
    [InlineData("1/21", "0.05", false)]
    [InlineData("10400000", "1.0E7", false)]
    [InlineData("5/6", "0.83", true)]
    [InlineData("0.61614", "0.6161", true)]
    [InlineData("0.801", "0.80", true)]
    [InlineData("4/5", "0.8", true)]
    [InlineData("9007199254740993", "9007199254740992.0", true)]
    public void Admits_EachSpelling_FollowsItsPrecision(string truth, string claimed, bool admitted) =>
        Assert.Equal(admitted, ClaimedValue.Parse(claimed).Admits(NumberParser.Parse(truth)));

    [Fact]
    public void Admits_Tolerance_ReplacesTheRule()
    {
        Assert.True(ClaimedValue.Parse("1", new Rational(1, 3)).Admits(new Rational(2, 3)));
        Assert.False(ClaimedValue.Parse("0.667", 0).Admits(new Rational(2, 3)));
    }

    [SeededProperty(MaxTest = 40)]
    public Property Check_AnyGraph_ConfirmsThePlainOptimumAndNothingNearIt() => RandomGraphs.ForAll(6, graph =>
    {
        var checker = new ClaimChecker(graph);
        foreach (var quantity in Enum.GetValues<Quantity>().Where(quantity => quantity.WhyUndefinedOn(graph) is null))
        {
            var best = ExactSolver.Solve(graph, quantity, Work.Default, ExactMethod.Plain)!;
            var witness = new Solution([.. best.Witness.Vector.Select(side => new Rational(side))]);
            foreach (int offset in new[] { -1, 0, 1 })
            {
                var shift = Exact.Ratio(offset, System.Numerics.BigInteger.Pow(10, 50));
                var value = ClaimedValue.Parse((best.Value + shift).ToText());
                foreach (var solution in new[] { null, witness })
                {
                    var judgement = checker.Check(new(new(quantity), value, solution, true), Work.Default);
                    Assert.Equal(
                        (offset == 0 ? Verdict.Confirmed : Verdict.Refuted, best.Value),
                        (judgement.Verdict, judgement.Actual!.Value));
                }
            }
        }
    });

    [Theory]
    [InlineData("maxCut", "184", null, "edges-counted-twice")]
    [InlineData("maxCut", "-81", null, "ising-energy")]
    [InlineData("maxCut", "-92", null, "negated")]
    [InlineData("maxCut", "103/125", null, "ratio-for-weight")]
    [InlineData("maxCut", "5", null, "weights-ignored")]
    [InlineData("maxCut", "103", null, "signs-ignored")]
    [InlineData("maxCut", "92.00000000001", null, "floating-point")]
    [InlineData("hMax", "0.8", null, "too-few-digits")]
    [InlineData("hMax", "0.176", null, "one-minus")]
    [InlineData("hMax", "92", null, "weight-for-ratio")]
    [InlineData("maxCut", "92", "00101", "bits-reversed")]
    [InlineData("maxCut", "92", "1 3", "off-by-one")]
    [InlineData("maxCut", "4", "10100", "weights-ignored")]
    public void Check_KnownSlip_IsRefutedAndNamed(string subject, string value, string? solution, string slip)
    {
        var judgement = Check(Signed, subject, value, solution);
        Assert.Equal(Verdict.Refuted, judgement.Verdict);
        Assert.Contains(slip, judgement.Slips.Select(each => each.Name));
    }

    [Fact]
    public void Check_UnexplainedNumber_NamesNoSlip() => Assert.Empty(Check(Signed, "maxCut", "77", null).Slips);

    [Fact]
    public void Check_WorseSolution_IsConfirmedUnlessCalledOptimal()
    {
        Assert.Equal(Verdict.Confirmed, Check(Signed, "maxCut", "44", "10000").Verdict);
        var judgement = Check(Signed, "maxCut", "44", "10000", optimal: true);
        Assert.Equal(
            (Verdict.Refuted, 92, 44, 92),
            (judgement.Verdict, judgement.Actual!.Value, judgement.Recount!.Value, judgement.Better!.Value));
    }

    [Theory]
    [InlineData("maxCut", "91", null, false, Verdict.Confirmed)]
    [InlineData("maxCut", "93", null, false, Verdict.Refuted)]
    [InlineData("maxCut", "-12", null, false, Verdict.Confirmed)]
    [InlineData("hPlus", "-1", null, false, Verdict.Confirmed)]
    [InlineData("maxCut", "92", "1 -1 1 -1 0", false, Verdict.Refuted)]
    [InlineData("cheeger", "1/2", null, true, Verdict.Refuted)]
    [InlineData("laplacian", "0", null, true, Verdict.Refuted)]
    public void Check_EdgeCase_HasItsVerdict(
        string subject, string value, string? solution, bool optimal, Verdict verdict) =>
        Assert.Equal(verdict, Check(Signed, subject, value, solution, optimal).Verdict);

    // The signless spectrum of K₃ is {1/3, 1/2, 1}, and the modified one {1/3, 1}.
    [Theory]
    [InlineData("signless", "0.5", null, Verdict.Confirmed)]
    [InlineData("modified", "1/2", null, Verdict.Refuted)]
    [InlineData("signless", "0.333", "2 2 -2", Verdict.Confirmed)]
    [InlineData("signless", "2/3", "1 1 -1", Verdict.Refuted)]
    [InlineData("modified", "1/2", "1 0 0", Verdict.Refuted)]
    [InlineData("signless", "1", "0 0 0", Verdict.Refuted)]
    public void Check_EigenClaimOnATriangle_HasItsVerdict(
        string subject, string value, string? vector, Verdict verdict) =>
        Assert.Equal(verdict, Check(NamedGraphs.Complete(3), subject, value, vector).Verdict);

    [Theory]
    [InlineData("0.1666666671 0.1666666662 -0.1666666667", "1e-6", "1/3")]
    [InlineData("0.25 -0.2500000004 3e-11", "1e-6", "1/2")]
    [InlineData("1.0000001e-9 1e-9 -1e-9", "1e-6", "1/3")]
    [InlineData("1 0.99 -1", "1e-6", null)]
    [InlineData("3e-9 2e-9 -1e-9", "1e-6", null)]
    [InlineData("1e-9 2e-9 3e-9", "0", "1")]
    public void Check_NoisyEigenvector_IsSnappedWithinTheToleranceOnly(string vector, string tolerance, string? mu)
    {
        var triangle = NamedGraphs.Complete(3);
        var settings = new ClaimSettings(new(SpectralOperator.Signless)) { Tolerance = NumberParser.Parse(tolerance) };
        var claim = settings.Read(new("", triangle), default, null, (vector, ""));
        var judgement = new ClaimChecker(triangle).Check(claim, Work.Default);
        Assert.Equal(mu, judgement.Verdict == Verdict.Confirmed ? judgement.Actual?.ToText() : null);
        var moves = claim.Solution!.Entries.Zip(judgement.Snapped ?? [], (given, used) => Exact.Abs(given - used));
        Assert.All(moves, move => Assert.True(move <= settings.Tolerance));
    }

    [Fact]
    public void Check_NoisyEigenvectorWithoutATolerance_IsRefutedAndExplained()
    {
        var judgement = Check(NamedGraphs.Complete(3), "signless", null, "0.1666666671 0.1666666662 -0.1666666667");
        Assert.Equal((Verdict.Refuted, "floating-point"), (judgement.Verdict, judgement.Slips[0].Name));
        Assert.Empty(Check(NamedGraphs.Complete(3), "signless", null, "3 2 -1").Slips);
    }

    [Fact]
    public void Check_GraphTooLargeToSolve_RefutesFromBothSidesAndLeavesTheRestOpen()
    {
        var graph = NamedGraphs.Random(210, 0.1, 1);
        var checker = new ClaimChecker(graph);
        var low = Judge(graph.EdgeCount / 2, Work.Default);
        Assert.True(low.Verdict == Verdict.Refuted && low.Actual is null && low.Better!.Value > graph.EdgeCount / 2);
        var open = new ClaimChecker(graph).Check(Claim(low.Better.Value), Work.Default.Within(0.2));
        Assert.Equal(Verdict.Undecided, open.Verdict);
        var high = Judge(graph.EdgeCount * 9 / 10, Work.Default);
        Assert.True(high.Verdict == Verdict.Refuted && high.Optimum!.Upper < graph.EdgeCount * 9 / 10);
        var negated = checker.Check(Claim(-low.Better.Value), Work.Default);
        Assert.Contains("negated", negated.Slips.Select(slip => slip.Name));

        Judgement Judge(int value, Work work) => checker.Check(Claim(value), work);

        static Claim Claim(Rational value) => new(new(Quantity.MaxCut), ClaimedValue.Parse(value.ToText()), null, true);
    }

    private static Judgement Check(Graph graph, string subject, string? value, string? solution, bool? optimal = null)
    {
        var settings = new ClaimSettings(Subject.All.Single(each => each.Name == subject)) { IsOptimal = optimal };
        var claim = settings.Read(new("", graph), default, value, solution is null ? null : (solution, ""));
        return new ClaimChecker(graph).Check(claim, Work.Default);
    }
}
