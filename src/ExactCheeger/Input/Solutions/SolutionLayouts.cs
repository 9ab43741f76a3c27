using System.Globalization;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;
using static ExactCheeger.Core.Writing.Phrases;

namespace ExactCheeger.Input.Solutions;

/// <summary>The numbers that one layout finds in a solution, or why it finds none.</summary>
internal sealed record Layout(SolutionFormat Format, Rational[]? Numbers, string? Problem = null, long? Line = null)
{
    /// <summary>Whether the numbers are sides already, so that 0 can only mean neither.</summary>
    public bool AreSides { get; init; }

    public string? Warning { get; init; }
}

/// <summary>Reads the words of a solution in each layout.</summary>
internal sealed class SolutionLayouts(Graph graph, VertexFinder vertices, SolutionSettings settings)
{
    private static readonly Rational Plus = Rational.One, Minus = new(-1);
    private readonly int n = graph.VertexCount;
    private readonly Dictionary<string, Rational> known = new(StringComparer.OrdinalIgnoreCase)
    {
        ["true"] = Plus,
        ["false"] = Minus,
        ["+"] = Plus,
        ["-"] = Minus,
    };

    /// <summary>Every layout that could be meant, the likeliest first.</summary>
    public List<Layout> Candidates(SolutionWords text)
    {
        if (settings.Format != SolutionFormat.Auto || text.IsMarkedHex)
            return [Read(text.IsMarkedHex && settings.Format != SolutionFormat.HexNumber ? SolutionFormat.Hex : settings.Format, text)];
        if (text.IsTable)
            return [Read(SolutionFormat.Pairs, text)];
        var sides = Read(SolutionFormat.Sides, text);
        if (text.Groups.Count == 2 && sides.Numbers is not null)
            return [sides];

        bool repeats = text.Words.DistinctBy(word => word.Text).Count() < text.Words.Count;
        bool looksLikeVector = repeats || text.Words.Count == n || text.Words is [{ Text.Length: > 1 } only] && IsSideString(only.Text);
        List<SolutionFormat> formats = looksLikeVector ? [SolutionFormat.Vector, SolutionFormat.Set] : [SolutionFormat.Set, SolutionFormat.Vector];
        if (text.Words.Count > 0 && text.Rows.TrueForAll(row => text[row].Length == 2) && (text.Rows.Count > 1 || n == 1))
            formats.Insert(0, SolutionFormat.Pairs);
        else if (text.Groups.Count > 0)
            formats.Insert(text.Words.Count == 2 * n ? 0 : 2, SolutionFormat.Pairs);
        var layouts = formats.ConvertAll(format => Read(format, text));
        if (text.Groups.Count == 2)
        {
            layouts.RemoveAll(layout => layout.Format == SolutionFormat.Set);
            layouts.Insert(0, sides);
        }
        else if (text.Rows.Count == 2 && text.Words.Count > 2 && sides.Numbers is not null)
        {
            // Two lines that hold every vertex between them are not one side.
            layouts.RemoveAll(layout => layout.Format == SolutionFormat.Set && text.Words.Count == n);
            layouts.Add(sides);
        }

        // Decimal digits alone are hexadecimal only as a last resort, and bits never.
        string digits = HexDigits(text);
        bool hasLetter = digits.Any(char.IsAsciiLetter) || HasHexPrefix(text);
        if (digits.Length > 0 && digits.All(char.IsAsciiHexDigit)
            && (hasLetter || (text.Words.Count == 1 && !IsSideString(digits) && layouts.TrueForAll(layout => layout.Numbers is null))))
        {
            layouts.InsertRange(
                hasLetter && !vertices.HasNames ? 0 : layouts.Count, [Hex(SolutionFormat.Hex, text), Hex(SolutionFormat.HexNumber, text)]);
        }

        return layouts;
    }

