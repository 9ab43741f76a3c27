using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Input.Building;

/// <summary>The weights of a file's self-loops, which may show that it holds a Laplacian.</summary>
internal sealed class Diagonal
{
    // A program that sums a row in floating point, and prints six digits, misses zero by about this much.
    private const double Tolerance = 1e-5;

    private readonly Dictionary<int, double> entries = [];

    public bool AreAllOne { get; private set; } = true;

    public void Add(int vertex, Rational weight)
    {
        entries[vertex] = entries.GetValueOrDefault(vertex) + weight.ToDouble();
        AreAllOne &= weight == 1;
    }

    /// <summary>Whether every row sums to zero, with the graph's weights off the diagonal.</summary>
    public bool Cancels(Graph graph)
    {
        // Most files have a stray loop or two, and are spared the sums.
        if (graph.EdgeCount == 0 || entries.Count < 2 || entries.Count < graph.VertexCount / 100)
            return false;
        var sums = new double[graph.VertexCount];
        var sizes = new double[graph.VertexCount];
        double unit = graph.Weights.Unit.ToDouble();
        foreach (var (vertex, entry) in entries)
            Count(vertex, entry);
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            double weight = unit * (double)graph.Weights[e];
            Count(graph.Tails[e], weight);
            Count(graph.Heads[e], weight);
        }

        return sums.Zip(sizes).All(row => double.IsFinite(row.Second) && Math.Abs(row.First) <= Tolerance * row.Second);

        void Count(int row, double entry)
        {
            sums[row] += entry;
            sizes[row] += Math.Abs(entry);
        }
    }
}
