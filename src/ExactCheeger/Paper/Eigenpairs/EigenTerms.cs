using System.Numerics;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.Eigenpairs;

/// <summary>A coefficient c and the form f(y) = y[I] + Sign·y[J]. The form of a single vertex has Sign 0.</summary>
/// <param name="Coefficient">c, as an integer.</param>
/// <param name="I">The first vertex.</param>
/// <param name="J">The second vertex.</param>
/// <param name="Sign">The second vertex's factor.</param>
/// <param name="Side">sign f(x) at the vector in question. At 0 the term is tied, and its z is free in [−1, 1].</param>
internal readonly record struct Term(BigInteger Coefficient, int I, int J, int Sign, int Side);

/// <summary>
/// The terms that <see cref="EigenpairDecision"/> lists, the first terms and then the second, all scaled by one
/// positive factor.
/// </summary>
internal static class EigenTerms
{
    /// <param name="graph">The graph.</param>
    /// <param name="op">The operator.</param>
    /// <param name="mu">In lowest terms.</param>
    /// <param name="x">The vector, or any other with the same signs and the same order of magnitudes.</param>
    public static Term[] Of(Graph graph, SpectralOperator op, Rational mu, int[] x)
    {
        int edges = graph.EdgeCount;
        bool modified = op == SpectralOperator.Modified;
        var first = modified ? mu.Denominator - mu.Numerator : mu.Denominator;
        var second = -mu.Numerator;
        var terms = new Term[edges + (modified ? edges : graph.VertexCount)];
        for (int e = 0; e < edges; e++)
        {
            terms[e] = EdgeTerm(e, first, op.NumeratorSign());
            if (modified)
                terms[edges + e] = EdgeTerm(e, second, -1);
        }

        var degrees = modified ? [] : graph.Degrees<BigInteger>();
        for (int i = 0; i < degrees.Length; i++)
            terms[edges + i] = new(second * degrees[i], i, i, 0, Math.Sign(x[i]));
        return terms;

        Term EdgeTerm(int e, BigInteger factor, int sigma)
        {
            int i = graph.Tails[e];
            int j = graph.Heads[e];
            int sign = sigma * graph.Weights.Sign(e);
            return new(factor * BigInteger.Abs(graph.Weights[e]), i, j, sign, Math.Sign(x[i] + (sign * x[j])));
        }
    }

    /// <summary>The decision in which each term has the given c·z. Where c = 0, any admissible z will do.</summary>
    public static EigenpairDecision Yes(Graph graph, Term[] terms, Func<int, Rational> product)
    {
        Rational[] z = [.. terms.Select(Subgradient)];
        return new(new Subgradients(z[..graph.EdgeCount], z[graph.EdgeCount..]));

        Rational Subgradient(Term term, int t) =>
            term.Side != 0 || term.Coefficient.IsZero ? term.Side : (product(t) / term.Coefficient).Reduced();
    }
}