    /// <summary>Two lists of vertices. Without <paramref name="minus"/>, every other vertex is on that side.</summary>
    public Layout Sides(Word[] plus, Word[]? minus)
    {
        var format = minus is null ? SolutionFormat.Set : SolutionFormat.Sides;
        var numbers = Enumerable.Repeat(minus is null ? Minus : Rational.Zero, n).ToArray();
        return Place(format, [.. plus, .. minus ?? []], vertices, (vertex, index) => numbers[vertex] = index < plus.Length ? Plus : Minus)
            ?? new(format, numbers) { AreSides = true };
    }

    private static bool IsSideString(string text) => !text.AsSpan().ContainsAnyExcept("01") || !text.AsSpan().ContainsAnyExcept("+-0");

    private static bool HasHexPrefix(SolutionWords text) => text.Words is [{ Text: ['0', 'x' or 'X', ..] }, ..];

    private static string HexDigits(SolutionWords text) => string.Concat(text.Words.Select(word => word.Text))[(HasHexPrefix(text) ? 2 : 0)..];

    private Layout Read(SolutionFormat format, SolutionWords text) => format switch
    {
        SolutionFormat.Vector => Vector(text.Words),
        SolutionFormat.Pairs => Pairs(text.Words),
        SolutionFormat.Set => Sides([.. text.Words], null),
        SolutionFormat.Sides => TwoSides(text),
        _ => Hex(format, text),
    };

    private Layout Vector(List<Word> words)
    {
        string joined = words.Count == n ? "" : string.Concat(words.Select(word => word.Text));
        if (joined.Length > words.Count && IsSideString(joined))
            words = [.. words.SelectMany(word => word.Text.Select(c => word with { Text = c.ToString() }))];
        var numbers = new Rational[words.Count];
        for (int i = 0; i < words.Count; i++)
        {
            if (Entry(SolutionFormat.Vector, words[i], out numbers[i]) is { } failure)
                return failure;
        }

        string hint = words.Count == n + 1 ? "; is the first a count, a value or an unused index 0?" : "";
        return words.Count == n
            ? new(SolutionFormat.Vector, numbers) { AreSides = words.Exists(word => word.Text == "+") }
            : new(SolutionFormat.Vector, null, $"the solution has {Count(words.Count, "entry", "entries")}, but the graph has {Vertices(n)}{hint}");
    }

    private Layout Pairs(List<Word> words)
    {
        if (words.Count % 2 == 1)
            return new(SolutionFormat.Pairs, null, $"{Quote(words[^1].Text)} has no side after it", words[^1].Line);
        Word[] names = [.. words.Where((_, i) => i % 2 == 0)];
        var entries = new Rational[names.Length];
        for (int i = 0; i < names.Length; i++)
        {
            if (Entry(SolutionFormat.Pairs, words[(2 * i) + 1], out entries[i]) is { } failure)
                return failure;
        }

        var layout = Pairs(names, entries, vertices);
        if (layout.Numbers is not null || settings.Base is not null || names.Length != n || n == 0)
            return layout;

        // Numbering every vertex from the other end of 0 and 1 can mean only one thing.
        int? other = vertices.Find("0") == 0 ? 1 : vertices.Find("1") == 0 ? 0 : null;
        return other is not null && vertices.Find((n - other).Value.ToString(CultureInfo.InvariantCulture)) == n - 1
            && Pairs(names, entries, new(graph, other)) is { Numbers: not null } shifted
            ? shifted with { Warning = $"the solution counts its vertices from {other}, and the graph from {1 - other}; they are matched in order" }
            : layout;
    }

    private Layout Pairs(Word[] names, Rational[] entries, VertexFinder finder)
    {
        var numbers = new Rational?[n];
        if (Place(SolutionFormat.Pairs, names, finder, (vertex, index) => numbers[vertex] = entries[index]) is { } failure)
            return failure;

        // A solver that built its graph from the edges has never heard of the isolated vertices, and their side changes nothing.
        int[] missing = [.. Enumerable.Range(0, n).Where(vertex => numbers[vertex] is null && !graph.Adjacency.IsIsolated(vertex))];
        return missing.Length == 0 && names.Length > 0
            ? new(SolutionFormat.Pairs, Array.ConvertAll(numbers, number => number ?? entries[0]))
            : new(SolutionFormat.Pairs, null, $"the solution gives a side to {names.Length} of {Vertices(n)}"
                + (missing.Length > 0 ? $"; {Quote(graph.Labels[missing[0]])} has none" : ""));
    }

