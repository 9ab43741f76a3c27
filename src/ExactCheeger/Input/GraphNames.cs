using System.Globalization;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input;

/// <summary>
/// The GRAPH arguments that are not files, such as <c>karate</c>, <c>cycle:5</c> and <c>gset:G14</c>.
/// </summary>
internal static class GraphNames
{
    public static readonly string[] Patterns =
        ["karate", "petersen", "complete:N", "cycle:N", "path:N", "random:N,P,SEED", "g6:TEXT", "gset:G14"];

    public static GraphInput Open(string name, ReadSettings settings)
    {
        string[] parts = name.Split(':', 2);
        if (parts is not [var prefix, not ""] || !prefix.Equals("gset", StringComparison.OrdinalIgnoreCase))
            return new(name, Generate(name, parts, settings));
        string path = GsetFolder.Require(settings.GsetDirectory, parts[1]);
        return GraphSource.Only(GraphSource.OpenFile(path, settings with { Format = null }), path) with { Name = name };
    }

    private static Graph Generate(string name, string[] parts, ReadSettings settings)
    {
        return (parts[0].ToLowerInvariant(), parts.ElementAtOrDefault(1)) switch
        {
            ("karate", null) => NamedGraphs.Karate(),
            ("petersen", null) => NamedGraphs.Petersen(),
            ("complete", { } n) => NamedGraphs.Complete(Size(name, n, density: 1)),
            ("cycle", { } n) => NamedGraphs.Cycle(Size(name, n, least: 3)),
            ("path", { } n) => NamedGraphs.Path(Size(name, n)),
            ("random", { } rest) when rest.Split(',') is [var n, var p, var seed] => Random(name, n, p, seed),
            ("g6", { } text) => Graph6.Decode(text, settings),
            _ => throw new InputException(name, null, Directory.Exists(name)
                ? "is a folder, not a file"
                : "no such file or graph name" + Advice(name, parts)),
        };
    }

    private static Graph Random(string name, string n, string p, string seedText)
    {
        if (!NumberParser.TryParse(p, out var probability, out _) || probability < 0 || probability > 1)
            throw new InputException(name, null, "P must be a probability from 0 to 1");
        if (!ulong.TryParse(seedText.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out ulong seed))
            throw new InputException(name, null, $"SEED must be a whole number from 0 to {ulong.MaxValue}");
        return NamedGraphs.Random(Size(name, n, density: probability.ToDouble()), probability.ToDouble(), seed);
    }

    private static int Size(string name, string text, int least = 1, double density = 0)
    {
        if (!RowReader.TryWhole(text.Trim(), out long n) || n < least || n > InputLimits.Vertices)
        {
            throw new InputException(
                name, null, $"N must be a whole number from {least} to the limit of {InputLimits.Vertices}");
        }

        return density * n * (n - 1) / 2 <= InputLimits.Edges
            ? (int)n
            : throw new InputException(name, null, $"it would have more than the limit of {InputLimits.Edges} edges");
    }

    private static string Advice(string name, string[] parts)
    {
        if (name is ['G' or 'g', .. var number] && RowReader.TryWhole(number, out _) && number != "6")
            return $"; did you mean gset:G{number}?";
        if (Suggestions.Closest(parts[0], Patterns.Select(pattern => pattern.Split(':')[0])) is { } word)
        {
            string pattern = Array.Find(Patterns, pattern => pattern.Split(':')[0] == word)!;
            bool isMisspelt = !word.Equals(parts[0], StringComparison.OrdinalIgnoreCase);
            bool keepsArguments = parts.Length == 2 && pattern != word && isMisspelt;
            return $"; did you mean {(keepsArguments ? $"{word}:{parts[1]}" : pattern)}?";
        }

        return name.AsSpan().ContainsAny('/', '\\', '.') ? "" : $"; the names are {string.Join(", ", Patterns)}";
    }
}
