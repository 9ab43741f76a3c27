using System.Numerics;
using ExactCheeger.Core.Execution;
using ExactCheeger.Numerics.Simplex;

namespace ExactCheeger.Paper.Eigenpairs;

/// <summary>
/// The eigenvalue equation as a linear program: a row for each vertex, and for each term a variable c·z whose column is
/// the term's linear form.
/// </summary>
internal static class EigenProgram
{
    public static EigenpairDecision Decide(Graph graph, Term[] terms, Work work)
    {
        var program = new LinearProgram(new LpNumber[graph.VertexCount], terms.Select(ToVariable));
        var solution = RevisedSimplex.Solve(program, work);

        // The program's Farkas vector makes Σ c·z·f(y) negative for every z, and ours is to make it positive.
        return solution is LpSolution.Optimal feasible
            ? EigenTerms.Yes(graph, terms, t => feasible.Values[t].ToRational())
            : new(Array.ConvertAll(((LpSolution.Infeasible)solution).Farkas, entry => (-entry).ToRational()));
    }

    private static Variable ToVariable(Term term)
    {
        LpNumber size = BigInteger.Abs(term.Coefficient);
        LpNumber forced = term.Side * term.Coefficient;
        Entry[] column = term.Sign == 0 ? [new(term.I, 1)] : [new(term.I, 1), new(term.J, term.Sign)];
        return term.Side == 0 ? new(0, -size, size, column) : new(0, forced, forced, column);
    }
}
