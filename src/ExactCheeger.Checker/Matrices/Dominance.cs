using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ExactCheeger.Checker;

/// <summary>
/// Checks that M − R·Rᵀ is diagonally dominant, which makes M positive semidefinite. The entries of M are below 2⁵⁸,
/// and may have been rounded down. The lower triangle is computed a block of rows at a time, and never held whole.
/// </summary>
/// <remarks>
/// Vector arithmetic is not checked, so here is why it cannot overflow. An entry of R is a whole part and a fraction
/// below 2²⁴. The whole parts of a row are checked to have length at most 2³⁰, and a panel's at most 2¹⁰ fractions have
/// length below 2²⁹. By Cauchy–Schwarz no partial sum of products reaches 2⁶¹. Sums of absolute values stop at 2⁶¹.
/// </remarks>
internal static class Dominance
{
    private const int Lanes = PanelProducts.Lanes;
    private const long MostLoad = 1L << 61;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Holds(long[] diagonal, Entry<long>[] entries, Factor factor, Resources resources)
    {
        int n = diagonal.Length;
        int[] positions = [.. factor.Positions];
        if (!IsPermutation(positions, n))
            return false;

        // A block has up to 128 rows, and fewer where that keeps it under 2²³ entries.
        int rowBits = Math.Clamp(22 - int.Log2(n), 0, 7);
        var blocks = new Block[(n >> rowBits) + 1];
        for (int i = 0; i < blocks.Length; i++)
            blocks[i] = new(i << rowBits, Math.Min(n, (i + 1) << rowBits), [], new(entries.Length / blocks.Length));

        foreach (var (row, column, value) in entries)
        {
            var (i, j) = (Math.Max(positions[row], positions[column]), Math.Min(positions[row], positions[column]));
            blocks[i >> rowBits].Entries.Add(new(i, j, value));
        }

        // A row's load is its diagonal entry of R·Rᵀ, its other entries of |M − R·Rᵀ|, and all that was rounded. That
        // starts with less than 1 for each entry of M.
        long[] loads = [.. Enumerable.Repeat<long>(n, n)];
        var squaredLengths = new long[n];
        foreach (var proposed in factor.Panels)
        {
            if (PanelProducts.Of(proposed, squaredLengths) is not { } panel)
                return false;
            foreach (int row in panel.Rows)
            {
                loads[row] += panel.RowError;
                if (blocks[row >> rowBits].Panels is var panels && (panels.Count == 0 || panels[^1] != panel))
                    panels.Add(panel);
            }
        }

        int workers = Math.Min(resources.Threads, blocks.Length);
        (resources with { Threads = workers }).ForEach(Enumerable.Range(0, workers), worker =>
        {
            var share = Loads(blocks.Where((_, i) => i % workers == worker), blocks[0].End, n, resources.Poll);
            lock (loads)
            {
                for (int i = 0; i < n; i++)
                    loads[i] = Math.Min(loads[i] + share[i], MostLoad);
            }
        });
        return Enumerable.Range(0, n).All(row => loads[positions[row]] <= diagonal[row]);
    }

    private static bool IsPermutation(int[] positions, int n)
    {
        int[] sorted = [.. positions];
        Array.Sort(sorted);
        return sorted.AsSpan().SequenceEqual([.. Enumerable.Range(0, n)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] Loads(IEnumerable<Block> blocks, int height, int n, Action poll)
    {
        int stride = ((n / Lanes) + 2) * Lanes;
        var loads = new long[stride];
        var differences = new long[height * stride];
        var isWritten = new bool[stride / Lanes];
        foreach (var (first, end, panels, entries) in blocks)
        {
            poll();
            foreach (var panel in panels)
            {
                panel.AddTo(differences, first, end, stride);
                foreach (int column in panel.Rows)
                    isWritten[column / Lanes] = true;
            }

            foreach (var (i, j, value) in CollectionsMarshal.AsSpan(entries))
            {
                differences[((i - first) * stride) + j] -= value;
                isWritten[j / Lanes] = true;
            }

            int[] strips = [.. Enumerable.Range(0, isWritten.Length).Where(strip => isWritten[strip])];
            for (int i = first; i < end; i++)
                Collect(i, differences.AsSpan((i - first) * stride, stride), strips, loads);
            Array.Clear(isWritten);
        }

        return loads;
    }

    // Adds each entry of row i to the loads of its row and of its column, and leaves the row at 0 for the next block.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Collect(int i, Span<long> differences, int[] strips, long[] loads)
    {
        var row = MemoryMarshal.Cast<long, Vector512<long>>(differences);
        var columnLoads = MemoryMarshal.Cast<long, Vector512<long>>(loads.AsSpan());
        var most = Vector512.Create(MostLoad);
        var sums = Vector512.CreateScalar(Math.Abs(differences[i]));
        differences[i] = 0;
        foreach (int strip in strips)
        {
            var sizes = Vector512.Abs(row[strip]);
            row[strip] = Vector512<long>.Zero;
            sums = Vector512.Min(sums + sizes, most);
            columnLoads[strip] = Vector512.Min(columnLoads[strip] + sizes, most);
        }

        // A lane above an eighth of the limit is above every diagonal entry.
        loads[i] = Math.Min(loads[i] + Vector512.Sum(Vector512.Min(sums, most >> 3)), MostLoad);
    }

    private sealed record Block(int First, int End, List<PanelProducts> Panels, List<Entry<long>> Entries);
}
