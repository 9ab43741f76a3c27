using System.Globalization;
using System.Numerics;
using ExactCheeger.Checker;
using Fractions;
using static ExactCheeger.Tests.Checker.Sketch;

namespace ExactCheeger.Tests.Checker.Proofs;

/// <summary>Proofs that were worked out from docs/reference/proofs.md, on graphs whose constants are known.</summary>
public class RuleTests
{
    private const string Paw = "4 0-1 0-2 1-2 2-3";
    private const string Diamond = "4 0-1 0-2 0-3 1-2 1-3";
    private const string Complete4 = "4 0-1 0-2 0-3 1-2 1-3 2-3";
    private const string Path4 = "4 0-1 1-2 2-3";
    private const string Scalene = "3 0-1:5 0-2 1-2:2";
    private const string Frustrated = "3 0-1:-2/3 0-2:-4/3 1-2:2";
    private const string Eczw = "6 0-3 1-4 2-4 0-5 1-5 3-5 4-5";

    // Its h⁺ is above its h_max: the last edge alone attains it, with the triangle at 0.
    private const string Lollipop = "5 0-1:2 0-2:2 1-2:2 2-3 3-4:2";

    // Leaves 4s₁ + 2s₂ − 2s₀s₁ − 4s₁s₂ of the triangle's form for h⁺ ≤ 2/3.
    private const string TwoCycles = "bound 1 1  2  1 3 0 2 4  2 3 2 4 0";
    private const string EveryCutOf3 = "split 0 1|recount|recount|split 0 1|recount|recount";

    [Theory]
    [InlineData(Triangle, "hPlus", "2/3", "support 0|try 3|try 2")]
    [InlineData(Triangle, "hPlus", "2/3", "support 2 0 1|try 3|termwise")]
    [InlineData(Triangle, "hHatPlus", "2/3", "support 0 1 2|split 0 1 2|try 2|termwise|termwise|termwise|termwise")]
    [InlineData(Complete4, "hMax", "2/3", "split 1 1 2 3|try 3|termwise")]
    [InlineData(Scalene, "hMax", "7/8", "split 0 1|try 2|try 2")]
    [InlineData(Diamond, "hMax", "4/5", "merge 0 1 2 2|try 3")]
    [InlineData(Diamond, "hPlus", "4/5", "merge 0 1 3 3|try 3")]
    [InlineData(Cycle5, "hMax", "4/5", "eliminate 3 1|eliminate 0|termwise")]
    [InlineData(Cycle5, "hHatPlus", "4/5", "eliminate 4 0|try 3")]
    [InlineData(Eczw, "hPlus", "5/7", "try 6")]
    [InlineData(Eczw, "hHatPlus", "3/4", "try 6")]
    [InlineData(Lollipop, "hMax", "7/9", "try 5")]
    [InlineData(Lollipop, "hPlus", "4/5", "try 5")]
    [InlineData(Frustrated, "hMax", "5/6", "try 3")]
    [InlineData(Cycle5, "hMax", "4/5", "termwise")]
    [InlineData(Paw, "hMax", "3/4", "bound 2 1  1  1 3 0 2 4  0")]
    [InlineData(Paw, "hMax", "3/4", "bound 42 7  1  3 3 4 2 0  0")]
    [InlineData(Frustrated, "hMax", "5/6", "bound 2 1  1  1 3 1 2 5  0")]
    [InlineData(Triangle, "hHatPlus", "2/3", "bound 1 1  3  1 3 0 2 4  1 3 2 4 0  1 3 4 0 2  0")]
    [InlineData(Triangle, "hPlus", "2/3", TwoCycles + "  1  2 1 0")]
    [InlineData(Complete4, "hMax", "2/3", "bound 1 1 0 0  1 1 1 1")]
    [InlineData(Complete4, "hMax", "2/3", "bound 3 3 0 0  2 2 2 1")]
    [InlineData(Scalene, "hMax", "7/8", "contract 1 1 0 0  1 1|termwise")]
    [InlineData(Scalene, "hMax", "7/8", "contract 1 1 0 0  1 1  2 3|termwise")]
    [InlineData(Path3, "cheeger", "1", "split 0 1|" + EveryCutOf3)]
    [InlineData(Triangle, "cheeger", "1", "split 0 1 2|split 0 1|recount|recount|recount")]
    [InlineData(Path4, "cheeger", "1/3", "split 2 2|split 0 1|" + EveryCutOf3 + "|split 0 1|" + EveryCutOf3)]
    [InlineData(Complete4, "cheeger", "2/3", "termwise")]
    public void Check_ProofOfTheOptimum_HoldsButNotForATighterValue(
        string graph, string quantity, string optimum, string script)
    {
        var holds = Finding.Confirmed("its proof holds");
        Assert.Equal(holds, Script.Judge(graph, quantity, optimum, script));
        Assert.Equal(holds, Script.Judge(graph, quantity, optimum, script, threads: 2));

        var value = Fraction.FromString(optimum, CultureInfo.InvariantCulture);
        if (quantity == "cheeger" && value == 1)
            return;

        // These denominators take the arithmetic through long, Int128 and BigInteger.
        foreach (int digits in new[] { 2, 19, 50 })
        {
            var step = new Fraction(quantity == "cheeger" ? 1 : -1, BigInteger.Pow(10, digits));
            var finding = Script.Judge(graph, quantity, $"{value + step}", script, threads: 1 + (digits % 2));
            Assert.Equal(Outcome.Refuted, finding.Outcome);
        }
    }

