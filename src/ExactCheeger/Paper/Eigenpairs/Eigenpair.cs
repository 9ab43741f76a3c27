using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using Rationals;

namespace ExactCheeger.Paper.Eigenpairs;

internal enum EigenpairMethod
{
    /// <summary>A maximum flow, which is fast on large graphs.</summary>
    Flow,

    /// <summary>The definition as a linear program.</summary>
    Simplex,
}

/// <summary>Decides exactly whether a number and a vector, which need not be normalised, are an eigenpair.</summary>
internal static class Eigenpair
{
    /// <exception cref="ArgumentException">
    /// The graph has no such operator, or x has the wrong length, or ‖x‖ = 0.
    /// </exception>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static EigenpairDecision Decide(
        Graph graph, SpectralOperator op, Rational mu, IReadOnlyList<Rational> x, Work work,
        EigenpairMethod method = EigenpairMethod.Flow) =>
        DecideRanked(graph, op, mu, Exact.SignedRanks(x), work, method);

    /// <summary>The same decision for a vector of small integers.</summary>
    public static EigenpairDecision Decide(
        Graph graph, SpectralOperator op, Rational mu, sbyte[] x, Work work,
        EigenpairMethod method = EigenpairMethod.Flow) =>
        DecideRanked(graph, op, mu, Array.ConvertAll(x, side => (int)side), work, method);

    /// <summary>The operator's quotient at x, the only μ that x can be an eigenvector for. Null when ‖x‖ = 0.</summary>
    /// <exception cref="ArgumentException">The graph has no such operator, or x has the wrong length.</exception>
    public static Rational? Quotient(Graph graph, SpectralOperator op, IReadOnlyList<Rational> x)
    {
        CheckArguments(graph, op, x.Count);
        Rational iPlus = Rational.Zero, i = Rational.Zero, norm = Rational.Zero;
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            Rational a = BigInteger.Abs(graph.Weights[e]) * x[graph.Tails[e]];
            Rational b = graph.Weights[e] * x[graph.Heads[e]];
            iPlus = (iPlus + Exact.Abs(a + b)).Reduced();
            i = (i + Exact.Abs(a - b)).Reduced();
            norm = (norm + Exact.Abs(a) + Exact.Abs(b)).Reduced();
        }

        if (norm.IsZero)
            return null;
        var quotient = op switch
        {
            SpectralOperator.Signless => iPlus / norm,
            SpectralOperator.Modified => iPlus / (iPlus + i),
            _ => i / norm,
        };
        return quotient.Reduced();
    }

    /// <inheritdoc cref="Quotient(Graph, SpectralOperator, IReadOnlyList{Rational})"/>
    public static Rational? Quotient(Graph graph, SpectralOperator op, sbyte[] x) =>
        Quotient(graph, op, Array.ConvertAll(x, side => new Rational(side)));

    private static EigenpairDecision DecideRanked(
        Graph graph, SpectralOperator op, Rational mu, int[] x, Work work, EigenpairMethod method)
    {
        CheckArguments(graph, op, x.Length);
        if (!graph.Tails.Concat(graph.Heads).Any(vertex => x[vertex] != 0))
            throw new ArgumentException("An eigenvector must be non-zero at some vertex that has an edge.", nameof(x));
        var terms = EigenTerms.Of(graph, op, mu.Reduced(), x);
        return method == EigenpairMethod.Flow
            ? EigenFlow.Decide(graph, terms, work)
            : EigenProgram.Decide(graph, terms, work);
    }

    private static void CheckArguments(Graph graph, SpectralOperator op, int length)
    {
        op.ThrowIfUndefinedOn(graph);
        if (length != graph.VertexCount)
        {
            throw new ArgumentException(
                $"The vector has {length} entries, and the graph has {graph.VertexCount} vertices.");
        }
    }
}
