using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ExactCheeger.Checker;

/// <summary>A checked copy of a proposed panel, and the inner products of its rows to within a known error.</summary>
internal sealed class PanelProducts
{
    public const int Lanes = 8;

    private const long FractionMask = (1L << Factor.FractionBits) - 1;
    private const long MostWhole = 1L << 30;
    private const long MostSquaredLength = MostWhole * MostWhole;

    // Eight rows at a time, column after column, so that one vector holds one column of such a strip.
    private readonly long[] values;
    private readonly int width;

    private PanelProducts(int[] rows, int width)
    {
        Rows = rows;
        this.width = width;
        values = new long[(rows.Length + Lanes - 1) / Lanes * Lanes * width];
    }

    public int[] Rows { get; }

    /// <summary>
    /// Bounds the errors in the products with one row. Each is rounded down once, and lacks the products of two
    /// fractions, which are below 1 for each column.
    /// </summary>
    public long RowError => Rows.Length * (width + 1L);

    /// <summary>
    /// Adds the squares of each row's whole parts to its squared length. Null if the panel is malformed, or makes a row
    /// too long.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PanelProducts? Of(Panel proposed, long[] squaredLengths)
    {
        var (rows, width, source) = proposed with { Rows = [.. proposed.Rows] };
        if (width < 1 || width > Math.Min(rows.Length, Factor.MostWidth) || source.Length < (long)rows.Length * width)
            return null;
        var panel = new PanelProducts(rows, width);
        for (int strip = 0; strip < rows.Length; strip += Lanes)
        {
            int end = Math.Min(strip + Lanes, rows.Length);
            for (int k = 0; k < width && k < end; k++)
            {
                int first = Math.Max(strip, k);
                var column = source.AsSpan((k * rows.Length) + first, end - first);
                column.CopyTo(panel.values.AsSpan(panel.Start(first) + (k * Lanes)));
            }

            var squares = panel.Squares(strip);
            for (int place = strip; place < end; place++)
            {
                bool isInOrder = rows[place] > (place == 0 ? -1 : rows[place - 1]);
                if (!isInOrder || rows[place] >= squaredLengths.Length)
                    return null;
                if ((squaredLengths[rows[place]] += squares[place - strip]) > MostSquaredLength)
                    return null;
            }
        }

        return panel;
    }

    /// <summary>Adds the product of rows i ≥ j to <c>block[(i − first)·stride + j]</c>, for i up to the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(long[] block, int first, int end, int stride)
    {
        var (firstPlace, endPlace) = (PlaceOf(first), PlaceOf(end));
        for (int strip = 0; strip < endPlace; strip += Lanes)
        {
            var columns = Rows.AsSpan(strip, Math.Min(Lanes, Rows.Length - strip));
            bool areAdjacent = columns[^1] - columns[0] == columns.Length - 1;
            for (int place = Math.Max(firstPlace, strip); place < endPlace; place++)
            {
                var isLower = Vector512.LessThanOrEqual(Vector512<long>.Indices, Vector512.Create<long>(place - strip));
                var products = Products(strip, place) & isLower;
                var row = block.AsSpan((Rows[place] - first) * stride, stride);
                if (areAdjacent)
                    (Vector512.Create<long>(row[columns[0]..]) + products).CopyTo(row[columns[0]..]);
                for (int lane = 0; !areAdjacent && lane < columns.Length; lane++)
                    row[columns[lane]] += products[lane];
            }
        }
    }

    private int PlaceOf(int row) => Array.BinarySearch(Rows, row) is var found && found >= 0 ? found : ~found;

    private int Start(int place) => ((place & -Lanes) * width) + (place & (Lanes - 1));

    // The strip's later columns are 0.
    private ReadOnlySpan<Vector512<long>> Columns(int strip) => MemoryMarshal.Cast<long, Vector512<long>>(
        values.AsSpan(Start(strip), Math.Min(width, strip + Lanes) * Lanes));

    // Whole parts and sums stop just above their limits, so nothing overflows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<long> Squares(int strip)
    {
        Vector512<long> sums = default;
        foreach (var column in Columns(strip))
        {
            var whole = Vector512.Min(Vector512.Abs(column >> Factor.FractionBits), Vector512.Create(MostWhole + 1));
            sums = Vector512.Min(sums + (whole * whole), Vector512.Create(MostSquaredLength + 1));
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<long> Products(int strip, int place)
    {
        Vector512<long> high = default, middle = default;
        int at = Start(place);
        foreach (var column in Columns(strip))
        {
            var own = Vector512.Create(values[at]);
            var (whole, ownWhole) = (column >> Factor.FractionBits, own >> Factor.FractionBits);
            var mask = Vector512.Create(FractionMask);
            high += whole * ownWhole;
            middle += (whole * (own & mask)) + ((column & mask) * ownWhole);
            at += Lanes;
        }

        return high + (middle >> Factor.FractionBits);
    }
}
