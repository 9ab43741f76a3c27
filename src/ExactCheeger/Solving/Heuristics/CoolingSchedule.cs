using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// A geometric cooling schedule. Each temperature has a table of Metropolis limits T·ln(u), for uniform u: a move is
/// taken when its gain reaches the limit. One load at a random place in the table then serves every lane. Only +, ×, ÷
/// and √ are used, which round alike on every platform.
/// </summary>
internal sealed class CoolingSchedule<T>
    where T : struct, INumber<T>
{
    private const int MostDraws = 4096;
    private const int Padding = 64;

    // The last temperature, as a multiple of the typical field.
    private const double FinalHeat = 0.05;

    private static readonly double[] Logarithms = ShuffledLogarithms();

    private readonly T[] limits;
    private readonly int[] offsets;
    private readonly uint mask;

    /// <param name="graph">Sets the scale of the temperatures. Small graphs get few levels and small tables.</param>
    /// <param name="heat">The first temperature, as a multiple of the typical field √Σw².</param>
    public CoolingSchedule(SearchGraph graph, double heat)
    {
        int draws = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(graph.SweepCost, 256, MostDraws));
        int steps = draws < MostDraws ? 16 : 64;
        int stride = draws + Padding;
        Levels = steps + 2;
        mask = (uint)draws - 1;

        // The last temperature is low enough for the light edges, which settle last. The number of steps is a power of
        // two, so the ratio of successive temperatures is a repeated square root.
        double field = Math.Sqrt(graph.Weight.Sum(weight => weight * weight) / graph.Count);
        double temperature = FinalHeat * Math.Min(field, 8 * graph.LightWeight);
        double ratio = heat * field / temperature;
        for (int power = 1; power < steps; power *= 2)
            ratio = Math.Sqrt(ratio);

        // Hubs would freeze long before the rest, so a vertex uses a warmer table: warmer by its degree over the mean
        // degree, to the power ¾.
        double meanDegree = graph.Degree.Average();
        offsets = new int[graph.Count];
        for (int v = 0; v < offsets.Length; v++)
        {
            double relative = graph.Degree[v] / meanDegree;
            double warmth = Math.Sqrt(relative * Math.Sqrt(relative));
            for (; warmth > ratio && offsets[v] < steps * stride; warmth /= ratio)
                offsets[v] += stride;
        }

        // The tables run from temperature 0 upwards.
        limits = new T[(Levels * stride) + offsets.Max()];
        for (int first = stride; first < limits.Length; first += stride, temperature *= ratio)
        {
            for (int i = first; i < first + stride; i++)
                limits[i] = T.CreateSaturating(temperature * Logarithms[i % MostDraws]);
        }
    }

    /// <summary>Level 0 is at temperature 0, and the last is the hottest.</summary>
    public int Levels { get; }

    /// <summary>A limit for each lane, from a place in the table picked by a linear congruential generator.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<T> Draw(int level, int vertex, ref ulong state)
    {
        state = (state * 6364136223846793005) + 1442695040888963407;
        uint table = level == 0 ? 0 : ((uint)level * (mask + 1 + Padding)) + (uint)offsets[vertex];
        uint place = (uint)(state >> 40) & mask;
        return Vector512.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(limits), table + place);
    }

    private static double[] ShuffledLogarithms()
    {
        // The logarithms of the quantiles (i + ½)/MostDraws, without Math.Log. They are summed downwards from ln 1 = 0,
        // by the series of ln(a/b) = 2·artanh((a − b)/(a + b)) for neighbouring quantiles.
        var logarithms = new double[MostDraws];
        double logarithm = 0;
        double above = MostDraws;
        for (int i = MostDraws - 1; i >= 0; i--)
        {
            double z = (above - (i + 0.5)) / (above + (i + 0.5));
            logarithm -= 2 * z * (1 + (z * z * ((1.0 / 3) + (z * z / 5))));
            logarithms[i] = logarithm;
            above = i + 0.5;
        }

        new SeededRandom(0).Shuffle(logarithms.AsSpan());
        return logarithms;
    }
}
