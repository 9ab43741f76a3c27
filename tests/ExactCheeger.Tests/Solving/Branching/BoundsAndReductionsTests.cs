using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Numerics.LinearAlgebra;
using ExactCheeger.Solving.Branching;
using ExactCheeger.Solving.Elimination;
using ExactCheeger.Solving.Forms;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Branching;

/// <summary>Bounds and reductions on their own, against a walk over all vectors. A good incumbent would hide an unsound one from the solver's tests.</summary>
public class BoundsAndReductionsTests
{
    [SeededProperty(MaxTest = 400)]
    public void Proves_RoomThatSomeVectorExhausts_IsRefused(int seed, bool zeros, bool triangles)
    {
        var random = new SeededRandom((ulong)seed + (zeros ? 1000UL : 0));
        var q = RandomForm(random, order: 2 + random.Next(zeros ? 7 : 11), zeros, largest: random.Next(2) == 0 ? 2 : 1 << 30);
        long least = LeastValue(q, zeros);
        var relaxation = new Relaxation(q.Length);
        relaxation.Reset(q.Length, q.Max(row => row.Max(Math.Abs)), entryError: 0);
        for (int i = 0; i < q.Length; i++)
        {
            relaxation.SetDiagonal(i, q[i][i]);
            for (int j = 0; j < i; j++)
                relaxation.SetEntry(i, j, q[i][j]);
        }

        if (triangles && !zeros)
            relaxation.AddTriangles();
        Assert.False(relaxation.Proves(-least, isCold: true));
        Assert.InRange(relaxation.LeastProvenOffset(), Math.BitIncrement((double)-least), 2.0 * q.Sum(row => row.Sum(Math.Abs)) + 1);
    }

    // J − I on n entries has least value −n, which its multipliers 1 attain: the bound equals the optimum.
    [Theory]
    [InlineData(4)]
    [InlineData(50)]
    public void Accepts_BoundEqualToTheOptimum_NeedsRoomForRounding(int order)
    {
        var (verifier, ones) = (AllOnesOffTheDiagonal(order), Enumerable.Repeat(1.0, order).ToArray());
        Assert.False(verifier.Accepts(ones, [], 1, order));
        Assert.False(verifier.Accepts(ones, [], 1, Math.BitIncrement((double)order)));
        Assert.True(verifier.Accepts(ones, [], 1, order + 1e-6));
    }

    // On a triangle the plain bound is −3, and the inequality lifts it to the true −2.
    [Fact]
    public void Accepts_TriangleInequality_ClosesTheGapAndNoMore()
    {
        Triangle[] inequality = [new(0, 1, 2, 1, 1) { Weight = 1 }];
        Assert.False(AllOnesOffTheDiagonal(3).Accepts([0, 0, 0], [], 1, 2.01));
        Assert.True(AllOnesOffTheDiagonal(3).Accepts([0, 0, 0], inequality, 1, 2.01));
        Assert.False(AllOnesOffTheDiagonal(3).Accepts([0, 0, 0], inequality, 1, 2));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(-5)]
    public void Accepts_NonsenseMultipliers_AreRefused(double multiplier) =>
        Assert.False(AllOnesOffTheDiagonal(4).Accepts([multiplier, 1, 1, 1], [], 1, 3.9));

    // A Gram matrix of fewer vectors than its order is singular, so any negative shift makes it indefinite.
    [Theory]
    [InlineData(9)]
    [InlineData(40)]
    [InlineData(77)]
    public void Completes_SingularGramMatrix_DependsOnTheSignOfTheShift(int order)
    {
        var (random, cholesky) = (new SeededRandom(1), new DenseCholesky(order + 5));
        int[][] rows = [.. Enumerable.Range(0, order).Select(_ => Enumerable.Range(0, order - 1).Select(_ => random.Next(7) - 3).ToArray())];
        double[] Shifted(double shift) => [.. Enumerable.Range(0, order * cholesky.Stride).Select(at => Math.DivRem(at, cholesky.Stride) switch
        {
            var (i, j) when j >= i && j < order => rows[i].Zip(rows[j], (a, b) => a * b).Sum() + (i == j ? shift : 0),
            _ => double.NaN,
        })];
        Assert.True(cholesky.Completes(Shifted(1e-6), order));
        Assert.False(cholesky.Completes(Shifted(-1e-6), order));
    }

