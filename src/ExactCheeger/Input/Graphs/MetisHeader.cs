using ExactCheeger.Input.Detection;

namespace ExactCheeger.Input.Graphs;

/// <summary>
/// The first line of a METIS file, <c>n m [fmt [ncon]]</c>. The three digits of fmt say whether a vertex's line starts
/// with its size, then with ncon weights of its own, and whether a weight follows each neighbour.
/// </summary>
/// <param name="Vertices">n.</param>
/// <param name="Edges">m.</param>
/// <param name="Skipped">The fields before the first neighbour on a vertex's line.</param>
/// <param name="Stride">The fields for each neighbour: 2 with edge weights, and otherwise 1.</param>
internal sealed record MetisHeader(long Vertices, long Edges, int Skipped, int Stride)
{
    public static MetisHeader? From(string[] cells)
    {
        var row = new SampleRow(0, cells);
        long code = row.Width > 2 ? row.Whole(2) : 0;
        long ownWeights = row.Width > 3 ? row.Whole(3) : 0;
        if (row.Width > 4 || row.Whole(0) < 0 || row.Whole(1) < 0)
            return null;
        if (code is not (0 or 1 or 10 or 11 or 100 or 101 or 110 or 111) || ownWeights is < 0 or > 1000)
            return null;

        long sizeFields = code / 100;
        long vertexWeightFields = code / 10 % 10 * Math.Max(1, ownWeights);
        long edgeWeightFields = code % 10;
        return new(row.Whole(0), row.Whole(1), (int)(sizeFields + vertexWeightFields), (int)(1 + edgeWeightFields));
    }

    public bool Fits(int width) => width >= Skipped && (width - Skipped) % Stride == 0;

    /// <summary>
    /// Counts the arcs that the first lines list, and those among them whose reverse is listed too. Null if the lines
    /// contradict METIS with vertices that count from <paramref name="first"/>.
    /// </summary>
    public (int Arcs, int Mirrored)? CountArcs(List<SampleRow> body, int first)
    {
        HashSet<(long From, long To)> arcs = [];
        int count = 0;
        int seen = body.FindLastIndex(row => row.Width > 0) + 1;
        foreach (var (index, row) in body.Take(seen).Index())
        {
            if (index >= Vertices || !Fits(row.Width))
                return null;
            for (int field = Skipped; field < row.Width; field += Stride, count++)
            {
                long neighbour = row.Whole(field) - first;
                if (neighbour < 0 || neighbour >= Vertices || neighbour == index)
                    return null;
                arcs.Add((index, neighbour));
            }
        }

        // The reverse of an arc can be looked for only if the line of its head is in the sample.
        var checkable = arcs.Where(arc => arc.To < seen).ToList();
        return checkable.TrueForAll(arc => arcs.Contains((arc.To, arc.From))) ? (count, checkable.Count) : null;
    }
}
