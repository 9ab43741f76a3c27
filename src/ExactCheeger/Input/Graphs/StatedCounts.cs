using System.Text.RegularExpressions;
using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Detection;
using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Graphs;

/// <summary>What the comments above an edge list state, as SNAP and KONECT do or in plain words.</summary>
internal static class StatedCounts
{
    private const string SnapCounts = @"^#\s*Nodes:\s*(?<nodes>\d+)\s+Edges:\s*(?<edges>\d+)$";
    private const string SnapDirected = "^# Directed graph";
    private const string KonectFirstLine = "^% (a?sym|bip) [a-z]+$";
    private const string KonectCounts = @"^% (?<edges>\d+) \d+ \d+$";
    private const string CountAfterWord = @"\b(edges|links|m)\s*[:=]\s*(?<edges>\d+)\b";
    private const string CountBeforeWord = @"\b(?<edges>\d+) (edges|links)\b";

    /// <summary>SNAP's files have no row of counts, so one that repeats the comment's is not SNAP's.</summary>
    public static bool IsSnap(Sample sample) =>
        Find(sample, SnapCounts) is (_, { Groups: var counts })
        && (sample.Table.First[0], sample.Table.First[1]) != (counts["nodes"].Value, counts["edges"].Value);

    public static bool IsSnapDirected(Sample sample) => Find(sample, SnapDirected) is not null;

    /// <summary><c>sym</c>, <c>asym</c> or <c>bip</c>, and empty for a file that is not KONECT's.</summary>
    public static string KonectKind(Sample sample) =>
        Find(sample, KonectFirstLine) is (1, var match) ? match.Groups[1].Value : "";

    /// <summary>
    /// Reports a list with fewer edges than it states. More are no sign of damage: SNAP's own files often hold more.
    /// </summary>
    public static void Check(Sample sample, Origin origin, int vertices, int edges)
    {
        if (sample.Comments.Lines.Count == 0)
            return;
        var promise = Number(sample, KonectKind(sample) == "" ? SnapCounts : KonectCounts);
        if (promise is var (line, promised))
        {
            if (edges < promised)
                origin.CheckCount(line, promised, edges, "edge");
            return;
        }

        // A comment may count both directions of an edge.
        var remark = Number(sample, CountAfterWord)
            ?? Number(sample, CountBeforeWord)
            ?? CountWithoutWords(sample, vertices);
        if (remark is var (remarkLine, stated) && edges < stated && stated != 2L * edges)
        {
            origin.Warn(remarkLine,
                $"the comment states {Phrases.Count(stated, "edge")}, but the file holds {edges}; is it truncated?");
        }
    }

    private static (long Line, Match Match)? Find(Sample sample, string pattern) =>
        sample.Comments.Find(pattern, above: sample.Table.First.Line);

    private static (long Line, long Edges)? Number(Sample sample, string pattern) =>
        Find(sample, pattern) is var (line, match) && RowReader.TryWhole(match.Groups["edges"].Value, out long edges)
            ? (line, edges)
            : null;

    // "n m", Matrix Market's "n n m" or KONECT's "m n n". With too small an n, it is an edge that was commented out.
    private static (long Line, long Edges)? CountWithoutWords(Sample sample, int vertices)
    {
        if (sample.Comments.RowsAbove(sample.Table.First.Line).FirstOrDefault() is not { IsNumeric: true } row)
            return null;
        var (n, m) = row.Cells switch
        {
            [_, _] => (row.Whole(0), row.Whole(1)),
            [var first, var second, _] when first == second => (row.Whole(0), row.Whole(2)),
            [_, var second, var third] when second == third => (row.Whole(1), row.Whole(0)),
            _ => (0, 0),
        };
        return n >= vertices && m <= (double)n * n ? (row.Line, m) : null;
    }
}
