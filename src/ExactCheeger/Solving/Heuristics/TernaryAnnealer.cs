using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>Reheats 16 copies of a ternary vector and anneals them for a <see cref="Score"/>.</summary>
internal sealed class TernaryAnnealer : Annealer
{
    private readonly CoolingSchedule<float> schedule;
    private readonly Score score;
    private readonly AlignedArray<float> sides;
    private readonly float[] weights;

    public TernaryAnnealer(SearchGraph graph, CoolingSchedule<float> schedule, Score score, sbyte[] start)
        : base(graph)
    {
        this.schedule = schedule;
        this.score = score;
        sides = new(checked(graph.Count * Vector512<float>.Count));
        weights = Array.ConvertAll(graph.Weight, weight => (float)weight);
        for (int v = 0; v < start.Length; v++)
            sides.Vectors[v] = Vector512.Create((float)start[v]);
    }

    protected override int Levels => schedule.Levels;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Sweep(int level, int sweeps, ulong state)
    {
        var start = Graph.Start;
        var degrees = Graph.Degree;
        float reward = (float)score.InsideReward;
        double penalty = score.NormPenalty;
        ref var side = ref MemoryMarshal.GetReference(sides.Vectors);
        ref int neighbour = ref MemoryMarshal.GetArrayDataReference(Graph.Neighbour);
        ref float weight = ref MemoryMarshal.GetArrayDataReference(weights);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            nint slot = 0;
            for (int v = 0; v < degrees.Length; v++)
            {
                Vector512<float> field = default, placed = default;
                for (nint end = start[v + 1]; slot < end; slot++)
                {
                    var term = Unsafe.Add(ref side, Unsafe.Add(ref neighbour, slot)) * Unsafe.Add(ref weight, slot);
                    field += term;
                    placed += Vector512.Abs(term);
                }

                // Each of +1, −1 and 0 has its score raised by a random draw of its own, and the best wins. A worse
                // choice thus wins with a probability that falls as its Boltzmann factor.
                var worth = (placed * reward) - Vector512.Create((float)(penalty * degrees[v]));
                var plus = worth - field - schedule.Draw(level, v, ref state);
                var minus = worth + field - schedule.Draw(level, v, ref state);
                var zero = -schedule.Draw(level, v, ref state);
                var prefersPlus = Vector512.GreaterThan(plus, minus);
                var better = Vector512.ConditionalSelect(prefersPlus, plus, minus);
                var isPlaced = Vector512.GreaterThanOrEqual(better, zero);
                var sign = Vector512.ConditionalSelect(prefersPlus, Vector512<float>.One, -Vector512<float>.One);
                Unsafe.Add(ref side, v) = isPlaced & sign;
            }
        }
    }

    protected override sbyte[][] Replicas() => Transposed(sides, lane => (sbyte)lane);
}
