namespace ExactCheeger.Solving.Tactics.Semidefinite;

/// <summary>
/// The inequality ab + ac + bc ≥ −1 for a = x[I], b = SignJ·x[J] and c = SignK·x[K], with I &lt; J &lt; K. It
/// holds on the whole cube. <see cref="Weight"/> is its multiplier in the bound, never negative. The augmented
/// Lagrangian method steps from <see cref="Average"/>, a moving average of the weight, which damps oscillation.
/// </summary>
internal record struct Triangle(short I, short J, short K, sbyte SignJ, sbyte SignK)
{
    /// <summary>Three entries and two signs make up a <see cref="Key"/>.</summary>
    public const int MostEntries = 1024;

    public float Weight { get; set; }

    public float Average { get; set; }

    public float Penalty { get; set; }

    /// <summary>Distinct for distinct inequalities.</summary>
    public readonly int Key =>
        (((((I * MostEntries) + J) * MostEntries) + K) << 2) | (SignJ & 2) | ((SignK & 2) >> 1);

    /// <summary>The entries of a side: 0 is I–J, 1 is J–K and 2 is K–I.</summary>
    public readonly (int, int) Ends(int side) => side switch { 0 => (I, J), 1 => (J, K), _ => (K, I) };

    /// <summary>From three distinct entries with signs, in any order.</summary>
    public static Triangle Of((int Entry, int Sign) a, (int Entry, int Sign) b, (int Entry, int Sign) c)
    {
        (a, b) = a.Entry < b.Entry ? (a, b) : (b, a);
        (b, c) = b.Entry < c.Entry ? (b, c) : (c, b);
        (a, b) = a.Entry < b.Entry ? (a, b) : (b, a);
        return new((short)a.Entry, (short)b.Entry, (short)c.Entry, (sbyte)(a.Sign * b.Sign), (sbyte)(a.Sign * c.Sign));
    }
}
