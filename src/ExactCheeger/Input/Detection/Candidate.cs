using ExactCheeger.Input.Text;

namespace ExactCheeger.Input.Detection;

/// <summary>How well a reading explains a <see cref="Sample"/>, from worst to best.</summary>
internal enum Fit
{
    /// <summary>Some line contradicts it. If nothing fits better, its reader names that line.</summary>
    None,

    /// <summary>It needs an oddity, such as a truncated file.</summary>
    Doubtful,

    /// <summary>It explains every line.</summary>
    Possible,

    /// <summary>It also explains what would otherwise be a coincidence, such as a count that is right.</summary>
    Likely,

    /// <summary>It explains more than chance could, such as a whole matrix that is symmetric.</summary>
    Certain,

    /// <summary>The file names its format by a banner or keyword, so no other reading is considered.</summary>
    Marked,
}

/// <summary>One way to read a file, which a format proposes to the <see cref="Detector"/>.</summary>
/// <param name="Fit">How well it explains the sample.</param>
/// <param name="Description">Completes "read as", and gives the evidence.</param>
/// <param name="FirstLine">Where the reader begins. Text above it is a title.</param>
/// <param name="Read">The reader. It must warn through the origin of the lines, as it may be run for a trial.</param>
internal sealed record Candidate(
    Fit Fit, string Description, long FirstLine, Func<LineReader, IEnumerable<GraphInput>> Read)
{
    /// <summary>What <c>--header</c> must say to pick this among the readings of its format.</summary>
    public bool HasHeader { get; init; }

    /// <summary>The file can be read so only with <c>--ignore-counts</c>.</summary>
    public bool BreaksCounts { get; init; }

    /// <summary>The user is told of this reading even if it has no rival.</summary>
    public bool IsGuess { get; init; }

    /// <summary>Recognises lines above the first that belong to the format, and are no title.</summary>
    public Func<string, bool>? IsPreamble { get; init; }
}
