using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using ExactCheeger.Checker;

namespace ExactCheeger.Tests.Checker.Proofs;

/// <summary>
/// Proofs in shorthand: steps with decimal numbers, between bars. <c>termwise</c> is a bound that subtracts nothing,
/// and <c>try 3</c> decides a goal on three variables by eliminating them all.
/// </summary>
internal static class Script
{
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

    public static string Encode(string rule, IEnumerable<BigInteger> numbers) =>
        $"{rule} {string.Concat(numbers.Select(Encode))}";

    public static (string Rule, BigInteger[] Numbers) Decode(string step)
    {
        string[] parts = step.Split(' ');
        List<BigInteger> numbers = [0];
        foreach (int digit in parts[1].Select(letter => Alphabet.IndexOf(letter)))
        {
            numbers[^1] = (32 * numbers[^1]) + (digit % 32);
            if (digit < 32)
                numbers.Add(0);
        }

        return (parts[0], [.. numbers.SkipLast(1)]);
    }

    public static Step StepOf(string rule, IEnumerable<int> numbers)
    {
        string text = Encode(rule, numbers.Select(number => (BigInteger)number));
        return new(Encoding.ASCII.GetBytes(text), new Node("", "$"), 0);
    }

    public static string[] Steps(string script) =>
        [.. script.Split('|', StringSplitOptions.RemoveEmptyEntries).SelectMany(Expand)];

    public static JsonObject Proof(int component, string quantity, string value, IEnumerable<string> steps) => new()
    {
        ["component"] = component,
        ["quantity"] = quantity,
        ["value"] = value,
        ["steps"] = new JsonArray([.. steps.Select(step => (JsonNode)step)]),
    };

    /// <summary>A certificate of version 2 whose last claim has the proofs.</summary>
    public static string Json(string graph, string[] claims, params JsonNode[] proofs)
    {
        var certificate = JsonNode.Parse(Sketch.Json(graph, claims))!;
        certificate["version"] = 2;
        certificate["claims"]!.AsArray()[^1]!["proofs"] = new JsonArray(proofs);
        return certificate.ToJsonString();
    }

    /// <summary>One claim on a connected graph, and its proof.</summary>
    public static string Json(string graph, string quantity, string value, IEnumerable<string> steps) =>
        Json(graph, [$"noBetter quantity:{quantity} value:{value}"], Proof(0, quantity, value, steps));

    public static Finding Judge(string graph, string quantity, string value, string script, int threads = 1) =>
        Sketch.Check(Json(graph, quantity, value, Steps(script)), threads: threads).Claims[0].Finding;

    /// <summary>The step with one number changed or dropped, in every way.</summary>
    public static IEnumerable<string> Mutants(string step)
    {
        var (rule, numbers) = Decode(step);
        foreach (var (i, number) in numbers.Index())
        {
            yield return Encode(rule, [.. numbers[..i], .. numbers[(i + 1)..]]);
            foreach (var other in new[] { 0, number ^ 1, number + 2, 2 * number }.Except([number]))
                yield return Encode(rule, [.. numbers[..i], other, .. numbers[(i + 1)..]]);
        }
    }

    private static string Encode(BigInteger number)
    {
        string digits = Alphabet[(int)(number % 32)].ToString();
        while ((number /= 32) > 0)
            digits = Alphabet[32 + (int)(number % 32)] + digits;
        return digits;
    }

    private static string[] Expand(string step)
    {
        string[] words = step.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var numbers = Array.ConvertAll(words[1..], word => BigInteger.Parse(word, CultureInfo.InvariantCulture));
        return words[0] switch
        {
            "termwise" => [Encode("bound", [1, 1, 0, 0])],
            "try" => Steps($"eliminate {string.Join(' ', Enumerable.Range(0, (int)numbers[0]))}|termwise"),
            _ => [Encode(words[0], numbers)],
        };
    }
}
