using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>
/// Right-looking supernodal Cholesky factorisation in doubles, of symmetric matrices with a graph's pattern. Each
/// entry takes its updates in the same order on any number of threads.
/// </summary>
internal sealed class SparseCholesky
{
    private const int PanelWidth = 96;

    // The inner kernel computes Strip rows by TileColumns columns. It takes three vectors of rows at a time, which
    // divides Strip at every vector width up to 512 bits.
    private const int Strip = 24;
    private const int TileColumns = 4;

    // Fewer multiplications than this take less time than starting a thread.
    private const long ParallelWork = 4_000_000;

    private readonly Graph graph;
    private readonly int[] position;
    private readonly List<Panel> panels = [];
    private readonly Panel[] panelOf;
    private readonly double[] packed;

    private SparseCholesky(Graph graph, List<Supernode> supernodes)
    {
        this.graph = graph;
        position = new int[graph.VertexCount];
        panelOf = new Panel[graph.VertexCount];
        int next = 0;
        foreach (int vertex in supernodes.SelectMany(supernode => supernode.Vertices.Take(supernode.Width)))
            position[vertex] = next++;
        foreach (var (vertices, width) in supernodes)
        {
            var rows = Array.ConvertAll(vertices, vertex => position[vertex]);
            Array.Sort(rows);
            for (int first = 0; first < width; first += PanelWidth)
            {
                panels.Add(new(rows[first..], Math.Min(PanelWidth, width - first)));
                Array.Fill(panelOf, panels[^1], rows[first], panels[^1].Width);
            }
        }

        packed = new double[panels.Max(panel => (panel.Rows.Length + Strip) * panel.Width)];
    }

    /// <summary>The row of the factor that belongs to each vertex.</summary>
    public int[] Positions => position;

    /// <summary>The lower triangular factor that was last completed, some columns at a time.</summary>
    public IEnumerable<(int[] Rows, int Width, double[] Values)> Columns =>
        panels.Select(panel => (panel.Rows, panel.Width, panel.Values));

    /// <summary>Null if the factor would exceed <see cref="Work.MostBytes"/>, or the work is stopped.</summary>
    public static SparseCholesky? Plan(Graph graph, Work work)
    {
        var supernodes = MinimumDegree.Order(graph, work.MostBytes / sizeof(double), work);
        return supernodes is null ? null : new(graph, supernodes);
    }

