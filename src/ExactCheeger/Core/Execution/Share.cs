using System.Globalization;

namespace ExactCheeger.Core.Execution;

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
