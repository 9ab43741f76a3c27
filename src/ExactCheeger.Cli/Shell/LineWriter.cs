using System.Text;
using ExactCheeger.Core.Writing;

namespace ExactCheeger.Cli.Shell;

/// <summary>
/// The one way for text into the results. Only WriteLine ends a line, so a name or a label from a file cannot start
/// one, or act on the terminal. Line feeds before a line's text are blank lines.
/// </summary>
internal sealed class LineWriter(TextWriter inner) : TextWriter
{
    private bool isAtStart = true;

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(string? value)
    {
        string text = (isAtStart ? value?.TrimStart('\n') : value) ?? "";
        inner.Write(value.AsSpan(..^text.Length));
        inner.Write(Phrases.OnOneLine(text));
        isAtStart &= text.Length == 0;
    }

    public override void WriteLine()
    {
        inner.Write('\n');
        isAtStart = true;
    }

    public override void WriteLine(string? value)
    {
        Write(value);
        WriteLine();
    }
}
