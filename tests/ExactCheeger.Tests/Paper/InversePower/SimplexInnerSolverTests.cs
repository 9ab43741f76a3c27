using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.InversePower;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Paper.InversePower;

public class SimplexInnerSolverTests
{
    [SeededProperty(MaxTest = 60)]
    public Property Solve_SmallGraph_IsTheTernaryMinimiserOfLeastSupport() => RandomGraphs.ForAll(5, graph =>
    {
        var vectors = graph.Labels.Aggregate<string, IEnumerable<sbyte[]>>(
            [[]], (heads, _) => heads.SelectMany(head => new sbyte[][] { [.. head, -1], [.. head, 0], [.. head, 1] })).ToList();
        foreach (var problem in ProblemsOn(graph))
            Assert.Equal(vectors.MinBy(x => (Value(problem, x), x.Count(side => side != 0))), new SimplexInnerSolver().Solve(problem, Work.Default));
    });

    [SeededProperty(MaxTest = 150)]
    public Property Solve_AnyGraph_EqualsTheMinimumCutVectorForVector() => RandomGraphs.ForAll(16, graph => Assert.All(
        ProblemsOn(graph),
        problem => Assert.Equal(new MinCutInnerSolver().Solve(problem, Work.Default), new SimplexInnerSolver().Solve(problem, Work.Default))));

    [SeededProperty(MaxTest = 60)]
    public Property SolveDual_AnyGraph_BoundsFByItsValueAtTheMinimiser() => RandomGraphs.ForAll(10, graph =>
    {
        foreach (var problem in ProblemsOn(graph))
        {
            var (minimum, z) = SimplexInnerSolver.SolveDual(problem, Work.Default);
            var slope = Array.ConvertAll(problem.Linear, g => new Rational(-g));
            for (int e = 0; e < graph.EdgeCount; e++)
            {
                Assert.InRange(z[e], -1, 1);
                slope[graph.Tails[e]] += z[e] * problem.EdgeScale * BigInteger.Abs(graph.Weights[e]);
                slope[graph.Heads[e]] += z[e] * problem.EdgeScale * graph.Weights[e];
            }

            Assert.Equal(minimum, slope.Aggregate(Rational.Zero, (sum, r) => (sum + Exact.Min(r, -r)).Reduced()));
            Assert.Equal(minimum, Value(problem, new MinCutInnerSolver().Solve(problem, Work.Default)));
        }
    });

    [TheoryNeeding("esolver")]
    [InlineData(WeightKind.Unit)]
    [InlineData(WeightKind.EitherSign)]
    [InlineData(WeightKind.Fractional)]
    [InlineData(WeightKind.NearTwoTo63)]
    [InlineData(WeightKind.FortyDigits)]
    public void SolveDual_RandomGraphs_HasTheOptimumOfAnOutsideExactSolver(WeightKind kind)
    {
        using var folder = new TempFolder();
        var minima = Enumerable.Range(0, 4).SelectMany(seed => ProblemsOn(RandomGraphs.Draw((ulong)seed, 4, 14, kind))).Select(problem =>
        {
            File.Delete(folder.PathOf("answer"));
            Tool.RunProgram(Outside.Program("esolver"), ["-L", "-O", folder.PathOf("answer"), folder.Write("inner.lp", PrimalText(problem))]);
            string theirs = Regex.Match(File.ReadAllText(folder.PathOf("answer")), @"status OPTIMAL\s+Value = (\S+)").Groups[1].Value;
            Assert.Equal(theirs, SimplexInnerSolver.SolveDual(problem, Work.Default).Minimum.ToText());
            return theirs;
        }).ToList();
        Assert.Contains(minima, minimum => minimum != "0");
    }

    // A step of IP and one of ÎP from a random vector, which are full of ties, and a problem with any linear part.
    private static IEnumerable<InnerProblem> ProblemsOn(Graph graph)
    {
        var random = new SeededRandom((ulong)(graph.EdgeCount + (100 * graph.VertexCount)));
        int[] x = [.. graph.Labels.Select((_, vertex) => vertex == graph.Tails[0] ? 1 : random.Next(3) - 1)];
        foreach (var objective in Enum.GetValues<Objective>())
        {
            var (lambda, v) = Iterate.At(graph, objective, x, random);
            var (p, q) = (lambda.Numerator, lambda.Denominator);
            yield return new(graph, objective == Objective.HPlus ? q : q - p, Array.ConvertAll(v, entry => p * entry));
        }

        yield return new(graph, random.Next(4), Array.ConvertAll(graph.Degrees<BigInteger>(), d => (d * (random.Next(5) - 2)) + random.Next(3) - 1));
    }

    private static BigInteger Value(InnerProblem problem, sbyte[] x)
    {
        var (graph, value) = (problem.Graph, problem.Linear.Zip(x).Aggregate(BigInteger.Zero, (sum, pair) => sum - (pair.First * pair.Second)));
        for (int e = 0; e < graph.EdgeCount; e++)
            value += problem.EdgeScale * BigInteger.Abs(graph.Weights[e] * (x[graph.Tails[e]] + (graph.Weights.Sign(e) * x[graph.Heads[e]])));
        return value;
    }

    // The problem as stated, with tₑ ≥ |xᵢ + s·xⱼ|, so that the peer also checks our passage to the dual.
    private static string PrimalText(InnerProblem problem)
    {
        static string Term(BigInteger factor, string name) => $" {(factor.Sign < 0 ? '-' : '+')} {BigInteger.Abs(factor)} {name}\n";
        var graph = problem.Graph;
        StringBuilder costs = new(string.Concat(problem.Linear.Select((g, i) => Term(-g, $"x{i}")))), rows = new();
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            costs.Append(Term(problem.EdgeScale * BigInteger.Abs(graph.Weights[e]), $"t{e}"));
            foreach (int side in new[] { 1, -1 })
                rows.Append($" t{e}" + Term(side, $"x{graph.Tails[e]}") + Term(side * graph.Weights.Sign(e), $"x{graph.Heads[e]}") + " >= 0\n");
        }

        return $"Minimize\n cost:{costs}Subject To\n{rows}Bounds\n{string.Concat(problem.Linear.Select((_, i) => $" -1 <= x{i} <= 1\n"))}End\n";
    }
}
