using System.Numerics;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Judging.Conformance;

/// <summary>
/// Makes a failing graph smaller for as long as it fails. Every step removes something or simplifies a weight, so it
/// ends.
/// </summary>
internal static class Shrinker
{
    private static readonly Func<Graph, IEnumerable<Graph>>[] Moves =
        [WithFewerVertices, WithPlainerWeights, WithFewerEdges, WithOnePlainerWeight];

    /// <summary>
    /// The smallest graph reached. All are labelled from 1, as the first must be. <paramref name="fails"/> sees no
    /// graph twice.
    /// </summary>
    public static Graph Shrink(Graph graph, Func<Graph, bool> fails, Func<bool> mustStop)
    {
        HashSet<string> tried = [];
        for (Graph? before = null; before != graph;)
        {
            before = graph;
            foreach (var move in Moves)
            {
                // After a success the search resumes at the same candidate, as those that passed will likely pass
                // again.
                for (int passed = 0; Next(move(graph).Skip(passed)) is { } step; passed += step.Index)
                    graph = step.Graph;
            }
        }

        return graph;

        (int Index, Graph Graph)? Next(IEnumerable<Graph> candidates) => candidates.TakeWhile(_ => !mustStop()).Index()
            .Where(pair => tried.Add(Key(pair.Item)) && fails(pair.Item))
            .Select(pair => ((int, Graph)?)pair)
            .FirstOrDefault();
    }

    private static string Key(Graph graph) =>
        $"{graph.VertexCount}:{string.Join(',', graph.Edges.Select(e => $"{e.U} {e.V} {e.Weight.ToText()}"))}";

    // Halves first, then quarters, down to single items.
    private static IEnumerable<(int Start, int End)> Runs(int count)
    {
        for (int length = count / 2; length > 0; length /= 2)
        {
            for (int start = 0; start < count; start += length)
                yield return (start, Math.Min(start + length, count));
        }
    }

    private static IEnumerable<Graph> WithFewerVertices(Graph graph) =>
        from run in Runs(graph.VertexCount)
        let kept = Enumerable.Range(0, graph.VertexCount).Where(v => v < run.Start || v >= run.End)
        select Subgraph.Induced(graph, [.. kept]).Graph.NumberedFromOne();

    private static IEnumerable<Graph> WithFewerEdges(Graph graph) =>
        from run in Runs(graph.EdgeCount)
        select graph.Reweighted((weight, e) => e >= run.Start && e < run.End ? Rational.Zero : weight);

    private static IEnumerable<Graph> WithPlainerWeights(Graph graph) =>
        new Func<Rational, int, Rational>[] { (_, _) => 1, (weight, _) => weight.Sign }
            .Select(graph.Reweighted)
            .Where(plainer => Key(plainer) != Key(graph));

    private static IEnumerable<Graph> WithOnePlainerWeight(Graph graph) =>
        from edge in Enumerable.Range(0, graph.EdgeCount)
        from plainer in PlainerThan(graph.Weights.TrueWeight(edge))
        select graph.Reweighted((weight, e) => e == edge ? plainer : weight);

    // Only weights below 1000 are halved: halving a huge one would run the program once for each bit.
    private static IEnumerable<Rational> PlainerThan(Rational weight)
    {
        var whole = BigInteger.Divide(weight.Numerator, weight.Denominator);
        var half = BigInteger.Abs(whole) < 1000 ? whole / 2 : 0;
        Rational[] candidates = [1, weight.Sign, 2 * weight.Sign, Exact.Ratio(weight.Sign, 2), whole, half];
        return candidates.Distinct()
            .Where(other => !other.IsZero && Complexity(other).CompareTo(Complexity(weight)) < 0);

        static (BigInteger, BigInteger, bool) Complexity(Rational value) =>
            (value.Denominator, BigInteger.Abs(value.Numerator), value.Sign < 0);
    }
}