    /// <summary>
    /// Whether every pivot is positive, for the matrix with these entries at the vertices and edges. False if stopped.
    /// </summary>
    public bool Completes(double[] diagonal, double[] atEdges, Work work)
    {
        panels.ForEach(panel => Array.Clear(panel.Values));
        for (int v = 0; v < diagonal.Length; v++)
            Entry(position[v], position[v]) = diagonal[v];
        for (int e = 0; e < atEdges.Length; e++)
        {
            int a = position[graph.Tails[e]];
            int b = position[graph.Heads[e]];
            Entry(Math.Max(a, b), Math.Min(a, b)) = atEdges[e];
        }

        foreach (var panel in panels)
        {
            if (work.IsStopped || !Factorise(panel))
                return false;
            UpdateLaterPanels(panel, work.Threads);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Factorise(Panel panel)
    {
        int height = panel.Rows.Length;
        for (int j = 0; j < panel.Width; j++)
        {
            var column = panel.Values.AsSpan((j * height) + j, height - j);
            for (int k = 0; k < j; k++)
            {
                var earlier = panel.Values.AsSpan((k * height) + j, height - j);
                var multiple = Vector.Create(-earlier[0]);
                int i = 0;
                for (; i <= column.Length - Vector<double>.Count; i += Vector<double>.Count)
                {
                    ref double entry = ref column[i];
                    var term = Vector.LoadUnsafe(ref earlier[i]);
                    Vector.MultiplyAddEstimate(multiple, term, Vector.LoadUnsafe(ref entry)).StoreUnsafe(ref entry);
                }

                for (; i < column.Length; i++)
                    column[i] -= earlier[0] * earlier[i];
            }

            // An overflow anywhere reaches a later pivot as −∞ or NaN, and both fail here.
            if (column[0] is not > 0)
                return false;
            double reciprocal = 1 / Math.Sqrt(column[0]);
            foreach (ref double entry in column)
                entry *= reciprocal;
        }

        return true;
    }

    // The products of a strip of rows with four other rows, kept in twelve registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyTile(ref double strip, ref double fourRows, int depth, ref double tile)
    {
        nuint lanes = (nuint)Vector<double>.Count;
        for (nuint first = 0; first < Strip; first += 3 * lanes)
        {
            Vector<double> a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
            Vector<double> c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
            for (nuint k = 0; k < (nuint)depth * Strip; k += Strip)
            {
                ref double rows = ref Unsafe.Add(ref strip, k + first);
                ref double factors = ref Unsafe.Add(ref fourRows, k);
                var r0 = Vector.LoadUnsafe(ref rows);
                var r1 = Vector.LoadUnsafe(ref rows, lanes);
                var r2 = Vector.LoadUnsafe(ref rows, 2 * lanes);
                Accumulate(factors, r0, r1, r2, ref a0, ref a1, ref a2);
                Accumulate(Unsafe.Add(ref factors, 1), r0, r1, r2, ref b0, ref b1, ref b2);
                Accumulate(Unsafe.Add(ref factors, 2), r0, r1, r2, ref c0, ref c1, ref c2);
                Accumulate(Unsafe.Add(ref factors, 3), r0, r1, r2, ref d0, ref d1, ref d2);
            }

            Store(a0, a1, a2, ref Unsafe.Add(ref tile, first));
            Store(b0, b1, b2, ref Unsafe.Add(ref tile, first + Strip));
            Store(c0, c1, c2, ref Unsafe.Add(ref tile, first + (2 * Strip)));
            Store(d0, d1, d2, ref Unsafe.Add(ref tile, first + (3 * Strip)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        double factor,
        Vector<double> r0, Vector<double> r1, Vector<double> r2,
        ref Vector<double> s0, ref Vector<double> s1, ref Vector<double> s2)
    {
        var multiple = Vector.Create(factor);
        s0 = Vector.MultiplyAddEstimate(multiple, r0, s0);
        s1 = Vector.MultiplyAddEstimate(multiple, r1, s1);
        s2 = Vector.MultiplyAddEstimate(multiple, r2, s2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> s0, Vector<double> s1, Vector<double> s2, ref double target)
    {
        s0.StoreUnsafe(ref target);
        s1.StoreUnsafe(ref target, (nuint)Vector<double>.Count);
        s2.StoreUnsafe(ref target, 2 * (nuint)Vector<double>.Count);
    }

    private ref double Entry(int row, int column)
    {
        var panel = panelOf[column];
        int place = panel.Rows.AsSpan().BinarySearch(row);
        if (place < 0)
            throw new InvalidOperationException("The factor's pattern lacks an entry of the matrix.");
        return ref panel.Values[panel.ColumnStart(column) + place];
    }

    // Packs the rows below the panel strip by strip, then updates each later panel that they touch, in parallel.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateLaterPanels(Panel source, int threads)
    {
        int width = source.Width;
        int below = source.Rows.Length - width;
        var firsts = new List<int>();
        for (int i = 0; i < below; i++)
        {
            for (int k = 0; k < width; k++)
                packed[Packed(i, width) + (k * Strip)] = source.Values[(k * source.Rows.Length) + width + i];
            if (panelOf[source.Rows[width + i]] != panelOf[source.Rows[width + i - 1]])
                firsts.Add(i);
        }

        firsts.Add(below);
        int useful = (int)Math.Clamp((long)below * below * width / (2 * ParallelWork), 1, threads);
        Workers.For(firsts.Count - 1, useful, target => Update(source, firsts[target], firsts[target + 1]));
    }

    private static int Packed(int row, int width) => (row / Strip * Strip * width) + (row % Strip);

    // Subtracts the source's outer product from one later panel: the columns named by source rows first to end − 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(Panel source, int first, int end)
    {
        ReadOnlySpan<int> rows = source.Rows.AsSpan(source.Width);
        var target = panelOf[rows[first]];
        Span<double> tile = stackalloc double[TileColumns * Strip];
        Span<int> places = stackalloc int[Strip];
        for (int top = first / Strip * Strip, place = 0; top < rows.Length; top += Strip)
        {
            int bottom = Math.Min(top + Strip, rows.Length);

            // Finds each row's place in the target. Should the target's pattern lack a row, the index throws.
            for (int i = Math.Max(top, first); i < bottom; i++)
            {
                while (target.Rows[place] != rows[i])
                    place++;
                places[i - top] = place;
            }

            for (int left = first / TileColumns * TileColumns; left < Math.Min(end, bottom); left += TileColumns)
            {
                ref double strip = ref packed[Packed(top, source.Width)];
                ref double fourRows = ref packed[Packed(left, source.Width)];
                MultiplyTile(ref strip, ref fourRows, source.Width, ref tile[0]);
                for (int j = Math.Max(left, first); j < Math.Min(left + TileColumns, end); j++)
                {
                    var column = target.Values.AsSpan(target.ColumnStart(rows[j]));
                    var products = tile.Slice((j - left) * Strip, bottom - top);
                    for (int i = Math.Max(0, j - top); i < products.Length; i++)
                        column[places[i]] -= products[i];
                }
            }
        }
    }

    /// <summary>
    /// Consecutive columns, stored one after another over the same ascending rows. The diagonal block comes first.
    /// </summary>
    private sealed class Panel(int[] rows, int width)
    {
        public int[] Rows => rows;

        public int Width => width;

        public double[] Values { get; } = new double[rows.Length * width];

        public int ColumnStart(int column) => (column - rows[0]) * rows.Length;
    }
}
