using System.Text;
using System.Text.RegularExpressions;

namespace ExactCheeger.Input.Text;

/// <summary>Hands lines to an XML parser, so that XML is decoded and limited as every other format is.</summary>
internal sealed partial class XmlLines(LineReader lines) : TextReader
{
    private readonly long linesAbove = lines.Number;
    private int taken = -1;
    private long sinceLastNode;

    /// <summary>The line of the file for a line that the parser counts.</summary>
    public long LineOf(int parserLine) => linesAbove + Math.Max(1, parserLine);

    /// <summary>
    /// Restarts the count of a node's length. The parser holds a whole node in memory, so a node has the same limit as
    /// a line.
    /// </summary>
    public void EndNode() => sinceLastNode = 0;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (buffer.IsEmpty || (taken < 0 && !NextLine()))
            return 0;
        var rest = lines.Text[taken..];
        int count = Math.Min(rest.Length, buffer.Length);
        rest[..count].CopyTo(buffer);
        taken += count;
        if (count < buffer.Length)
        {
            buffer[count++] = '\n';
            taken = -1;
        }

        sinceLastNode += count;
        return sinceLastNode <= InputLimits.LineBytes
            ? count
            : throw lines.Error($"an XML node is longer than the limit of {InputLimits.LineBytes >> 20} MiB");
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*\sencoding\s*=\s*["']([-\w]+)""")]
    private static partial Regex Declaration();

    private bool NextLine()
    {
        if (!lines.Read())
            return false;
        taken = 0;
        if (lines.Number == linesAbove + 1)
        {
            string start = Encoding.Latin1.GetString(lines.Bytes[..Math.Min(lines.Bytes.Length, 200)]);
            string name = Declaration().Match(start).Groups[1].Value;
            lines.DeclaredEncoding = name.Equals("ISO-8859-1", StringComparison.OrdinalIgnoreCase)
                ? Encoding.Latin1
                : CodePagesEncodingProvider.Instance.GetEncoding(name);
            taken = lines.Text.Length - lines.Text.TrimStart().Length;
        }

        return true;
    }
}
