using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// The Goemans–Williamson relaxation in doubles, on a graph without isolated vertices, by the mixing method of Wang,
/// Chang and Kolter with momentum. Each vertex has a unit vector. In turn, each moves to oppose the weighted sum of its
/// neighbours' vectors (the gradient), and momentum carries it a little beyond.
/// </summary>
internal sealed class LowRankSdp
{
    private const int Lanes = 8;
    private const int Block = 2 * Lanes;
    private const int MostSweeps = 20_000;
    private const int LeastSweeps = 200;
    private const long MostEffort = 1_500_000_000;

    // The number of 512-bit vectors in a row.
    private readonly int width;
    private readonly AlignedArray<double> vectors;
    private Adjacency rows;

    // wᵢⱼ/dᵢ for each slot of the adjacency lists.
    private double[] pulls;

    /// <summary>Starts from random vectors of at most this many dimensions, and no weights.</summary>
    public LowRankSdp(Adjacency rows, int mostRank, ulong seed)
        : this(rows, new double[rows.Edge.Length], Math.Min(rows.Start.Length - 1, mostRank))
    {
        var random = new SeededRandom(seed);
        for (int v = 0; v < GradientNorms.Length; v++)
        {
            foreach (ref double entry in Row(v))
                entry = random.NextDouble() - 0.5;
            double length = Math.Sqrt(Product(v, v));
            foreach (ref double entry in Row(v))
                entry /= length;
        }
    }

    private LowRankSdp(Adjacency rows, double[] pulls, int rank)
    {
        this.rows = rows;
        this.pulls = pulls;
        Rank = rank;
        GradientNorms = new double[rows.Start.Length - 1];
        width = (Rank + Block - 1) / Block * 2;
        vectors = new(checked(GradientNorms.Length * width * Lanes));
    }

    public int Rank { get; }

    /// <summary>The effort of one sweep.</summary>
    public long SweepEffort => (pulls.Length + (6L * GradientNorms.Length)) * width;

    /// <summary>|gᵢ|, where gᵢ = Σⱼ wᵢⱼvⱼ/dᵢ.</summary>
    public double[] GradientNorms { get; }

    /// <summary>The root mean square length of gᵢ + |gᵢ|·vᵢ, which is zero when every vᵢ opposes gᵢ.</summary>
    public double Residual { get; private set; } = 1;

    /// <summary>
    /// Sweeps until the residual is below the tolerance, a fixed number of operations is spent, or the work is stopped.
    /// </summary>
    public static LowRankSdp Solve(Graph graph, double tolerance, Work work)
    {
        // An optimum has rank below √(2n), and on sparse graphs far below. Small graphs get full rank, which rounding
        // to fractions needs, and huge ones what memory allows.
        int rank = graph.VertexCount switch { <= 2500 => 32, <= 200_000 => 48, _ => 16 };
        var rows = graph.Adjacency;
        var sdp = new LowRankSdp(rows, rank, work.Seed);
        foreach (var (v, degree) in graph.Degrees<BigInteger>().Index())
        {
            for (int slot = rows.Start[v]; slot < rows.Start[v + 1]; slot++)
                sdp.pulls[slot] = Exact.Quotient(graph.Weights[rows.Edge[slot]], degree);
        }

        sdp.Converge(tolerance, Math.Clamp(MostEffort / sdp.SweepEffort, LeastSweeps, MostSweeps), work);
        return sdp;
    }

    public void Converge(double tolerance, long sweeps, Work work)
    {
        Residual = 1;
        for (int sweep = 0; sweep < sweeps && Residual > tolerance && !work.IsStopped; sweep++)
        {
            if (sweep % 256 == 255)
                work.Progress?.Invoke($"solving the relaxation, residual {Residual:0e0}");

            // Momentum grows to speed up the slowly converging components, and falls again in the last sweeps to damp
            // the oscillation that it causes in the fast ones.
            Sweep(1 - Math.Max(12.0 / (sweep + 40), 8.0 / (sweeps - sweep + 16)));
        }
    }

