using ExactCheeger.Core.Writing;
using ExactCheeger.Input.Models;

namespace ExactCheeger.Input;

/// <summary>The name of an input and the settings it is read with. Puts the name on its errors and warnings.</summary>
internal sealed record Origin(string Name, ReadSettings Settings)
{
    /// <summary>What the file holds beside its terms. Copies of this origin share it.</summary>
    public ModelNotes Notes { get; init; } = new();

    public Origin Under(ModelSettings models) => this with { Settings = Settings with { Models = models } };

    public InputException Error(long? line, string cause) => new(Name, line, cause);

    public void Warn(long? line, string remark) =>
        Settings.Warn(line is null ? $"{Name}: {remark}" : $"{Name}:{line}: {remark}");

    /// <summary>
    /// Refuses a file that holds more or less than its header promises, unless the user has allowed that.
    /// </summary>
    public void CheckCount(long headerLine, long promised, long found, string noun)
    {
        if (promised == found)
            return;
        string mismatch = $"the header promises {Phrases.Count(promised, noun)}, but the file holds {found}";
        if (!Settings.IgnoreCounts)
        {
            string cause = found < promised ? ", so it may be truncated" : "";
            throw Error(headerLine, $"{mismatch}{cause}; --ignore-counts reads it anyway");
        }

        Warn(headerLine, mismatch);
    }

    public void CheckLabel(ReadOnlySpan<char> label, long line)
    {
        if (label.Length > InputLimits.LabelLength)
            throw Error(line, $"a vertex name is longer than the limit of {InputLimits.LabelLength} characters");
    }

    public static string Quote(ReadOnlySpan<char> text) => Phrases.Quote(text.ToString());
}
