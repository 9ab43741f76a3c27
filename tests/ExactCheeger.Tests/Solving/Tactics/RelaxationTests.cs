using ExactCheeger.Core.Execution;
using ExactCheeger.Solving.Tactics.Semidefinite;

namespace ExactCheeger.Tests.Solving.Tactics;

/// <summary>
/// The bound on its own, against a walk over all vectors. A good incumbent would hide an unsound one from the
/// solver's tests.
/// </summary>
public class RelaxationTests
{
    [SeededProperty(MaxTest = 400)]
    public void Proves_RoomThatSomeVectorExhausts_IsRefused(int seed, bool zeros, bool triangles)
    {
        var random = new SeededRandom((ulong)seed + (zeros ? 1000UL : 0));
        int order = 2 + random.Next(zeros ? 7 : 11);
        int largest = random.Next(2) == 0 ? 2 : 1 << 30;
        var q = RandomForm(random, order, zeros, largest);
        var limits = Array.ConvertAll(q, _ => new long[order]);
        var relaxation = new Relaxation(q.Length, zeros);
        relaxation.Reset(q.Length, q.Max(row => row.Max(Math.Abs)), entryError: 0);
        for (int i = 0; i < q.Length; i++)
        {
            relaxation.SetDiagonal(i, q[i][i]);
            for (int j = 0; j < i; j++)
            {
                relaxation.SetEntry(i, j, q[i][j]);
                if (zeros && j > 0)
                    relaxation.SetSharingLimit(i, j, limits[i][j] = random.Next(2) * random.Next(largest));
            }
        }

        if (triangles)
            relaxation.AddTriangles();
        long least = Forms.Vectors(Enumerable.Repeat(!zeros, order))
            .Where(x => x[0] == 1)
            .Min(x => ValueOf(q, x) + Boundary(limits, x));
        Assert.False(relaxation.Proves(-least, isCold: true));
        double trivialOffset = (2.0 * q.Sum(row => row.Sum(Math.Abs))) + 1;
        Assert.InRange(relaxation.LeastProvenOffset(), Math.BitIncrement((double)-least), trivialOffset);
    }

    private static long[][] RandomForm(SeededRandom random, int order, bool zeros, int largest)
    {
        long[][] q = [.. Enumerable.Range(0, order).Select(_ => new long[order])];
        for (int i = 1; i < order; i++)
        {
            q[i][i] = zeros ? (4L * random.Next(largest)) - largest : 0;
            for (int j = 0; j < i; j++)
                q[i][j] = q[j][i] = (long)random.Next(largest) - random.Next(largest);
        }

        return q;
    }

    // A pair can share what it costs to have just one of its entries at 0.
    private static long Boundary(long[][] limits, sbyte[] x) =>
        limits.SelectMany((row, i) => row.Where((_, j) => (x[i] == 0) != (x[j] == 0))).Sum();

    private static long ValueOf(long[][] q, sbyte[] x) =>
        q.Select((row, i) => x[i] * row.Select((entry, j) => entry * x[j]).Sum()).Sum();
}
