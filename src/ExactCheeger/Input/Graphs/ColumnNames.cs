using System.Text.RegularExpressions;
using ExactCheeger.Input.Building;
using ExactCheeger.Input.Detection;

namespace ExactCheeger.Input.Graphs;

/// <summary>Finds the two ends of an edge among the names of columns.</summary>
internal static partial class ColumnNames
{
    private static readonly (string From, string To)[] EndWords =
    [
        ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"),
        ("source", "dest"), ("origin", "dest"), ("start", "end"), ("tail", "head"), ("parent", "child"),
        ("sender", "receiver"),
    ];

    private static readonly (string From, string To)[] EndLetters = [("u", "v"), ("i", "j")];

    /// <summary>The row that names both ends of an edge in the usual words, or −1.</summary>
    public static int FindHeader(List<SampleRow> rows)
    {
        for (int at = 0; at < Math.Min(rows.Count, Sample.MostTitleLines + 1); at++)
        {
            if (NamedEnds(rows, at) is var (from, to) && !Recurs(rows, at, from, to)
                && (at + 1 == rows.Count || NamedEnds(rows, at + 1) is null))
            {
                return at;
            }
        }

        return -1;
    }

    /// <summary>The ends that a header names in the usual words, above the given rows.</summary>
    public static (int From, int To)? NamedEnds(SampleRow header, IEnumerable<SampleRow> below)
    {
        if (header.Cells.Any(Sample.IsNumber))
            return null;
        string[] names = Array.ConvertAll(header.Cells, WeightNames.Normalise);
        bool isAboveNumbers = below.FirstOrDefault() is { StartsWithTwoNumbers: true };
        bool acceptsLetters = isAboveNumbers || names.Any(WeightNames.IsUsual);
        foreach (var ends in acceptsLetters ? EndWords.Concat(EndLetters) : EndWords)
        {
            int from = FindColumn(names, ends.From);
            int to = FindColumn(names, ends.To);
            if (from >= 0 && to >= 0 && from != to)
                return (from, to);
        }

        // A pair such as node1 and node2 is a header, unless node3 follows as a column of a matrix or as a vertex.
        for (int from = 0; from + 1 < Math.Min(names.Length, 100); from++)
        {
            var match = NumberedEnds().Match($"{names[from]} {names[from + 1]}");
            if (!match.Success)
                continue;
            string stem = match.Groups[1].Value;
            if (names.Count(name => name.TrimEnd("0123456789".ToCharArray()) == stem) > 2)
                continue;
            var namesBelow = below.Select(row => WeightNames.Normalise(row[from]));
            if (!namesBelow.Any(name => name.StartsWith(stem, StringComparison.Ordinal)))
                return (from, from + 1);
        }

        return null;
    }

    public static bool AreEndWords(SampleRow row) =>
        EndWords.Contains((WeightNames.Normalise(row[0]), WeightNames.Normalise(row[1])));

    public static bool AreEndLetters(SampleRow row) => EndLetters.Contains((row[0], row[1]));

    /// <summary>What stands above the row numbers that pandas and R write.</summary>
    public static bool IsNameless(string name) => name is "" or "Unnamed: 0";

    /// <summary>The first two columns, skipping the weight and the row numbers.</summary>
    public static (int From, int To) EndsByPlace(SampleRow header)
    {
        int[] columns = Enumerable.Range(0, header.Width)
            .Where(column => !IsNameless(header[column]) && !WeightNames.IsUsual(header[column]))
            .ToArray();
        return columns is [var from, var to, ..] ? (from, to) : (0, 1);
    }

    /// <summary>Whether a word in these two columns of the row comes again in another row, as a vertex would.</summary>
    public static bool Recurs(List<SampleRow> rows, int at, int from, int to)
    {
        var candidate = rows[at];
        return rows
            .Where(row => !row.Cells.SequenceEqual(candidate.Cells))
            .Any(row => IsInCandidate(row[from]) || IsInCandidate(row[to]));

        bool IsInCandidate(string cell) => cell.Length > 0 && (cell == candidate[from] || cell == candidate[to]);
    }

    private static (int From, int To)? NamedEnds(List<SampleRow> rows, int at) =>
        NamedEnds(rows[at], rows.Skip(at + 1));

    // Prefers source to source_id, and that to source_name. Only known suffixes count, so "to" does not find "total",
    // and a single letter takes none.
    private static int FindColumn(string[] names, string word)
    {
        int exact = Array.IndexOf(names, word);
        if (exact >= 0 || word.Length == 1)
            return exact;
        int withId = Array.IndexOf(names, word + "id");
        if (withId >= 0)
            return withId;
        return Array.FindIndex(names, name =>
            name.StartsWith(word, StringComparison.Ordinal) && EndSuffix().IsMatch(name.AsSpan(word.Length)));
    }

    [GeneratedRegex("^(node|endnodes|vertex|v|n|id|name|person|user|character|protein|gene|city|item|actor"
        + "|author)(1 \\1[2]|a \\1b|0 \\1[1])$")]
    private static partial Regex NumberedEnds();

    [GeneratedRegex("^(ination)?(node|vertex|name|[a-z]*id|index|idx)?$")]
    private static partial Regex EndSuffix();
}
