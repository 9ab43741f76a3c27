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
    private static readonly Rational Plus = Rational.One;
    private static readonly Rational Minus = new(-1);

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
        if (text.IsMarkedHex && settings.Format != SolutionFormat.HexNumber)
            return [Read(SolutionFormat.Hex, text)];
        if (settings.Format != SolutionFormat.Auto)
            return [Read(settings.Format, text)];
        if (text.IsTable)
            return [Read(SolutionFormat.Pairs, text)];
        var sides = Read(SolutionFormat.Sides, text);
        if (text.Groups.Count == 2 && sides.Numbers is not null)
            return [sides];

        var layouts = PlainFormats(text).ConvertAll(format => Read(format, text));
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

        AddHexLayouts(layouts, text);
        return layouts;
    }

    /// <summary>Two lists of vertices. Without <paramref name="minus"/>, every other vertex is on that side.</summary>
    public Layout Sides(Word[] plus, Word[]? minus) => InEitherBase(
        listsEveryVertex: minus is not null && plus.Length + minus.Length == n,
        finder => Sides(plus, minus, finder));

    /// <summary>Each vertex, followed by its entry. With <paramref name="omitsZeros"/>, the others are 0.</summary>
    public Layout Pairs(List<Word> words, bool omitsZeros = false)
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

        return InEitherBase(listsEveryVertex: names.Length == n, finder => Pairs(names, entries, finder, omitsZeros));
    }

    private static bool IsSideString(string text) =>
        !text.AsSpan().ContainsAnyExcept("01") || !text.AsSpan().ContainsAnyExcept("+-0");

    private static bool AreTwoSides(Rational[] numbers) =>
        numbers.All(number => number == Plus || number == Minus) || numbers.All(bit => bit == Plus || bit.IsZero);

    private static bool HasHexPrefix(SolutionWords text) => text.Words is [{ Text: ['0', 'x' or 'X', ..] }, ..];

    private static string HexDigits(SolutionWords text)
    {
        string joined = string.Concat(text.Words.Select(word => word.Text));
        return HasHexPrefix(text) ? joined[2..] : joined;
    }

    private Layout Sides(Word[] plus, Word[]? minus, VertexFinder finder)
    {
        var format = minus is null ? SolutionFormat.Set : SolutionFormat.Sides;
        var numbers = Enumerable.Repeat(minus is null ? Minus : Rational.Zero, n).ToArray();
        var failure = Place(format, [.. plus, .. minus ?? []], finder, SetSide);
        return failure ?? new(format, numbers) { AreSides = true };

        void SetSide(int vertex, int index) => numbers[vertex] = index < plus.Length ? Plus : Minus;
    }

    // Vector and set, and pairs where the shape allows them, the likeliest first.
    private List<SolutionFormat> PlainFormats(SolutionWords text)
    {
        bool repeats = text.Words.DistinctBy(word => word.Text).Count() < text.Words.Count;
        bool isOneSideString = text.Words is [{ Text.Length: > 1 } only] && IsSideString(only.Text);
        bool looksLikeVector = repeats || text.Words.Count == n || isOneSideString;
        List<SolutionFormat> formats = looksLikeVector
            ? [SolutionFormat.Vector, SolutionFormat.Set]
            : [SolutionFormat.Set, SolutionFormat.Vector];

        bool hasTwoColumns = text.Words.Count > 0 && text.Rows.TrueForAll(row => text[row].Length == 2);
        if (hasTwoColumns && (text.Rows.Count > 1 || n == 1))
            formats.Insert(0, SolutionFormat.Pairs);
        else if (text.Groups.Count > 0)
            formats.Insert(text.Words.Count == 2 * n ? 0 : 2, SolutionFormat.Pairs);
        return formats;
    }

    // A word of decimal digits is read as hexadecimal only if no other layout fits, and a string of bits never is.
    private void AddHexLayouts(List<Layout> layouts, SolutionWords text)
    {
        string digits = HexDigits(text);
        if (digits.Length == 0 || !digits.All(char.IsAsciiHexDigit))
            return;
        bool hasLetter = digits.Any(char.IsAsciiLetter) || HasHexPrefix(text);
        bool isLastResort = text.Words.Count == 1
            && !IsSideString(digits)
            && layouts.TrueForAll(layout => layout.Numbers is null);
        if (!hasLetter && !isLastResort)
            return;
        int rank = hasLetter && !vertices.HasNames ? 0 : layouts.Count;
        layouts.InsertRange(rank, [Hex(SolutionFormat.Hex, text), Hex(SolutionFormat.HexNumber, text)]);
    }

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

        if (words.Count == n)
            return InOrder(SolutionFormat.Vector, numbers) with { AreSides = words.Exists(word => word.Text == "+") };
        string hint = words.Count == n + 1 ? "; is the first a count, a value or an unused index 0?" : "";
        if (words.Count == n + 1 && settings.Model is { } model && AreTwoSides(numbers))
            hint = ModelSolutions.ReferenceHint(model, numbers);
        string wanted = settings.Model is null ? $"graph has {Vertices(n)}" : $"model has {Count(n, "variable")}";
        return new(SolutionFormat.Vector, null,
            $"the solution has {Count(words.Count, "entry", "entries")}, but the {wanted}{hint}");
    }

    // If the solution lists all of 1 to n for a graph on 0 to n − 1, or the reverse, it can only mean them in order.
    private Layout InEitherBase(bool listsEveryVertex, Func<VertexFinder, Layout> read)
    {
        var layout = read(vertices);
        if (layout.Numbers is not null || settings.Base is not null || !listsEveryVertex || n == 0)
            return layout;
        if (GraphBase() is not { } graphBase)
            return layout;
        int solutionBase = 1 - graphBase;
        var shifted = read(new(graph, solutionBase));
        if (shifted.Numbers is null)
            return layout;
        return shifted with
        {
            Warning = $"the solution counts its vertices from {solutionBase}, and the graph from {graphBase}; "
                + "they are matched in order",
        };
    }

    // 0 if the graph's labels run from 0 to n − 1, 1 if they run from 1 to n, and otherwise null.
    private int? GraphBase()
    {
        for (int first = 0; first <= 1; first++)
        {
            if (VertexLabelled(first) == 0 && VertexLabelled(first + n - 1) == n - 1)
                return first;
        }

        return null;

        int? VertexLabelled(int number) => vertices.Find(number.ToString(CultureInfo.InvariantCulture));
    }

    private Layout Pairs(Word[] names, Rational[] entries, VertexFinder finder, bool omitsZeros)
    {
        var numbers = new Rational?[n];
        var failure = Place(SolutionFormat.Pairs, names, finder, (vertex, index) => numbers[vertex] = entries[index]);
        if (failure is not null)
            return failure;
        if (omitsZeros)
            return new(SolutionFormat.Pairs, Array.ConvertAll(numbers, number => number ?? Rational.Zero));

        // Isolated vertices may be left out: a solver that built its graph from the edges does not know them, and their
        // side changes no value.
        int[] missing = Enumerable.Range(0, n)
            .Where(vertex => numbers[vertex] is null && !(settings.Model?.Listed ?? graph).Adjacency.IsIsolated(vertex))
            .ToArray();
        if (missing.Length == 0 && names.Length > 0)
            return new(SolutionFormat.Pairs, Array.ConvertAll(numbers, number => number ?? entries[0]));
        string example = missing.Length > 0 ? $"; {Quote(graph.Labels[missing[0]])} has none" : "";
        return new(
            SolutionFormat.Pairs, null, $"the solution gives a side to {names.Length} of {Vertices(n)}{example}");
    }

    private Layout TwoSides(SolutionWords text)
    {
        var parts = text.Groups.Count > 0 ? text.Groups : text.Rows;

        // The two parts must hold all the words, except for one leading value as NetworkX prints it.
        if (parts is not [var first, var second]
            || first.Start.Value > 1
            || !first.End.Equals(second.Start)
            || second.End.Value < text.Words.Count)
        {
            return new(SolutionFormat.Sides, null, "two sides are two lines, or two lists in brackets");
        }

        // Without brackets, the lines "0" and "1" may as well be bits, so they are not renumbered.
        var layout = text.Groups.Count > 0 || settings.Format == SolutionFormat.Sides
            ? Sides(text[first], text[second])
            : Sides(text[first], text[second], vertices);

        // Two lines that leave vertices out are one side that was wrapped, unless the quantity allows zeros.
        bool mayOmit = text.Groups.Count > 0
            || settings.Format == SolutionFormat.Sides
            || settings.Quantity?.AllowsZeros() != false;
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
        {
            return new(format, null,
                $"the solution has {digits.Length} hexadecimal digits, but a graph of {Vertices(n)} needs {needed}");
        }

        var values = digits.Select(digit => "0123456789abcdef".IndexOf(char.ToLowerInvariant(digit)));
        bool[] bits = [.. values.SelectMany(value => Enumerable.Range(0, 4).Select(bit => (value & (8 >> bit)) != 0))];
        var (kept, padding) = format == SolutionFormat.Hex ? (bits[..n], bits[n..]) : (bits[^n..], bits[..^n]);
        return padding.Contains(true)
            ? new(format, null, $"the hexadecimal digits set bits beyond the graph's {Vertices(n)}")
            : InOrder(format, Array.ConvertAll(kept, bit => bit ? Plus : Minus)) with { AreSides = true };
    }

    private Layout InOrder(SolutionFormat format, Rational[] numbers) =>
        new(format, settings.IsRightToLeft ? [.. Enumerable.Reverse(numbers)] : numbers);

    private Layout? Entry(SolutionFormat format, Word word, out Rational number)
    {
        if (known.TryGetValue(word.Text, out number))
            return null;
        if (!NumberParser.TryParse(word.Text, out number, out string? problem))
            return new(format, null, $"{Quote(word.Text)} {problem}", word.Line);
        known[word.Text] = number;
        return null;
    }

    // Calls place(vertex, index of the word) for each word. Returns the failure if a word is not a vertex or repeats
    // one, and otherwise null.
    private Layout? Place(SolutionFormat format, Word[] words, VertexFinder finder, Action<int, int> place)
    {
        var seen = new bool[n];
        for (int i = 0; i < words.Length; i++)
        {
            if (finder.Find(words[i].Text) is not { } vertex)
            {
                string problem = $"the solution lists {Quote(words[i].Text)}, "
                    + $"but the graph's vertices are {finder.Range}{BaseHint(words[i].Text)}";
                return new(format, null, problem, words[i].Line);
            }

            if (seen[vertex])
                return new(format, null, $"vertex {Quote(words[i].Text)} is listed twice", words[i].Line);
            seen[vertex] = true;
            place(vertex, i);
        }

        return null;
    }

    private string BaseHint(string word)
    {
        if (settings.Base is not null || VertexFinder.AsNumber(word) is not { } number)
            return "";
        if (number == 0)
            return ". If its indices are off by one, or are positions counted from 0, add --solution-base 0";
        if (number == n)
            return ". If its indices are off by one, or are positions counted from 1, add --solution-base 1";
        return number < n ? ". If it lists positions, add --solution-base 0 or 1" : "";
    }
}
