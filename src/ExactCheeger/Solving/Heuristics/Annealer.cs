using System.Runtime.Intrinsics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Heuristics;

/// <summary>
/// Simulated annealing of several replicas at once, one in each lane of a 512-bit vector. The width is fixed, whatever
/// the hardware offers.
/// </summary>
internal abstract class Annealer
{
    private const int QuenchSweeps = 4;
    private const long WorkBetweenPolls = 100_000;

    protected Annealer(SearchGraph graph) => Graph = graph;

    protected SearchGraph Graph { get; }

    protected abstract int Levels { get; }

    /// <summary>
    /// Cools through every level and returns the replicas. A level ends after its fraction of the sweeps, or of the
    /// time if that is sooner.
    /// </summary>
    public sbyte[][] Anneal(long sweeps, SeededRandom random, Work work)
    {
        long batch = 1 + (WorkBetweenPolls / Graph.SweepCost);
        for (int level = Levels - 1; level > 0 && !work.IsStopped; level--)
        {
            var limited = work.WithinFraction(1.0 / level);
            for (long left = 1 + (sweeps / Levels); left > 0 && !limited.IsStopped; left -= batch)
                Sweep(level, (int)Math.Min(left, batch), random.NextUInt64());
        }

        Sweep(0, QuenchSweeps, 0);
        return Replicas();
    }

    protected abstract void Sweep(int level, int sweeps, ulong state);

    protected abstract sbyte[][] Replicas();

    /// <summary>One vector over the vertices for each lane.</summary>
    protected sbyte[][] Transposed<T>(AlignedArray<T> sides, Func<T, sbyte> side)
        where T : struct
    {
        sbyte[][] replicas = [.. Enumerable.Range(0, Vector512<T>.Count).Select(_ => new sbyte[Graph.Count])];
        var lanes = sides.Span;
        for (int v = 0; v < Graph.Count; v++)
        {
            for (int lane = 0; lane < replicas.Length; lane++)
                replicas[lane][v] = side(lanes[(v * replicas.Length) + lane]);
        }

        return replicas;
    }
}
