using Rationals;

namespace ExactCheeger.Input.Solutions;

/// <summary>How a solution is laid out.</summary>
internal enum SolutionFormat
{
    Auto,

    /// <summary>One entry a vertex, in the graph's order: a list, or a string of bits or of <c>+-0</c>.</summary>
    Vector,

    /// <summary>Each vertex, followed by its entry.</summary>
    Pairs,

    /// <summary>The vertices of one side.</summary>
    Set,

    /// <summary>The vertices of the plus side, then those of the minus side.</summary>
    Sides,

    /// <summary>A bit string in hexadecimal, padded with zeros at its end.</summary>
    Hex,

    /// <summary>A bit string as a hexadecimal number, so padded at its start.</summary>
    HexNumber,
}

/// <summary>
/// What 0 means in a solution that has only 0 and 1, where the quantity would also admit vertices on neither side.
/// </summary>
internal enum ZeroMeaning
{
    Unknown,
    Minus,
    Neither,
}

/// <summary>How to read a solution.</summary>
/// <param name="Quantity">
/// What the cut is valued as. Null asks for a vector of any rationals, whose entries are taken as written.
/// </param>
internal sealed record SolutionSettings(Quantity? Quantity)
{
    public SolutionFormat Format { get; init; }

    public ZeroMeaning Zero { get; init; }

    /// <summary>When set, listed vertices are positions counted from this number, not labels.</summary>
    public int? Base { get; init; }

    /// <summary>How far the entries of a cut may be from its sides.</summary>
    public Rational? Tolerance { get; init; }

    /// <summary>Set when the entries are a model's variables. It then matters which side is which.</summary>
    public QuadraticModel? Model { get; init; }

    /// <summary>Whether the last entry of a vector is the first vertex's, as Qiskit prints its bits.</summary>
    public bool IsRightToLeft { get; init; }

    public Action<string> Warn { get; init; } = _ => { };
}

/// <summary>One entry a vertex: −1, 0 or 1 when read for a quantity. The array is to be read only.</summary>
/// <param name="Entries">In the graph's order of vertices.</param>
/// <param name="Format">The layout in which it was found.</param>
internal sealed record Solution(Rational[] Entries, SolutionFormat Format = SolutionFormat.Vector)
{
    /// <summary>What the text itself may claim for the quantity.</summary>
    public IReadOnlyList<StatedValue> StatedValues { get; init; } = [];

    /// <summary>Every number of the text that is no entry, the stated values among them.</summary>
    public UnusedNumbers? OtherNumbers { get; init; }

    /// <summary>Says why a value in the text is not among <see cref="StatedValues"/>.</summary>
    public string? ValuePassedOver { get; init; }

    /// <summary>Whether the text itself says <c>"optimal": true</c>.</summary>
    public bool IsStatedOptimal { get; init; }

    public sbyte[] Signs() =>
        Array.ConvertAll(Entries, entry => (sbyte)(entry.Numerator.Sign * entry.Denominator.Sign));
}

internal static class SolutionFormats
{
    /// <summary>The spelling in options and JSON.</summary>
    public static string Name(this SolutionFormat format) =>
        format == SolutionFormat.HexNumber ? "hex-number" : format.ToString().ToLowerInvariant();

    /// <summary>Whether only its place tells which vertex an entry belongs to.</summary>
    public static bool IsPositional(this SolutionFormat format) =>
        format is SolutionFormat.Vector or SolutionFormat.Hex or SolutionFormat.HexNumber;

    public static string Description(this SolutionFormat format) => format switch
    {
        SolutionFormat.Pairs => "vertex and side pairs",
        SolutionFormat.Set => "the vertices of one side",
        SolutionFormat.Sides => "the vertices of the two sides",
        SolutionFormat.Hex => "hexadecimal bits padded at the end",
        SolutionFormat.HexNumber => "hexadecimal bits padded at the start",
        _ => "one entry a vertex",
    };
}
