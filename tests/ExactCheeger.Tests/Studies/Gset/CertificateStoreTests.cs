using ExactCheeger.Cli.Shell;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Certificates;
using ExactCheeger.Studies.Gset;
using ExactCheeger.Tests.Checker;

namespace ExactCheeger.Tests.Studies.Gset;

public sealed class CertificateStoreTests : IDisposable
{
    // Too large for the checker to try every vector, so its certificate needs the proofs.
    private static readonly Graph Karate = NamedGraphs.Karate();
    private static readonly GsetEntry Entry = new("K", 34, 78, Karate.Fingerprint, BestKnownCut: 61);

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    private CertificateStore Store => new(folder.Root, AtomicFile.Write);

    private string Certificate => folder.PathOf("K.json.gz");

    [Fact]
    public void Run_Twice_WritesOneCompressedCertificateThatVerifies()
    {
        Assert.Equal(Verdict.Confirmed, Run(Store).Verdict);
        Assert.Equal<byte>([0x1F, 0x8B], File.ReadAllBytes(Certificate)[..2]);
        Assert.Contains("maxCut <= 61", Tool.Run("verify", Certificate).Output);
        Assert.Equal(Verdict.Confirmed, Run(Store with { WriteWhole = (_, _) => Assert.Fail("written") }).Verdict);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("is missing")]
    [InlineData("not a certificate")]
    [InlineData("is about another graph")]
    [InlineData("does not claim that")]
    public void Run_SavedBoundsWithoutTheirCertificate_ComputesThemAgain(string cause)
    {
        Run(certificates: null);
        if (cause == "not a certificate")
            File.WriteAllText(Certificate, "{");
        if (cause == "is about another graph")
            Store.Save(Entry, NamedGraphs.Petersen(), ProvenBounds.Of(NamedGraphs.Petersen(), Work.Default));
        if (cause == "does not claim that")
            WriteOnlyAWitness();

        Assert.Equal(Verdict.Confirmed, Run(Store).Verdict);
        Assert.Contains(cause, Assert.Single(warnings));
        Assert.Contains("maxCut <= 61", Tool.Run("verify", Certificate).Output);
    }

    [Fact]
    public void Run_CertificateThatTheCheckerRefutes_IsRefutedAndNeitherSavedNorMerged()
    {
        string falsehood = Sketch.Json(Sketch.Triangle, "noBetter quantity:maxCut value:1");
        var claims = new WitnessFile(folder.PathOf("claims"), [Entry], _ => Karate, (_, _) => Assert.Fail("merged"));
        var result = Run(Store with { WriteWhole = (path, _) => File.WriteAllText(path, falsehood) }, claims);
        Assert.Equal((Verdict.Refuted, null), (result.Verdict, result.Bounds));
        Assert.StartsWith($"the checker does not confirm {Certificate}", result.Detail);
        Assert.Empty(Directory.GetFiles(folder.Root, "K.bounds*"));
    }

    public void Dispose() => folder.Dispose();

    private void WriteOnlyAWitness()
    {
        var certificate = new CertificateWriter(Karate);
        certificate.Attains(ExactSolver.Solve(Karate, Quantity.MaxCut, Work.Default)!.Witness);
        AtomicFile.Write(Certificate, stream => certificate.WriteFile(stream, Certificate, "K"));
    }

    private GsetResult Run(CertificateStore? certificates, WitnessFile? claims = null)
    {
        var stages = new StageStore(folder.Root, File.WriteAllText, warnings.Add);
        var runner = new GsetRunner(stages, GsetDepth.Bounds, double.PositiveInfinity)
        {
            Certificates = certificates,
            Witnesses = claims,
        };
        return runner.Run(Entry, Karate, Work.Default);
    }
}
