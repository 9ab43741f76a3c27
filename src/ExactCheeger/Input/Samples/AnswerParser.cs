using System.Buffers;
using System.Globalization;
using System.Numerics;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Solutions;
using static ExactCheeger.Core.Writing.Phrases;

namespace ExactCheeger.Input.Samples;

/// <summary>
/// Turns the pieces of a file of samples into answers. Plain bits and spins are scanned here, since there may be
/// millions. Anything else goes to <see cref="SolutionReader"/>, which is the definition and words the errors.
/// </summary>
internal sealed class AnswerParser
{
    public const sbyte NoEntry = 2;

    private static readonly SearchValues<char> Punctuation = SearchValues.Create(" \t,;[]()\"'");

    private readonly Graph graph;
    private readonly SolutionLayouts layouts;
    private readonly byte[] bits;
    private readonly sbyte[] entries;
    private readonly int[] inOrder;
    private (List<string> Keys, int[] Order) lastMap = ([], []);
    private bool hasWarned;

    public AnswerParser(Origin origin, Graph graph, SolutionSettings settings)
    {
        Origin = origin;
        Settings = settings with { Warn = WarnOnce };
        this.graph = settings.Model is { } model ? ModelSolutions.Variables(model) : graph;
        Vertices = new(this.graph, settings.Base);
        layouts = new(this.graph, Vertices, settings);
        bits = new byte[Vertices.Count];
        entries = new sbyte[Vertices.Count];
        inOrder = [.. Enumerable.Range(0, bits.Length).Select(v => settings.IsRightToLeft ? bits.Length - 1 - v : v)];
    }

    public Origin Origin { get; }

    public SolutionSettings Settings { get; }

    public VertexFinder Vertices { get; }

    public UnusedNumbers Unused { get; } = new();

    public string Size => Settings.Model is null
        ? $"the graph has {Core.Writing.Phrases.Vertices(bits.Length)}"
        : $"the model has {Count(bits.Length, "variable")}";

    /// <summary>1, 0 or −1, also as NumPy writes them, or else <see cref="NoEntry"/>.</summary>
    public static sbyte Entry(ReadOnlySpan<char> word)
    {
        int sign = word is ['-', ..] ? -1 : 1;
        if (word is ['-' or '+', ..])
            word = word[1..];
        if (word is [_, '.', ..] && word[2..].TrimStart('0') is "" or "e+00")
            word = word[..1];
        return word is ['0' or '1'] ? (sbyte)(sign * (word[0] - '0')) : NoEntry;
    }

    public static bool IsBlank(ReadOnlySpan<char> line) => !line.ContainsAnyExcept(Punctuation);

    /// <summary>The answer in a vector of plain bits or spins, or null if the text is anything else.</summary>
    public Answer? TryVector(ReadOnlySpan<char> text, long? line)
    {
        int count = 0;
        bool hasSigns = false;
        while (text.IndexOfAnyExcept(Punctuation) is >= 0 and var start)
        {
            text = text[start..];
            var word = text.IndexOfAny(Punctuation) is >= 0 and var end ? text[..end] : text;
            text = text[word.Length..];
            sbyte entry = Entry(word);
            if (count + (entry == NoEntry ? word.Length : 1) > entries.Length)
                return null;
            if (entry != NoEntry)
            {
                entries[count++] = entry;
                continue;
            }

            bool areBits = !word.ContainsAnyExcept('0', '1');
            if (!areBits && word.ContainsAnyExcept('+', '-'))
                return null;
            hasSigns |= !areBits;
            foreach (char c in word)
                entries[count++] = (sbyte)(areBits ? c - '0' : c == '+' ? 1 : -1);
        }

        // Among signs, 0 is neither side.
        if (count < entries.Length || (hasSigns && entries.Contains((sbyte)0)))
            return null;
        return TryPlace(entries, inOrder, line) is { } answer ? answer with { IsPositional = true } : null;
    }

    /// <summary>The answer in any text that is one solution.</summary>
    public Answer Read(ReadOnlySpan<char> text, long? line)
    {
        text = text.Trim();
        bool isMap = text is ['{', .., '}'] && text.Contains(':');
        var plain = Settings.Format switch
        {
            SolutionFormat.Auto or SolutionFormat.Pairs when isMap => TryMap(text[1..^1], line),
            SolutionFormat.Auto or SolutionFormat.Vector => TryVector(text, line),
            _ => null,
        };

        // A line that was cut short must not pass for a list of vertices.
        var format = text is ['0', 'x' or 'X', ..] ? SolutionFormat.HexNumber : SolutionFormat.Vector;
        bool keepsFormat = Settings.Format != SolutionFormat.Auto || text is ['{', ..];
        return plain ?? ReadSlowly(text.ToString(), keepsFormat ? Settings : Settings with { Format = format }, line);
    }

