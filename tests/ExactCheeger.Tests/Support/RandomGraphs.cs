using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Rationals;

namespace ExactCheeger.Tests.Support;

/// <summary>An FsCheck property that draws the same cases on every run.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute()
    {
        Replay = "20261218,2718281";
        QuietOnSuccess = true;
    }
}

public enum WeightKind
{
    Unit,
    Positive,
    PlusMinusOne,
    EitherSign,
    Fractional,
    NearTwoTo63,
    FortyDigits,
}

/// <summary>
/// Small graphs with at least one edge: sparse to complete, often disconnected, with every kind of weight.
/// </summary>
internal static class RandomGraphs
{
    /// <summary>
    /// Holds when <paramref name="assert"/> throws on no graph. A failure is shrunk and printed as a G-set file.
    /// </summary>
    public static Property ForAll(int mostVertices, Action<Graph> assert, params WeightKind[] kinds)
    {
        var cases = Gen.Choose(0, int.MaxValue - 1).Select(seed => new Case(Draw((ulong)seed, 2, mostVertices, kinds)));
        return Prop.ForAll(Arb.From(cases, WithOneEdgeLess), drawn => assert(drawn.Graph));
    }

    /// <summary>With no <paramref name="kinds"/>, any kind of weight.</summary>
    public static Graph Draw(ulong seed, int leastVertices, int mostVertices, params WeightKind[] kinds)
    {
        var random = new SeededRandom(seed);
        kinds = kinds.Length > 0 ? kinds : Enum.GetValues<WeightKind>();
        var kind = kinds[random.Next(kinds.Length)];
        int choices = mostVertices - leastVertices + 1;
        int n = leastVertices + Math.Max(random.Next(choices), random.Next(choices));
        double density = 0.15 + (0.9 * random.NextDouble());
        var pairs = Enumerable.Range(0, n).SelectMany(v => Enumerable.Range(0, v).Select(u => (U: u, V: v)));
        var edges = pairs.Where(_ => random.NextDouble() < density).DefaultIfEmpty((U: 0, V: 1));
        return Graph.FromWeightedEdges(n, edges.Select(edge => (edge.U, edge.V, Weight(kind, random))));
    }

    /// <summary>Two more copies of vertex 0, adjacent or not, and a path between the last two vertices.</summary>
    public static Graph WithTwinsAndAChain(Graph graph)
    {
        int n = graph.VertexCount;
        var edges = graph.Edges.ToList();
        Rational inner = graph.EdgeCount % 3 == 0 ? 0 : edges[^1].Weight;
        foreach (var (_, neighbour, weight) in graph.Edges.Where(edge => edge.U == 0))
            edges.AddRange([(n, neighbour, weight), (n + 1, neighbour, weight)]);
        edges.AddRange([(0, n, inner), (0, n + 1, inner), (n, n + 1, inner)]);
        edges.AddRange([(n - 1, n + 2, edges[0].Weight), (n - 2, n + 2, inner)]);
        return Graph.FromWeightedEdges(n + 3, edges);
    }

    private static Rational Weight(WeightKind kind, SeededRandom random)
    {
        int sign = random.Next(3) == 0 ? -1 : 1;
        return kind switch
        {
            WeightKind.Unit => 1,
            WeightKind.Positive => 1 + random.Next(9),
            WeightKind.PlusMinusOne => sign,
            WeightKind.EitherSign => sign * (1 + random.Next(9)),
            WeightKind.Fractional => Exact.Ratio(sign * (1 + random.Next(9)), 1 + random.Next(7)),

            // Wide weights differ in their last digits only, where doubles would see ties.
            WeightKind.NearTwoTo63 => new Rational(sign * ((BigInteger.One << 63) - 3 + random.Next(6))),
            _ => new Rational(sign * ((BigInteger.Pow(10, 39) * (1 + random.Next(2))) + random.Next(6))),
        };
    }

    private static IEnumerable<Case> WithOneEdgeLess(Case drawn)
    {
        var graph = drawn.Graph;
        if (graph.EdgeCount <= 1)
            yield break;
        for (int dropped = 0; dropped < graph.EdgeCount; dropped++)
        {
            var edges = graph.Edges.Where((_, e) => e != dropped);
            yield return new(Graph.FromWeightedEdges(graph.VertexCount, edges));
        }
    }

    private sealed record Case(Graph Graph)
    {
        public override string ToString() => GsetWriter.ToText(Graph);
    }
}
