using System.Numerics;
using Fractions;

namespace ExactCheeger.Checker;

/// <summary>
/// Claims about cₖ, the least t at which the set where the quotient is at most t has genus k or more.
/// docs/methods/min-max.md has the proofs. A ternary vector on the n vertices with an edge is a mask: bit i for xᵢ = 1,
/// bit n + i for xᵢ = −1.
/// </summary>
internal sealed class MinMaxClaims(WeightedGraph graph, Action poll)
{
    public const int MostVertices = 10;

    private readonly int n = graph.Active.Length;
    private readonly Dictionary<string, Dictionary<int, Fraction>> quotients = [];

    private Edge[] Edges => graph.ActivePart.Edges;

    /// <summary>An essential cycle of dimension k − 1 in that set allows no odd map to a lower sphere.</summary>
    public Claim AtMost(Node node)
    {
        node.AllowOnly("kind", "operator", "k", "value", "cycle");
        var (op, k, t) = ReadHead(node);
        int[][] cycle = [.. (node.Optional("cycle")?.Items() ?? []).Select(simplex => ReadVectors(simplex, k))];
        return Judged(op, k, Bound.AtMost($"c{k}", t), () =>
        {
            if (t >= 1)
                return Finding.Confirmed("no quotient is above 1");
            var low = VectorsWhere(op, quotient => quotient <= t);

            // The terms of the denominator: those of I, or each xᵢ, as an edge whose sign is 0.
            Edge[] forms = op == "modified" ? Edges : [.. Enumerable.Range(0, n).Select(i => new Edge(i, i, 1, 0))];
            HashSet<string> boundary = [];
            bool isEssential = false;
            foreach (int[] listed in cycle)
            {
                poll();

                // Where no form of the denominator changes sign, the set is convex and so holds the whole simplex.
                if (!listed.All(low.Contains) || forms.Any(form => ChangesSign(form, listed)))
                    return Finding.Refuted("a simplex has a quotient above the value, or is not within one cone");
                int[] simplex = [.. listed.OrderBy(x => Math.Min(x, Opposite(x)))];
                for (int dropped = 0; k > 1 && dropped < k; dropped++)
                {
                    int[] face = [.. simplex[..dropped], .. simplex[(dropped + 1)..]];
                    string key = string.Join(' ', IsPositive(face[0]) ? face : face.Select(Opposite));
                    if (!boundary.Remove(key))
                        boundary.Add(key);
                }

                // A change of sign is the cocycle of the double cover, and this is its cup power.
                isEssential ^= simplex.Zip(simplex[1..]).All(pair => IsPositive(pair.First) != IsPositive(pair.Second));
            }

            return boundary.Count == 0 && isEssential
                ? Finding.Confirmed("its cycle is essential")
                : Finding.Refuted(boundary.Count > 0 ? "its cycle has a boundary" : "its cycle is not essential");
        });
    }

    /// <summary>Below t the set retracts onto chains of ternary vectors, which the labels map to a sphere.</summary>
    public Claim AtLeast(Node node)
    {
        bool onIntervals = node.Optional("intervalLabels") is not null;
        string field = onIntervals ? "intervalLabels" : "labels";
        node.AllowOnly("kind", "operator", "k", "value", field);
        var (op, k, t) = ReadHead(node);
        Dictionary<(int, int), int> labels = [];
        foreach (var (index, members) in node[field].Items(k - 1).Index())
        {
            foreach (var member in members.Items())
            {
                int[] ends = ReadVectors(member, onIntervals ? 2 : 1);
                if (ends.Length == 0)
                    continue;
                labels[(ends[0], ends[^1])] = index + 1;
                labels[(Opposite(ends[0]), Opposite(ends[^1]))] = -(index + 1);
            }
        }

        return Judged(op, k, Bound.AtLeast($"c{k}", t), () =>
        {
            var low = VectorsWhere(op, quotient => quotient < t);
            foreach (var (lower, upper) in low.SelectMany(y => Cells(0, y)))
            {
                poll();
                if (!labels.TryGetValue((lower, upper), out int label))
                    return Finding.Refuted("a label is missing below the value");
                int floor = onIntervals ? lower : 0;
                var inside = Between(floor, upper).SelectMany(y => Cells(floor, y));
                if (inside.Any(cell => labels.GetValueOrDefault(cell) == -label))
                    return Finding.Refuted("a chain holds a label and its opposite");
            }

            return Finding.Confirmed("its labelling holds");

            // What is labelled and ends in y: each interval that starts at the floor or above, or else y itself.
            IEnumerable<(int, int)> Cells(int floor, int y) =>
                onIntervals ? Between(floor, y).Select(x => (x, y)) : [(y, y)];

            IEnumerable<int> Between(int x, int y) => Subsets(y & ~x).Select(part => x | part).Where(low.Contains);
        });
    }

