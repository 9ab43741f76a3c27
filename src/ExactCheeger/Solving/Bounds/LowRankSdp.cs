using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Bounds;

/// <summary>
/// The Goemans–Williamson relaxation in doubles, on a graph without isolated vertices: a unit vector for each vertex, which in turn moves
/// to oppose the weighted sum of its neighbours, and a little beyond. This is the mixing method of Wang, Chang and Kolter with momentum.
/// </summary>
internal sealed class LowRankSdp
{
    private const int Lanes = 8;
    private const int Block = 2 * Lanes;
    private const int MostSweeps = 20_000;
    private const int LeastSweeps = 200;
    private const long MostWork = 1_500_000_000;

    private readonly Graph graph;
    private readonly int width;
    private readonly double[] shares;
    private readonly AlignedArray<double> vectors;

    private LowRankSdp(Graph graph, ulong seed)
    {
        // An optimum has rank below √(2n), and on sparse graphs far below. Small graphs get full rank, which rounding to fractions needs,
        // and huge ones what memory allows.
        int n = graph.VertexCount;
        (this.graph, Rank, Pulls) = (graph, Math.Min(n, n switch { <= 2500 => 32, <= 200_000 => 48, _ => 16 }), new double[n]);
        width = (Rank + Block - 1) / Block * 2;
        vectors = new(checked(n * width * Lanes));
        var (rows, degrees, random) = (graph.Adjacency, graph.Degrees<BigInteger>(), new SeededRandom(seed));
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

    /// <summary>|Σⱼ wᵢⱼvⱼ|/dᵢ. At the optimum, the ratios 1 + pull are the dual solution.</summary>
    public double[] Pulls { get; }

    /// <summary>The root mean square of the part of the pulls that the vectors do not oppose yet.</summary>
    public double Residual { get; private set; } = 1;

    /// <summary>Sweeps until the residual is below the tolerance, a fixed count of work is spent, or the work is stopped.</summary>
    public static LowRankSdp Solve(Graph graph, double tolerance, Work work)
    {
        var sdp = new LowRankSdp(graph, work.Seed);
        long sweeps = Math.Clamp(MostWork / ((sdp.shares.Length + (6L * graph.VertexCount)) * sdp.width), LeastSweeps, MostSweeps);
        for (int sweep = 0; sweep < sweeps && sdp.Residual > tolerance && !work.IsStopped; sweep++)
        {
            if (sweep % 256 == 255)
                work.Progress?.Invoke($"solving the relaxation, residual {sdp.Residual:0e0}");

            // Growing momentum reaches ever slower modes. The last sweeps damp the fast ones that it leaves ringing.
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
        var (start, neighbours) = (graph.Adjacency.Start, graph.Adjacency.Neighbour);
        ref var all = ref MemoryMarshal.GetReference(vectors.Vectors);
        Span<Vector512<double>> pull = stackalloc Vector512<double>[width];
        double residuals = 0;
        for (int v = 0; v < Pulls.Length; v++)
        {
            var squares = Vector512<double>.Zero;
            for (int k = 0; k < pull.Length; k += 2)
            {
                Vector512<double> low = default, high = default;
                for (int slot = start[v]; slot < start[v + 1]; slot++)
                {
                    ref var other = ref Unsafe.Add(ref all, (neighbours[slot] * pull.Length) + k);
                    (low, high) = (low - (other * shares[slot]), high - (Unsafe.Add(ref other, 1) * shares[slot]));
                }

                (pull[k], pull[k + 1], squares) = (low, high, squares + (low * low) + (high * high));
            }

            double length = Pulls[v] = Math.Sqrt(Vector512.Sum(squares));
            if (length < 1e-100)
                continue;
            var own = MemoryMarshal.CreateSpan(ref Unsafe.Add(ref all, v * pull.Length), pull.Length);
            Vector512<double> misses = default, moved = default;
            double reciprocal = 1 / length;
            for (int k = 0; k < pull.Length; k++)
            {
                var miss = (pull[k] * reciprocal) - own[k];
                own[k] += miss * (1 + momentum);
                (misses, moved) = (misses + (miss * miss), moved + (own[k] * own[k]));
            }

            residuals += length * length * Vector512.Sum(misses);
            reciprocal = 1 / Math.Sqrt(Vector512.Sum(moved));
            for (int k = 0; k < pull.Length; k++)
                own[k] *= reciprocal;
        }

        Residual = Math.Sqrt(residuals / Pulls.Length);
    }
}
