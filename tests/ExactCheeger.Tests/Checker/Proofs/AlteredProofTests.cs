using System.Text.Json.Nodes;
using ExactCheeger.Checker;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Certificates;
using Rationals;
using Property = FsCheck.Property;

namespace ExactCheeger.Tests.Checker.Proofs;

/// <summary>The solver's own proofs, attached to a false claim and then altered, never have it confirmed.</summary>
public class AlteredProofTests
{
    private const int MutantsOfAProof = 6;

    [SeededProperty(MaxTest = 20)]
    public Property Check_AnyWeights_ConfirmsNoFalseClaim() => RandomGraphs.ForAll(9, AssertNoneIsConfirmed);

    [SeededProperty(MaxTest = 10)]
    public Property Check_TwinsAndPendantChains_ConfirmsNoFalseClaim() =>
        RandomGraphs.ForAll(6, graph => AssertNoneIsConfirmed(RandomGraphs.WithTwinsAndAChain(graph)));

    private static void AssertNoneIsConfirmed(Graph graph)
    {
        var random = new Random(graph.EdgeCount);
        var proving = Fixtures.OneThread with { KeepsProofs = true };
        foreach (var quantity in Enum.GetValues<Quantity>())
        {
            if (ExactSolver.Solve(graph, quantity, Fixtures.OneThread, ExactMethod.Plain) is not { } optimum)
                continue;
            foreach (var method in Enum.GetValues<ExactMethod>().Except([ExactMethod.Plain]))
            {
                var writer = new CertificateWriter(graph) { ProvesSmallGraphs = true };
                writer.NoBetter(ExactSolver.Solve(graph, quantity, proving, method)!);
                using var stream = new MemoryStream();
                writer.WriteTo(stream, "graph");
                var original = JsonNode.Parse(stream.ToArray())!;
                if (original["claims"]![0]!["proofs"] is null)
                    continue;
                Assert.Equal(Outcome.Confirmed, OutcomeOf(original));
                for (int i = 0; i < MutantsOfAProof; i++)
                {
                    var mutant = Falsified(original, optimum.Value, quantity == Quantity.Cheeger ? 1 : -1, random);
                    for (int changes = i % 3; changes > 0; changes--)
                        Alter(mutant["claims"]![0]!["proofs"]!.AsArray(), random);
                    Assert.True(OutcomeOf(mutant) != Outcome.Confirmed, mutant.ToJsonString());
                }
            }
        }
    }

    private static Outcome? OutcomeOf(JsonNode certificate)
    {
        try
        {
            var proposer = new CholeskyProposer(Fixtures.OneThread);
            return Sketch.Check(certificate.ToJsonString(), proposer: proposer).Outcome;
        }
        catch (MalformedCertificateException)
        {
            return null;
        }
    }

    // Each proof is tightened by more than the claim, so that the claim would follow if they held.
    private static JsonNode Falsified(JsonNode original, Rational optimum, int direction, Random random)
    {
        var copy = original.DeepClone();
        var claim = copy["claims"]![0]!;
        var step = direction * Exact.Ratio(1, System.Numerics.BigInteger.Pow(10, random.GetItems([3, 9, 45], 1)[0]));
        claim["value"] = (optimum + (step * step * step)).ToText();
        foreach (var proof in claim["proofs"]!.AsArray())
            proof!["value"] = (Truth.Number(proof["value"]) + step).ToText();
        return copy;
    }

    private static void Alter(JsonArray proofs, Random random)
    {
        var proof = proofs[random.Next(proofs.Count)]!;
        var steps = proof["steps"]!.AsArray();
        if (steps.Count == 0)
            return;
        int place = random.Next(steps.Count);
        string step = (string)steps[place]!;
        var (rule, numbers) = Script.Decode(step);
        switch (random.Next(9))
        {
            case 0:
                steps.RemoveAt(place);
                break;
            case 1:
                steps.RemoveRange(place, random.Next(1, steps.Count - place + 1));
                break;
            case 2:
                int other = random.Next(steps.Count);
                (steps[place], steps[other]) = ((string)steps[other]!, step);
                break;
            case 3:
                random.Shuffle(numbers);
                steps[place] = Script.Encode(rule, numbers);
                break;
            case 4:
                steps[place] = Script.Encode(rule, [.. numbers, random.Next(6)]);
                break;
            case 5:
                proof["component"] = random.Next(4);
                break;
            case 6:
                proof["quantity"] = random.GetItems(["hMax", "hPlus", "hHatPlus", "cheeger"], 1)[0];
                break;
            default:
                steps[place] = random.GetItems([step, .. Script.Mutants(step)], 1)[0];
                break;
        }
    }
}
