using System.Text.Json;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Input.Graphs;
using ExactCheeger.Judging.Corpus;
using ExactCheeger.Paper.Eigenpairs;
using ExactCheeger.Solving;

namespace ExactCheeger.Tests.Judging.Corpus;

public class OracleCorpusTests
{
    private static readonly Quantity[] Constants = [Quantity.HMax, Quantity.HPlus, Quantity.HHatPlus, Quantity.MaxCut];

    private static IEnumerable<CorpusEntry> Small =>
        OracleCorpus.Entries.Where(entry => entry.Source.Tags.Contains(CorpusGraph.Small));

    [Fact]
    public void Corpus_RegeneratedAndCarried_AreTheFileByteForByte()
    {
        string file = File.ReadAllText(Repository.PathOf("oracle/corpus.jsonl"));
        Assert.True(
            file == Tool.Run("corpus", "--regenerate").Output,
            "oracle/corpus.jsonl is out of date; oracle/README.md has the command.");
        Assert.Equal(file, Tool.Run("corpus").Output);
    }

    [Fact]
    public void Entries_SmallGraphs_HaveTheKnownCounts()
    {
        Assert.Equal(
            [1, 2, 4, 11, 34, 156, 1044],
            Small.CountBy(entry => entry.Source.Graph.VertexCount).Select(count => count.Value));
        var connected = Small.Where(entry => Subgraph.Components(entry.Source.Graph) is [{ Vertices.Length: 7 }])
            .Select(entry => entry.Optima).ToList();
        Assert.Equal(853, connected.Count);
        Assert.Equal(4, connected.Count(optima => optima[Quantity.HMax].Value < optima[Quantity.HPlus].Value));
        Assert.Equal(30, connected.Count(optima => optima[Quantity.HPlus].Value < optima[Quantity.HHatPlus].Value));
    }

    [Fact]
    public void Entries_Names_AreUnique() => Assert.Distinct(OracleCorpus.Entries.Select(entry => entry.Source.Name));

    [Fact]
    public void Entries_UpToEightVertices_AgreeWithThePlainWalk()
    {
        foreach (var entry in OracleCorpus.Entries.Where(entry => entry.Source.Graph.VertexCount <= 8))
        {
            foreach (var (quantity, cut) in entry.Optima)
            {
                var plain = ExactSolver.Solve(entry.Source.Graph, quantity, Work.Default, ExactMethod.Plain)!;
                Assert.Equal(plain.Value, cut.Value);
            }
        }
    }

    [Theory]
    [InlineData("karate", "61/78 61/78 61/78 61")]
    [InlineData("hypercube:5", "1 1 1 80")]
    [InlineData("complete:14", "7/13 7/13 7/13 49")]
    [InlineData("torus:5,5", "4/5 4/5 4/5 40")]
    [InlineData("trap:three-constants", "7/8 8/9 9/10 7")]
    [InlineData("trap:negative-triangle", "1 1 1 0")]
    public void Entries_KnownGraph_HasItsConstants(string name, string constants) =>
        Assert.Equal(constants, Values(OracleCorpus.Entries.Single(entry => entry.Source.Name == name)));

    // The two lists number their vertices differently, so the answers are compared as multisets.
    [FactNeeding(Outside.Data)]
    public void Entries_UpToSixVertices_AgreeWithASeparateBruteForce()
    {
        var expected = Rows("expected/small-graphs.jsonl")
            .Where(row => row.TryGetProperty("graph6", out _))
            .Select(row => string.Join(' ', Constants.Select(quantity => row.Text(quantity.Name()))));
        var stored = Small.Where(entry => entry.Source.Graph is { VertexCount: <= 6, EdgeCount: > 0 }).Select(Values);
        Assert.Equal(expected.Order(), stored.Order());
    }

    [FactNeeding(Outside.Data)]
    public void Entries_Spectra_AgreeWithASeparateModel()
    {
        var stored = Small.Select(entry =>
            Spectra(op => entry.Spectra.GetValueOrDefault(op, []).Select(eigenvalue => eigenvalue.Value.ToText())));
        var expected = Rows("expected/spectra.jsonl")
            .Where(row => row.TryGetProperty("graph6", out _) && Graph6.Decode(row.Text("graph6")!).VertexCount <= 6)
            .Select(row => Spectra(op => row.At(op.Name()).EnumerateArray().Select(value => value.ToString())))
            .ToHashSet();
        Assert.NotEmpty(expected);
        Assert.Superset(expected, stored.ToHashSet());

        static string Spectra(Func<SpectralOperator, IEnumerable<string>> eigenvalues) =>
            string.Join('|', Enum.GetValues<SpectralOperator>().Select(op => string.Join(' ', eigenvalues(op))));
    }

    private static IEnumerable<JsonElement> Rows(string file) =>
        File.ReadLines(Outside.DataFile(file)).Select(line => JsonElement.Parse(line));

    private static string Values(CorpusEntry entry) =>
        string.Join(' ', Constants.Select(quantity => entry.Optima[quantity].Value.ToText()));
}
