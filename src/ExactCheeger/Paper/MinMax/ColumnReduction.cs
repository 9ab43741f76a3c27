using System.Numerics;

namespace ExactCheeger.Paper.MinMax;

/// <summary>Gaussian elimination modulo 2 of sparse columns, one by one. A column's pivot is its last row.</summary>
internal sealed class ColumnReduction(int rowCount)
{
    private readonly Reduced?[] byPivot = new Reduced?[rowCount];

    // The column being reduced, a bit for each row. It is all zero between calls.
    private readonly ulong[] current = new ulong[(rowCount + 63) / 64];

    /// <summary>Which rows are pivots.</summary>
    public bool[] Pivots() => Array.ConvertAll(byPivot, column => column is not null);

    /// <summary>The columns that sum to zero, or null if this one is independent of the earlier ones.</summary>
    /// <param name="index">The column's number, above those of all earlier ones.</param>
    /// <param name="rows">Its entries. A row that comes twice cancels.</param>
    public List<int>? Add(int index, IEnumerable<int> rows)
    {
        int[] entries = [.. rows];
        Toggle(entries);
        List<Reduced> added = [];
        int pivot = LastRow(entries.DefaultIfEmpty(-1).Max());
        while (pivot >= 0 && byPivot[pivot] is { } earlier)
        {
            Toggle(earlier.Rows);
            added.Add(earlier);
            pivot = LastRow(pivot);
        }

        if (pivot < 0)
            return Summands(new(index, [], [.. added]));
        byPivot[pivot] = new(index, TakeRows(pivot), [.. added]);
        return null;
    }

    // A column adds only earlier ones, so going backwards meets each after everything that adds it.
    private List<int> Summands(Reduced last)
    {
        HashSet<Reduced> odd = [last];
        var backwards = byPivot.OfType<Reduced>().Append(last).OrderByDescending(column => column.Index);
        foreach (var summand in backwards.Where(odd.Contains).SelectMany(column => column.Added))
        {
            if (!odd.Remove(summand))
                odd.Add(summand);
        }

        return [.. odd.Select(column => column.Index).Order()];
    }

    private void Toggle(int[] rows)
    {
        foreach (int row in rows)
            current[row / 64] ^= 1UL << (row % 64);
    }

    // The last row that is set, or −1. None is set after the given one.
    private int LastRow(int atMost)
    {
        int word = current.AsSpan(0, (atMost + 64) / 64).LastIndexOfAnyExcept(0UL);
        return word < 0 ? -1 : (64 * word) + BitOperations.Log2(current[word]);
    }

    private int[] TakeRows(int pivot)
    {
        List<int> rows = [];
        for (int row = pivot; row >= 0; row = LastRow(row))
        {
            rows.Add(row);
            current[row / 64] ^= 1UL << (row % 64);
        }

        return [.. rows];
    }

    /// <summary>A column after the earlier ones in <paramref name="added"/> were added to it.</summary>
    private sealed class Reduced(int index, int[] rows, Reduced[] added)
    {
        public int Index => index;

        public int[] Rows => rows;

        public Reduced[] Added => added;
    }
}
