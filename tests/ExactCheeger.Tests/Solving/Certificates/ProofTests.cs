using System.Text;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Input;
using ExactCheeger.Judging.Corpus;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Certificates;
using FsCheck;

namespace ExactCheeger.Tests.Solving.Certificates;

/// <summary>Whatever the solver calls proven, by any method, the checker confirms from the proof alone.</summary>
public class ProofTests
{
    private static readonly Quantity[] All = Enum.GetValues<Quantity>();
    private static readonly Work Proving = Fixtures.OneThread with { KeepsProofs = true };

    public static TheoryData<string> BiqMac =>
    [
        .. Enumerable.Range(0, 10).Select(i => $"g05_60.{i}"),
        "g05_80.0", "g05_80.1", "g05_80.2", "pm1s_80.0", "pw01_100.0",
    ];

    [SeededProperty(MaxTest = 200)]
    public Property Solve_EachMethodForced_IsConfirmed() => RandomGraphs.ForAll(11, AssertEveryMethodIsConfirmed);

    [SeededProperty(MaxTest = 150)]
    public Property Solve_TwinsAndPendantChains_IsConfirmed() =>
        RandomGraphs.ForAll(7, graph => AssertEveryMethodIsConfirmed(RandomGraphs.WithTwinsAndAChain(graph)));

    [SeededProperty(MaxTest = 40)]
    public Property Solve_PastTheCheckersEnumeration_IsConfirmed() =>
        RandomGraphs.ForAll(26, graph => AssertConfirmed(graph, ExactSolver.Solve(graph, All, Proving).Values));

    [SeededProperty(MaxTest = 60)]
    public Property Solve_KeepingProofs_ChangesNoWitness() => RandomGraphs.ForAll(14, graph =>
    {
        string[] Witnesses(Work work) =>
        [
            .. ExactSolver.Solve(graph, All, work, ExactMethod.Triangles).Values
                .Select(value => string.Join(' ', value?.Witness.Sides ?? [])),
        ];
        Assert.Equal(Witnesses(Fixtures.OneThread), Witnesses(Proving));
    });

    [Theory]
    [InlineData("complete:31")]
    [InlineData("cycle:2001")]
    [InlineData("random:40,0.5,3")]
    [InlineData("random:90,0.025,1")]
    public void Solve_NamedGraph_IsConfirmedOnTwoThreads(string name)
    {
        var graph = GraphSource.Load(name);
        var values = ExactSolver.Solve(graph, Quantities.ConstantsAndMaxCut, Proving with { Threads = 2 }).Values;
        Assert.All(values, value => Assert.True(value!.Proven));
        AssertConfirmed(graph, values, threads: 2);
    }

    [Fact]
    public void Solve_Plainly_BorrowsAProof()
    {
        var graph = NamedGraphs.Random(12, 0.5, 1);
        AssertConfirmed(graph, ExactSolver.Solve(graph, Quantities.Constants, Proving, ExactMethod.Plain).Values);
    }

    // Progress is reported before each batch, so the k-th report is a reproducible point of the search.
    [Theory]
    [InlineData("random:70,0.5,3", 1)]
    [InlineData("random:90,0.5,3", 3)]
    [InlineData("random:110,0.5,3", 4)]
    public void Solve_Stopped_HasItsIntervalConfirmed(string name, int batches)
    {
        var graph = GraphSource.Load(name);
        foreach (var quantity in All)
        {
            using var stop = new CancellationTokenSource();
            int seen = 0;
            var work = Proving with { Cancellation = stop.Token, Progress = Count };
            var value = ExactSolver.Solve(graph, quantity, work)!;
            Assert.False(value.Proven);
            AssertConfirmed(graph, [value]);

            void Count(string line)
            {
                if (line.Contains("goals open", StringComparison.Ordinal) && ++seen == batches)
                    stop.Cancel();
            }
        }
    }

    [SeededProperty(MaxTest = 25)]
    public Property Bounds_AnyWeights_AreConfirmed() => RandomGraphs.ForAll(34, graph =>
    {
        var certificate = new CertificateWriter(graph).Add(ProvenBounds.Of(graph, Proving));
        AssertConfirmed(certificate);
    });

    [Fact]
    public void Bounds_TwoLargeComponents_AreConfirmed()
    {
        var second = NamedGraphs.Random(300, 0.1, 2).Edges.Select(e => (e.U + 600, e.V + 600, e.Weight * 3));
        var edges = NamedGraphs.Random(600, 0.02, 1).Edges.Concat(second);
        var graph = Graph.FromWeightedEdges(900, edges);
        var bounds = ProvenBounds.Of(graph, Proving);
        AssertConfirmed(new CertificateWriter(graph).Add(bounds));

        // Without the claims on λₙ and φ, each component needs its own matrix.
        AssertConfirmed(graph, bounds.Values.Values);
    }

