using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using ExactCheeger.Checker;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Tests.Paper.Eigenpairs;
using ExactCheeger.Tests.Paper.MinMax;
using Rationals;

namespace ExactCheeger.Tests.Checker;

public class MinMaxClaimsTests
{
    private const string Hexagon = "[pm0_p0m,p0m_0pm,0pm_mp0]";

    // The triangle's signless values are 1/3, 1/2 and 1. One edge has 0 and 1, and its modified quotient at p0 is 1/2.
    [Theory]
    [InlineData(Sketch.Triangle, "signless k:1 value:1/3 cycle:[ppm]", "its cycle is essential")]
    [InlineData(Sketch.Triangle, "signless k:2 value:1/2 cycle:" + Hexagon, "its cycle is essential")]
    [InlineData(Sketch.Triangle, "signless k:3 value:1", "no quotient is above 1")]
    [InlineData(Sketch.Triangle, "signless k:3 value:99/100", "its cycle is not essential")]
    [InlineData(Sketch.Triangle, "signless k:1 value:1/3 cycle:[ppm,pmp]", "its cycle is not essential")]
    [InlineData(Sketch.Triangle, "signless k:1 value:0 cycle:[000]", "a simplex has")]
    [InlineData(Sketch.Triangle, "signless k:2 value:2/5 cycle:" + Hexagon, "a simplex has")]
    [InlineData(Sketch.Triangle, "signless k:2 value:1/3 cycle:[ppm_mmp]", "a simplex has")]
    [InlineData(Sketch.Triangle, "signless k:2 value:1/3 cycle:[ppm_pmp,pmp_mpp,mpp_mmp]", "a simplex has")]
    [InlineData(Sketch.Triangle, "signless k:2 value:1/3 cycle:[ppm_ppm]", "its cycle is not essential")]
    [InlineData(Sketch.Triangle, "signless k:2 value:1/2 cycle:[0pm_mp0]", "its cycle has a boundary")]
    [InlineData(Sketch.Triangle, "signless k:2 value:1/2 cycle:[pm0_p0m]", "its cycle has a boundary")]
    [InlineData(Sketch.Edge, "modified k:2 value:1/2 cycle:[p0_0p,0p_m0]", "a simplex has")]
    [InlineData(Sketch.Edge, "modified k:2 value:0 cycle:[pm_mp]", "a simplex has")]
    [InlineData(Sketch.SignedTriangle, "laplacian k:3 value:1", "the operator is undefined")]
    public void AtMost_Evidence_IsJudgedForItsOwnFlaw(string graph, string claim, string reason) =>
        AssertJudged(graph, "minMaxAtMost operator:" + claim, reason);

    [Theory]
    [InlineData("signless k:1 value:0 labels:[]", "its labelling holds")]
    [InlineData("signless k:1 value:1/100 labels:[]", "a label is missing")]
    [InlineData("signless k:2 value:1 labels:[[pm]]", "its labelling holds")]
    [InlineData("signless k:2 value:2 labels:[[pm]]", "a label is missing")]
    [InlineData("signless k:2 value:2 labels:[[pm,p0,pp,0p]]", "a chain holds")]
    [InlineData("signless k:2 value:2 labels:[[pm,mp,p0,m0,pp,mm,0p,0m]]", "a chain holds")]
    [InlineData("modified k:2 value:1 labels:[[pm,p0,0m]]", "its labelling holds")]
    [InlineData("modified k:2 value:1 labels:[[pm,p0,0p]]", "a chain holds")]
    [InlineData("modified k:2 value:1 intervalLabels:[[pm_pm,p0_p0,0m_0m,p0_pm,0m_pm]]", "its labelling holds")]
    [InlineData("modified k:2 value:1 intervalLabels:[[pm_pm,p0_p0,0m_0m,p0_pm]]", "a label is missing")]
    [InlineData("modified k:2 value:1 intervalLabels:[[pm_pm,p0_p0,0p_0p,p0_pm,0m_pm]]", "a chain holds")]
    [InlineData("modified k:2 value:1 intervalLabels:[[pm_pm,p0_p0,0p_0p,p0_pm,0p_mp]]", "a chain holds")]
    public void AtLeast_EvidenceOnOneEdge_IsJudgedForItsOwnFlaw(string claim, string reason) =>
        AssertJudged(Sketch.Edge, "minMaxAtLeast operator:" + claim, reason);

