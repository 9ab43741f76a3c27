using System.Numerics;
using System.Text;
using ExactCheeger.Checker;
using static ExactCheeger.Tests.Checker.Sketch;

namespace ExactCheeger.Tests.Checker.Proofs;

/// <summary>Whatever a file holds, the checker answers soon, with a finding or with the place of the fault.</summary>
public class BadInputTests
{
    private static readonly Finding TooLarge = Finding.Undecided("checking it needs too much memory");
    private static readonly string Valid = Script.Json(Triangle, "hMax", "2/3", ["bound BBAA"]);

    [Theory]
    [InlineData("\"version\":2", "\"version\":1", "$.claims[0] has the unknown field 'proofs'")]
    [InlineData("\"component\":0", "\"component\":1", "component is not the first vertex of a component")]
    [InlineData("\"component\":0", "\"component\":3", "is not the index of one of the 3 vertices")]
    [InlineData("\"component\":0", "\"component\":\"0\"", "must be an integer")]
    [InlineData("\"component\":0", "\"component\":0,\"trusted\":true", "has the unknown field 'trusted'")]
    [InlineData("0,\"quantity\":\"hMax", "0,\"quantity\":\"maxCut", "is 'maxCut', not one of")]
    [InlineData("2/3\",\"steps", "4/3\",\"steps", "is not between 0 and 1")]
    [InlineData("2/3\",\"steps", "-1/3\",\"steps", "is not between 0 and 1")]
    [InlineData("[\"bound BBAA\"]", "\"bound BBAA\"", "steps must be an array")]
    [InlineData("\"bound BBAA\"", "\"bound BBAA\",1", "[1] must be a string")]
    [InlineData("\"bound BBAA\"", "[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]", "not valid JSON")]
    [InlineData("bound BBAA", "bound", "$.claims[0].proofs[0].steps[0] has no space after its rule")]
    [InlineData("bound BBAA", "trust BBAA", "names no rule")]
    [InlineData("bound BBAA", " BBAA", "names no rule")]
    [InlineData("BBAA", "BBA", "ends too early")]
    [InlineData("BBAA", "BBAg", "ends too early")]
    [InlineData("BBAA", "BBAAB", "ends too early")]
    [InlineData("BBAA", "BB AA", "has a character that is no digit")]
    [InlineData("BBAA", "BéAA", "has a character that is no digit")]
    [InlineData("BBAA", "BBh_____e", "ends too early")]
    [InlineData("BBAA", "BBBBh_____eA", "ends too early")]
    [InlineData("BBAA", "BBigggggAA", "has a count or an index past 2^31")]
    [InlineData("BBAA", "BBhgggggggggggggggAA", "has a count or an index past 2^31")]
    public void Check_MalformedProof_NamesThePlaceAndCause(string part, string replacement, string message) =>
        Assert.Contains(message, Refusal(Valid.Replace(part, replacement)).Message);

    [Fact]
    public void Check_CheegerProofWithANegativeWeight_IsMalformed() =>
        Assert.Contains("is 'cheeger', not one of", Refusal(Script.Json(SignedTriangle, "cheeger", "0", [])).Message);

    [Theory]
    [MemberData(nameof(StoredCertificateTests.Version2), MemberType = typeof(StoredCertificateTests))]
    public void Check_EveryTruncation_IsMalformed(string name)
    {
        string json = File.ReadAllText(StoredCertificateTests.PathOf(name)).TrimEnd();
        for (int length = 0; length < json.Length; length++)
            Assert.Contains("truncated", Refusal(json[..length]).Message);
    }

    [Theory]
    [MemberData(nameof(StoredCertificateTests.Version2), MemberType = typeof(StoredCertificateTests))]
    public void Check_DamagedBytes_ThrowNothingElseAndConfirmNoFalseClaim(string name)
    {
        var random = new Random(1);
        byte[] original = File.ReadAllBytes(StoredCertificateTests.PathOf(name));
        HashSet<string> judged = [];
        for (int place = 0; place < original.Length; place++)
        {
            byte[] damaged = [.. original];
            damaged[place] ^= (byte)(1 << random.Next(8));
            Certificate certificate;
            try
            {
                certificate = Certificate.Check(new MemoryStream(damaged), new(() => { }));
            }
            catch (MalformedCertificateException)
            {
                continue;
            }

            Truth.AssertConfirmedClaimsHold(System.Text.Json.Nodes.JsonNode.Parse(damaged)!, certificate, judged);
        }
    }

