using System.Text.RegularExpressions;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>The comments of a sample, in which formats look for banners, counts and column names.</summary>
internal sealed class Comments
{
    private const int MostKept = 2000;
    private const int LongestKept = 1000;

    public List<SampleLine> Lines { get; } = [];

    public void Add(long line, ReadOnlySpan<char> text)
    {
        if (text.Length > LongestKept)
            return;

        // The comment nearest to the data is the likeliest to describe it, so the latest is always kept.
        if (Lines.Count == MostKept)
            Lines.RemoveAt(MostKept - 1);
        Lines.Add(new(line, text.Trim().ToString()));
    }

    /// <summary>The first comment above a line that matches the pattern in any letter case.</summary>
    public (long Line, Match Match)? Find(string pattern, long above)
    {
        foreach (var (line, text) in Lines.TakeWhile(comment => comment.Line < above))
        {
            if (Regex.Match(text, pattern, Sample.AnyCase) is { Success: true } match)
                return (line, match);
        }

        return null;
    }

    /// <summary>The comments above a line as rows of words without the comment marks, the nearest first.</summary>
    public IEnumerable<SampleRow> RowsAbove(long line, char separator = Fields.Blanks) =>
        from comment in Enumerable.Reverse(Lines)
        where comment.Line < line
        let text = comment.Text.TrimStart('#', '%', '/')
        let cells = Csv.Split(text.Trim(), text.Contains(separator) ? separator : Fields.Blanks)
        where cells is { Count: > 0 }
        select new SampleRow(comment.Line, [.. cells]);
}
