using System.Runtime.InteropServices;

namespace ExactCheeger.Numerics.Simplex;

/// <summary>
/// The inverse of a basis B in product form: one sparse elimination step for each column that was brought in.
/// A solve visits only the steps that meet a row which it has touched, so its cost does not grow with the size of B.
/// </summary>
internal sealed class BasisInverse(int rows)
{
    private readonly List<Step> steps = [];

    // For each row, the steps that pivot there, and the steps whose column has an entry there.
    private readonly List<int>[] pivoting = [.. Enumerable.Range(0, rows).Select(_ => new List<int>())];
    private readonly List<int>[] reading = [.. Enumerable.Range(0, rows).Select(_ => new List<int>())];

    // Scratch space, which is zero and false between calls.
    private readonly LpNumber[] dense = new LpNumber[rows];
    private readonly bool[] isTouched = new bool[rows];
    private readonly List<int> touched = [];
    private readonly List<bool> isDue = [];

    /// <summary>
    /// Forgets all steps and inverts the given columns afresh, which keeps the product short.
    /// Returns for each row the index of the column that now stands there.
    /// </summary>
    public int[] Invert(Entry[][] columns)
    {
        steps.Clear();
        isDue.Clear();
        for (int row = 0; row < rows; row++)
        {
            pivoting[row].Clear();
            reading[row].Clear();
        }

        var columnAt = new int[rows];
        Array.Fill(columnAt, -1);
        foreach (int spike in TakeTriangle(columns, columnAt))
        {
            var solved = Solve(columns[spike]);
            int row = Array.Find(solved, entry => columnAt[entry.Row] < 0).Row;
            Replace(row, solved);
            columnAt[row] = spike;
        }

        return columnAt;
    }

    /// <summary>Puts a column into the basis at a row, given what <see cref="Solve"/> made of it.</summary>
    public void Replace(int row, Entry[] solved)
    {
        LpNumber pivot = default;
        foreach (var entry in solved)
        {
            reading[entry.Row].Add(steps.Count);
            if (entry.Row == row)
                pivot = entry.Value;
        }

        pivoting[row].Add(steps.Count);
        steps.Add(new(row, pivot, solved));
        isDue.Add(false);
    }

    /// <summary>B⁻¹a, without its zeros.</summary>
    public Entry[] Solve(Entry[] column)
    {
        foreach (var (row, value) in column)
            Touch(row, pivoting) = value;
        var due = CollectionsMarshal.AsSpan(isDue);
        for (int k = 0; due[k..].IndexOf(true) is >= 0 and int skipped; k++)
        {
            k += skipped;
            var step = steps[k];
            if (dense[step.Row].IsZero)
                continue;
            var multiple = dense[step.Row] / step.Pivot;
            foreach (var (row, value) in step.Column)
                Touch(row, pivoting) -= multiple * value;
            dense[step.Row] = multiple;
        }

        return TakeResult();
    }

    /// <summary>cᵀB⁻¹, without its zeros.</summary>
    public Entry[] SolveTransposed(Entry[] costs)
    {
        foreach (var (row, value) in costs)
            Touch(row, reading) = value;
        var due = CollectionsMarshal.AsSpan(isDue);
        for (int k = due.Length; (k = due[..k].LastIndexOf(true)) >= 0;)
        {
            var step = steps[k];
            var sum = dense[step.Row];
            foreach (ref readonly var entry in step.Column.AsSpan())
            {
                if (!dense[entry.Row].IsZero && entry.Row != step.Row)
                    sum -= dense[entry.Row] * entry.Value;
            }

            if (!sum.IsZero || isTouched[step.Row])
                Touch(step.Row, reading) = sum / step.Pivot;
        }

        return TakeResult();
    }

    // Takes the triangular part of the basis, and returns the other columns. A column that is the last one left in some
    // row (a row singleton) becomes a step without fill, as no later column has an entry in that row. When there is no
    // such column, one is set aside as a spike. In a network basis that happens once for each cycle.
    private List<int> TakeTriangle(Entry[][] columns, int[] columnAt)
    {
        // While one column is left in a row, the exclusive or of the row's columns is that column.
        var count = new int[rows];
        var remaining = new int[rows];
        for (int j = 0; j < rows; j++)
        {
            foreach (var (row, _) in columns[j])
            {
                count[row]++;
                remaining[row] ^= j;
            }
        }

        var singletons = new Stack<int>(Enumerable.Range(0, rows).Where(row => count[row] == 1));
        var isTaken = new bool[rows];
        List<int> spikes = [];
        for (int next = 0; next < rows; next++)
        {
            while (singletons.TryPop(out int row))
            {
                if (count[row] == 0)
                    continue;
                columnAt[row] = remaining[row];
                Replace(row, columns[columnAt[row]]);
                Take(columnAt[row]);
            }

            if (isTaken[next])
                continue;
            spikes.Add(next);
            Take(next);
        }

        return spikes;

        void Take(int column)
        {
            isTaken[column] = true;
            foreach (var (row, _) in columns[column])
            {
                remaining[row] ^= column;
                if (--count[row] == 1)
                    singletons.Push(row);
            }
        }
    }

    private ref LpNumber Touch(int row, List<int>[] stepsAt)
    {
        if (!isTouched[row])
        {
            isTouched[row] = true;
            touched.Add(row);
            var due = CollectionsMarshal.AsSpan(isDue);
            foreach (int k in CollectionsMarshal.AsSpan(stepsAt[row]))
                due[k] = true;
        }

        return ref dense[row];
    }

    private Entry[] TakeResult()
    {
        int count = 0;
        foreach (int row in touched)
            count += dense[row].IsZero ? 0 : 1;
        var result = new Entry[count];
        count = 0;
        foreach (int row in touched)
        {
            if (!dense[row].IsZero)
                result[count++] = new(row, dense[row]);
            dense[row] = default;
            isTouched[row] = false;
        }

        touched.Clear();
        CollectionsMarshal.AsSpan(isDue).Clear();
        return result;
    }

    private readonly record struct Step(int Row, LpNumber Pivot, Entry[] Column);
}
