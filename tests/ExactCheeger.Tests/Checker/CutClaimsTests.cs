using System.Globalization;
using ExactCheeger.Checker;
using Fractions;
using static ExactCheeger.Tests.Checker.Sketch;

namespace ExactCheeger.Tests.Checker;

public class CutClaimsTests
{
    // ECZW, the one connected graph on six vertices with h⁺ < ĥ⁺.
    private const string Eczw = "6 0-3 1-4 2-4 0-5 1-5 3-5 4-5";
    private const string Frustrated = "4 0-1:-2/3 0-2:-4/3 1-2:2";

    [Theory]
    [InlineData(Triangle, "hPlus", "1/2", "1,-1,0", "Confirmed")]
    [InlineData(Triangle, "hPlus", "2/3", "1,-1,0", "Refuted")]
    [InlineData(Triangle, "hPlus", "1/3", "1,-1,0", "Refuted")]
    [InlineData(Triangle, "hHatPlus", "2/3", "0,1,-1", "Confirmed")]
    [InlineData(Triangle, "hHatPlus", "1/3", "-1,0,-1", "Confirmed")]
    [InlineData(Triangle, "hMax", "1/2", "1,-1,0", "Refuted")]
    [InlineData(Triangle, "hPlus", "2/3", "1,-1,1/2", "Refuted")]
    [InlineData(Triangle, "hPlus", "0", "0,0,0", "Refuted")]
    [InlineData(Triangle, "cheeger", "1", "1,-1,-1", "Confirmed")]
    [InlineData(Triangle, "cheeger", "0", "1,1,1", "Refuted")]
    [InlineData("3 0-1", "hPlus", "0", "0,0,1", "Refuted")]
    [InlineData(SignedTriangle, "hMax", "1", "1,-1,-1", "Confirmed")]
    [InlineData(SignedTriangle, "maxCut", "22/15", "1,-1,-1", "Confirmed")]
    [InlineData(SignedTriangle, "maxCut", "-4/3", "1,-1,1", "Confirmed")]
    [InlineData("2 0-1:-1", "cheeger", "0", "1,-1", "Refuted")]
    [InlineData("2", "maxCut", "0", "1,1", "Confirmed")]
    public void Attains_Vector_IsRecounted(
        string graph, string quantity, string value, string vector, string outcome) =>
        Assert.Equal(outcome, Judge(graph, $"attains quantity:{quantity} value:{value} vector:[{vector}]"));

    [Theory]
    [InlineData(Sketch.Edge, "hMax", "1")]
    [InlineData(Triangle, "hPlus", "2/3")]
    [InlineData(Triangle, "cheeger", "1")]
    [InlineData(Cycle5, "cheeger", "1/2")]
    [InlineData(Cycle5, "maxCut", "4")]
    [InlineData(TriangleAndEdge, "hMax", "3/4")]
    [InlineData(TriangleAndEdge, "hPlus", "1")]
    [InlineData(TriangleAndEdge, "cheeger", "0")]
    [InlineData(Eczw, "hPlus", "5/7")]
    [InlineData(Eczw, "hHatPlus", "3/4")]
    [InlineData(SignedTriangle, "maxCut", "22/15")]
    [InlineData(Frustrated, "maxCut", "4/3")]
    [InlineData(Frustrated, "hMax", "5/6")]
    [InlineData("2", "maxCut", "0")]
    public void NoBetter_TheOptimum_IsTheTightestConfirmed(string graph, string quantity, string optimum)
    {
        var value = Fraction.FromString(optimum, CultureInfo.InvariantCulture);
        var step = new Fraction(quantity == "cheeger" ? -1 : 1, 1000);
        Fraction[] bounds = [value - step, value, value + step];
        string[] outcomes = [.. bounds.Select(bound => Judge(graph, $"noBetter quantity:{quantity} value:{bound}"))];
        Assert.Equal(["Refuted", "Confirmed", "Confirmed"], outcomes);
    }

    [Theory]
    [InlineData("2", "hPlus", "1")]
    [InlineData(SignedTriangle, "cheeger", "0")]
    [InlineData(Triangle, "cheeger", "2")]
    public void NoBetter_UndefinedQuantityOrImpossibleFloor_IsRefuted(string graph, string quantity, string value) =>
        Assert.Equal("Refuted", Judge(graph, $"noBetter quantity:{quantity} value:{value}"));