    // Each claim is true, so only the evidence is at fault.
    [Theory]
    [InlineData(Triangle, "hMax", "", "ends before every case is closed")]
    [InlineData(Triangle, "hMax", "split 0 1|try 2", "ends before every case is closed")]
    [InlineData(Triangle, "hMax", "termwise|termwise", "step 2 of its proof fails: no goal is left")]
    [InlineData(Triangle, "hPlus", "support 0|split 0 1 2|try 2|try 1|try 1|try 1", "ends before every case")]
    [InlineData(Triangle, "hMax", "support 0", "not ternary")]
    [InlineData(Triangle, "hPlus", "support", "names no variable")]
    [InlineData(Triangle, "hPlus", "support 3", "3 is out of range")]
    [InlineData(Triangle, "hPlus", "support 1 1", "repeated")]
    [InlineData(Path3, "hPlus", "support 0 2 1", "no twins")]
    [InlineData(Triangle, "hPlus", "support 0|support 1 0", "no twins")]
    [InlineData(Triangle, "hPlus", "split 0 1", "the reference is ternary or split")]
    [InlineData(Triangle, "hMax", "split 0 1 0", "the reference is ternary or split")]
    [InlineData(Triangle, "hMax", "split 6 1", "6 is out of range")]
    [InlineData(Triangle, "hMax", "split 0", "names no variable")]
    [InlineData(Scalene, "hMax", "split 0 1 2", "no twins")]
    [InlineData("3 0-1 0-2:-1", "hMax", "split 0 1 2", "no twins")]
    [InlineData(Complete4, "hMax", "split 0 1|split 4 0 1", "no twins")]
    [InlineData(Complete4, "hMax", "split 1 1|split 4 0 1", "no twins")]
    [InlineData(Complete4, "hMax", "split 1 1|split 4 1 0", "no twins")]
    [InlineData(Path4, "cheeger", "split 0 1 2", "no twins")]
    [InlineData(Diamond, "hMax", "merge 0 0 2 3", "repel")]
    [InlineData(Triangle, "hPlus", "merge 0 0 0", "repel")]
    [InlineData(Diamond, "hMax", "merge 0 1 0 3", "no twins")]
    [InlineData(Diamond, "hMax", "merge 0 1 3 2", "no twins")]
    [InlineData(Diamond, "hPlus", "support 2|merge 0 1 2 2", "no twins")]
    [InlineData(Diamond, "hMax", "merge 0 1 2 2 0", "too many numbers")]
    [InlineData(Diamond, "hMax", "merge 0 1 2 4", "4 is out of range")]
    [InlineData(Complete4, "hMax", "eliminate 0", "more than two variables")]
    [InlineData(Triangle, "hMax", "eliminate 0 1 0", "repeated")]
    [InlineData(Triangle, "hMax", "eliminate 3", "3 is out of range")]
    [InlineData(Triangle, "hMax", "bound 0 1 0 0", "the scale is 0")]
    [InlineData(Triangle, "hMax", "bound 1 1  1  0 3 1 2 4  0", "not frustrated")]
    [InlineData(Triangle, "hMax", "bound 1 1  1  0 2 0 2  0", "not frustrated")]
    [InlineData(Triangle, "hMax", "bound 1 1  1  0 0 0  0", "not frustrated")]
    [InlineData(Triangle, "hMax", "bound 1 1  1  0 3 0 2 6  0", "6 is out of range")]
    [InlineData(Triangle, "hMax", "bound 1 1  0  1  1 0 3", "3 is out of range")]
    [InlineData(Triangle, "hMax", "bound 1 1 0 0  1 1 1 1", "too many numbers")]
    [InlineData(Triangle, "hMax", "contract 1 1 0 0  1 0", "not forced")]
    [InlineData(Triangle, "hMax", "contract 1 1 0 0  1 3", "zero is not forced")]
    [InlineData(Triangle, "hPlus", "contract 1 1 0 0  1 2", "no forest")]
    [InlineData(Triangle, "hPlus", "bound 1 1  1  2 0 3  0 1  2 1  4 1  0", "parts exceed its weight")]
    [InlineData(Triangle, "hMax", "contract 1 1 0 0  1 1  1 5", "no forest")]
    [InlineData(Triangle, "hMax", "contract 1 1 0 0  1 1  0 5", "no forest")]
    [InlineData(Triangle, "hPlus", "support 0|split 0 1|contract 1 1 0 0  1 3  0 3", "binary variable is tied to 0")]
    [InlineData(Path3, "cheeger", "merge 0 1 0", "not allowed for cheeger")]
    [InlineData(Path3, "cheeger", "eliminate 0", "not allowed for cheeger")]
    [InlineData(Path3, "cheeger", "contract 1 1 0 0", "not allowed for cheeger")]
    [InlineData(Path3, "cheeger", "recount", "not a single cut")]
    [InlineData(Sketch.Edge, "cheeger", "split 0 1|recount 0", "not a single cut")]
    [InlineData(Sketch.Edge, "hMax", "split 0 1|recount", "not a single cut")]
    public void Check_StepThatDoesNotApply_IsRefutedWithTheCause(
        string graph, string quantity, string script, string cause)
    {
        var finding = Script.Judge(graph, quantity, quantity == "cheeger" ? "0" : "1", script);
        Assert.Equal(Outcome.Refuted, finding.Outcome);
        Assert.Contains(cause, finding.Reason);
    }

