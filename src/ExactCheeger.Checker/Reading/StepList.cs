namespace ExactCheeger.Checker;

/// <summary>
/// The steps of one proof. The first reading of the file only counts them and looks for flaws. Steps that do not fit in
/// memory are read again when their proof is checked. Nothing depends on their being the same then: steps are only
/// evidence, and what they are to prove is never read twice.
/// </summary>
/// <param name="tree">The file.</param>
/// <param name="firstToken">The number of the file's tokens that come before the first step.</param>
internal sealed class StepList(JsonTree tree, long firstToken)
{
    private const int BytesPerStep = 32;

    private List<byte[]>? kept = [];
    private long bytes;

    public long Count { get; private set; }

    /// <summary>The first that can be seen without any goal, so also in a step that is never reached.</summary>
    public (long Index, string Cause)? Flaw { get; private set; }

    public void Add(object value)
    {
        byte[] text = value as byte[] ?? [];
        if (Flaw is null && (value is byte[]? Step.FlawOf(text) : "must be a string") is { } cause)
            Flaw = (Count, cause);
        Count++;
        bytes += BytesPerStep + text.Length;
        if (tree.KeptBytes + bytes > tree.MostKeptBytes)
            kept = null;
        kept?.Add(text);
    }

    public void End() => tree.KeptBytes += kept is null ? 0 : bytes;

    /// <summary>May be enumerated several times, but only a long proof is then read several times.</summary>
    public IEnumerable<byte[]> Load() =>
        kept ?? (bytes <= tree.MostKeptBytes ? [.. tree.Again(firstToken, Count)] : tree.Again(firstToken, Count));
}
