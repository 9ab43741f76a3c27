using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using ExactCheeger.Tests.Checker;
using Xunit.Abstractions;

namespace ExactCheeger.Tests.Cli.Verifying;

/// <summary>
/// Damages the stored certificates at random, in their structure or their text. EXACT_CHEEGER_FUZZ_ROUNDS makes the run
/// longer, and each round is its own seed.
/// </summary>
public class FuzzTests(ITestOutputHelper log)
{
    private const string Letters = "ABCDEFGHfgh_-pm0 19/\",:[]{}\\\n\e";

    private static readonly string[] Values =
    [
        "0", "1", "2", "3", "-1", "31", "2147483647", "2147483648", "1e999", "0.5", "null", "true", "[]", "{}", "[[]]",
        "\"\"", "\"0\"", "\"1\"", "\"-1\"", "\"2\"", "\"1/2\"", "\"1/0\"", "\"2147483648\"", "\"-9223372036854775808\"",
        $"\"{new string('9', 60)}\"", $"\"1/{new string('9', 60)}\"", "\"x\\nconfirmed\\u001b[8m\\u2028\"",
        "\"gset:G1\"", "\"complete:4\"", "\"random:4,1e-9,1\"", "\"g6::Cc\"", "\"g6:&\"", "\"path:0\"", "\"cheeger\"",
        "\"laplacian\"", "\"bound BBAA\"", "\"bound BBAAB\"", "\"eliminate \"", "\"eliminate A\"", "\"merge \"",
        "\"contract BBAA\"", "\"split AB\"", "\"support A\"", "\"recount \"", "\"fiedler A\"", "\"bound h_____fBAA\"",
    ];

    [Fact]
    public void Verify_DamagedCertificates_EndWithAVerdictOrOneLineOfError()
    {
        string rounds = Environment.GetEnvironmentVariable("EXACT_CHEEGER_FUZZ_ROUNDS") ?? "1000";
        string stored = Repository.PathOf("tests/ExactCheeger.Tests/Checker");
        string[] originals =
            [.. Directory.GetFiles(stored, "*.json", SearchOption.AllDirectories).Order().Select(File.ReadAllText)];
        var statuses = new int[4];
        HashSet<string> judged = [];
        for (int seed = 0; seed < int.Parse(rounds, CultureInfo.InvariantCulture); seed++)
        {
            string json = Damaged(originals, new(seed));
            var failure = Record.Exception(() => statuses[Verify(json, judged)]++);
            Assert.True(failure is null, $"Seed {seed}: {failure}\n{json}");
        }

        log.WriteLine($"Exit statuses 0 to 3: {string.Join(", ", statuses)}");
        Assert.DoesNotContain(0, statuses[..3]);
    }

    private static int Verify(string json, HashSet<string> judged)
    {
        var result = Tool.RunWithInput(json, "verify", "-", "--threads", "1");
        Assert.DoesNotMatch(@"[\p{Cc}\p{Zl}-[\n]]", result.Output + result.Error);
        if (result.Status == 2)
        {
            Assert.Matches(@"\Aerror: -.*\n\z", result.Output + result.Error);
            return result.Status;
        }

        Assert.Matches(@"\A.*\n(  .*\n)+\w+: .* proved.*\nsettled: .*\n\z", result.Output);

        // The solver has no judge for claims on models or min-max eigenvalues.
        if (!json.Contains("\"model\"", StringComparison.Ordinal) && !json.Contains("minMax", StringComparison.Ordinal))
            Truth.AssertConfirmedClaimsHold(JsonNode.Parse(json)!, Sketch.Check(json), judged);
        return result.Status;
    }

    private static string Damaged(string[] originals, Random random)
    {
        var root = JsonNode.Parse(Any(originals))!;
        for (int changes = random.Next(1, 4); changes > 0; changes--)
            Change(Any([.. Descendants(root)]));
        var text = new StringBuilder(root.ToJsonString());
        if (random.Next(8) == 0)
            text[random.Next(text.Length)] = Letters[random.Next(Letters.Length)];
        return text.ToString();

        T Any<T>(T[] items) => items[random.Next(items.Length)];

        void Change(JsonNode node)
        {
            switch (random.Next(8), node.Parent)
            {
                case (0, JsonArray items):
                    items.Remove(node);
                    break;
                case (0, JsonObject fields):
                    fields.Remove(node.GetPropertyName());
                    break;
                case (1, JsonArray items):
                    items.Insert(random.Next(items.Count), node.DeepClone());
                    break;
                case (2 or 3, _):
                    // What another certificate has in a like place is most often well formed.
                    var others = Descendants(JsonNode.Parse(Any(originals))!);
                    JsonNode[] alike = [node, .. others.Where(other => Place(other) == Place(node))];
                    node.ReplaceWith(Any(alike).DeepClone());
                    break;
                case (4 or 5, _) when node is JsonValue value && value.TryGetValue(out string? word):
                    int at = random.Next(word.Length + 1);
                    string rest = word[Math.Min(word.Length, at + random.Next(3))..];
                    node.ReplaceWith($"{word[..at]}{Letters[random.Next(Letters.Length)]}{rest}");
                    break;
                default:
                    node.ReplaceWith(JsonNode.Parse(Any(Values)));
                    break;
            }
        }
    }

    private static string Place(JsonNode node) => string.Concat(node.GetPath().Where(c => !char.IsAsciiDigit(c)));

    private static IEnumerable<JsonNode> Descendants(JsonNode node)
    {
        var children = node as JsonArray ?? (node as JsonObject)?.Select(field => field.Value) ?? [];
        return children.OfType<JsonNode>().SelectMany(child => Descendants(child).Prepend(child));
    }
}
