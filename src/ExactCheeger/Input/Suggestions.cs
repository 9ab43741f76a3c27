namespace ExactCheeger.Input;

/// <summary>What a mistyped word was meant to be.</summary>
internal static class Suggestions
{
    /// <summary>
    /// The first of the candidates nearest to the word, ignoring letter case. Null if none is within two edits, or one
    /// for a short word.
    /// </summary>
    public static string? Closest(string word, IEnumerable<string> candidates)
    {
        int allowed = word.Length <= 4 ? 1 : 2;
        string upper = word.ToUpperInvariant();
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - word.Length) <= allowed)
            .Select(candidate => (Text: candidate, Distance: EditDistance(upper, candidate.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= allowed && candidate.Distance < word.Length)
            .OrderBy(candidate => candidate.Distance)
            .FirstOrDefault().Text;
    }

    // The restricted Damerau–Levenshtein distance: the fewest letters inserted, dropped, changed or swapped with a
    // neighbour.
    private static int EditDistance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int byInsertingOrDropping = 1 + Math.Min(cost[i - 1, j], cost[i, j - 1]);
                int byChanging = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(byInsertingOrDropping, byChanging);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
