using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// Anneals ±1 vectors from random starts: 64 replicas in bytes, or 16 in floats. A lane has all bits set where its
/// vertex is at −1, and none where it is at +1.
/// </summary>
internal sealed class CutAnnealer<T> : Annealer
    where T : struct, INumber<T>
{
    private const double Heat = 0.35;

    private readonly Tables tables;
    private readonly AlignedArray<T> sides;

    private CutAnnealer(SearchGraph graph, Tables tables, SeededRandom random)
        : base(graph)
    {
        this.tables = tables;
        sides = new(checked(graph.Count * Vector512<T>.Count));
        T minus = Vector512<T>.AllBitsSet[0];
        foreach (ref var lane in sides.Span)
            lane = random.Next(2) == 0 ? T.Zero : minus;
    }

    protected override int Levels => tables.Schedule.Levels;

    /// <summary>Makes annealers that share their tables.</summary>
    public static Func<SeededRandom, Annealer> Factory(SearchGraph graph)
    {
        var sums = Enumerable.Range(0, graph.Count).Select(v => graph.Weight[graph.Start[v]..graph.Start[v + 1]].Sum());
        var tables = new Tables(
            new(graph, Heat),
            Array.ConvertAll(graph.Weight, T.CreateSaturating),
            [.. sums.Select(T.CreateSaturating)],
            Array.ConvertAll(graph.Degree, degree => typeof(T) == typeof(sbyte) && degree > sbyte.MaxValue));
        return random => new CutAnnealer<T>(graph, tables, random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Sweep(int level, int sweeps, ulong state)
    {
        var schedule = tables.Schedule;
        var start = Graph.Start;
        var sums = tables.Sums;
        var isHub = tables.IsHub;
        ref var side = ref MemoryMarshal.GetReference(sides.Vectors);
        ref int neighbour = ref MemoryMarshal.GetArrayDataReference(Graph.Neighbour);
        ref T weight = ref MemoryMarshal.GetArrayDataReference(tables.Weights);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            nint slot = 0;
            for (int v = 0; v < sums.Length; v++)
            {
                nint end = start[v + 1];
                var field = Vector512<T>.Zero;
                if (isHub[v])
                {
                    // The field of a hub may not fit a byte. Once it saturates, the hub is far from flipping anyway.
                    for (; slot < end; slot++)
                    {
                        var w = Vector512.Create(Unsafe.Add(ref weight, slot));
                        var other = Unsafe.Add(ref side, Unsafe.Add(ref neighbour, slot));
                        field = Vector512.AddSaturate(field, Vector512.ConditionalSelect(other, -w, w));
                    }

                    field = Vector512.Max(field, Vector512.Create(T.CreateTruncating(-sbyte.MaxValue)));
                }
                else
                {
                    for (; slot < end; slot++)
                    {
                        var other = Unsafe.Add(ref side, Unsafe.Add(ref neighbour, slot));
                        field += other & Vector512.Create(Unsafe.Add(ref weight, slot));
                    }

                    // Σ w·xⱼ is the sum of all weights less twice the weight to the neighbours at −1.
                    field = Vector512.Create(sums[v]) - field - field;
                }

                ref var own = ref Unsafe.Add(ref side, v);
                var gain = Vector512.ConditionalSelect(own, -field, field);
                own ^= Vector512.GreaterThanOrEqual(gain, schedule.Draw(level, v, ref state));
            }
        }
    }

    protected override sbyte[][] Replicas() => Transposed(sides, lane => (sbyte)(lane == T.Zero ? 1 : -1));

    private sealed record Tables(CoolingSchedule<T> Schedule, T[] Weights, T[] Sums, bool[] IsHub);
}
