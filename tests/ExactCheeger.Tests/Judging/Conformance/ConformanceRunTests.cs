using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Judging.Conformance;
using ExactCheeger.Solving;
using Rationals;

namespace ExactCheeger.Tests.Judging.Conformance;

public class ConformanceRunTests
{
    [Theory]
    [InlineData("quick")]
    [InlineData("unweighted")]
    [InlineData("small,connected")]
    [InlineData("full,positive,integer")]
    public void Cases_AnySuite_AreAdmittedAndGrow(string name)
    {
        var suite = Suite.Parse(name);
        int[] sizes = [.. suite.Cases(new(Quantity.HMax)).Select(each => each.Graph.VertexCount)];
        Assert.True(sizes.Length > 20);
        Assert.Equal(sizes.Order(), sizes);
        Assert.All(suite.Cases(new(Quantity.HMax)), each => Assert.True(suite.Admits(each.Graph)));
    }

    [Fact]
    public void Shrink_FaultThatNeedsANegativeEdgeInATriangle_LeavesJustThat()
    {
        var edges = NamedGraphs.Random(14, 0.5, 3).Edges
            .Select((edge, e) => (edge.U, edge.V, Exact.Ratio(e % 5 == 0 ? -e - 2 : e, 7)));
        var graph = Graph.FromWeightedEdges(14, edges);
        Assert.True(Fails(graph));
        var shrunk = Shrinker.Shrink(graph, Fails, () => false);
        Assert.Equal(["1", "2", "3"], shrunk.Labels);
        Assert.Equal([-1, 1, 1], shrunk.Edges.Select(edge => edge.Weight).Order());

        static bool Fails(Graph graph) => graph.Edges
            .Any(edge => edge.Weight < 0 && Neighbours(graph, edge.U).Intersect(Neighbours(graph, edge.V)).Any());

        static int[] Neighbours(Graph graph, int vertex) => graph.Adjacency.NeighboursOf(vertex).ToArray();
    }

    [Fact]
    public void Run_RestrictedSuite_ShrinksWithinIt()
    {
        var result = Run(graph => graph.VertexCount >= 6 ? "-1" : Best(graph).ToText(), "connected");
        var shrunk = result.Counterexample!.Case.Graph;
        Assert.Equal((6, 5), (shrunk.VertexCount, shrunk.EdgeCount));
    }

    [Fact]
    public void Run_Heuristic_AcceptsLessAndRefusesMore()
    {
        var half = Run(graph => (Best(graph) / 2).ToText(), heuristic: true);
        Assert.Equal(
            (Verdict.Confirmed, new Rational(1, 2)),
            (half.Verdict, half.Results.Min(result => result.Ratio)!.Value));
        Assert.Equal(Verdict.Refuted, Run(graph => (-Best(graph)).ToText(), heuristic: true).Verdict);
        Assert.Equal(Verdict.Refuted, Run(graph => (Best(graph) + 1).ToText(), heuristic: true).Verdict);
        var emptyCut = Run(graph => $"{{\"value\": \"{Best(graph).ToText()}\", \"plus\": []}}", heuristic: true);
        Assert.Equal(Verdict.Refuted, emptyCut.Verdict);
    }

    [Fact]
    public void Run_MinRatio_PassesAtTheFloorAndShrinksAMiss()
    {
        Assert.Equal(Verdict.Confirmed, Run(Half, minRatio: new Rational(1, 2)).Verdict);
        var miss = Run(Half, minRatio: new Rational(500_000_001, 1_000_000_000)).Counterexample!;
        Assert.Equal((Fault.LowRatio, 1), (miss.Fault, miss.Case.Graph.EdgeCount));

        static string Half(Graph graph) => (Best(graph) / 2).ToText();
    }

    [Fact]
    public void Run_MinRatio_FailsANegativeCutWhereTheOptimumIsZero()
    {
        var result = Run(graph => Best(graph).IsZero ? "{\"plus\": [1]}" : Best(graph).ToText(), minRatio: 0);
        Assert.Equal((Fault.LowRatio, "-1"), (result.Counterexample!.Fault, result.Counterexample.Got));
    }

    [Fact]
    public void Rate_OptimumNotProven_IsDecidedOnlyBeyondItsInterval()
    {
        var graph = NamedGraphs.Cycle(10);
        var eight = TernaryCut.Of(graph, Quantity.MaxCut, [1, 1, 1, -1, 1, -1, 1, -1, 1, -1]);
        Assert.Equal(
            [Verdict.Refuted, Verdict.Undecided, Verdict.Confirmed],
            new[] { "3", "4", "5" }.Select(value =>
            {
                var reply = new AnswerReader(new(Quantity.MaxCut)).Read(value, graph);
                var valid = new CaseResult(new("", graph), reply, Fault.None, new(Verdict.Confirmed, ""));
                return Approximation.Rate(valid, new(eight, 10), new Rational(1, 2)).Judgement.Verdict;
            }));
    }

    [Fact]
    public void Run_NoAnswerFromTheStart_StopsUnlessOnlyTinyGraphsFail()
    {
        int asked = 0;
        var broken = Run(_ => $"usage error in process {++asked}");
        Assert.Equal((true, 4, Verdict.Refuted), (broken.NeverAnswered, asked, broken.Verdict));
        var picky = Run(graph => graph.VertexCount < 4 ? "too small" : Best(graph).ToText());
        Assert.Equal((false, 0), (picky.NeverAnswered, picky.Skipped.Count));
    }

    [Fact]
    public void Run_FaultThatDependsOnEarlierGraphs_IsNotShrunk()
    {
        int asked = 0;
        var result = Run(graph => ++asked == 20 ? "-1" : Best(graph).ToText());
        Assert.Equal((Verdict.Refuted, false), (result.Verdict, result.Repeats));
    }

    [Fact]
    public void Run_MutatedAnswers_AreJudgedWithoutACrash()
    {
        const string Answer = "{\"value\": 2, \"solution\": [1, -1, 1, 1]}";
        var random = new SeededRandom(8);
        var faults = Enumerable.Range(0, 10)
            .SelectMany(_ => Run(_ => Input.Solutions.SolutionReaderTests.Mutate(Answer, random)).Results)
            .Select(result => result.Fault);
        Assert.Superset(new HashSet<Fault> { Fault.Nonsense, Fault.WrongAnswer }, faults.ToHashSet());
    }

    private static Rational Best(Graph graph) => ExactSolver.Solve(graph, Quantity.MaxCut, Work.Default)!.Value;

    private static ConformResult Run(
        Func<Graph, string> answer, string suite = "quick", bool heuristic = false, Rational? minRatio = null)
    {
        var settings = new ConformSettings(new(Quantity.MaxCut), Suite.Parse(suite), 60)
        {
            IsHeuristic = heuristic || minRatio is not null,
            MinRatio = minRatio,
        };
        ConformCase[] cases = [.. settings.Suite.Cases(settings.Subject)];
        return ConformanceRun.Run(new InProcess(answer), cases, settings, Work.Default);
    }

    private sealed class InProcess(Func<Graph, string> answer) : ISolver
    {
        public Reply Ask(ConformCase each, Work work) =>
            new AnswerReader(new(Quantity.MaxCut)).Read(answer(each.Graph), each.Graph);

        public void Forget()
        {
        }
    }
}