    /// <summary>The answer in entries that <see cref="OrderOf"/> has matched with the vertices.</summary>
    public Answer Read(IEnumerable<string> entriesInOrder, long? line)
    {
        var settings = Settings with { Format = SolutionFormat.Vector };
        return ReadSlowly(string.Join(' ', entriesInOrder), settings, line) with { IsPositional = false };
    }

    /// <summary>The answer whose vertex v has the entry at <c>order[v]</c>. Null unless bits or spins.</summary>
    public Answer? TryPlace(ReadOnlySpan<sbyte> listed, int[] order, long? line)
    {
        if (listed.Contains(NoEntry) || (listed.Contains((sbyte)0) && listed.Contains((sbyte)-1)))
            return null;
        for (int vertex = 0; vertex < bits.Length; vertex++)
            bits[vertex] = (byte)((listed[order[vertex]] + 1) >> 1);
        return new(bits, BigInteger.One, line);
    }

    /// <summary>For each vertex, its place among these names, which are matched as a solution's pairs are.</summary>
    public int[] OrderOf(IEnumerable<string> names, long? line)
    {
        if (Settings.IsRightToLeft)
            throw Origin.Error(line, "the file names its variables, so leave out --bit-order");
        var pairs = names.SelectMany((name, place) => new Word[]
        {
            new(SolverLogs.Indexed(name, Vertices)?.Index ?? name, line),
            new(place.ToString(CultureInfo.InvariantCulture), line),
        });
        var layout = layouts.Pairs([.. pairs]);
        if (layout.Warning is { } warning)
            WarnOnce($"{Origin.Name}: {warning}");
        return Array.ConvertAll(
            layout.Numbers ?? throw Origin.Error(line, layout.Problem!), place => (int)place.Numerator);
    }

    public BigInteger ReadCount(ReadOnlySpan<char> text, long? line)
    {
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long plain))
            return plain;
        if (NumberParser.TryParse(text, out var count, out _) && count.Denominator.IsOne && count.Sign >= 0)
            return count.Numerator;
        throw Origin.Error(line, $"the count {Origin.Quote(text)} is not a whole number from 0 up; "
            + "in place of probabilities, give how often each answer was drawn");
    }

    // Entries such as "0: 1, 1: -1". A sampler lists the same keys each time, so they are matched once.
    private Answer? TryMap(ReadOnlySpan<char> text, long? line)
    {
        int count = 0;
        bool isAsLast = true;
        foreach (var range in text.Split(','))
        {
            var pair = text[range];
            int colon = pair.LastIndexOf(':');
            if (colon < 0 || count == entries.Length || (entries[count] = Entry(pair[(colon + 1)..].Trim())) == NoEntry)
                return null;
            isAsLast = isAsLast && count < lastMap.Keys.Count && Key(pair).SequenceEqual(lastMap.Keys[count]);
            count++;
        }

        if (count < entries.Length)
            return null;
        if (!isAsLast)
        {
            List<string> keys = [.. text.ToString().Split(',').Select(pair => Key(pair).ToString())];
            if (!keys.TrueForAll(Vertices.MayBeVertex))
                return null;
            lastMap = (keys, OrderOf(keys, line));
        }

        return TryPlace(entries, lastMap.Order, line);

        static ReadOnlySpan<char> Key(ReadOnlySpan<char> pair) => pair[..pair.LastIndexOf(':')].Trim(" \"'");
    }

    private Answer ReadSlowly(string text, SolutionSettings settings, long? line)
    {
        Solution solution;
        try
        {
            solution = SolutionReader.Parse(text, Origin.Name, graph, settings);
        }
        catch (InputException error)
        {
            // Its place is a line of the text, and not of the file.
            int afterPlace = error.Message.IndexOf(": ", Origin.Name.Length, StringComparison.Ordinal) + 2;
            throw Origin.Error(line, error.Message[afterPlace..]);
        }

        var signs = solution.Signs();
        if (signs.Contains((sbyte)0))
            throw Origin.Error(line, "the sample mixes 0 with -1, or leaves out a vertex or variable");
        for (int vertex = 0; vertex < bits.Length; vertex++)
            bits[vertex] = (byte)(signs[vertex] > 0 ? 1 : 0);
        var value = solution.StatedValues.DistinctBy(stated => stated.Text).ToArray() is [var only] ? only : null;
        bool hasValue = NumberParser.TryParse(value?.Text, out var used, out _);
        Unused.AddAll(solution.OtherNumbers!, line, number => hasValue && number == used);
        return new(bits, BigInteger.One, line)
        {
            Value = value?.Text,
            IsEnergy = value?.IsCost == true,
            IsPositional = solution.Format.IsPositional(),
        };
    }

    // What is said of one answer would be said of them all.
    private void WarnOnce(string warning)
    {
        if (!hasWarned)
            Origin.Settings.Warn(warning);
        hasWarned = true;
    }
}
