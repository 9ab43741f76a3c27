using System.Globalization;

namespace ExactCheeger.Studies.Census;

/// <summary>A census of a whole stream or of one part of it.</summary>
/// <param name="Tally">The graphs that were read.</param>
/// <param name="Complete">False when graphs were lost: to an interruption, a bad line or a generator that died.</param>
/// <param name="Part">Null for a census that knows of no other parts.</param>
internal sealed record CensusResult(CensusTally Tally, bool Complete, CensusPart? Part);

/// <summary>One share of a job.</summary>
/// <param name="Job">The same text in all parts of one job, and in no part of another.</param>
/// <param name="Share">Which of them this is.</param>
internal sealed record CensusPart(string Job, Share Share);

/// <summary>Number <paramref name="Index"/>, from 0, of <paramref name="Count"/> shares.</summary>
internal readonly record struct Share(int Index, int Count)
{
    public static Share Whole => new(0, 1);

    /// <summary>Null unless the text is <c>I/N</c> with 0 ≤ I &lt; N.</summary>
    public static Share? Parse(string text)
    {
        if (text.Split('/') is not [var first, var second])
            return null;
        return Number(first) is { } index && Number(second) is { } count && index < count ? new(index, count) : null;
    }

    public override string ToString() => $"{Index}/{Count}";

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