    [Fact]
    public void Certify_EveryRowOfTheCorpus_IsConfirmed() => Assert.All(OracleCorpus.Entries, entry =>
    {
        var graph = entry.Source.Graph;
        AssertConfirmed(graph, ExactSolver.Solve(graph, All, Proving).Values);
    });

    [TheoryNeeding(Outside.Data)]
    [MemberData(nameof(BiqMac))]
    public void Solve_BiqMacInstance_IsConfirmed(string name)
    {
        var graph = GraphSource.Load(Outside.DataFile($"biqmac/{name}"));
        AssertConfirmed(graph, [ExactSolver.Solve(graph, Quantity.MaxCut, Proving)]);
    }

    [TheoryNeeding(Outside.Data)]
    [InlineData("G6")]
    [InlineData("G11")]
    [InlineData("G70")]
    public void Bounds_GsetGraph_AreConfirmed(string name)
    {
        var graph = GraphSource.Load(Outside.DataFile($"gset/{name}"));
        AssertConfirmed(new CertificateWriter(graph).Add(ProvenBounds.Of(graph, Proving)));
    }

    [Theory]
    [InlineData("random:14,0.5,1", "hPlus", 1)]
    [InlineData("random:15,0.5,1", "hPlus", 2)]
    [InlineData("random:22,0.5,1", "hMax", 1)]
    [InlineData("random:23,0.5,1", "hMax", 2)]
    [InlineData("cycle:100", "hPlus,hMax", 1)]
    public void Certificate_ThatNeedsNoProof_StaysVersionOne(string name, string quantities, int version)
    {
        using var folder = new TempFolder();
        Tool.Run("exact", name, "--quantity", quantities, "--certificate", folder.PathOf("c.json"));
        Assert.Contains($"\"version\":{version},", File.ReadAllText(folder.PathOf("c.json")));
    }

    [Theory]
    [InlineData("--value", "61")]
    [InlineData("--value", "62")]
    [InlineData("--value", "61/78", "--quantity", "hHatPlus")]
    public void Check_CompressedCertificate_IsConfirmedAndACutOffOneRefused(params string[] claim)
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("c.json.gz");
        Tool.Run(["check", "karate", .. claim, "--certificate", path]);
        byte[] bytes = File.ReadAllBytes(path);
        Assert.Equal([0x1F, 0x8B], bytes[..2]);
        Assert.Equal("2 of 2 claims proved", Tool.Run("verify", path, "--json").Json.Text("detail"));

        File.WriteAllBytes(path, bytes[..^9]);
        var cutOff = Tool.Run("verify", path);
        Assert.Equal((2, ""), (cutOff.Status, cutOff.Output));
        Assert.Contains("c.json.gz: the compressed data is damaged or truncated", cutOff.Error);
    }

    [Fact]
    public void Keep_PastTheMemoryLimit_FetchesEveryPieceFromTheFile()
    {
        var store = new ProofStore(mostBytesInMemory: 5);
        string[] pieces = ["one", "two", "", "three"];
        var kept = Array.ConvertAll(pieces, piece => store.Keep(Encoding.ASCII.GetBytes(piece)));
        Assert.Equal(pieces, kept.Select(fetch => Encoding.ASCII.GetString(fetch())));
    }

    private static void AssertEveryMethodIsConfirmed(Graph graph)
    {
        foreach (var method in Enum.GetValues<ExactMethod>().Except([ExactMethod.Plain]))
        {
            AssertConfirmed(graph, ExactSolver.Solve(graph, All, Proving, method).Values);
            AssertConfirmed(graph, [ExactSolver.Solve(graph, Quantity.HPlus, Proving, method)]);
        }
    }

    // Only the Cheeger constant of a tabulated graph is left to the checker's enumeration.
    private static void AssertConfirmed(Graph graph, IEnumerable<ExactValue?> values, int threads = 1)
    {
        var result = AssertConfirmed(new CertificateWriter(graph) { ProvesSmallGraphs = true }.Add(values), threads);
        var enumerated = result.Claims.Where(claim => claim.Detail == "every vector was tried");
        Assert.All(enumerated, claim => Assert.StartsWith("cheeger", claim.Statement));
    }

    private static VerificationResult AssertConfirmed(CertificateWriter certificate, int threads = 1)
    {
        var result = Verification.Run(certificate, new() { Threads = threads });
        Assert.True(result.Verdict == Verdict.Confirmed, result.ToString());
        return result;
    }
}
