namespace ExactCheeger.Cli.Shell;

/// <summary>Commands that a user can paste into a POSIX shell.</summary>
internal static class ShellWords
{
    public static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>Quotes only the words that need it.</summary>
    public static string Join(IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => IsPlain(word) ? word : Quote(word)));

    private static bool IsPlain(string word) =>
        word == "{}" || (word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-./:,=+@%".Contains(c)));
}
