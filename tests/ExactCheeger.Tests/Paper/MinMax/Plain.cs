using System.Numerics;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.Eigenpairs;
using Rationals;

namespace ExactCheeger.Tests.Paper.MinMax;

/// <summary>The slow and obvious ways to the min-max eigenvalues.</summary>
internal static class Plain
{
    /// <summary>Where the lasting classes are born among all chains of ternary vectors, x identified with −x.</summary>
    public static Rational[] Births(Graph graph, SpectralOperator op)
    {
        List<sbyte[]> vectors = [new sbyte[graph.VertexCount]];
        foreach (int v in Active(graph))
            vectors = [.. vectors.SelectMany(x => new sbyte[][] { x, With(x, v, 1), With(x, v, -1) })];
        vectors.RemoveAt(0);
        var quotients = vectors.ConvertAll(x => Eigenpair.Quotient(graph, op, x)!.Value);
        var opposite = vectors.ConvertAll(x => vectors.FindIndex(y => x.Zip(y).All(e => e.First == -e.Second)));
        int[] all = [.. Enumerable.Range(0, vectors.Count)];
        var chains = all.Where(x => x < opposite[x])
            .SelectMany(x => Extensions([x]))
            .Select(chain => (Vectors: chain, Level: chain.Max(x => quotients[x])))
            .OrderBy(chain => chain.Level)
            .ThenBy(chain => chain.Vectors.Length)
            .ToArray();
        var rows = chains.Index().ToDictionary(each => Key(each.Item.Vectors), each => each.Index);
        Dictionary<int, BigInteger> byPivot = [];
        List<int> lasting = [];
        foreach (var (index, (chain, _)) in chains.Index())
        {
            var column = BigInteger.Zero;
            for (int i = 0; chain.Length > 1 && i < chain.Length; i++)
                column ^= BigInteger.One << rows[Key([.. chain[..i], .. chain[(i + 1)..]])];
            while (byPivot.TryGetValue((int)column.GetBitLength(), out var earlier))
                column ^= earlier;
            if (column.IsZero)
                lasting.Add(index);
            else
                byPivot[(int)column.GetBitLength()] = column;
        }

        lasting.RemoveAll(index => byPivot.ContainsKey(index + 1));
        return [.. lasting.OrderBy(index => chains[index].Vectors.Length).Select(index => chains[index].Level)];

        IEnumerable<int[]> Extensions(int[] chain) => all
            .Where(y => y != chain[^1] && Extends(vectors[y], vectors[chain[^1]]))
            .SelectMany(y => Extensions([.. chain, y]))
            .Prepend(chain);

        string Key(int[] chain) =>
            string.Join(' ', chain[0] < opposite[chain[0]] ? chain : chain.Select(x => opposite[x]));

        static bool Extends(sbyte[] y, sbyte[] x) => x.Zip(y).All(e => e.First == 0 || e.First == e.Second);

        static sbyte[] With(sbyte[] x, int vertex, sbyte side) => [.. x[..vertex], side, .. x[(vertex + 1)..]];
    }

    /// <summary>For each k, the least over k disjoint sets of their greatest boundary over volume.</summary>
    public static Rational[] MultiwayCheeger(Graph graph)
    {
        int[] active = Active(graph);
        int[] sets = [.. Enumerable.Range(1, (1 << active.Length) - 1)];
        var expansion = sets.ToDictionary(set => set, Expansion);

        // The best for each union of k sets, for k = 1, 2, and so on.
        var best = expansion;
        List<Rational> constants = [];
        while (best.Count > 0)
        {
            constants.Add(best.Values.Min());
            best = (
                from union in best
                from set in sets
                where (set & union.Key) == 0
                group Exact.Max(union.Value, expansion[set]) by set | union.Key)
                .ToDictionary(values => values.Key, values => values.Min());
        }

        return [.. constants];

        Rational Expansion(int set)
        {
            Rational boundary = 0;
            Rational volume = 0;
            foreach (var (u, v, weight) in graph.Edges)
            {
                int ends = ((set >> Array.IndexOf(active, u)) & 1) + ((set >> Array.IndexOf(active, v)) & 1);
                boundary += weight * (ends % 2);
                volume += weight * ends;
            }

            return (boundary / volume).Reduced();
        }
    }

    private static int[] Active(Graph graph) =>
        [.. graph.Edges.SelectMany(edge => new[] { edge.U, edge.V }).Distinct()];
}
