using ExactCheeger.Core.Numbers;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input;
using ExactCheeger.Input.Models;

namespace ExactCheeger.Judging.Claims;

/// <summary>The columns of a claims file that stand for the options of a model.</summary>
internal static class ModelColumns
{
    public static readonly string[] Names = ["model", "sense", "pairs", "offset"];

    private static readonly string[] Kinds = ["graph", "qubo", "ising"];

    /// <summary>
    /// Whether the row's columns are meant in this way. In a table of results, "model" may as well name a program.
    /// </summary>
    public static bool AreIn(ClaimRow row) => row["model"] is not { } word
        || Suggestions.Closest(word, Kinds) is not null
        || Names.Count(name => row[name] is not null) > 1;

    /// <summary>The settings with what the row says in place of what the options say.</summary>
    public static ModelSettings Read(ClaimRow row, ModelSettings settings, Place place)
    {
        string? kind = Word("model", Kinds);
        if (kind == "graph")
            return new() { IsGraph = true };
        if (kind is not null)
            settings = settings with { Kind = kind == "qubo" ? ModelKind.Qubo : ModelKind.Ising, IsGraph = false };
        if (Word("sense", "min", "max") is { } sense)
            settings = settings with { Sense = sense == "min" ? Sense.Min : Sense.Max };
        if (Word("pairs", "once", "twice") is { } pairs)
            settings = settings with { PairsTwice = pairs == "twice" };
        if (row["offset"] is not { } text)
            return settings;
        return NumberParser.TryParse(text, out var offset, out string? problem)
            ? settings with { Offset = offset }
            : throw place.Error($"the offset {Phrases.Quote(text)} {problem}");

        string? Word(string column, params string[] words) => row[column] is not { } given
            ? null
            : Array.Find(words, word => word.Equals(given, StringComparison.OrdinalIgnoreCase))
                ?? throw place.Error($"{column} is {string.Join(" or ", words)}, not {Phrases.Quote(given)}");
    }
}
