namespace ExactCheeger.Core.Execution;

/// <summary>
/// The SplitMix64 generator. A seed must give the same graphs and witnesses in every release, which
/// <see cref="Random"/> does not promise.
/// </summary>
internal sealed class SeededRandom(ulong seed)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private ulong state = seed;

    /// <summary>
    /// An independent generator for each numbered task, so that results do not depend on which thread runs it.
    /// </summary>
    public static SeededRandom ForStream(ulong seed, long stream) => new(Mix(Mix(seed + GoldenGamma) + (ulong)stream));

    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    public ulong NextUInt64() => Mix(state += GoldenGamma);

    /// <summary>From 0 up to but excluding <paramref name="limit"/>.</summary>
    public int Next(int limit) => (int)(((NextUInt64() >> 32) * (ulong)limit) >> 32);

    /// <summary>In [0, 1).</summary>
    public double NextDouble() => (NextUInt64() >> 11) * (1.0 / (1UL << 53));

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }
}
