namespace ExactCheeger.Input;

/// <summary>What a mistyped word was meant to be.</summary>
internal static class Suggestions
{
    /// <summary>The first of the candidates nearest to the word, in any letter case; null if none is within a slip or two.</summary>
    public static string? Closest(string word, IEnumerable<string> candidates)
    {
        int allowed = word.Length <= 4 ? 1 : 2;
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - word.Length) <= allowed)
            .Select(candidate => (Text: candidate, Slips: Slips(word.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(candidate => candidate.Slips <= allowed && candidate.Slips < word.Length)
            .OrderBy(candidate => candidate.Slips)
            .FirstOrDefault().Text;
    }

    // The fewest letters inserted, dropped, changed or swapped with a neighbour.
    private static int Slips(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(1 + Math.Min(cost[i - 1, j], cost[i, j - 1]), cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
