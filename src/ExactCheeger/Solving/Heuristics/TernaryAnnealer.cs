using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>Reheats 16 copies of a ternary vector and anneals them for a <see cref="Score"/>.</summary>
internal sealed class TernaryAnnealer : Annealer
{
    private readonly Ladder<float> ladder;
    private readonly Score score;
    private readonly AlignedArray<float> sides;
    private readonly float[] weights;

    public TernaryAnnealer(Landscape landscape, Ladder<float> ladder, Score score, sbyte[] start)
        : base(landscape)
    {
        (this.ladder, this.score, sides) = (ladder, score, new(checked(landscape.Count * Vector512<float>.Count)));
        weights = Array.ConvertAll(landscape.Weight, weight => (float)weight);
        for (int v = 0; v < start.Length; v++)
            sides.Vectors[v] = Vector512.Create((float)start[v]);
    }

    protected override int Levels => ladder.Levels;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Sweep(int level, int sweeps, ulong state)
    {
        var (start, degrees, bond, rent) = (Landscape.Start, Landscape.Degree, (float)score.Bond, score.Rent);
        ref var side = ref MemoryMarshal.GetReference(sides.Vectors);
        ref int neighbour = ref MemoryMarshal.GetArrayDataReference(Landscape.Neighbour);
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

                // Each side's score is raised by a draw of its own and the best one wins, so a worse side wins at the Boltzmann rate.
                var worth = (placed * bond) - Vector512.Create((float)(rent * degrees[v]));
                var plus = worth - field - ladder.Draw(level, v, ref state);
                var minus = worth + field - ladder.Draw(level, v, ref state);
                var zero = -ladder.Draw(level, v, ref state);
                var prefersPlus = Vector512.GreaterThan(plus, minus);
                var isPlaced = Vector512.GreaterThanOrEqual(Vector512.ConditionalSelect(prefersPlus, plus, minus), zero);
                Unsafe.Add(ref side, v) = isPlaced & Vector512.ConditionalSelect(prefersPlus, Vector512<float>.One, -Vector512<float>.One);
            }
        }
    }

    protected override sbyte[][] Replicas() => Transposed(sides, lane => (sbyte)lane);
}
