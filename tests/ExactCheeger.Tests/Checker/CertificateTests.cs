using ExactCheeger.Checker;
using Fractions;
using static ExactCheeger.Tests.Checker.Sketch;

namespace ExactCheeger.Tests.Checker;

public class CertificateTests
{
    private const string True = "attains quantity:hMax value:2/3 vector:[1,-1,1]";
    private static readonly string Valid = Json(Triangle, True);

    [Theory]
    [InlineData("\"2/3\"", "\"2/0\"", "$.claims[0].value has a zero denominator")]
    [InlineData("\"2/3\"", "\"0/0\"", "has a zero denominator")]
    [InlineData("\"2/3\"", "\"NaN\"", "$.claims[0].value is not an integer or a fraction")]
    [InlineData("\"2/3\"", "\"Infinity\"", "is not an integer or a fraction")]
    [InlineData("\"2/3\"", "\"-2/-3\"", "is not an integer or a fraction")]
    [InlineData("\"2/3\"", "\"2/3/1\"", "is not an integer or a fraction")]
    [InlineData("\"2/3\"", "\"0.5\"", "is not an integer or a fraction")]
    [InlineData("\"2/3\"", "\"\"", "is not an integer or a fraction")]
    [InlineData("\"2/3\"", "0.5", "must be an exact number in a string")]
    [InlineData("\"2/3\"", "null", "must be an exact number in a string")]
    [InlineData("\"2/3\"", "NaN", "not valid JSON")]
    [InlineData("\"2/3\"", "\"1\",\"value\":\"2/3\"", "Duplicate")]
    [InlineData("\"2/3\"", "\"1\",\"\\u0076alue\":\"2/3\"", "Duplicate")]
    [InlineData("\"2/3\"", "\"2/3\",\"optimal\":true", "$.claims[0] has the unknown field 'optimal'")]
    [InlineData("\"value\":\"2/3\",", "", "$.claims[0] lacks the field 'value'")]
    [InlineData("\"-1\",", "", "$.claims[0].vector has 2 entries, not 3")]
    [InlineData("attains", "exceeds", "$.claims[0].kind is 'exceeds', not one of attains, ")]
    [InlineData("hMax", "hMin", "is 'hMin', not one of")]
    [InlineData("\"version\":1", "\"version\":4,\"more\":0", "$.version is 4, and this checker reads versions 1 to 3")]
    [InlineData("\"version\":1", "\"version\":1,\"more\":0", "$ has the unknown field 'more'")]
    [InlineData("exact-cheeger-certificate", "other", "$.format is 'other'")]
    [InlineData("\"g\"", "\"g\",\"directed\":true", "$.graph has the unknown field 'directed'")]
    [InlineData("\"g\"", "\"\\ud800\"", "not valid JSON")]
    [InlineData("\"v0\"", "0", "$.graph.vertices[0] must be a string")]
    [InlineData("[1,2,\"1\"]", "[1,3,\"1\"]", "$.graph.edges[2][1] is not the index of one of the 3 vertices")]
    [InlineData("[1,2,\"1\"]", "[-1,2,\"1\"]", "is not the index")]
    [InlineData("[1,2,\"1\"]", "[0.5,2,\"1\"]", "is not the index")]
    [InlineData("[1,2,\"1\"]", "[1,1,\"1\"]", "must name its smaller vertex first")]
    [InlineData("[1,2,\"1\"]", "[2,1,\"1\"]", "must name its smaller vertex first")]
    [InlineData("[1,2,\"1\"]", "[0,1,\"1\"]", "repeats an edge")]
    [InlineData("[1,2,\"1\"]", "[1,2,\"0\"]", "has weight 0")]
    [InlineData("[1,2,\"1\"]", "[1,2,\"1/0\"]", "has a zero denominator")]
    public void Check_MalformedFile_NamesThePlaceAndCause(string part, string replacement, string message) =>
        Assert.Contains(message, Refusal(Valid.Replace(part, replacement)).Message);