    private static IEnumerable<int> Subsets(int mask)
    {
        for (int subset = mask; subset > 0; subset = (subset - 1) & mask)
            yield return subset;
        yield return 0;
    }

    private Claim Judged(string op, int k, Bound bound, Func<Finding> judge)
    {
        // The cₖ ascend, so an upper end holds for those before, and a lower end for those after.
        var reach = n > MostVertices ? [k] : bound.IsUpper ? Enumerable.Range(1, k) : Enumerable.Range(k, n - k + 1);
        return new($"{op} min-max c{k} {bound.Inequality}", Judge, [.. reach.Select(Of)]);

        Bound Of(int index) => bound with { Quantity = $"{op}C{index}" };

        Finding Judge()
        {
            if (op == "laplacian" && graph.HasNegativeWeight)
                return Finding.Refuted("the operator is undefined on this graph");
            return n > MostVertices
                ? Finding.Undecided($"the checker takes {MostVertices} vertices, not {n}")
                : judge();
        }
    }

    private (string Operator, int K, Fraction Value) ReadHead(Node node)
    {
        var k = node["k"].Number;
        return k.Denominator.IsOne && k >= 1 && k <= n
            ? (node["operator"].OneOf("signless", "modified", "laplacian"), (int)k.Numerator, node["value"].Number)
            : throw node["k"].Malformed($"must be from 1 to {n}, the number of vertices with an edge");
    }

    // Past the size the words are only checked, since their masks would not fit.
    private int[] ReadVectors(Node node, int count)
    {
        string[] words = node.Text.Split(' ');
        if (words.Length != count || !words.All(word => word.Length == n && word.All("pm0".Contains)))
            throw node.Malformed($"must be {count} of the words that have p, m or 0 for each vertex with an edge");
        return n > MostVertices ? [] : Array.ConvertAll(words, word => Mask(word, 'p') | (Mask(word, 'm') << n));

        static int Mask(string word, char sign) => word.Select((entry, i) => entry == sign ? 1 << i : 0).Sum();
    }

    private int Opposite(int x) => (x >> n) | ((x & ((1 << n) - 1)) << n);

    // True for exactly one of x and −x.
    private bool IsPositive(int x) => x < Opposite(x);

    // xᵢ + σ·sign(w)·xⱼ.
    private int Form(Edge edge, int sigma, int x) => Entry(x, edge.I) + (sigma * edge.Sign * Entry(x, edge.J));

    private int Entry(int x, int i) => ((x >> i) & 1) - ((x >> (n + i)) & 1);

    private bool ChangesSign(Edge form, int[] vectors) =>
        vectors.Any(x => Form(form, -1, x) > 0) && vectors.Any(x => Form(form, -1, x) < 0);

    private HashSet<int> VectorsWhere(string op, Func<Fraction, bool> isLow)
    {
        if (!quotients.TryGetValue(op, out var table))
        {
            var unit = Edges.Select(edge => edge.Size).CommonUnit();
            var weights = Array.ConvertAll(Edges, edge => edge.Size.Units(unit));
            int[] vectors = [.. Enumerable.Range(1, (1 << (2 * n)) - 1).Where(x => (x & (x >> n)) == 0)];

            // A numerator and a denominator, for each of three operators.
            Resources.RequireMemory(6 * vectors.Length, weights.Max(weight => weight.GetByteCount()));
            quotients[op] = table = vectors.ToDictionary(x => x, x => Quotient(op, Edges.Zip(weights), x));
        }

        return [.. table.Where(each => isLow(each.Value)).Select(each => each.Key)];
    }

    private Fraction Quotient(string op, IEnumerable<(Edge, BigInteger)> edges, int x)
    {
        poll();
        BigInteger iPlus = 0, i = 0, norm = 0;
        foreach (var (edge, weight) in edges)
        {
            iPlus += weight * Math.Abs(Form(edge, 1, x));
            i += weight * Math.Abs(Form(edge, -1, x));
            norm += weight * (Math.Abs(Entry(x, edge.I)) + Math.Abs(Entry(x, edge.J)));
        }

        return new Fraction(op == "laplacian" ? i : iPlus).Over(op == "modified" ? iPlus + i : norm);
    }
}
