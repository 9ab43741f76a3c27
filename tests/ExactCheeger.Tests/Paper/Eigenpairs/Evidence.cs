using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.Eigenpairs;
using Rationals;

namespace ExactCheeger.Tests.Paper.Eigenpairs;

/// <summary>Rechecks a decision from the definition, in the weights as given.</summary>
internal static class Evidence
{
    public static void AssertHolds(
        Graph graph, SpectralOperator op, Rational mu, IReadOnlyList<Rational> x, EigenpairDecision decision)
    {
        var terms = Terms(graph, op, mu);
        if (!decision.IsEigenpair)
        {
            var margin = Rational.Zero;
            foreach (var term in terms)
            {
                var product = term.C * term.At(decision.Farkas);
                margin = (margin + (term.At(x).IsZero ? -Size(product) : term.At(x).Sign * product)).Reduced();
            }

            Assert.True(margin.Sign > 0, "The Farkas vector refutes nothing.");
            return;
        }

        Assert.Equal(graph.EdgeCount, decision.Subgradients.First.Count);
        Assert.Equal(terms.Count - graph.EdgeCount, decision.Subgradients.Second.Count);
        var sums = Enumerable.Repeat(Rational.Zero, graph.VertexCount).ToArray();
        foreach (var (term, z) in terms.Zip(decision.Subgradients.First.Concat(decision.Subgradients.Second)))
        {
            Assert.True(term.At(x).IsZero ? Size(z) <= 1 : z == term.At(x).Sign, "A subgradient is outside Sgn.");
            sums[term.I] = (sums[term.I] + (term.C * z)).Reduced();
            sums[term.J] = (sums[term.J] + (term.C * z * term.S)).Reduced();
        }

        Assert.All(sums, sum => Assert.True(sum.IsZero));
    }

    public static Rational[] ToRationals(this sbyte[] x) => Array.ConvertAll(x, side => new Rational(side));

    public static IEnumerable<SpectralOperator> OperatorsOf(Graph graph) =>
        Enum.GetValues<SpectralOperator>().Where(op => op.WhyUndefinedOn(graph) is null);

    private static List<PlainTerm> Terms(Graph graph, SpectralOperator op, Rational mu)
    {
        IEnumerable<PlainTerm> OnEdges(Rational factor, int sigma) =>
            graph.Edges.Select(e => new PlainTerm(factor * Size(e.Weight), e.U, e.V, sigma * e.Weight.Sign));
        var degrees = Enumerable.Repeat(Rational.Zero, graph.VertexCount).ToArray();
        foreach (var (u, v, weight) in graph.Edges)
        {
            degrees[u] = (degrees[u] + Size(weight)).Reduced();
            degrees[v] = (degrees[v] + Size(weight)).Reduced();
        }

        if (op == SpectralOperator.Modified)
            return [.. OnEdges(1 - mu, 1), .. OnEdges(-mu, -1)];
        var onVertices = degrees.Select((d, i) => new PlainTerm(-mu * d, i, i, 0));
        return [.. OnEdges(1, op == SpectralOperator.Signless ? 1 : -1), .. onVertices];
    }

    private static Rational Size(Rational value) => Exact.Max(value, -value);

    private sealed record PlainTerm(Rational C, int I, int J, int S)
    {
        public Rational At(IReadOnlyList<Rational> y) => (y[I] + (S * y[J])).Reduced();
    }
}