    [Theory]
    [InlineData(Paw, "hMax", "3/4", "termwise", "too weak")]
    [InlineData(Paw, "hMax", "3/4", "bound 2 0  1  1 3 0 2 4  0", "too weak")]
    [InlineData(Triangle, "hPlus", "2/3", TwoCycles + "  0", "too weak")]
    [InlineData(Triangle, "hPlus", "2/3", TwoCycles + "  1  2 0 1", "too weak")]
    [InlineData(Complete4, "hMax", "2/3", "bound 1 1 0 0  2 2 2 2", "too weak")]
    [InlineData(Complete4, "hMax", "2/3", "bound 1 1 0 0  1 1 1 0", "not positive semidefinite")]
    [InlineData(Complete4, "hMax", "1/2", "bound 2 1 0 0  1 1 1 1", "not positive semidefinite")]
    [InlineData(Scalene, "hMax", "3/4", "contract 1 1 0 0  2 1", "not forced")]
    [InlineData(Path4, "cheeger", "1/2", "split 0 1|split 2 2|split 0 1|recount|recount", "a cut beats the bound")]
    public void Check_NumbersThatFallShort_AreRefutedWithTheCause(
        string graph, string quantity, string value, string script, string cause)
    {
        var finding = Script.Judge(graph, quantity, value, script);
        Assert.Equal(Outcome.Refuted, finding.Outcome);
        Assert.Contains(cause, finding.Reason);
    }

    // The middle cut has 5·cut = 2·3 − 1 and equal volumes, so the form is −1 there, the nearest to 0 that it can be.
    [Fact]
    public void Check_CutThatBeatsTheCheegerBoundByTheLeast_IsNotBounded()
    {
        const string FirstTwoEqual = "split 2 2|split 0 1|recount|termwise|split 0 1|recount|recount";
        const string Steps = $"split 0 1|{FirstTwoEqual}|split 0 1|{EveryCutOf3}";
        Assert.Equal(Outcome.Confirmed, Script.Judge(Path4, "cheeger", "1/3", Steps).Outcome);
        Assert.Contains("too weak", Script.Judge(Path4, "cheeger", "2/5", Steps).Reason);
    }

    // At the value 1 these leaves are twins in the Cheeger form, though exchanging them changes the weight of a cut.
    [Fact]
    public void Check_TwinsOfTheCheegerFormAlone_AreNoTwins() =>
        Assert.Contains("no twins", Script.Judge("3 0-2 1-2:2", "cheeger", "1", "split 4 0 1").Reason);

    [Theory]
    [InlineData(59)]
    [InlineData(60)]
    [InlineData(62)]
    [InlineData(64)]
    [InlineData(128)]
    [InlineData(700)]
    public void Check_WideMultipliers_AreExact(int bits)
    {
        var m = BigInteger.One << bits;
        Assert.Equal(Outcome.Confirmed, Judge($"bound {m} 1 0 0  {m} {m} {m} {m}"));
        Assert.Equal(Outcome.Refuted, Judge($"bound {m} 1 0 0  {m} {m} {m} {m - 1}"));
        Assert.Equal(Outcome.Confirmed, Judge($"bound {m} 1 0 0  {m} {m} {m} {(5 * m) - 1}"));
        Assert.Equal(Outcome.Refuted, Judge($"bound {m} 1 0 0  {m} {m} {m} {5 * m}"));
        Assert.Equal(Outcome.Confirmed, Judge($"contract {m} 1 0 0|try 4"));

        static Outcome Judge(string script) => Script.Judge(Complete4, "hMax", "2/3", script).Outcome;
    }

    // The first table of Kₙ is past one block, and past one thread's share of them. The largest cut is ⌊n²/4⌋.
    [Theory]
    [InlineData(17, "hMax", "72/136", "71/136")]
    [InlineData(9, "hPlus", "5/9", "554/1000")]
    public void Check_LargeTables_AreExact(int order, string quantity, string optimum, string tighter)
    {
        string graph = Complete(order);
        Assert.Equal(Outcome.Confirmed, Script.Judge(graph, quantity, optimum, $"try {order}", threads: 2).Outcome);
        Assert.Equal(Outcome.Refuted, Script.Judge(graph, quantity, tighter, $"try {order}", threads: 2).Outcome);
    }
}
