using System.Text;

namespace ExactCheeger.Input.Text;

/// <summary>Files that are not graphs, such as solutions and claims, decoded by the same rules.</summary>
internal static class TextFile
{
    private const int MostCharacters = 128 << 20;

    /// <summary>A file, or standard input for <c>-</c>, with every line ended by LF.</summary>
    public static string ReadAll(string path, ReadSettings settings)
    {
        using var stream = ByteSource.Open(path, settings);
        var lines = new LineReader(stream, new(path, settings));
        var text = new StringBuilder();
        while (lines.Read())
        {
            if (text.Append(lines.Text).Append('\n').Length > MostCharacters)
                throw lines.Error($"the file is longer than the limit of {MostCharacters >> 20} MiB");
        }

        return text.ToString();
    }
}
