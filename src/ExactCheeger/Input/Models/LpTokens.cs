using System.Text.RegularExpressions;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Models;

internal enum LpToken
{
    /// <summary>The keyword of a section, which starts a line.</summary>
    Section,

    /// <summary>A name and its colon.</summary>
    Label,
    Name,
    Number,
    Symbol,
}

/// <summary>Cuts an LP file into tokens. A backslash starts a comment.</summary>
internal sealed partial class LpTokens(LineReader lines)
{
    private const string Symbols = "+-*^<>=:[]/";

    private int end, length;

    public LpToken Kind { get; private set; }

    /// <summary>A section's keyword is in lower case.</summary>
    public string Text { get; private set; } = "";

    public long Line => lines.Number;

    /// <summary>The keyword with which a line starts, or empty.</summary>
    public static ReadOnlySpan<char> SectionAt(ReadOnlySpan<char> line)
    {
        foreach (var match in Keyword().EnumerateMatches(line))
            return line[..match.Length];
        return [];
    }

    public InputException Unexpected(string wanted) => lines.Error($"expected {wanted}, found {Origin.Quote(Text)}");

    public bool Is(string symbol) => Kind == LpToken.Symbol && Text == symbol;

    /// <summary>Moves on if the token is this symbol.</summary>
    public bool Take(string symbol)
    {
        bool found = Is(symbol);
        if (found)
            Next();
        return found;
    }

    /// <summary>Moves on, and returns the text of the token that it left.</summary>
    public string Next()
    {
        string left = Text;
        return TryNext() ? left : throw lines.Error("the LP file has no 'End', so it may be truncated");
    }

    public bool TryNext()
    {
        while (end == length || lines.Text[end..length].IsWhiteSpace())
        {
            if (!lines.Read())
                return false;
            int comment = lines.Text.IndexOf('\\');
            if (comment >= 0)
                lines.Origin.Notes.AddComment(Line, lines.Text[comment..]);
            (end, length) = (0, comment < 0 ? lines.Text.Length : comment);
        }

        var rest = lines.Text[end..length].TrimStart();
        int keyword = end == 0 ? SectionAt(rest).Length : 0;
        (Kind, int taken) = keyword > 0 ? (LpToken.Section, keyword) : Cut(rest);
        Text = Kind == LpToken.Section ? rest[..taken].ToString().ToLowerInvariant() : rest[..taken].ToString();
        end = length - rest.Length + taken;
        return true;
    }

    private static (LpToken Kind, int Length) Cut(ReadOnlySpan<char> text)
    {
        if (text is ['<' or '>', '=', ..] or ['=', '<' or '>', ..])
            return (LpToken.Symbol, 2);
        if (Symbols.Contains(text[0], StringComparison.Ordinal))
            return (LpToken.Symbol, 1);
        foreach (var number in Number().EnumerateMatches(text))
            return (LpToken.Number, number.Length);

        // Gurobi's names have subscripts, as in x[1,-2]. A bracket that the name did not open ends a quadratic part.
        int at = 0;
        for (int depth = 0; at < text.Length && !char.IsWhiteSpace(text[at]); at++)
        {
            if (depth == 0 && text[at] is not ('[' or '/') && Symbols.Contains(text[at], StringComparison.Ordinal))
                break;
            depth += text[at] == '[' ? 1 : text[at] == ']' ? -1 : 0;
        }

        var after = text[at..].TrimStart();
        return after is [':', ..] ? (LpToken.Label, text.Length - after.Length + 1) : (LpToken.Name, at);
    }

    [GeneratedRegex(@"^([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"^(m(in|ax)(imi[sz]e|imum)?|subject\s+to:?|such\s+that|st\.?|s\.t\.|(lazy|general)\s+constraints|user\s+cuts"
            + @"|bounds?|bin(ary|aries)?|gen(erals?)?|integers?|semi(s|-continuous)?|sos|pwlobj|end)(?=$|\s+(?![\s:]))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Keyword();
}