    [Theory]
    [InlineData("minMaxAtMost operator:signless k:0 value:1", "k must be from 1 to 2")]
    [InlineData("minMaxAtMost operator:signless k:3 value:1", "k must be from 1 to 2")]
    [InlineData("minMaxAtMost operator:signless k:3/2 value:1", "k must be from 1 to 2")]
    [InlineData("minMaxAtMost operator:signless k:2 value:0 cycle:[pm]", "cycle[0] must be")]
    [InlineData("minMaxAtMost operator:signless k:1 value:0 cycle:[pm0]", "cycle[0] must be")]
    [InlineData("minMaxAtMost operator:signless k:1 value:0 cycle:[px]", "cycle[0] must be")]
    [InlineData("minMaxAtMost operator:signless k:1 value:1 labels:[]", "unknown field 'labels'")]
    [InlineData("minMaxAtLeast operator:signless k:2 value:0 intervalLabels:[[pm_pmp]]", "[0][0] must be")]
    [InlineData("minMaxAtLeast operator:signless k:1 value:1 labels:[[pm]]", "has 1 entries, not 0")]
    [InlineData("minMaxAtLeast operator:signless k:1 value:0", "lacks the field 'labels'")]
    [InlineData("minMaxAtLeast operator:signless k:1 value:0 labels:[] intervalLabels:[]", "unknown field 'labels'")]
    public void Check_MalformedClaim_NamesThePlace(string claim, string cause) =>
        Assert.Contains(cause, Sketch.Refusal(Json("3 0-2", claim)).Message);

    [Fact]
    public void Check_Version1_DoesNotKnowTheClaims() => Assert.Contains(
        "is 'minMaxAtMost', not one of",
        Sketch.Refusal(Sketch.Json(Sketch.Edge, "minMaxAtMost operator:signless k:2 value:1")).Message);

    [Fact]
    public void Check_PastTheCheckersSize_IsUndecided()
    {
        string claim = $"minMaxAtMost operator:signless k:1 value:1/2 cycle:[{new string('p', 40)}]";
        Assert.Equal(Outcome.Undecided, Sketch.Check(Json(Sketch.Tadpole(40), claim)).Outcome);
    }

    /// <summary>
    /// Each claim is made false by the least amount, in its value or its k, and its evidence is then altered at random.
    /// Subsets of a sphere this small have the genus that homology sees, so <see cref="Plain.Births"/> is the truth.
    /// </summary>
    [Fact]
    public void Check_FalseClaimWithAlteredEvidence_IsNeverConfirmed()
    {
        var random = new SeededRandom(19);
        int refuted = 0;
        foreach (var graph in Enumerable.Range(0, 12).Select(seed => RandomGraphs.Draw((ulong)seed, 3, 4)))
        {
            foreach (var op in Evidence.OperatorsOf(graph))
            {
                using var stream = new MemoryStream();
                Oracle.CertifyMinMax(graph, op, stream);
                var file = JsonNode.Parse(stream.ToArray())!;
                var truth = Plain.Births(graph, op);
                var forged =
                    from claim in file["claims"]!.AsArray()
                    from falsehood in Falsehoods(claim!, truth)
                    from changes in Enumerable.Range(0, 12)
                    select Altered(falsehood, changes % 4, random);
                file["claims"] = new JsonArray([.. forged]);
                var judged = Sketch.Check(file.ToJsonString()).Claims;
                Assert.All(judged, claim => Assert.Equal(Outcome.Refuted, claim.Finding.Outcome));
                refuted += judged.Count;
            }
        }

        Assert.True(refuted > 2000, $"{refuted} forgeries test too little.");
    }

