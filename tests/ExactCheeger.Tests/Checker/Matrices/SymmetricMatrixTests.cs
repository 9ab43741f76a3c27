using System.Numerics;
using ExactCheeger.Checker;
using ExactCheeger.Solving.Certificates;

namespace ExactCheeger.Tests.Checker.Matrices;

public class SymmetricMatrixTests
{
    private static readonly Resources Honest = new(() => { }, Proposer: new CholeskyProposer(Fixtures.OneThread));

    // Gram matrices of low rank, with one entry moved by at most 1, are on the edge of the cone or next to it.
    [Fact]
    public void IsSemidefinite_NearlySingularMatrix_AgreesWithItsMinorsWhateverIsProposed()
    {
        var random = new Random(20261219);
        var wrong = Honest with { Proposer = new Meddler(random) };
        for (int trial = 0; trial < 600; trial++)
        {
            int n = random.Next(1, 5);
            int rank = random.Next(1, 5);
            int[][] rows = [.. Enumerable.Range(0, n).Select(_ => random.GetItems([-3, -1, 0, 1, 2], rank))];
            int[] bits = random.GetItems([0, 0, 13, 28, 31, 70], n);
            var (moved, change) = (random.Next(n), random.Next(-1, 2));
            var entries = Enumerable.Range(0, n)
                .SelectMany(i => Enumerable.Range(0, i).Select(j => new Entry<BigInteger>(i, j, At(i, j))));
            var matrix = new SymmetricMatrix<BigInteger>([.. rows.Select((_, i) => At(i, i))], [.. entries]);

            bool expected = Minors.AreNeverNegative(n, At);
            Assert.Equal(expected, matrix.IsSemidefinite(Honest));
            Assert.Equal(expected, matrix.IsSemidefinite(wrong));

            BigInteger At(int i, int j)
            {
                BigInteger product = rows[i].Zip(rows[j], (a, b) => a * b).Sum();
                return (product << (bits[i] + bits[j])) + (i == moved && j == moved ? change : 0);
            }
        }
    }

    [Theory]
    [MemberData(nameof(DominanceTests.BadProposals), MemberType = typeof(DominanceTests))]
    public void IsSemidefinite_BadProposal_FallsBackOnElimination(string name)
    {
        var resources = Honest with { Proposer = new Stubborn(DominanceTests.Proposals[name]) };
        Assert.True(new SymmetricMatrix<long>([4, 9], [new(0, 1, 6)]).IsSemidefinite(resources));
        Assert.False(new SymmetricMatrix<long>([4, 9], [new(0, 1, 7)]).IsSemidefinite(resources));
    }

    // The path's matrix with t on the diagonal and 1 beside it is semidefinite from t = 2·cos(π/(n + 1)) on.
    [Theory]
    [InlineData(129, 0, 1_999_417, 1_999_416)]
    [InlineData(129, 100, 1_999_417, 1_999_416)]
    [InlineData(300, 37, 1_999_892, 1_999_891)]
    public void IsSemidefinite_PastElimination_NeedsATrueFactor(int n, int bits, int above, int below)
    {
        BigInteger million = 1_000_000;
        Assert.True(Path(above).IsSemidefinite(Honest));
        Assert.Null(Path(above).IsSemidefinite(Honest with { Proposer = null }));
        Assert.Null(Path(below).IsSemidefinite(Honest));
        Assert.Null(Path(below).IsSemidefinite(Honest with { Proposer = new Meddler(new Random(1)) }));

        // Rows of different sizes, which leave the inertia as it is.
        SymmetricMatrix<BigInteger> Path(BigInteger millionths) => new(
            [.. Enumerable.Range(0, n).Select(i => millionths << (2 * bits * (i % 2)))],
            [.. Enumerable.Range(1, n - 1).Select(i => new Entry<BigInteger>(i - 1, i, million << bits))]);
    }

    // Scaled with its diagonal, the entry would be 2⁶⁴.
    [Fact]
    public void IsSemidefinite_EntryThatWouldWrapWhenScaled_IsFalse()
    {
        var resources = Honest with { Proposer = new Stubborn(new([0, 1], [])) };
        Assert.False(new SymmetricMatrix<long>([1, 1], [new(0, 1, 256)]).IsSemidefinite(resources));
        Assert.False(new SymmetricMatrix<long>([1, 1], [new(0, 1, -256)]).IsSemidefinite(resources));
        Assert.False(new SymmetricMatrix<long>([1, -1], []).IsSemidefinite(resources));
    }

    private sealed class Stubborn(Factor factor) : IFactorProposer
    {
        public Factor Propose(ReadOnlySpan<long> diagonal, ReadOnlySpan<Entry<long>> entries, Resources resources) =>
            factor;
    }

    // Proposes the true factor of a matrix with a slightly larger diagonal.
    private sealed class Meddler(Random random) : IFactorProposer
    {
        public Factor? Propose(ReadOnlySpan<long> diagonal, ReadOnlySpan<Entry<long>> entries, Resources resources)
        {
            int shift = random.Next(diagonal.Length > 4 ? 15 : 45);
            long[] raised = Array.ConvertAll(diagonal.ToArray(), entry => entry + (entry >> shift));
            return Honest.Proposer!.Propose(raised, entries, resources);
        }
    }
}