    [SeededProperty(MaxTest = 150)]
    public Property Elimination_AnyForm_KeepsItsLeastValue() => RandomGraphs.ForAll(8, graph =>
    {
        foreach (var quantity in new[] { Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus })
        {
            var problem = new RatioProblem(graph, quantity);
            var form = problem.FormBelow<BigInteger>(Exact.Ratio(3, 7));
            var reduced = Elimination<BigInteger>.Of(form, EliminationPlan.LowDegree(graph, Work.Default)!, Work.Default)!;
            var coreValues = Vectors(reduced.Core.VertexCount, form.AllowsZeros).Select(core => (Core: core, Value: ValueOf(reduced.Core, core)));
            var best = coreValues.MinBy(candidate => candidate.Value);
            Assert.Equal(Vectors(graph.VertexCount, form.AllowsZeros).Min(x => ValueOf(form, x)), best.Value);
            Assert.Equal(best.Value, ValueOf(form, reduced.Complete(best.Core)));
        }
    });

    [Fact]
    public void LowDegree_StoppedWork_GivesUp() =>
        Assert.Null(EliminationPlan.LowDegree(NamedGraphs.Cycle(9), Work.Default.Within(0)));

    // The first table of K₂₄ has 2²³ entries: 67 MB of longs, but 540 MB of BigIntegers.
    [Theory]
    [InlineData(60, true)]
    [InlineData(130, false)]
    public void Everything_WideTable_IsPlannedOnlyIfItsNumbersFitInMemory(int bits, bool fits) =>
        Assert.Equal(fits, EliminationPlan.Everything(NamedGraphs.Complete(24), false, 3e8, IntegerWidth.Bytes(BigInteger.One << bits), Work.Default) is not null);

    // Each vertex outside the clique leaves a table of 2²³ longs, and they all wait for the clique's first vertex.
    [Theory]
    [InlineData(2, true)]
    [InlineData(20, false)]
    public void Everything_TablesThatWaitTogether_CountTogether(int outside, bool fits)
    {
        var graph = Graph.FromEdges(outside + 23, NamedGraphs.Complete(outside + 23).Edges.Where(e => e.V >= outside).Select(e => (e.U, e.V)));
        Assert.Equal(fits, EliminationPlan.Everything(graph, false, 3e8, entryBytes: 8, Work.Default) is not null);
    }

    private static BigInteger ValueOf(PairForm<BigInteger> form, sbyte[] x)
    {
        var value = form.Constant;
        for (int v = 0; v < x.Length; v++)
            value += x[v] == 0 ? 0 : form.Singles[v];
        foreach (var (u, v, same, opposite) in form.Pairs)
            value += x[u] * x[v] > 0 ? same : x[u] * x[v] < 0 ? opposite : 0;
        return value;
    }

    private static BoundVerifier AllOnesOffTheDiagonal(int order)
    {
        var verifier = new BoundVerifier(order);
        for (int i = 0; i < order; i++)
        {
            for (int j = 0; j < i; j++)
                verifier.SetEntry(i, j, 1);
        }

        return verifier;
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

    private static long LeastValue(long[][] q, bool zeros) => Vectors(q.Length, zeros).Where(x => x[0] == 1)
        .Min(x => q.Select((row, i) => x[i] * row.Select((entry, j) => entry * x[j]).Sum()).Sum());

    private static IEnumerable<sbyte[]> Vectors(int length, bool zeros)
    {
        sbyte[] sides = zeros ? [1, 0, -1] : [1, -1];
        return length == 0 ? [[]] : Vectors(length - 1, zeros).SelectMany(x => sides.Select(side => (sbyte[])[.. x, side]));
    }
}