    [Theory]
    [InlineData("hPlus", "1/9", CutClaims.MostTernaryVertices)]
    [InlineData("hMax", "1/9", CutClaims.MostBinaryVertices)]
    [InlineData("cheeger", "1", CutClaims.MostBinaryVertices)]
    public void NoBetter_PastTheSize_IsUndecidedUnlessTrivial(string quantity, string falseBound, int most)
    {
        Assert.Equal("Refuted", Judge(Tadpole(most), $"noBetter quantity:{quantity} value:{falseBound}"));
        Assert.Equal("Undecided", Judge(Tadpole(most + 1), $"noBetter quantity:{quantity} value:{falseBound}"));
        int trivialBound = quantity == "cheeger" ? 0 : 1;
        Assert.Equal("Confirmed", Judge(Tadpole(most + 1), $"noBetter quantity:{quantity} value:{trivialBound}"));
    }

    [Theory]
    [InlineData("23", "Confirmed")]
    [InlineData("45/2", "Undecided")]
    public void NoBetter_LargeSignedGraph_ConfirmsOnlyThePositiveWeight(string value, string outcome) =>
        Assert.Equal(outcome, Judge(Tadpole(23) + " 0-9:-1/2", $"noBetter quantity:maxCut value:{value}"));

    [Fact]
    public void CommonUnit_Fractions_IsTheGreatest() =>
        Assert.Equal(new Fraction(2, 45), new[] { new Fraction(4, 9), new Fraction(-2, 15), 0 }.CommonUnit());

    // Eight triangles: λₙ = φ = 3/2, and 24 edges. A bound is rounded down on each triangle.
    [Theory]
    [InlineData("lambdaMaxAtMost value:3/2", "hHatPlus", "3/4", "Confirmed")]
    [InlineData("lambdaMaxAtMost value:3/2", "hHatPlus", "74/99", "Undecided")]
    [InlineData("lambdaMaxAtMost value:7/5", "hHatPlus", "3/4", "Undecided")]
    [InlineData("lambdaMaxAtMost value:31/20", "maxCut", "16", "Confirmed")]
    [InlineData("lambdaMaxAtMost value:31/20", "maxCut", "15", "Undecided")]
    [InlineData("lambdaMaxAtMost value:31/20", "hMax", "3/4", "Confirmed")]
    [InlineData("lambdaMaxAtMost value:31/20", "hPlus", "3/4", "Undecided")]
    [InlineData("phiAtMost value:3/2 diagonal:[Y]", "hMax", "3/4", "Confirmed")]
    [InlineData("phiAtMost value:3/2 diagonal:[Y]", "hMax", "74/99", "Undecided")]
    [InlineData("phiAtMost value:3/2 diagonal:[Y]", "hPlus", "3/4", "Undecided")]
    [InlineData("phiAtMost value:3/2 diagonal:[Y]|lambdaMaxAtMost value:7/4", "hMax", "3/4", "Confirmed")]
    public void NoBetter_AfterASpectralClaim_UsesWhatWasProved(
        string earlier, string quantity, string value, string outcome)
    {
        var firsts = Enumerable.Range(0, 8).Select(triangle => 3 * triangle);
        string triangles = "24" + string.Concat(firsts.Select(v => $" {v}-{v + 1} {v}-{v + 2} {v + 1}-{v + 2}"));
        string[] claims = earlier.Replace("Y", string.Join(',', Enumerable.Repeat(3, 24))).Split('|');
        Assert.Equal(outcome, Judge(triangles, [.. claims, $"noBetter quantity:{quantity} value:{value}"]));
    }

    [Theory]
    [InlineData("hPlus", "hPlus <= 1")]
    [InlineData("cheeger", "cheeger >= 1")]
    public void NoBetter_Statement_PointsTheRightWay(string quantity, string statement) =>
        Assert.Equal(statement, Check(Json(Triangle, $"noBetter quantity:{quantity} value:1")).Claims[0].Statement);
}
