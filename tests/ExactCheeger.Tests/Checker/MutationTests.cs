using System.Text.Json;
using System.Text.Json.Nodes;
using ExactCheeger.Checker;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Tests.Checker.Proofs;
using Rationals;

namespace ExactCheeger.Tests.Checker;

public class MutationTests
{
    private static readonly string[][] Words =
    [
        ["hPlus", "hHatPlus", "hMax", "maxCut", "cheeger"],
        ["signless", "modified", "laplacian"],
        ["lambdaMaxAtLeast", "lambdaMaxAtMost"],
    ];

    /// <summary>
    /// Every value of the file and every number of a step is altered in turn, and every entry of a list dropped. Some
    /// of the results are still true.
    /// </summary>
    [Theory]
    [MemberData(nameof(StoredCertificateTests.Names), MemberType = typeof(StoredCertificateTests))]
    public void Check_AlteredCertificate_ConfirmsNoFalseClaim(string name)
    {
        var original = JsonNode.Parse(File.ReadAllText(StoredCertificateTests.PathOf(name)))!;
        int refuted = 0;
        HashSet<string> confirmed = [];
        foreach (var mutant in Mutants(original))
        {
            if (TryCheck(mutant) is not { } certificate)
                continue;
            refuted += certificate.Claims.Count(claim => claim.Finding.Outcome == Outcome.Refuted);
            Truth.AssertConfirmedClaimsHold(mutant, certificate, confirmed);
        }

        bool testsEnough = refuted > 10 && confirmed.Count > 10;
        Assert.True(testsEnough, $"{refuted} refuted and {confirmed.Count} confirmed test too little.");
    }

    private static Certificate? TryCheck(JsonNode certificate)
    {
        try
        {
            return Sketch.Check(certificate.ToJsonString());
        }
        catch (MalformedCertificateException)
        {
            return null;
        }
    }

    private static IEnumerable<JsonNode> Mutants(JsonNode node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Mutants(field.Value!)
            .Select(changed => With(node, copy => copy[field.Key] = changed))),
        JsonArray items => items.SelectMany((item, i) => Mutants(item!)
            .Select(changed => With(node, copy => copy[i] = changed))
            .Append(With(node, copy => copy.AsArray().RemoveAt(i)))),
        _ when node.GetValueKind() == JsonValueKind.Number => [(int)node - 1, (int)node + 1],
        _ => Mutants((string)node!, node.Parent!).Select(text => (JsonNode)text),
    };

    private static IEnumerable<string> Mutants(string text, JsonNode parent)
    {
        if (parent.GetPath().EndsWith(".steps", StringComparison.Ordinal))
            return Script.Mutants(text);
        if (!NumberParser.TryParse(text, out var value, out _))
            return Words.Where(group => group.Contains(text)).SelectMany(group => group);
        var tiny = Exact.Ratio(1, 1_000_000);
        Rational[] others = [-value, Rational.Zero, value + 1, value + tiny, value - tiny];
        return others.Where(other => other != value).Select(other => other.ToText());
    }

    private static JsonNode With(JsonNode node, Action<JsonNode> change)
    {
        var copy = node.DeepClone();
        change(copy);
        return copy;
    }
}
