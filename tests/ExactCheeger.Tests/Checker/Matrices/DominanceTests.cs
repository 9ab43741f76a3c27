using System.Numerics;
using ExactCheeger.Checker;

namespace ExactCheeger.Tests.Checker.Matrices;

/// <summary>The vector arithmetic against the same sums in <see cref="BigInteger"/>.</summary>
public class DominanceTests
{
    private const int Bits = Factor.FractionBits;
    private const long One = 1L << Bits;
    private const long Largest = (1L << 58) - 1;

    private readonly Random random = new(20261219);

    public static TheoryData<string> BadProposals => [.. Proposals.Keys];

    // Each is for a 2 × 2 matrix.
    internal static Dictionary<string, Factor> Proposals { get; } = new()
    {
        ["too few positions"] = new([0], []),
        ["too many positions"] = new([0, 1, 2], []),
        ["a repeated position"] = new([0, 0], []),
        ["a negative position"] = new([-1, 0], []),
        ["a position past the end"] = new([0, 2], []),
        ["descending rows"] = Of(new Panel([1, 0], 1, [0, 0])),
        ["a repeated row"] = Of(new Panel([0, 0], 1, [0, 0])),
        ["a negative row"] = Of(new Panel([-1, 0], 1, [0, 0])),
        ["a row past the end"] = Of(new Panel([0, 2], 1, [0, 0])),
        ["no rows"] = Of(new Panel([], 1, [])),
        ["no columns"] = Of(new Panel([0, 1], 0, [])),
        ["a negative width"] = Of(new Panel([0, 1], -1, [])),
        ["more columns than rows"] = Of(new Panel([0, 1], 3, new long[6])),
        ["a huge width"] = Of(new Panel([0, 1], int.MaxValue, [0, 0])),
        ["too few values"] = Of(new Panel([0, 1], 2, [0, 0, 0])),
        ["a square that wraps to 0"] = Of(new Panel([0, 1], 1, [One << 32, 0])),
        ["a negative entry whose square wraps"] = Of(new Panel([0, 1], 1, [0, -One << 32])),
        ["the least long"] = Of(new Panel([0, 1], 1, [long.MinValue, long.MinValue])),
        ["the greatest long"] = Of(new Panel([0, 1], 2, [.. Enumerable.Repeat(long.MaxValue, 4)])),
        ["panels whose squares add up to 2^64"] = Of([.. Enumerable.Repeat(new Panel([1], 1, [One << 30]), 16)]),
    };

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(7, 3, 1)]
    [InlineData(8, 2, 1)]
    [InlineData(17, 4, 1)]
    [InlineData(40, 5, 1)]
    [InlineData(128, 2, 2)]
    [InlineData(140, 3, 1)]
    [InlineData(270, 3, 2)]
    public void Holds_RandomFactor_ExactlyFromThePlainLoadsOnWhichAreSound(int n, int panelCount, int threads)
    {
        Panel[] panels = [.. Enumerable.Range(0, panelCount).Select(_ => DrawPanel(n))];
        int[] positions = [.. Enumerable.Range(0, n)];
        random.Shuffle(positions);
        var (rounded, exact) = (new BigInteger[n, n], new BigInteger[n, n]);
        long[] loads = [.. Enumerable.Repeat<long>(n, n)];
        foreach (var panel in panels)
        {
            foreach (var (a, i) in panel.Rows.Index())
            {
                loads[i] += panel.Rows.Length * (panel.Width + 1);
                foreach (var (b, j) in panel.Rows.Index())
                {
                    var product = Product(panel, a, b);
                    rounded[i, j] += product.Rounded;
                    exact[i, j] += product.Exact;
                }
            }
        }

        List<Entry<long>> entries = [];
        for (int u = 0; u < n; u++)
        {
            foreach (int v in Enumerable.Range(0, u).Where(_ => random.Next(n) > 0 && random.Next(20) > 0))
            {
                var (i, j) = (positions[u], positions[v]);
                long value = (long)rounded[i, j] + random.Next(-9, 10);
                entries.Add(new(u, v, value));
                rounded[i, j] = rounded[j, i] = rounded[i, j] - value;

                // The true entry may have been almost 1 more.
                var excess = exact[i, j] - ((BigInteger)value << (2 * Bits));
                exact[i, j] = exact[j, i] = BigInteger.Max(excess, (One * One) - excess);
            }
        }

        long[] diagonal = Array.ConvertAll(positions, i => loads[i] + (long)RowSum(rounded, i));
        Assert.All(positions.Index(), row => Assert.True(
            (BigInteger)diagonal[row.Index] << (2 * Bits) >= RowSum(exact, row.Item)));
        var resources = new Resources(() => { }, threads);
        Assert.True(Dominance.Holds(diagonal, [.. entries], new(positions, panels), resources));
        foreach (int row in Enumerable.Range(0, n).Where(row => n <= 40 || row % 16 == 0))
        {
            long[] lowered = [.. diagonal[..row], diagonal[row] - 1, .. diagonal[(row + 1)..]];
            Assert.False(Dominance.Holds(lowered, [.. entries], new(positions, panels), resources));
        }

        BigInteger RowSum(BigInteger[,] matrix, int i) =>
            Enumerable.Range(0, n).Aggregate(BigInteger.Zero, (sum, j) => sum + BigInteger.Abs(matrix[i, j]));
    }

    [Fact]
    public void AddTo_RandomPanel_IsWithinItsErrorOfTheExactProducts()
    {
        const int N = 30, Stride = 48;
        for (int trial = 0; trial < 30; trial++)
        {
            var panel = DrawPanel(N);
            var block = new long[N * Stride];
            PanelProducts.Of(panel, new long[N])!.AddTo(block, 0, N, Stride);
            foreach (var (a, i) in panel.Rows.Index())
            {
                foreach (var (b, j) in panel.Rows[..(a + 1)].Index())
                {
                    var exact = Product(panel, a, b).Exact >> (2 * Bits);
                    Assert.InRange(exact - block[(i * Stride) + j], 0, panel.Width);
                    block[(i * Stride) + j] = 0;
                }
            }

            Assert.All(block, entry => Assert.Equal(0, entry));
        }
    }

    [Theory]
    [MemberData(nameof(BadProposals))]
    public void Holds_MalformedOrOverflowingFactor_IsFalseWhereNoFactorWouldDo(string name)
    {
        Assert.True(Dominance.Holds([Largest, Largest], [new(0, 1, 5)], Of(), new(() => { })));
        Assert.False(Dominance.Holds([Largest, Largest], [new(0, 1, 5)], Proposals[name], new(() => { })));
    }

    [Theory]
    [InlineData(Factor.MostWidth, 1L << 20, true)]
    [InlineData(Factor.MostWidth + 1, 0, false)]
    [InlineData(16, 1L << 30, false)]
    [InlineData(1, 1L << 30, true)]
    [InlineData(1, (1L << 30) + 1, false)]
    public void Of_WideOrLongLastRow_IsTakenUpToTheLimit(int width, long whole, bool isTaken)
    {
        var values = new long[width * width];
        for (int k = 1; k <= width; k++)
            values[(k * width) - 1] = whole * One;
        var panel = PanelProducts.Of(new([.. Enumerable.Range(0, width)], width, values), new long[width]);
        Assert.Equal(isTaken, panel is not null);
    }

    // Every entry of R·Rᵀ is 10⁶, so each row needs a little more than twice that.
    [Theory]
    [InlineData(2_000_100, true)]
    [InlineData(1_999_999, false)]
    public void Holds_ProductWhereTheMatrixHasNoEntry_IsCharged(long diagonal, bool holds)
    {
        var factor = Of(new Panel([0, 1], 1, [1000 * One, 1000 * One]));
        Assert.Equal(holds, Dominance.Holds([diagonal, diagonal], [], factor, new(() => { })));
    }

    // The hub's 512 entries of 2⁵⁸ add up to 0 modulo 2⁶⁴, and so do those in each lane.
    [Theory]
    [InlineData(0)]
    [InlineData(512)]
    public void Holds_LoadsThatWouldWrap_IsFalse(int hub)
    {
        int[] rows = [.. Enumerable.Range(0, 513)];
        Entry<long>[] entries = [.. rows.Except([hub]).Select(row => new Entry<long>(row, hub, Largest - 600))];
        Assert.False(Dominance.Holds([.. rows.Select(_ => Largest)], entries, new(rows, []), new(() => { })));
    }

    private static Factor Of(params Panel[] panels) => new([0, 1], panels);

    // The exact product has twice the fraction bits. The rounded one lacks the products of two fractions.
    private static (BigInteger Rounded, BigInteger Exact) Product(Panel panel, int a, int b)
    {
        BigInteger exact = 0, fractions = 0;
        for (int k = 0; k < panel.Width && k <= Math.Min(a, b); k++)
        {
            var (x, y) = (panel.Values[(k * panel.Rows.Length) + a], panel.Values[(k * panel.Rows.Length) + b]);
            exact += (BigInteger)x * y;
            fractions += (x & (One - 1)) * (y & (One - 1));
        }

        return ((exact - fractions) >> (2 * Bits), exact);
    }

    private Panel DrawPanel(int n)
    {
        int first = random.Next((n / 2) + 1) % n;
        int spacing = random.Next(1, 4);
        int[] rows = [first, .. Enumerable.Range(first + 1, n - first - 1).Where(_ => random.Next(spacing) == 0)];
        int width = random.Next(1, Math.Min(rows.Length, 20) + 1);
        var values = Enumerable.Range(0, rows.Length * width).Select(_ => random.NextInt64(-One << 22, One << 22));
        return new(rows, width, [.. values]);
    }
}
