using System.Numerics;

namespace ExactCheeger.Input.Samples;

/// <summary>One answer of a sampler.</summary>
/// <param name="Bits">1 for each vertex or variable that is 1, and else 0. The next answer overwrites them.</param>
/// <param name="Count">How often it was drawn, which may be never.</param>
/// <param name="Line">Null in JSON that is one value, where answers are known by their number.</param>
internal readonly record struct Answer(byte[] Bits, BigInteger Count, long? Line)
{
    /// <summary>The value stated for it, as typed.</summary>
    public string? Value { get; init; }

    /// <summary>Whether that is called an energy or a cost, which for a graph need not be the cut's weight.</summary>
    public bool IsEnergy { get; init; }

    /// <summary>Whether the file names no vertices, so that the order of the bits is the reader's choice.</summary>
    public bool IsPositional { get; init; }
}
