namespace ExactCheeger.Input;

/// <summary>What a reader accepts. A size that a file states is checked before memory is allocated for it.</summary>
internal static class InputLimits
{
    public const int Vertices = 10_000_000;
    public const int Edges = 100_000_000;
    public const int LineBytes = 64 << 20;
    public const int JsonBytes = 512 << 20;
    public const int LabelLength = 4096;
    public const int Nesting = 100;

    /// <summary>Lines of one graph, blank ones included, so that an endless stream of comments ends.</summary>
    public const int Lines = 250_000_000;

    /// <summary>
    /// Compressed input may always expand to this size, and beyond it only to <see cref="Expansion"/> times its
    /// compressed size.
    /// </summary>
    public const int FreelyExpandedBytes = 32 << 20;
    public const int Expansion = 200;

    /// <summary>
    /// The weights, scaled to their common denominator, may take this many bits in all, plus
    /// <see cref="WeightBitsPerEdge"/> for each edge.
    /// </summary>
    public const long WeightBits = 1L << 30;
    public const int WeightBitsPerEdge = 256;
    public const int DenominatorBits = 1 << 17;
}
