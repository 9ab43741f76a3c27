using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;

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
    private const long MostWork = 1_500_000_000;

    private readonly Graph graph;

    // The number of 512-bit vectors in a row.
    private readonly int width;

    // wᵢⱼ/dᵢ for each slot of the adjacency lists.
    private readonly double[] shares;
    private readonly AlignedArray<double> vectors;

    private LowRankSdp(Graph graph, ulong seed)
    {
        this.graph = graph;
        int n = graph.VertexCount;
        GradientNorms = new double[n];

        // An optimum has rank below √(2n), and on sparse graphs far below. Small graphs get full rank, which rounding
        // to fractions needs, and huge ones what memory allows.
        Rank = Math.Min(n, n switch { <= 2500 => 32, <= 200_000 => 48, _ => 16 });
        width = (Rank + Block - 1) / Block * 2;
        vectors = new(checked(n * width * Lanes));
        var rows = graph.Adjacency;
        var degrees = graph.Degrees<BigInteger>();
        var random = new SeededRandom(seed);
        shares = new double[rows.Neighbour.Length];
        for (int v = 0; v < n; v++)
        {
            for (int slot = rows.Start[v]; slot < rows.Start[v + 1]; slot++)
                shares[slot] = Exact.Quotient(graph.Weights[rows.Edge[slot]], degrees[v]);
            foreach (ref double entry in Row(v))
                entry = random.NextDouble() - 0.5;
            double length = Math.Sqrt(Product(v, v));
            foreach (ref double entry in Row(v))
                entry /= length;
        }
    }

    public int Rank { get; }

    /// <summary>|gᵢ|, where gᵢ = Σⱼ wᵢⱼvⱼ/dᵢ. At the optimum, the ratios 1 + |gᵢ| are the dual solution.</summary>
    public double[] GradientNorms { get; }

    /// <summary>The root mean square length of gᵢ + |gᵢ|·vᵢ, which is zero when every vᵢ opposes gᵢ.</summary>
    public double Residual { get; private set; } = 1;

    /// <summary>
    /// Sweeps until the residual is below the tolerance, a fixed number of operations is spent, or the work is stopped.
    /// </summary>
    public static LowRankSdp Solve(Graph graph, double tolerance, Work work)
    {
        var sdp = new LowRankSdp(graph, work.Seed);
        long workPerSweep = (sdp.shares.Length + (6L * graph.VertexCount)) * sdp.width;
        long sweeps = Math.Clamp(MostWork / workPerSweep, LeastSweeps, MostSweeps);
        for (int sweep = 0; sweep < sweeps && sdp.Residual > tolerance && !work.IsStopped; sweep++)
        {
            if (sweep % 256 == 255)
                work.Progress?.Invoke($"solving the relaxation, residual {sdp.Residual:0e0}");

            // Momentum grows to speed up the slowly converging components, and falls again in the last sweeps to damp
            // the oscillation that it causes in the fast ones.
            sdp.Sweep(1 - Math.Max(12.0 / (sweep + 40), 8.0 / (sweeps - sweep + 16)));
        }

        return sdp;
    }

    public Span<double> Row(int vertex) => vectors.Span.Slice(vertex * width * Lanes, Rank);

    public double Product(int a, int b)
    {
        double sum = 0;
        for (int k = 0; k < Rank; k++)
            sum += Row(a)[k] * Row(b)[k];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double momentum)
    {
        var start = graph.Adjacency.Start;
        var neighbours = graph.Adjacency.Neighbour;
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
                    low -= other * shares[slot];
                    high -= Unsafe.Add(ref other, 1) * shares[slot];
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