    [Fact]
    public void Number_OfAnyLength_IsReadExactly()
    {
        foreach (int bits in Enumerable.Range(0, 140).Append(1000))
        {
            BigInteger[] numbers = [BigInteger.One << bits, (BigInteger.One << bits) - 1, BigInteger.Pow(3, bits)];
            var step = new Step(Encoding.ASCII.GetBytes(Script.Encode("bound", numbers)), new("", "$"), 0);
            Assert.Equal(numbers, Array.ConvertAll(numbers, _ => step.Number<BigInteger>()));
        }
    }

    [Fact]
    public void Check_LongNumber_IsReadUpToTheLimit()
    {
        Assert.Equal(Outcome.Confirmed, Check(Valid.Replace("BBAA", LongNumber(100_000) + "BAA")).Outcome);
        Assert.Contains("more than 100000 digits", Refusal(Valid.Replace("BBAA", LongNumber(100_001) + "BAA")).Message);
        Assert.Contains("more than 1000000 digits", Refusal(Valid.Replace("2/3", new('1', 1_000_001))).Message);
    }

    [Theory]
    [InlineData("bound #BAA")]
    [InlineData("bound B#AA")]
    [InlineData("bound BBB#DACEA")]
    [InlineData("contract BBAB#AB")]
    public void Check_LongMultiplierOfManyTerms_IsUndecided(string step)
    {
        string json = Script.Json(Complete(200), "hMax", "1", [step.Replace("#", LongNumber(100_000))]);
        Assert.Equal(TooLarge, Check(json).Claims[0].Finding);
    }

    [Fact]
    public void Check_LongNumbersInAnExactElimination_IsUndecided()
    {
        string step = $"bound {LongNumber(10_000)}BAA{new string('B', 128)}";
        string[] steps = [step];
        Assert.Equal(TooLarge, Check(Script.Json(Tadpole(128), "hMax", "1", steps)).Claims[0].Finding);
    }

    [Theory]
    [InlineData(2000, "cheeger", "termwise")]
    [InlineData(15, "hPlus", "try 15")]
    public void Check_LongValueInManyTerms_IsUndecided(int order, string quantity, string script)
    {
        string graph = quantity == "cheeger" ? Tadpole(order) : Complete(order);
        Assert.Equal(TooLarge, Script.Judge(graph, quantity, "1/" + new string('7', 10_000), script));
    }

    [Theory]
    [InlineData(26, "hMax")]
    [InlineData(70, "hPlus")]
    public void Check_TableOfTooManyEntries_IsUndecided(int order, string quantity)
    {
        var finding = Script.Judge(Complete(order), quantity, "1", $"try {order}");
        Assert.Equal(Finding.Undecided("step 1 of its proof fails: its tables are too large"), finding);
    }

    [Fact]
    public void Check_CheegerProofPastTheSize_IsUndecided() =>
        Assert.Equal(Outcome.Undecided, Script.Judge(Tadpole(2049), "cheeger", "0", "termwise").Outcome);

    [Fact]
    public void Check_MatrixPastTheSizeWithoutAProposer_IsUndecided()
    {
        string script = "bound 9 1 0 0" + string.Concat(Enumerable.Repeat(" 1", 129));
        Assert.Equal(Outcome.Undecided, Script.Judge(Tadpole(129), "hMax", "1", script).Outcome);
    }

    [Fact]
    public void CommonUnit_LongDenominatorOfManyValues_IsMalformed()
    {
        var values = Enumerable.Repeat(Fractions.Fraction.One, 3000);
        var tiny = new Fractions.Fraction(BigInteger.One, BigInteger.One << 8_000_000);
        Assert.Throws<MalformedCertificateException>(() => values.Append(tiny).Append(1).CommonUnit());
    }

    // Past 512 variables a form finds its pairs in another way, and a scan of all variables for each twin is slow.
    [Theory]
    [InlineData("1", "Confirmed")]
    [InlineData("99999/100000", "Refuted")]
    public void Check_MergingTheLeavesOfALargeStar_IsDecided(string value, string outcome)
    {
        const int Leaves = 5000;
        string star = $"{Leaves + 1} " + string.Join(' ', Enumerable.Range(1, Leaves).Select(v => $"0-{v}"));
        string script = $"merge 0{string.Concat(Enumerable.Repeat(" 1", Leaves))}|termwise";
        Assert.Equal(outcome, Script.Judge(star, "hMax", value, script).Outcome.ToString());
    }

    [Theory]
    [InlineData("split 0 1|termwise|termwise", 2)]
    [InlineData("try 3", 3)]
    public void Check_StoppedDuringAProof_IsUndecided(string script, int pollsAllowed)
    {
        string json = Script.Json(Triangle, "hMax", "1", Script.Steps(script));
        Assert.Equal(Outcome.Undecided, Check(json, StopAfter(pollsAllowed)).Outcome);
    }

    private static string LongNumber(int digits) => new string('_', digits - 1) + "B";
}
