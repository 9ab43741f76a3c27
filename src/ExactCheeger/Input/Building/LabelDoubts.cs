using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using ExactCheeger.Input.Detection;

namespace ExactCheeger.Input.Building;

/// <summary>
/// Checks the labels of an edge list. Any two words parse as an edge, so only odd labels can reveal that the file is in
/// another notation, or spells one vertex in two ways.
/// </summary>
internal static partial class LabelDoubts
{
    private const string Punctuation = "()[]{}<>:;,=- ";
    private const int NumbersForEachStray = 4;
    private static readonly SearchValues<char> Brackets = SearchValues.Create("()[]{}");

    /// <summary>A comma at the end is left over from a list, and is no decimal mark.</summary>
    public static bool IsNumber(string label) => Sample.IsNumber(label) && label is not [.., ','];

    /// <summary>Refuses or warns of suspicious labels.</summary>
    public static void Raise(string[] labels, Origin origin)
    {
        string[] words = Array.FindAll(labels, label => !IsNumber(label));
        if (origin.Settings.Format is null)
            DoubtNotation(labels, words, origin);
        if (words.Length == 0)
            return;
        if (labels.Length - words.Length >= NumbersForEachStray * words.Length)
            origin.Warn(null, $"{Origin.Quote(words[0])} is read as a vertex, though most vertices are numbers");
        HashSet<string> seen = new(words.Length, StringComparer.OrdinalIgnoreCase);
        if (Array.Find(words, word => !seen.Add(word)) is { } second && seen.TryGetValue(second, out string? first))
        {
            origin.Warn(null,
                $"{Origin.Quote(first)} and {Origin.Quote(second)} differ only in letter case, and are two vertices");
        }

        if (WithComment(words, labels) is { } commented)
            origin.Warn(null, $"{Origin.Quote(commented)} is read as a vertex; give a comment a line of its own");
        WarnOfLookalikes(labels, origin);
    }

    private static void DoubtNotation(string[] labels, string[] words, Origin origin)
    {
        const string Advice = "write each edge as 'U V' or 'U V WEIGHT', or keep such names with --format edgelist";
        string[] open = Array.FindAll(words, HasOpenBracket);
        if ((words.Length > 0 && Array.TrueForAll(words, IsPunctuatedNumber)) || 2 * open.Length > labels.Length)
        {
            string example = Origin.Quote(open.FirstOrDefault(words[0]));
            throw origin.Error(null, $"{example} looks like punctuation, not a vertex; {Advice}");
        }

        if (open.Length > 0)
            origin.Warn(null, $"{Origin.Quote(open[0])} is read as a vertex, with its bracket; {Advice}");
        if (Array.Find(labels, IsFraction) is { } fraction)
            origin.Warn(null, $"{Origin.Quote(fraction)} is read as a vertex, though it is no whole number; {Advice}");
    }

    // Where blanks do not separate fields, a closing comment is part of the last one. "Room #3" is a true name, unless
    // there is also a "Room".
    private static string? WithComment(string[] words, string[] labels)
    {
        HashSet<string>? all = null;
        return Array.Find(words, word =>
            word.AsSpan().ContainsAny('#', '%', '/')
            && CommentMark().Match(word) is { Success: true } mark
            && (mark.Value is [.., ' '] || (all ??= [.. labels]).Contains(word[..mark.Index].TrimEnd())));
    }

    private static bool HasOpenBracket(string word) =>
        word.AsSpan().ContainsAny(Brackets)
        && word.AsSpan().CountAny('(', '[', '{') != word.AsSpan().CountAny(')', ']', '}');

    // NumPy writes the vertex 3 as 3.000e+00.
    private static bool IsFraction(string label) =>
        label.AsSpan().ContainsAny('.', ',') && IsNumber(label) && !double.IsInteger(Sample.ToDouble(label));

    private static bool IsPunctuatedNumber(string word) =>
        word.AsSpan().Trim(Punctuation) is var bare && (bare.IsEmpty || Sample.IsNumber(bare.ToString()));

    private static void WarnOfLookalikes(string[] labels, Origin origin)
    {
        var suspects = labels.Where(IsSuspect).ToLookup(Skeleton);
        if (suspects.Count == 0)
            return;
        string? plain = Array.Find(labels, label => !IsSuspect(label) && suspects.Contains(Skeleton(label)));
        if (plain is null)
            return;
        string lookalike = suspects[Skeleton(plain)].First();
        origin.Warn(null, $"{Origin.Quote(plain)} and {Origin.Quote(lookalike)} are two vertices, "
            + "but may differ only in an invisible character or in how an accent is encoded");
    }

    private static bool IsSuspect(string label) => !Ascii.IsValid(label) && InvisibleOrCombining().IsMatch(label);

    // A key that labels which look alike have in common. The tool runs without Unicode's normalisation tables, so every
    // accented Latin letter is mapped to the same one.
    private static string Skeleton(string label) => Accented().Replace(Invisible().Replace(label, ""), "\u00E9");

    [GeneratedRegex(@"[\p{Cf}\u0300-\u036F]")]
    private static partial Regex InvisibleOrCombining();

    [GeneratedRegex(@"\s(#|%|//) ?")]
    private static partial Regex CommentMark();

    [GeneratedRegex(@"\p{Cf}")]
    private static partial Regex Invisible();

    [GeneratedRegex(@".[\u0300-\u036F]+|[\u00C0-\u024F\u1E00-\u1EFF]")]
    private static partial Regex Accented();
}
