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

    /// <summary>Adds the squares of each row's whole parts to its squared length. Null if it is malformed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PanelProducts? Of(Panel proposed, Int128[] squaredLengths)
    {
        var (rows, width, source) = proposed with { Rows = [.. proposed.Rows] };
        if (width is < 1 or > Factor.MostWidth || source.Length != (long)rows.Length * width)
            return null;
        var panel = new PanelProducts(rows, width);
        for (int place = 0; place < rows.Length; place++)
        {
            long squared = 0;
            for (int k = 0, at = panel.Start(place); k <= place && k < width; k++, at += Lanes)
            {
                long whole = (panel.values[at] = source[(k * rows.Length) + place]) >> Factor.FractionBits;
                if (Math.Abs(whole) > MostWhole || (squared += whole * whole) > MostWhole * MostWhole)
                    return null;
            }

            if (rows[place] <= (place == 0 ? -1 : rows[place - 1]) || rows[place] >= squaredLengths.Length)
                return null;
            squaredLengths[rows[place]] += squared;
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<long> Products(int strip, int place)
    {
        int length = Math.Min(width, strip + Lanes) * Lanes;
        Vector512<long> high = default, middle = default;
        int at = Start(place);
        foreach (var column in MemoryMarshal.Cast<long, Vector512<long>>(values.AsSpan(Start(strip), length)))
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
