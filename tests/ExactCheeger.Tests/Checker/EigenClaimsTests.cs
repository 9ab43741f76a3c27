using ExactCheeger.Checker;
using static ExactCheeger.Tests.Checker.Sketch;

namespace ExactCheeger.Tests.Checker;

public class EigenClaimsTests
{
    [Theory]
    [InlineData(Triangle, "signless", "1/3", "1,-1,1", "-1/3,1,-1/3,1,-1,1", "Confirmed")]
    [InlineData(Triangle, "signless", "1/3", "2/7,-2/7,2/7", "-1/3,1,-1/3,1,-1,1", "Confirmed")]
    [InlineData(Triangle, "signless", "1/3", "1,-1,0", "-1/3,1,-1/3,1,-1,1", "Refuted")]
    [InlineData(Triangle, "signless", "1/3", "1,-1,1", "-1/3,1,0,1,-1,1", "Refuted")]
    [InlineData(Triangle, "signless", "1/2", "1,-1,1", "-1/3,1,-1/3,1,-1,1", "Refuted")]
    [InlineData(Triangle, "signless", "1/2", "1,-1,1", "-1,1,-1,0,-2,0", "Refuted")]
    [InlineData(Triangle, "signless", "1", "1,0,0", "1,1,-1,1,0,0", "Confirmed")]
    [InlineData(Triangle, "signless", "1", "1,0,0", "1,1,-2,1,-1/2,-1/2", "Refuted")]
    [InlineData(Triangle, "signless", "0", "0,0,0", "0,0,0,0,0,0", "Refuted")]
    [InlineData("3 0-1", "modified", "0", "0,0,1", "0,0", "Refuted")]
    [InlineData(Triangle, "modified", "1/3", "1,-1,1", "-1/2,1,-1/2,1,0,-1", "Confirmed")]
    [InlineData(Triangle, "laplacian", "1", "1,0,0", "1,1,0,1,-1/2,-1/2", "Confirmed")]
    [InlineData(SignedTriangle, "signless", "0", "1,-1,-1", "0,0,0,1,-1,-1", "Confirmed")]
    [InlineData("2 0-1:-2/3", "signless", "1", "1,0", "1,1,-1", "Confirmed")]
    [InlineData("2 0-1:-1", "laplacian", "0", "1,-1", "0,1,-1", "Refuted")]
    public void Eigenpair_Subgradients_AreChecked(
        string graph, string op, string value, string vector, string z, string outcome)
    {
        string claim = $"eigenpair operator:{op} value:{value} vector:[{vector}] subgradients:[{z}]";
        Assert.Equal(outcome, Judge(graph, claim));
    }

    [Theory]
    [InlineData(Triangle, "signless", "1/2", "1,-1,0", "-1,1,-1", "Refuted")]
    [InlineData(Triangle, "signless", "1/2", "1,1,-1", "-1,-1,1", "Confirmed")]
    [InlineData(Triangle, "modified", "1/2", "1,0,0", "0,1,-1", "Refuted")]
    [InlineData(Triangle, "signless", "1/3", "1,-1,1", "1,-1,1", "Refuted")]
    [InlineData(Triangle, "signless", "1/3", "1,-1,1", "0,0,0", "Refuted")]
    [InlineData(Path3, "signless", "1/3", "1,-1,0", "-1,1,-1", "Confirmed")]
    [InlineData(Path3, "signless", "1/3", "1,-1,0", "1,-1,1", "Refuted")]
    [InlineData("2 0-1:-1", "laplacian", "1", "1,-1", "-1,1", "Refuted")]
    public void NotEigenpair_FarkasVector_IsChecked(
        string graph, string op, string value, string vector, string y, string outcome) =>
        Assert.Equal(outcome, Judge(graph, $"notEigenpair operator:{op} value:{value} vector:[{vector}] farkas:[{y}]"));

    [Theory]
    [InlineData(Triangle, "signless", "1/3,1/2,1")]
    [InlineData(Triangle, "modified", "1/3,1")]
    [InlineData(Triangle, "laplacian", "0,1")]
    [InlineData("4 1-2:5 1-3:5 2-3:5", "signless", "1/3,1/2,1")]
    [InlineData("4 0-1 1-2 2-3", "laplacian", "0,1/3,1")]
    [InlineData("4 0-1 1-2 2-3", "modified", "0,1/3,1/2,2/3,1")]
    [InlineData("4 0-1:-1 1-2 2-3", "signless", "0,1/3,1")]
    public void NoOtherEigenvalue_TheSpectrum_IsTheLeastConfirmedList(string graph, string op, string spectrum)
    {
        string[] values = spectrum.Split(',');
        Assert.Equal("Confirmed", JudgeList(values));
        Assert.All(values, missing => Assert.Equal("Refuted", JudgeList(values.Except([missing]))));

        string JudgeList(IEnumerable<string> list) =>
            Judge(graph, $"noOtherEigenvalue operator:{op} values:[{string.Join(',', list)}]");
    }

    [Fact]
    public void NoOtherEigenvalue_PastTheSizeOrUndefined_IsNotConfirmed()
    {
        const string NoEigenvalue = "noOtherEigenvalue operator:signless values:[]";
        Assert.Equal("Refuted", Judge(Tadpole(EigenClaims.MostSpectrumVertices), NoEigenvalue));
        Assert.Equal("Undecided", Judge(Tadpole(EigenClaims.MostSpectrumVertices + 1), NoEigenvalue));
        Assert.Equal("Refuted", Judge("2 0-1:-1", "noOtherEigenvalue operator:laplacian values:[0,1]"));
    }

    // On one edge of weight 2: the least of 2·factor·|y₀ + y₁| − ⟨linear, y⟩.
    [Theory]
    [InlineData("1", "3,0", "-3", "1,-1", "1/2", "Confirmed")]
    [InlineData("1/4", "3,2", "-4", "1,1", "1", "Confirmed")]
    [InlineData("0", "3,2", "-5", "1,1", "0", "Confirmed")]
    [InlineData("1", "3,0", "-1", "1,0", "1/2", "Refuted")]
    [InlineData("1", "3,0", "-5", "1,-1", "-1/2", "Refuted")]
    [InlineData("1", "3,0", "-5", "5/3,-5/3", "-1/2", "Refuted")]
    [InlineData("1/4", "3,3", "0", "0,0", "6", "Refuted")]
    [InlineData("-1", "0,0", "0", "0,0", "0", "Refuted")]
    public void InnerOptimum_PrimalAndDual_MustMeet(
        string factor, string linear, string value, string vector, string dual, string outcome)
    {
        string claim = $"innerOptimum factor:{factor} linear:[{linear}] value:{value} vector:[{vector}] dual:[{dual}]";
        Assert.Equal(outcome, Judge("2 0-1:2", claim));
    }
}
