using System.Globalization;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Graphs;
using Rationals;

namespace ExactCheeger.Judging.Corpus;

/// <summary>
/// The choice of graphs for the corpus. Users cite rows by name, so graphs may be added here but never changed.
/// </summary>
internal static class CorpusGraphs
{
    private static readonly string[] QuickFamilies =
        ["cycle:5", "cycle:8", "cycle:11", "complete:5", "complete:8", "wheel:7", "petersen", "grid:3,4"];

    public static IEnumerable<CorpusGraph> All() => new[] { Small(), Families(), Weighted(), Random(), Traps() }
        .SelectMany(group => group)
        .Select(chosen => chosen with { Graph = chosen.Graph.NumberedFromOne() });

    private static CorpusGraph Choose(string group, string name, Graph graph, bool isQuick) =>
        new(name, graph, isQuick ? [group, CorpusGraph.Quick] : [group]);

    private static IEnumerable<int> Between(int first, int last) => Enumerable.Range(first, last - first + 1);

    private static IEnumerable<CorpusGraph> Small() =>
        from graph in Between(1, SmallGraphs.MostVertices).SelectMany(SmallGraphs.On)
        select Choose(CorpusGraph.Small, $"g6:{Graph6.Encode(graph)}", graph, graph.VertexCount is >= 2 and <= 4);

    private static IEnumerable<CorpusGraph> Families()
    {
        IEnumerable<(string Name, Graph Graph)> members =
        [
            .. Between(2, 12).Select(n => ($"path:{n}", NamedGraphs.Path(n))),
            .. Between(3, 16).Select(n => ($"cycle:{n}", NamedGraphs.Cycle(n))),
            .. Between(2, 14).Select(n => ($"complete:{n}", NamedGraphs.Complete(n))),
            .. Between(5, 14).Select(n => ($"wheel:{n}", Wheel(n))),
            .. Between(1, 5).SelectMany(a => Between(a, 6).Select(b => ($"bipartite:{a},{b}", Bipartite(a, b)))),
            .. Between(2, 4).SelectMany(a => Between(a, 5).Select(b => ($"grid:{a},{b}", Grid(a, b)))),
            .. Between(3, 5).Select(a => ($"torus:{a},{a}", Torus(a))),
            .. Between(2, 5).Select(d => ($"hypercube:{d}", Hypercube(d))),
            .. Between(3, 8).Select(k => ($"moebius:{2 * k}", MoebiusLadder(k))),
            .. Between(3, 7).Select(k => ($"barbell:{k}", Barbell(k))),
            .. Between(2, 6).Select(k => ($"friendship:{k}", Friendship(k))),
            .. ((int[])[13, 17]).Select(q => ($"paley:{q}", Paley(q))),
            ("petersen", NamedGraphs.Petersen()),
            ("karate", NamedGraphs.Karate()),
        ];
        return members
            .Select(member => Choose("family", member.Name, member.Graph, QuickFamilies.Contains(member.Name)));
    }

    private static Graph Wheel(int n) => Where(n, (u, v) => u == 0 || v == u + 1 || (u == 1 && v == n - 1));

    private static Graph Bipartite(int a, int b) => Where(a + b, (u, v) => u < a && v >= a);

    private static Graph Grid(int a, int b) => Where(a * b, (u, v) => v == u + a || (v == u + 1 && v % a > 0));

    private static Graph Torus(int a) =>
        Where(a * a, (u, v) => CyclicDistance(u / a, v / a, a) + CyclicDistance(u % a, v % a, a) == 1);

    private static Graph Hypercube(int d) => Where(1 << d, (u, v) => int.IsPow2(u ^ v));

    private static Graph MoebiusLadder(int k) => Where(2 * k, (u, v) => v - u == k || CyclicDistance(u, v, 2 * k) == 1);

    private static Graph Barbell(int k) => Where(2 * k, (u, v) => u / k == v / k || v == u + 1);

    private static Graph Friendship(int k) => Where((2 * k) + 1, (u, v) => u == 0 || (v == u + 1 && u % 2 == 1));

    private static Graph Paley(int q) => Where(q, (u, v) => Between(1, q - 1).Any(root => root * root % q == v - u));

