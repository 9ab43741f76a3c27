using Rationals;

namespace ExactCheeger.Tests.Api;

/// <summary>The code that the manual shows.</summary>
public class ManualExamples
{
    [Fact]
    public void KarateClub()
    {
        var graph = Graph.Load("karate");
        var mine = new Rational(61, 78);
        Assert.Equal(Oracle.Solve(graph).HPlus.Value, mine);
    }

    [Fact]
    public void MySolver_OnTheCorpus_FindsMaximumCuts()
    {
        foreach (var known in Oracle.Corpus.Where(known => known.Graph.VertexCount <= 6))
        {
            var result = Oracle.Check(known.Graph, new CutClaim { Sides = MySolver(known.Graph), Optimal = true });
            Assert.True(result.Verdict == Verdict.Confirmed, $"{known.Name}: {result.Detail}");
        }
    }

    [Fact]
    public void MySolver_OnASuite_Conforms()
    {
        var result = Oracle.Conform(graph => new CutClaim { Sides = MySolver(graph) }, new() { Suite = "positive" });
        Assert.True(result.Verdict == Verdict.Confirmed, result.ToString());
    }

    [Fact]
    public void WithinATimeLimit()
    {
        var options = new OracleOptions { TimeLimit = TimeSpan.FromSeconds(0.2) };
        var cut = Oracle.SolveFor(Graph.Load("random:300,0.5,1"), Quantity.MaxCut, options);
        Assert.False(cut.Proven);
        Assert.True(cut.Witness.Value < cut.Bound);
    }

    [Fact]
    public void ProveAndVerify()
    {
        var graph = Graph.Load("karate");
        using var certificate = new MemoryStream();
        var values = Oracle.Certify(graph, [Quantity.MaxCut, Quantity.HPlus], certificate);
        certificate.Position = 0;
        var verified = Oracle.Verify(certificate);
        Assert.Equal(Verdict.Confirmed, verified.Verdict);
        Assert.Equal(graph.Edges, verified.Graph.Edges);
        Assert.Equal($"maxCut <= {values[Quantity.MaxCut].Value}", verified.Claims[1].Statement);
    }

    [Fact]
    public void Model_Solved_HasItsLeastValue()
    {
        var model = QuadraticModel.FromTerms(ModelKind.Qubo, 3, [(0, 0, -1), (1, 1, 2), (0, 1, 3), (1, 2, -4)]);
        var least = ModelOracle.Solve(model);
        Assert.Equal(new Rational(-2), least.Value);
        Assert.Equal(least.Value, model.Evaluate(least.Solution));
    }

    private static int[] MySolver(Graph graph) => Enumerable.Range(0, 1 << graph.VertexCount)
        .Select(bits => Enumerable.Range(0, graph.VertexCount).Select(vertex => (bits >> vertex) & 1).ToArray())
        .MaxBy(sides => graph.Edges
            .Where(edge => sides[edge.U] != sides[edge.V])
            .Aggregate(Rational.Zero, (sum, edge) => sum + edge.Weight))!;
}
