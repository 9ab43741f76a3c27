namespace ExactCheeger.Input.Text;

/// <summary>Rows of comma-separated values, or values under another separator.</summary>
internal static class Csv
{
    /// <summary>The cells, trimmed and unquoted; null if the quoting is broken.</summary>
    public static List<string>? Split(string text, char separator)
    {
        var fields = new Fields();
        return fields.Split(text, separator) ? [.. fields.ToArray()] : null;
    }
}