    private Layout TwoSides(SolutionWords text)
    {
        var parts = text.Groups.Count > 0 ? text.Groups : text.Rows;
        if (parts is not [var first, var second] || first.Start.Value > 1 || !first.End.Equals(second.Start) || second.End.Value < text.Words.Count)
            return new(SolutionFormat.Sides, null, "two sides are two lines, or two lists in brackets");
        var layout = Sides(text[first], text[second]);

        // Two lines that leave vertices out are one side, wrapped, unless the quantity admits a third kind of vertex.
        bool mayOmit = text.Groups.Count > 0 || settings.Format == SolutionFormat.Sides || settings.Quantity?.AllowsZeros() != false;
        return layout.Numbers is null || mayOmit || text.Words.Count == n ? layout : layout with { Numbers = null };
    }

    private Layout Hex(SolutionFormat format, SolutionWords text)
    {
        string digits = HexDigits(text);
        int needed = (n + 3) / 4;
        if (format == SolutionFormat.HexNumber && (HasHexPrefix(text) || settings.Format == format))
            digits = digits.TrimStart('0').PadLeft(needed, '0');
        if (!digits.All(char.IsAsciiHexDigit))
            return new(format, null, $"{Quote(digits)} is not hexadecimal");
        if (digits.Length != needed && digits.Length != needed + (needed % 2))
            return new(format, null, $"the solution has {digits.Length} hexadecimal digits, but a graph of {Vertices(n)} needs {needed}");
        var values = digits.Select(digit => "0123456789abcdef".IndexOf(char.ToLowerInvariant(digit)));
        bool[] bits = [.. values.SelectMany(value => Enumerable.Range(0, 4).Select(bit => (value & (8 >> bit)) != 0))];
        var (kept, padding) = format == SolutionFormat.Hex ? (bits[..n], bits[n..]) : (bits[^n..], bits[..^n]);
        return padding.Contains(true)
            ? new(format, null, $"the hexadecimal digits set bits beyond the graph's {Vertices(n)}")
            : new(format, Array.ConvertAll(kept, bit => bit ? Plus : Minus)) { AreSides = true };
    }

    private Layout? Entry(SolutionFormat format, Word word, out Rational number)
    {
        if (known.TryGetValue(word.Text, out number))
            return null;
        if (!NumberParser.TryParse(word.Text, out number, out string? problem))
            return new(format, null, $"{Quote(word.Text)} {problem}", word.Line);
        known[word.Text] = number;
        return null;
    }

    // Null when each word is a vertex, and no two are the same.
    private Layout? Place(SolutionFormat format, Word[] words, VertexFinder finder, Action<int, int> place)
    {
        var seen = new bool[n];
        for (int i = 0; i < words.Length; i++)
        {
            if (finder.Find(words[i].Text) is not { } vertex)
            {
                int? number = settings.Base is null ? VertexFinder.AsNumber(words[i].Text) : null;
                string hint = number == 0 ? ". If its indices are off by one, or are positions counted from 0, add --solution-base 0"
                    : number == n ? ". If its indices are off by one, or are positions counted from 1, add --solution-base 1"
                    : number < n ? ". If it lists positions, add --solution-base 0 or 1"
                    : "";
                return new(
                    format, null, $"the solution lists {Quote(words[i].Text)}, but the graph's vertices are {finder.Range}{hint}", words[i].Line);
            }

            if (seen[vertex])
                return new(format, null, $"vertex {Quote(words[i].Text)} is listed twice", words[i].Line);
            seen[vertex] = true;
            place(vertex, i);
        }

        return null;
    }
}
