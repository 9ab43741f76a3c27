using System.Text.Json;
using System.Text.Json.Nodes;
using ExactCheeger.Checker;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Tests.Checker;

public class MutationTests
{
    private static readonly string[][] Words =
    [
        ["hPlus", "hHatPlus", "hMax", "maxCut", "cheeger"], ["signless", "modified", "laplacian"], ["lambdaMaxAtLeast", "lambdaMaxAtMost"],
    ];

    /// <summary>Every value of the file is altered in turn, and every entry of a list dropped. Some of the results are still true.</summary>
    [Theory]
    [MemberData(nameof(StoredCertificateTests.Names), MemberType = typeof(StoredCertificateTests))]
    public void Check_AlteredCertificate_ConfirmsNoFalseClaim(string name)
    {
        var original = JsonNode.Parse(File.ReadAllText(StoredCertificateTests.PathOf(name)))!;
        var (refuted, confirmed, judged) = (0, 0, new HashSet<string>());
        foreach (var mutant in Mutants(original))
        {
            if (Outcomes(mutant) is not { } outcomes)
                continue;
            refuted += outcomes.Count(outcome => outcome == Outcome.Refuted);
            var truth = new Truth(mutant["graph"]!);
            foreach (var (claim, _) in mutant["claims"]!.AsArray().Zip(outcomes).Where(pair => pair.Second == Outcome.Confirmed))
            {
                if (!judged.Add(mutant["graph"]!.ToJsonString() + claim!.ToJsonString()))
                    continue;
                Assert.True(truth.Holds(claim), $"confirmed {claim.ToJsonString()} on {mutant["graph"]!.ToJsonString()}");
                confirmed++;
            }
        }

        Assert.True(refuted > 10 && confirmed > 10, $"{refuted} refuted and {confirmed} confirmed test too little.");
    }

    private static Outcome[]? Outcomes(JsonNode certificate)
    {
        try
        {
            return [.. Sketch.Check(certificate.ToJsonString()).Claims.Select(claim => claim.Finding.Outcome)];
        }
        catch (MalformedCertificateException)
        {
            return null;
        }
    }

    private static IEnumerable<JsonNode> Mutants(JsonNode node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Mutants(field.Value!).Select(changed => With(node, copy => copy[field.Key] = changed))),
        JsonArray items => items.SelectMany((item, i) => Mutants(item!)
            .Select(changed => With(node, copy => copy[i] = changed))
            .Append(With(node, copy => copy.AsArray().RemoveAt(i)))),
        _ when node.GetValueKind() == JsonValueKind.Number => [(int)node - 1, (int)node + 1],
        _ when NumberParser.TryParse((string)node!, out var value, out _) =>
            new[] { -value, Rational.Zero, value + 1, value + Exact.Ratio(1, 1_000_000), value - Exact.Ratio(1, 1_000_000) }
                .Where(other => other != value).Select(other => (JsonNode)other.ToText()),
        _ => Words.Where(group => group.Contains((string)node!)).SelectMany(group => group).Select(word => (JsonNode)word),
    };

    private static JsonNode With(JsonNode node, Action<JsonNode> change)
    {
        var copy = node.DeepClone();
        change(copy);
        return copy;
    }
}