    /// <summary>The ratios 1 + |gᵢ|, rounded. At the optimum they are the dual solution.</summary>
    public Rational[] Ratios() => Array.ConvertAll(
        GradientNorms, norm => new Rational((long)((1 + norm) * (double)Rounding.Scale), Rounding.Scale));

    /// <summary>Goes on with other edges and weights. The degrees only scale the gradients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Couple(Adjacency adjacency, double[] weights, double[] degrees)
    {
        pulls = adjacency == rows ? pulls : new double[adjacency.Edge.Length];
        rows = adjacency;
        for (int v = 0; v < degrees.Length; v++)
        {
            double reciprocal = 1 / degrees[v];
            for (int slot = rows.Start[v]; slot < rows.Start[v + 1]; slot++)
                pulls[slot] = weights[rows.Edge[slot]] * reciprocal;
        }
    }

    public LowRankSdp Copy()
    {
        var copy = new LowRankSdp(rows, [.. pulls], Rank);
        vectors.Span.CopyTo(copy.vectors.Span);
        GradientNorms.CopyTo(copy.GradientNorms, 0);
        return copy;
    }

    /// <summary>
    /// The vectors on a smaller graph, in which each vertex is a sign times its image. It has no weights.
    /// </summary>
    public LowRankSdp Image(Adjacency smaller, int[] images, sbyte[] signs)
    {
        var image = new LowRankSdp(smaller, new double[smaller.Edge.Length], Rank);
        for (int v = 0; v < images.Length; v++)
        {
            for (int k = 0; k < Rank; k++)
                image.Row(images[v])[k] = signs[v] * Row(v)[k];
        }

        return image;
    }

    public Span<double> Row(int vertex) => vectors.Span.Slice(vertex * width * Lanes, Rank);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Product(int a, int b)
    {
        var all = vectors.Vectors;
        var sum = Vector512<double>.Zero;
        for (int k = 0; k < width; k++)
            sum += all[(a * width) + k] * all[(b * width) + k];
        return Vector512.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(double momentum)
    {
        var start = rows.Start;
        var neighbours = rows.Neighbour;
        ref var all = ref MemoryMarshal.GetReference(vectors.Vectors);

        // The negative gradient at one vertex.
        Span<Vector512<double>> descent = stackalloc Vector512<double>[width];
        double residuals = 0;
        for (int v = 0; v < GradientNorms.Length; v++)
        {
            var squares = Vector512<double>.Zero;
            for (int k = 0; k < descent.Length; k += 2)
            {
                Vector512<double> low = default, high = default;
                for (int slot = start[v]; slot < start[v + 1]; slot++)
                {
                    ref var other = ref Unsafe.Add(ref all, (neighbours[slot] * descent.Length) + k);
                    low -= other * pulls[slot];
                    high -= Unsafe.Add(ref other, 1) * pulls[slot];
                }

                descent[k] = low;
                descent[k + 1] = high;
                squares = squares + (low * low) + (high * high);
            }

            double length = Math.Sqrt(Vector512.Sum(squares));
            GradientNorms[v] = length;
            if (length < 1e-100)
                continue;
            var own = MemoryMarshal.CreateSpan(ref Unsafe.Add(ref all, v * descent.Length), descent.Length);
            Vector512<double> stepSquares = default, ownSquares = default;
            double reciprocal = 1 / length;
            for (int k = 0; k < descent.Length; k++)
            {
                var step = (descent[k] * reciprocal) - own[k];
                own[k] += step * (1 + momentum);
                stepSquares += step * step;
                ownSquares += own[k] * own[k];
            }

            residuals += length * length * Vector512.Sum(stepSquares);
            reciprocal = 1 / Math.Sqrt(Vector512.Sum(ownSquares));
            for (int k = 0; k < descent.Length; k++)
                own[k] *= reciprocal;
        }

        Residual = Math.Sqrt(residuals / GradientNorms.Length);
    }
}