    private static int CyclicDistance(int a, int b, int length) => Math.Min(Math.Abs(a - b), length - Math.Abs(a - b));

    // The graph whose edges are the pairs u < v that satisfy the condition.
    private static Graph Where(int n, Func<int, int, bool> joins) => Graph.FromEdges(
        n,
        from v in Enumerable.Range(0, n)
        from u in Enumerable.Range(0, v)
        where joins(u, v)
        select (u, v));

    // Thirds and sevenths stay out of the quick suite, because few readers take a weight written as a fraction.
    private static IEnumerable<CorpusGraph> Weighted() =>
    [
        .. Drawn("weighted", "weighted", [4, 5, 6, 7, 8, 10, 12], random => 1 + random.Next(9)),
        .. Drawn("signed", "spin-glass", [5, 6, 8, 12], random => (2 * random.Next(2)) - 1),
        .. Drawn("signed", "signed", [4, 5, 6, 7, 8, 11], Signed),
        .. Drawn("fractional", "tenths", [4, 6, 8], random => Exact.Ratio(1 + random.Next(29), 10)),
        .. Drawn("fractional", "signed-quarters", [5, 7, 9], random => Signed(random) / 4),
        .. Drawn("fractional", "fractions", [], random => Signed(random) / (1 + random.Next(7))),
    ];

    private static Rational Signed(SeededRandom random) => (1 + random.Next(9)) * (random.Next(3) == 0 ? -1 : 1);

    private static IEnumerable<CorpusGraph> Drawn(
        string tag, string kind, int[] quickSizes, Func<SeededRandom, Rational> weight) =>
        from n in (int[])[.. Between(4, 12), 16, 20]
        from seed in Between(1, n <= 12 ? 3 : 1)
        let random = SeededRandom.ForStream((ulong)n, seed + kind.Sum(letter => 16L * letter))
        let support = NamedGraphs.Random(n, n <= 6 ? 0.8 : 0.55, random.NextUInt64())
        let graph = Graph.FromWeightedEdges(n, support.Edges.Select(edge => (edge.U, edge.V, weight(random))))
        select Choose(tag, $"{kind}:{n},{seed}", graph, seed == 1 && quickSizes.Contains(n));

    private static IEnumerable<CorpusGraph> Random() =>
        from n in (int[])[.. Between(8, 16), 18, 20, 24, 28, 32, 36, 40]
        from density in Densities(n)
        let graph = NamedGraphs.Random(n, NumberParser.Parse(density).ToDouble(), 1)
        select Choose("random", $"random:{n},{density},1", graph, n <= 12 && density == "0.5");

    private static string[] Densities(int n) => n switch
    {
        <= 24 => ["0.2", "0.5", "0.8"],
        <= 28 => ["0.15", "0.5"],
        _ => ["0.1", "0.15"],
    };

