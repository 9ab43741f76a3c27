using System.Globalization;
using System.Net;
using System.Text;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>Cuts GML into brackets, bare words and quoted strings.</summary>
internal sealed class GmlTokens(LineReader lines)
{
    private const int LongestString = 1 << 20;

    private int start, end;
    private bool hasLine;
    private string? quoted;

    public ReadOnlySpan<char> Text => quoted ?? lines.Text[start..end];

    public bool IsOpening => quoted is null && Text is "[";

    public bool IsClosing => quoted is null && Text is "]";

    public bool IsKey => quoted is null && (char.IsLetter(Text[0]) || Text[0] == '_');

    /// <summary>The token as an id. A bare one is an integer, so 01 and 1 are the same.</summary>
    public string AsId() =>
        quoted is null && long.TryParse(Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long id)
            ? id.ToString(CultureInfo.InvariantCulture)
            : Text.ToString();

    public bool Read()
    {
        quoted = null;
        while (!hasLine || lines.Text[end..].TrimStart() is [] or ['#', ..])
        {
            if (hasLine && end > 0 && lines.Text[end..].Contains('#'))
                lines.Origin.Notes.Unused.AddText(lines.Number, lines.Text[end..].ToString());
            hasLine = lines.Read();
            end = 0;
            if (!hasLine)
                return false;
        }

        var rest = lines.Text[end..].TrimStart();
        start = lines.Text.Length - rest.Length;
        int length = rest[0] is '[' or ']' or '"' ? 1 : rest.IndexOfAny(" \t[]\"");
        end = start + (length < 0 ? rest.Length : length);
        if (rest[0] == '"')
            ReadString();
        return true;
    }

    // A string may span lines, and spells quotes and other characters as HTML does.
    private void ReadString()
    {
        var text = new StringBuilder();
        long firstLine = lines.Number;
        int length;
        for (; (length = lines.Text[end..].IndexOf('"')) < 0; end = 0)
        {
            if (text.Append(lines.Text[end..]).Append('\n').Length > LongestString || !lines.Read())
                throw lines.Origin.Error(firstLine, "a string is not closed");
        }

        quoted = WebUtility.HtmlDecode(text.Append(lines.Text.Slice(end, length)).ToString());
        end += length + 1;
    }
}
