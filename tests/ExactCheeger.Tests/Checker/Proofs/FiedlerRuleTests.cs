using System.Globalization;
using ExactCheeger.Checker;
using Fractions;
using static ExactCheeger.Tests.Checker.Sketch;

namespace ExactCheeger.Tests.Checker.Proofs;

public class FiedlerRuleTests
{
    private const string Cycle6 = "6 0-1 1-2 2-3 3-4 4-5 0-5";

    // λ₂ is n/(n − 1) on Kₙ, 1 − cos(2π/n) on a cycle, and 1 on a star with any weights. On a path with the weights
    // a, b, a it is b/(a + b).
    [Theory]
    [InlineData(Triangle, "3/4", "0 1 2")]
    [InlineData(Cycle6, "1/4", "0 1 2 3 4 5")]
    [InlineData(Cycle6, "1/4", "5 2 0 3 1 4")]
    [InlineData("4 0-1:3 1-2:2 2-3:3", "1/5", "2 0 3 1")]
    [InlineData("9 0-1:7 0-2 0-3:2 0-4 0-5:1/3 0-6 0-7:5 0-8", "1/2", "8 7 6 5 4 3 2 1 0")]
    public void Check_AnyGrouping_HoldsUpToHalfOfLambda2(string graph, string half, string order)
    {
        var above = Fraction.FromString(half, CultureInfo.InvariantCulture) + new Fraction(1, 1_000_000);
        Assert.Equal(Outcome.Confirmed, Script.Judge(graph, "cheeger", half, $"fiedler {order}").Outcome);
        Assert.Contains("not positive", Script.Judge(graph, "cheeger", $"{above}", $"fiedler {order}").Reason);
    }

    // Two K₄ joined by an edge have the Cheeger constant 1/13. A mean of 0 on each group would hide that cut.
    [Theory]
    [InlineData("1/20", Outcome.Confirmed)]
    [InlineData("1/12", Outcome.Refuted)]
    internal void Check_GroupsAlongTheSparsestCut_DoNotHideIt(string value, Outcome outcome)
    {
        const string Barbell = "8 0-1 0-2 0-3 1-2 1-3 2-3 3-4 4-5 4-6 4-7 5-6 5-7 6-7";
        Assert.Equal(outcome, Script.Judge(Barbell, "cheeger", value, "fiedler 0 1 2 3 4 5 6 7").Outcome);
    }

    [Fact]
    public void Check_WithoutSomeVertex_IsRefuted() =>
        Assert.Contains("leaves out a vertex", Script.Judge(Cycle6, "cheeger", "0", "fiedler 0 1 2 3 4").Reason);

    // The triangle has λ₂/2 = 3/4, so the step itself would apply.
    [Theory]
    [InlineData("hMax", "fiedler 0 1 2")]
    [InlineData("hPlus", "fiedler 0 1 2")]
    [InlineData("cheeger", "fiedler 0 1 2|termwise")]
    public void Check_NotTheOnlyStepOfACheegerProof_IsRefuted(string quantity, string script) =>
        Assert.Contains("must be the only step", Script.Judge(Triangle, quantity, "1/2", script).Reason);
}