    private static IEnumerable<CorpusGraph> Traps() =>
    [
        Trap("isolated-first", "Vertex 1 has no edge.", 4, "2 3, 2 4, 3 4"),
        Trap("isolated-last", "The last vertices appear only in the vertex count.", 6, "1 2, 1 3, 2 3"),
        Trap("isolated-between", "Vertices without edges lie between the others, and their degree is 0.",
            7, "1 3 2, 1 5 3, 3 5 4, 5 7 1"),
        Trap("triangle-and-edge", "Two components: hPlus is 1 and hMax is not.", 5, "1 2, 1 3, 2 3, 4 5"),
        Trap("three-components", "The component of vertex 1 is the lightest.",
            8, "1 2 1, 3 4 2, 3 5 3, 4 5 4, 6 7 5, 6 8 5, 7 8 5"),
        Trap("two-triangles", "The top eigenvalue of the normalized Laplacian has multiplicity 4.",
            6, "1 3, 1 5, 3 5, 2 4, 2 6, 4 6"),
        Trap("octahedron", "Connected, with a repeated top eigenvalue.", Where(6, (u, v) => v != u + 3)),
        Trap("two-bipartite", "The top eigenvalue 2 is repeated, once for each component.",
            7, "1 2, 2 3, 3 4, 1 4, 5 6, 6 7"),
        Trap("negative-edge", "The best cut is empty.", 2, "1 2 -1"),
        Trap("negative-triangle", "All weights are negative: maxCut is 0 and hMax is 1.", 3, "1 2 -1, 1 3 -1, 2 3 -1"),
        Trap("negative-complete", "All weights are negative and differ.",
            4, "1 2 -1, 1 3 -2, 1 4 -3, 2 3 -4, 2 4 -5, 3 4 -6"),
        Trap("negative-outweighs", "The total weight is negative, and the best cut is not empty.", 3, "1 2 5, 2 3 -7"),
        Trap("zero-total", "The weights sum to 0.", 4, "1 2 1, 2 3 -1, 3 4 1, 1 4 -1"),
        Trap("frustrated-square", "One negative edge on an even cycle: not every edge can be satisfied.",
            4, "1 2, 2 3, 3 4, 1 4 -1"),
        Trap("negative-edge-cut", "The best cut crosses a negative edge.", 4, "1 2 5, 2 3 5, 3 4 5, 1 4 -2"),
        Trap("hat-above-plus", "hMax = hPlus < hHatPlus.", Graph6.Decode("ECZW")),
        Trap("three-constants", "hMax < hPlus < hHatPlus.", Graph6.Decode("FCXe_")),
        Trap("unbalanced", "The best cut has one vertex on a side, and it is the last.",
            6, "1 6 9, 2 6 9, 3 6 9, 4 6 9, 5 6 9, 1 2, 3 4"),
        Trap("below-one", "Every weight truncates to 0.", 3, "1 2 0.5, 1 3 0.25, 2 3 0.75"),
        Trap("tenths", "0.1 + 0.2 is not 0.3 in doubles.", 3, "1 2 0.1, 2 3 0.2"),
        Trap("past-single", "Single precision cannot tell the cuts apart.",
            3, "1 2 16777216, 1 3 16777217, 2 3 16777219"),
        Trap("past-int32", "Each weight fits 32 bits, and the cut does not.",
            3, "1 2 2000000000, 1 3 2000000001, 2 3 2000000002"),
        Trap("past-double-1", "Doubles cannot tell the cuts apart.",
            3, "1 2 100000000000000001, 1 3 100000000000000002, 2 3 1e17"),
        Trap("past-double-2", "The same, with another vertex alone.",
            3, "1 2 100000000000000001, 1 3 1e17, 2 3 100000000000000002"),
        Trap("past-double-3", "The same, with the third vertex alone.",
            3, "1 2 1e17, 1 3 100000000000000001, 2 3 100000000000000002"),
        Trap("past-int64", "The cut does not fit 64 bits.",
            3, "1 2 9223372036854775807, 1 3 9223372036854775806, 2 3 9223372036854775805", false),
        Trap("cancellation", "maxCut is 1, and doubles make it 0.",
            3, "1 2 100000000000000001, 1 3 -1e17, 2 3 -1e17", false),
        Trap("near-thirds", "One weight is 1/3, and one is a decimal with the same double.",
            3, "1 2 1/3, 1 3 0.33333333333333333, 2 3 1", false),
        Trap("forty-digits", "Weights differ in their fortieth digit.",
            4, "1 2 1e39, 2 3 1e39, 1 3 1000000000000000000000000000000000000001, 3 4", false),
    ];

    private static CorpusGraph Trap(string name, string note, Graph graph, bool isQuick = true) =>
        Choose("trap", $"trap:{name}", graph, isQuick) with { Note = note };

    // Each edge is "u v" or "u v weight", with vertices counted from 1.
    private static CorpusGraph Trap(string name, string note, int n, string edges, bool isQuick = true)
    {
        var parsed =
            from edge in edges.Split(", ")
            let words = edge.Split(' ')
            select (Vertex(words[0]), Vertex(words[1]), NumberParser.Parse(words.ElementAtOrDefault(2) ?? "1"));
        return Trap(name, note, Graph.FromWeightedEdges(n, parsed), isQuick);

        static int Vertex(string word) => int.Parse(word, CultureInfo.InvariantCulture) - 1;
    }
}