    [Theory]
    [InlineData("attains quantity:hMax value:1 vector:[1,-1]", "a cut attains hMax 1")]
    [InlineData("noBetter quantity:hMax value:1", "hMax <= 1")]
    [InlineData(
        "eigenpair operator:signless value:0 vector:[1,-1] subgradients:[0,1,-1]",
        "0 and its vector are an eigenpair of the signless operator")]
    [InlineData(
        "notEigenpair operator:signless value:1 vector:[1,-1] farkas:[-1,1]",
        "1 and its vector are no eigenpair of the signless operator")]
    [InlineData(
        "noOtherEigenvalue operator:signless values:[0,1]",
        "the signless operator has no eigenvalue outside {0, 1}")]
    [InlineData(
        "innerOptimum factor:1 linear:[0,0] value:0 vector:[0,0] dual:[0]",
        "the given inner problem has the optimum 0")]
    [InlineData("lambdaMaxAtLeast value:2", "lambdaMax >= 2")]
    [InlineData("lambdaMaxAtMost value:2", "lambdaMax <= 2")]
    [InlineData("phiAtLeast value:2 scales:[1] rows:[[1],[-1]]", "phi >= 2")]
    [InlineData("phiAtMost value:2 diagonal:[2,2]", "phi <= 2")]
    public void Check_TrueClaim_IsStatedAsProvedAndTakesNoOtherField(string claim, string statement)
    {
        var judged = Check(Json(Sketch.Edge, claim)).Claims[0];
        Assert.Equal((Outcome.Confirmed, statement), (judged.Finding.Outcome, judged.Statement));
        Assert.Throws<MalformedCertificateException>(() => Judge(Sketch.Edge, claim + " exact:yes"));
    }

    [Fact]
    public void Check_EveryTruncation_IsMalformed()
    {
        for (int length = 0; length < Valid.Length; length++)
            Assert.Contains("truncated", Refusal(Valid[..length]).Message);
        Assert.Equal(3, Refusal(Valid[..^1]).Line);
    }

    [Fact]
    public void Check_NoClaims_IsMalformed() =>
        Assert.Contains("$.claims is empty", Refusal(Json(Triangle)).Message);

    [Fact]
    public void Check_UnreducedNumbersAndAByteOrderMark_AreRead() =>
        Assert.Equal(Outcome.Confirmed, Check("\uFEFF" + Valid.Replace("2/3", "04/6")).Outcome);

    [Fact]
    public void Outcome_SeveralClaims_IsTheWorst()
    {
        const string Easy = "noBetter quantity:hMax value:1", Hard = "noBetter quantity:hPlus value:99/100";
        Assert.Equal(Outcome.Undecided, Check(Json(Tadpole(15), Easy, Hard, Easy)).Outcome);
        Assert.Equal(Outcome.Refuted, Check(Json(Tadpole(15), Hard, "lambdaMaxAtMost value:1", Easy)).Outcome);
    }

    [Theory]
    [InlineData(True, 0)]
    [InlineData("noBetter quantity:hPlus value:2/3", 1)]
    [InlineData("noOtherEigenvalue operator:signless values:[1/3,1/2,1]", 1)]
    [InlineData("lambdaMaxAtMost value:3/2", 1)]
    [InlineData("phiAtLeast value:1 scales:[1] rows:[[1],[-1],[0]]", 1)]
    public void Check_StoppedDuringATrueClaim_IsUndecided(string claim, int pollsAllowed)
    {
        Assert.Equal("Confirmed", Judge(Triangle, claim));
        var stopped = Check(Json(Triangle, claim), StopAfter(pollsAllowed));
        Assert.Equal(Outcome.Undecided, stopped.Outcome);
    }

    [Fact]
    public void Over_Zero_ThrowsWhereFractionsAnswers()
    {
        Assert.True((Fraction.Zero / Fraction.Zero).IsNaN && (Fraction.One / Fraction.Zero).IsInfinity);
        Assert.False(Fraction.NaN > 1 || Fraction.NaN <= 1);
        Assert.Throws<DivideByZeroException>(() => Fraction.One.Over(0));
    }

    // Fractions compares by a long case analysis, and every verdict rests on it.
    [Fact]
    public void Fraction_AllSmallPairs_CompareAsTheirCrossProducts()
    {
        var values = Enumerable.Range(-13, 27)
            .SelectMany(p => Enumerable.Range(1, 13).Select(q => (P: p, Q: q, Value: new Fraction(p, q))))
            .ToArray();
        Assert.DoesNotContain(values, a => values.Any(b =>
            (a.Value < b.Value) != (a.P * b.Q < b.P * a.Q) || (a.Value == b.Value) != (a.P * b.Q == b.P * a.Q)));
    }
}
