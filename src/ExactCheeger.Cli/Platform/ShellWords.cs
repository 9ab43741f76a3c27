namespace ExactCheeger.Cli.Platform;

/// <summary>Commands that a user can paste into a shell: a POSIX one, or PowerShell.</summary>
internal sealed record ShellWords(bool IsPosix)
{
    public static ShellWords OfUser { get; } =
        For(OperatingSystem.IsWindows(), Environment.GetEnvironmentVariable("MSYSTEM"));

    /// <summary>Git Bash and MSYS2 are POSIX shells on Windows, and set the variable MSYSTEM.</summary>
    public static ShellWords For(bool isWindows, string? msystem) => new(!isWindows || msystem is not null);

    /// <summary>Quotes only the words that need it.</summary>
    public string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    public string Quote(string word)
    {
        if (IsPlain(word))
            return word;
        if (IsPosix)
            return $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

        // Double quotes serve cmd.exe too, unless either shell would expand something in them.
        if (!word.Any("\"$`%!“”„".Contains) && !word.EndsWith('\\'))
            return $"\"{word}\"";

        // PowerShell takes typographic quotes for plain ones.
        return $"'{string.Concat(word.Select(c => "'‘’‚‛".Contains(c) ? $"{c}{c}" : $"{c}"))}'";
    }

    /// <summary>A command that prints these lines of numbers, to start a pipeline.</summary>
    public string Print(IEnumerable<string> lines) => IsPosix
        ? $"printf '{string.Concat(lines.Select(line => line + @"\n"))}'"
        : $"\"{string.Join("`n", lines)}\"";

    // To PowerShell, {} is a script block and a comma makes an array.
    private bool IsPlain(string word)
    {
        string marks = IsPosix ? "_-./:,=+@%" : @"_-./:=+\";
        bool isSplitByPowerShell = word is ['-', not '-', ..] && word.AsSpan().ContainsAny(".:");
        if (word.Length == 0 || (!IsPosix && isSplitByPowerShell))
            return false;
        return (IsPosix && word == "{}") || word.All(c => char.IsAsciiLetterOrDigit(c) || marks.Contains(c));
    }
}
