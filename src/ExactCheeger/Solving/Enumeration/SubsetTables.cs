using System.Numerics;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Solving.Enumeration;

/// <summary>
/// Optimal vectors of a tiny graph with an edge, in microseconds. With the weight inside every vertex set tabulated,
/// a cut costs two look-ups, and most supports are dismissed without visiting their cuts.
/// </summary>
internal sealed class SubsetTables(Graph graph, IReadOnlyCollection<Quantity> wanted) : IIntegerKernel<sbyte[]?[]>
{
    public const int MostVertices = 12;

    /// <summary>An optimal vector for h_max and for each wanted quantity, indexed by quantity.</summary>
    public static sbyte[]?[] Solve(Graph graph, IReadOnlyCollection<Quantity> wanted) =>
        IntegerWidth.Run(2 * graph.Volume * graph.Volume, new SubsetTables(graph, wanted));

    public sbyte[]?[] Run<T>()
        where T : struct, IBinaryInteger<T>, ISignedNumber<T>
    {
        var tables = new Tables<T>(graph);
        var best = new sbyte[]?[(int)Quantity.Cheeger + 1];
        var (maxCut, plus) = tables.BestSplit(tables.All);
        best[(int)Quantity.HMax] = Vector(tables.All, plus);
        if (wanted.Contains(Quantity.HPlus) || wanted.Contains(Quantity.HHatPlus))
        {
            var (plain, modified) = tables.BestSupports(maxCut, plus);
            best[(int)Quantity.HPlus] = Vector(plain.Support, plain.Plus);
            best[(int)Quantity.HHatPlus] = Vector(modified.Support, modified.Plus);
        }

        if (wanted.Contains(Quantity.Cheeger))
            best[(int)Quantity.Cheeger] = Vector(tables.All, tables.SparsestSide());
        return best;
    }

    private sbyte[] Vector(int support, int plus)
    {
        var x = new sbyte[graph.VertexCount];
        for (int v = 0; v < x.Length; v++)
            x[v] = (sbyte)((2 * ((plus >> v) & 1)) - ((support >> v) & 1));
        return x;
    }

    private readonly record struct Best<T>(T Top, T Bottom, int Support, int Plus)
        where T : struct, IBinaryInteger<T>
    {
        public bool IsBelow(T top, T bottom) => Top * bottom < top * Bottom;
    }

    private readonly struct Tables<T>
        where T : struct, IBinaryInteger<T>
    {
        // Σw and Σ|w| over the edges inside each set.
        private readonly T[] signedInside;
        private readonly T[] inside;

        public Tables(Graph graph)
        {
            All = (1 << graph.VertexCount) - 1;
            signedInside = SumsInside(graph, graph.Weights.As<T>());
            inside = graph.Weights.ArePositive
                ? signedInside
                : SumsInside(graph, Array.ConvertAll(graph.Weights.As<T>(), T.Abs));
        }

        public int All { get; }

        /// <summary>The maximum cut C inside a set, and the side of it that holds the set's lowest vertex.</summary>
        public (T Cut, int Plus) BestSplit(int support)
        {
            var sums = signedInside;
            int others = support & (support - 1);
            int bestMinus = 0;
            var least = sums[support];
            for (int minus = others; minus != 0; minus = (minus - 1) & others)
            {
                var uncut = sums[minus] + sums[support ^ minus];
                if (uncut < least)
                    (least, bestMinus) = (uncut, minus);
            }

            var positive = (inside[support] + sums[support]) >> 1;
            return (positive - least, support ^ bestMinus);
        }

        /// <summary>
        /// The maxima of r = 2C/(2·within + X) and r̂ = (2C + X)/(2·within + 2X), where X is the support's boundary.
        /// </summary>
        public (Best<T> Plain, Best<T> Modified) BestSupports(T maxCut, int maxCutSide)
        {
            var total = inside[All];
            Best<T> plain = new(maxCut, total, All, maxCutSide);
            var modified = plain;
            for (int support = All - 1; support > 0; support--)
            {
                T within = inside[support];
                T rest = inside[All ^ support];
                T boundary = total - within - rest;
                T volume = within + within + boundary;
                T touched = volume + boundary;

                // An upper bound on 2C. Placing the other vertices greedily would add half of all other edges to C, and
                // the sum cannot exceed the maximum cut.
                var doubled = T.Min(within + within, maxCut + maxCut - boundary - rest);
                if (!plain.IsBelow(doubled, volume) && !modified.IsBelow(doubled + boundary, touched))
                    continue;
                var (cut, plus) = BestSplit(support);
                if (plain.IsBelow(cut + cut, volume))
                    plain = new(cut + cut, volume, support, plus);
                if (modified.IsBelow(cut + cut + boundary, touched))
                    modified = new(cut + cut + boundary, touched, support, plus);
            }

            return (plain, modified);
        }

        /// <summary>One side of the sparsest cut: it maximises the smaller volume over the cut's weight.</summary>
        public int SparsestSide()
        {
            Best<T> best = new(T.Zero, T.One, All, 0);
            for (int side = 1; side < All; side += 2)
            {
                var cut = inside[All] - inside[side] - inside[All ^ side];
                var smaller = (T.Min(inside[side], inside[All ^ side]) << 1) + cut;
                if (best.IsBelow(smaller, cut))
                    best = new(smaller, cut, All, side);
            }

            return best.Plus;
        }

        // By inclusion and exclusion: a set whose two highest vertices are u < v has the edges of the set without u,
        // those of the set without v, and the edge u–v if there is one.
        private static T[] SumsInside(Graph graph, T[] weights)
        {
            int n = graph.VertexCount;
            var matrix = new T[n * n];
            for (int e = 0; e < weights.Length; e++)
                matrix[(graph.Heads[e] * n) + graph.Tails[e]] = weights[e];
            var sums = new T[1 << n];
            for (int v = 1; v < n; v++)
            {
                for (int u = 0; u < v; u++)
                {
                    int high = 1 << v;
                    int low = 1 << u;
                    T weight = matrix[(v * n) + u];
                    for (int lower = 0; lower < low; lower++)
                        sums[high | low | lower] = sums[high | lower] + sums[low | lower] - sums[lower] + weight;
                }
            }

            return sums;
        }
    }
}
