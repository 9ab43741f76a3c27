using System.Numerics;
using System.Runtime.CompilerServices;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Numerics.LinearAlgebra;

/// <summary>
/// M = 1 − D^(−1/2)·A·D^(−1/2) in doubles, with signed weights in A. An isolated vertex adds the eigenvalue 1, which
/// is below the largest.
/// </summary>
internal sealed class NormalizedLaplacian
{
    // Starting a thread pays from about this many entries.
    private const int EntriesPerThread = 400_000;
    private const int RowsPerTask = 1 << 14;

    private readonly Adjacency rows;
    private readonly double[] entries;

    public NormalizedLaplacian(Graph graph)
    {
        rows = graph.Adjacency;
        entries = graph.Volume <= long.MaxValue ? NarrowEntries(graph) : WideEntries(graph);
    }

    /// <summary>With any weights on the edges, and any positive numbers in place of the degrees.</summary>
    public NormalizedLaplacian(Adjacency rows, double[] weights, double[] degrees)
    {
        this.rows = rows;
        entries = Entries(rows, weights, degrees);
    }

    public int Order => rows.Start.Length - 1;

    /// <summary>y = M·x + keep·y. Each row is summed in one order, for any number of threads.</summary>
    public void MultiplyAdd(double[] x, double keep, double[] y, int threads)
    {
        threads = Math.Min(threads, entries.Length / EntriesPerThread);
        if (threads <= 1)
            MultiplyRows(x, keep, y, 0, Order);
        else
            Workers.For(((Order - 1) / RowsPerTask) + 1, threads, MultiplyBlock);

        void MultiplyBlock(int task) =>
            MultiplyRows(x, keep, y, task * RowsPerTask, Math.Min(Order, (task + 1) * RowsPerTask));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyRows(double[] x, double keep, double[] y, int from, int to)
    {
        var start = rows.Start;
        var neighbour = rows.Neighbour;
        var values = entries;
        for (int row = from, slot = start[from]; row < to; row++)
        {
            double sum = 0;
            for (int end = start[row + 1]; slot < end; slot++)
                sum += values[slot] * x[neighbour[slot]];
            y[row] = x[row] - sum + (keep * y[row]);
        }
    }

    private static double[] NarrowEntries(Graph graph) => Entries(
        graph.Adjacency,
        Array.ConvertAll(graph.Weights.As<long>(), weight => (double)weight),
        Array.ConvertAll(graph.Degrees<long>(), degree => (double)degree));

    private static double[] Entries(Adjacency rows, double[] weights, double[] degrees)
    {
        var entries = new double[rows.Edge.Length];
        var scale = Array.ConvertAll(degrees, degree => 1 / Math.Sqrt(degree));
        for (int row = 0; row < scale.Length; row++)
        {
            for (int slot = rows.Start[row]; slot < rows.Start[row + 1]; slot++)
                entries[slot] = weights[rows.Edge[slot]] * (scale[row] * scale[rows.Neighbour[slot]]);
        }

        return entries;
    }

    // The weights may lie beyond the range of doubles, but every w²/(dᵢ·dⱼ) is at most 1.
    private static double[] WideEntries(Graph graph)
    {
        var degrees = graph.Degrees<BigInteger>();
        return Array.ConvertAll(graph.Adjacency.Edge, e =>
        {
            var degreeProduct = degrees[graph.Tails[e]] * degrees[graph.Heads[e]];
            double square = Exact.Quotient(BigInteger.Pow(graph.Weights[e], 2), degreeProduct);
            return graph.Weights.Sign(e) * Math.Sqrt(square);
        });
    }
}
