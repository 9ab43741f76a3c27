using ExactCheeger.Input.Building;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// The attributes that NetworkX writes after an edge, such as <c>{'weight': 2.5, 'colour': 'red'}</c>.
/// </summary>
internal static class PythonDictionary
{
    /// <summary>Offers each entry to the attributes. False if the text is no dictionary.</summary>
    public static bool Read(ReadOnlySpan<char> text, EdgeAttributes attributes, long line)
    {
        if (text is not ['{', .. var rest, '}'])
            return false;
        while (!rest.IsWhiteSpace())
        {
            int colon = Find(rest, ':');
            int end = Find(rest, ',');
            if (colon < 0 || end <= colon)
                return false;
            attributes.Offer(rest[..colon].Trim().Trim("'\""), Number(rest[(colon + 1)..end].Trim()), line);
            rest = rest[Math.Min(end + 1, rest.Length)..];
        }

        return true;
    }

    // Python prints np.float64(0.5), Decimal('0.5') and Fraction(1, 2).
    private static ReadOnlySpan<char> Number(ReadOnlySpan<char> value)
    {
        if (value.StartsWith("Fraction(") && value is [.., ')'])
            return value["Fraction(".Length..^1].ToString().Replace(", ", "/", StringComparison.Ordinal);
        if ((value.StartsWith("np.") || value.StartsWith("Decimal(")) && value is [.., ')'] && value.Contains('('))
            value = value[(value.IndexOf('(') + 1)..^1];
        return value.Trim("'\"");
    }

    // The index of the first such mark outside strings and brackets. Without one, the length of the text, or −1 if a
    // string or bracket is left open.
    private static int Find(ReadOnlySpan<char> text, char mark)
    {
        int depth = 0;
        char quote = '\0';
        for (int at = 0; at < text.Length; at++)
        {
            char c = text[at];
            if (quote != '\0')
            {
                if (c == '\\')
                    at++;
                else if (c == quote)
                    quote = '\0';
                continue;
            }

            if (c == mark && depth == 0)
                return at;
            if (c is '\'' or '"')
                quote = c;
            else if (c is '(' or '[' or '{')
                depth++;
            else if (c is ')' or ']' or '}')
                depth--;
        }

        return depth == 0 && quote == '\0' ? text.Length : -1;
    }
}
