using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Paper.InversePower;
using ExactCheeger.Solving.Enumeration;
using FsCheck;
using Rationals;

namespace ExactCheeger.Tests.Paper.Eigenpairs;

public class EigenpairTests
{
    [Theory]
    [InlineData("A_", "signless", "1", "1 0", true)] // The remark after Theorem 3.4.
    [InlineData("A_", "signless", "0", "2/3 -4/6", true)]
    [InlineData("A_", "signless", "1", "3 1/7", true)]
    [InlineData("A_", "signless", "1/3", "2 -1", false)]
    [InlineData("A_", "signless", "0", "1 -0.99999999999999999999999999999", false)]
    [InlineData("A_", "signless", "-1", "1 -1", false)]
    [InlineData("A_", "signless", "2", "1 0", false)]
    [InlineData("Bw", "modified", "1/2", "1 0 0", false)] // Where ÎP would stop without its factor 1 − λ.
    [InlineData("Bw", "modified", "1/3", "1 -1 0", true)]
    [InlineData("Bw", "modified", "1", "5 5 5", true)]
    [InlineData("Ch", "laplacian", "1/3", "2 2 -1/2 -1/2", true)]
    [InlineData("Ch", "laplacian", "1/3", "2 1 0 0", false)]
    public void Decide_SmallCase_IsAsTheEquationSays(string graph6, string op, string mu, string x, bool expected)
    {
        bool isEigenpair = DecideBothWays(
            ExactCheeger.Input.Graphs.Graph6.Decode(graph6),
            Enum.Parse<SpectralOperator>(op, ignoreCase: true),
            NumberParser.Parse(mu),
            Array.ConvertAll(x.Split(' '), NumberParser.Parse));
        Assert.Equal(expected, isEigenpair);
    }

    [Fact]
    public void Decide_RandomRationalVectors_FlowAndSimplexAgreeWithSoundEvidence()
    {
        Rational[] entries = [0, 0, 1, -1, 1, -1, new(2, -2), new(1, 3), new(-2, 6), 7];
        List<bool> answers = [];
        for (ulong seed = 0; seed < 400; seed++)
        {
            var graph = RandomGraphs.Draw(seed, 2, 7);
            var random = new SeededRandom(seed);
            int choices = 3 + random.Next(entries.Length - 2);
            Rational[] x = [.. graph.Labels.Select(_ => entries[random.Next(choices)])];
            foreach (var op in Evidence.OperatorsOf(graph))
            {
                if (Eigenpair.Quotient(graph, op, x) is not { } mu)
                    continue;
                answers.Add(DecideBothWays(graph, op, mu, x));
                Rational other = new(random.Next(9) - 2, 4);
                Assert.True(other == mu || !DecideBothWays(graph, op, other, x));
            }
        }

        Assert.InRange(answers.Count(yes => yes), 100, answers.Count - 100);
    }

    [SeededProperty]
    public Property Decide_OptimalCut_IsAnEigenvectorByTheorem12() => RandomGraphs.ForAll(6, graph =>
    {
        foreach (var objective in Enum.GetValues<Objective>())
        {
            var best = PlainEnumeration.Solve(graph, objective.ToQuantity(), Work.Default).Witness;
            Assert.True(DecideBothWays(graph, objective.ToOperator(), 1 - best.Value, best.Vector.ToRationals()));
        }
    });

    // Here the flow has long paths to find, which the small cases lack.
    [Theory]
    [InlineData(WeightKind.Unit)]
    [InlineData(WeightKind.PlusMinusOne)]
    [InlineData(WeightKind.FortyDigits)]
    public void Decide_InversePowerOnFortyVertices_AcceptsTheResultButNotTheStart(WeightKind kind)
    {
        var dense = RandomGraphs.Draw(1, 40, 40, kind);
        var graph = Graph.FromWeightedEdges(40, dense.Edges.Where((_, e) => e % (1 + (dense.EdgeCount / 120)) == 0));
        foreach (var objective in Enum.GetValues<Objective>())
        {
            sbyte[] x = [.. graph.Labels.Select((_, vertex) => (sbyte)((vertex % 3) - 1))];
            var start = TernaryCut.Of(graph, objective.ToQuantity(), x);
            var run = InversePowerMethod.Run(graph, start, new MinCutInnerSolver(), Work.Default);
            Assert.False(DecideBothWays(graph, objective.ToOperator(), run.Trace[0], start.Vector.ToRationals()));
            Assert.True(DecideBothWays(graph, objective.ToOperator(), run.Lambda, run.Result.Vector.ToRationals()));
        }
    }

    [Theory]
    [InlineData(1, new sbyte[] { 1, 0 }, "2 entries")]
    [InlineData(1, new sbyte[] { 0, 0, 1 }, "non-zero")]
    [InlineData(-1, new sbyte[] { 1, 0, 0 }, "negative")]
    public void Decide_QuestionWithoutMeaning_IsRefused(int weight, sbyte[] x, string cause)
    {
        var graph = Graph.FromWeightedEdges(3, [(0, 1, weight)]);
        var error = Assert.Throws<ArgumentException>(() =>
            Eigenpair.Decide(graph, SpectralOperator.Laplacian, 1, x, Work.Default));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Decide_NaN_IsRefused()
    {
        var edge = NamedGraphs.Path(2);
        Assert.Throws<ArithmeticException>(() => DecideBothWays(edge, SpectralOperator.Signless, default, [1, 0]));
        Assert.Throws<ArithmeticException>(() => DecideBothWays(edge, SpectralOperator.Signless, 1, [1, default]));
    }

    private static bool DecideBothWays(Graph graph, SpectralOperator op, Rational mu, Rational[] x)
    {
        var methods = Enum.GetValues<EigenpairMethod>();
        var decisions = Array.ConvertAll(methods, method => Eigenpair.Decide(graph, op, mu, x, Work.Default, method));
        Assert.All(decisions, decision => Evidence.AssertHolds(graph, op, mu, x, decision));
        return Assert.Single(decisions.Select(decision => decision.IsEigenpair).Distinct());
    }
}
