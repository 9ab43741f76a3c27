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
        List<sbyte[]> vectors = [[]];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            vectors = [.. vectors.SelectMany(head => new sbyte[][] { [.. head, -1], [.. head, 0], [.. head, 1] })];
        foreach (var problem in ProblemsOn(graph))
        {
            var least = vectors.MinBy(x => (Value(problem, x), x.Count(side => side != 0)));
            Assert.Equal(least, new SimplexInnerSolver().Solve(problem, Work.Default));
        }
    });

    [SeededProperty(MaxTest = 150)]
    public Property Solve_AnyGraph_EqualsTheMinimumCutVectorForVector() => RandomGraphs.ForAll(16, graph => Assert.All(
        ProblemsOn(graph),
        problem => Assert.Equal(
            new MinCutInnerSolver().Solve(problem, Work.Default),
            new SimplexInnerSolver().Solve(problem, Work.Default))));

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
        var graphs = Enumerable.Range(0, 4).Select(seed => RandomGraphs.Draw((ulong)seed, 4, 14, kind));
        var minima = graphs.SelectMany(ProblemsOn).Select(problem =>
        {
            string answer = folder.PathOf("answer");
            File.Delete(answer);
            string program = folder.Write("inner.lp", PrimalText(problem));
            Tool.RunProgram(Outside.Program("esolver"), ["-L", "-O", answer, program]);
            string theirs = Regex.Match(File.ReadAllText(answer), @"status OPTIMAL\s+Value = (\S+)").Groups[1].Value;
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

        int edgeScale = random.Next(4);
        var degrees = graph.Degrees<BigInteger>();
        var linear = Array.ConvertAll(degrees, d => (d * (random.Next(5) - 2)) + random.Next(3) - 1);
        yield return new(graph, edgeScale, linear);
    }

    private static BigInteger Value(InnerProblem problem, sbyte[] x)
    {
        var graph = problem.Graph;
        var value = problem.Linear.Zip(x).Aggregate(BigInteger.Zero, (sum, pair) => sum - (pair.First * pair.Second));
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            int ends = x[graph.Tails[e]] + (graph.Weights.Sign(e) * x[graph.Heads[e]]);
            value += problem.EdgeScale * BigInteger.Abs(graph.Weights[e] * ends);
        }

        return value;
    }

    // The problem as stated, with tₑ ≥ |xᵢ + s·xⱼ|, so that the peer also checks our passage to the dual.
    private static string PrimalText(InnerProblem problem)
    {
        static string Term(BigInteger factor, string name) =>
            $" {(factor.Sign < 0 ? '-' : '+')} {BigInteger.Abs(factor)} {name}\n";
        var graph = problem.Graph;
        var costs = new StringBuilder(string.Concat(problem.Linear.Select((g, i) => Term(-g, $"x{i}"))));
        var rows = new StringBuilder();
        for (int e = 0; e < graph.EdgeCount; e++)
        {
            costs.Append(Term(problem.EdgeScale * BigInteger.Abs(graph.Weights[e]), $"t{e}"));
            foreach (int side in new[] { 1, -1 })
            {
                string tail = Term(side, $"x{graph.Tails[e]}");
                string head = Term(side * graph.Weights.Sign(e), $"x{graph.Heads[e]}");
                rows.Append($" t{e}" + tail + head + " >= 0\n");
            }
        }

        string bounds = string.Concat(problem.Linear.Select((_, i) => $" -1 <= x{i} <= 1\n"));
        return $"Minimize\n cost:{costs}Subject To\n{rows}Bounds\n{bounds}End\n";
    }
}