    [Theory]
    [InlineData("labels")]
    [InlineData("intervalLabels")]
    public void AtLeast_EveryLabellingOfAWholeCircle_IsRefuted(string field)
    {
        string[] vectors = ["p0", "0p", "pp", "pm"];
        string[] intervals = [.. vectors.Select(x => $"{x}_{x}"), "p0_pp", "0p_pp", "p0_pm", "0m_pm"];
        string[] cells = field == "labels" ? vectors : intervals;
        var claims =
            from signs in Enumerable.Range(0, 1 << cells.Length)
            let members = cells.Select((cell, i) => ((signs >> i) & 1) == 0 ? cell : Opposite(cell))
            select $"minMaxAtLeast operator:signless k:2 value:2 {field}:[[{string.Join(',', members)}]]";
        Assert.All(
            Sketch.Check(Json(Sketch.Edge, [.. claims])).Claims,
            claim => Assert.Equal(Finding.Refuted("a chain holds a label and its opposite"), claim.Finding));
    }

    private static IEnumerable<JsonNode> Falsehoods(JsonNode claim, Rational[] truth)
    {
        int k = int.Parse((string)claim["k"]!, CultureInfo.InvariantCulture);
        bool isUpper = (string)claim["kind"]! == "minMaxAtMost";
        var tiny = Exact.Ratio(isUpper ? -1 : 1, BigInteger.Pow(10, 200));
        var moved = claim.DeepClone();
        moved["value"] = (truth[k - 1] + tiny).ToText();
        yield return moved;

        // A claim is about the last or the first of equal values, so it is false of the next one.
        var shifted = claim.DeepClone();
        shifted["k"] = $"{(isUpper ? k + 1 : k - 1)}";
        if (isUpper && k < truth.Length)
        {
            var cycle = claim["cycle"]!.AsArray().Select(simplex => (string)simplex!);
            shifted["cycle"] = new JsonArray([.. cycle.Select(simplex => $"{simplex} {simplex.Split(' ')[0]}")]);
            yield return shifted;
        }

        if (!isUpper && k > 1)
        {
            (shifted["labels"] ?? shifted["intervalLabels"])!.AsArray().RemoveAt(0);
            yield return shifted;
        }
    }

    private static JsonNode Altered(JsonNode original, int changes, SeededRandom random)
    {
        var claim = original.DeepClone();
        var classes = (claim["labels"] ?? claim["intervalLabels"])?.AsArray().Select(members => members!.AsArray());
        JsonArray[] lists = [.. classes ?? [claim["cycle"]?.AsArray() ?? []]];
        for (int change = 0; change < changes && lists.Length > 0; change++)
        {
            var list = lists[random.Next(lists.Length)];
            if (list.Count == 0)
                continue;
            int place = random.Next(list.Count);
            string entry = (string)list[place]!;
            if (random.Next(2) == 0)
                list.RemoveAt(place);
            string redrawn = string.Concat(entry.Select(c => c == ' ' || random.Next(3) > 0 ? c : AnyEntry()));
            if (random.Next(4) > 0)
                lists[random.Next(lists.Length)].Add(random.Next(3) == 0 ? Opposite(entry) : redrawn);
        }

        return claim;

        char AnyEntry() => "pm0"[random.Next(3)];
    }

    private static string Opposite(string words) =>
        string.Concat(words.Select(c => c switch { 'p' => 'm', 'm' => 'p', _ => c }));

    // An underscore stands for the space between two vectors.
    private static string Json(string graph, params string[] claims) =>
        Sketch.Json(graph, claims).Replace("\"version\":1", "\"version\":2").Replace('_', ' ');

    private static void AssertJudged(string graph, string claim, string reason)
    {
        var finding = Sketch.Check(Json(graph, claim)).Claims[0].Finding;
        bool isValid = reason is "its cycle is essential" or "no quotient is above 1" or "its labelling holds";
        Assert.StartsWith(reason, finding.Reason);
        Assert.Equal(isValid ? Outcome.Confirmed : Outcome.Refuted, finding.Outcome);
    }
}
