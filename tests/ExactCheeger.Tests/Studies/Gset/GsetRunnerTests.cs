using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Core.Numbers;
using ExactCheeger.Studies.Gset;

namespace ExactCheeger.Tests.Studies.Gset;

public sealed class GsetRunnerTests : IDisposable
{
    private static readonly Graph Petersen = NamedGraphs.Petersen();
    private static readonly GsetEntry Entry = new("P", 10, 15, Petersen.Fingerprint, BestKnownCut: 12);

    private readonly TempFolder folder = new();
    private readonly List<string> written = [];

    [Fact]
    public void Run_Petersen_EnclosesItsKnownConstants()
    {
        var result = Run(GsetDepth.Bounds);
        Assert.Equal(Verdict.Confirmed, result.Verdict);
        Assert.Equal(
            ("12", "12"),
            (result.Searched(Quantity.MaxCut)?.ToText(), result.UpperBound(Quantity.MaxCut)?.ToText()));
        Assert.Equal("[4/5, 4/5]", result.Bounds!.Intervals["hPlus"].ToString());
        Assert.Null(result.Published(Quantity.MaxCut));
    }

    [Fact]
    public void Run_Again_ComputesOnlyWhatItsSettingsLack()
    {
        Assert.False(Run(GsetDepth.Algorithms).IsResumed);
        Assert.True(Run(GsetDepth.Bounds).IsResumed);
        Run(GsetDepth.Search, seconds: 0.1);
        Run(GsetDepth.Algorithms, new Work { Seed = 7 });
        Run(GsetDepth.Bounds);
        Assert.Equal(
            ["algorithms-seed0", "search-seed0", "bounds-seed0", "search-seed0-0.1s", "algorithms-seed7"], written);
    }

    [Fact]
    public void Run_InterruptedInTheSearch_KeepsOnlyTheStageBefore()
    {
        using var interrupt = new CancellationTokenSource();
        var work = new Work { Cancellation = interrupt.Token, Progress = StopAtTheSearch };
        Assert.ThrowsAny<OperationCanceledException>(() => Run(GsetDepth.Search, work));
        Assert.Equal(["algorithms-seed0"], written);

        void StopAtTheSearch(string line)
        {
            if (line == "search")
                interrupt.Cancel();
        }
    }

    [Fact]
    public void Run_TimeLimitReached_IsUndecidedAndNotSaved()
    {
        Assert.Equal(Verdict.Undecided, Run(GsetDepth.Algorithms, seconds: 1e-9).Verdict);
        Assert.Empty(written);
    }

    [Fact]
    public void Run_BoundBelowAPublishedCut_IsRefutedAndNotSaved()
    {
        var result = Run(GsetDepth.Bounds, entry: Entry with { BestKnownCut = 13 });
        Assert.Equal((Verdict.Refuted, "the bound 12 is below the published cut 13"), (result.Verdict, result.Detail));
        Assert.DoesNotContain("bounds-seed0", written);
    }

    [Theory]
    [InlineData(Quantity.HPlus)]
    [InlineData(Quantity.HHatPlus)]
    [InlineData(Quantity.HMax)]
    [InlineData(Quantity.MaxCut)]
    public void Recount_CutValuedOnAnotherGraph_Disagrees(Quantity quantity)
    {
        var stage = Stage.OfCuts([("planted", TernaryCut.Of(NamedGraphs.Path(3), quantity, [1, -1, -1]))]);
        GsetRunner.Recount(NamedGraphs.Path(3), stage);
        Assert.Throws<DisagreementException>(() => GsetRunner.Recount(NamedGraphs.Complete(3), stage));
    }

    [Fact]
    public void ProveEigenpairs_VectorThatIsNoEigenvector_Disagrees()
    {
        // ÎP without its factor 1 − λ stops at this vector of K₃, whose 1/2 is no eigenvalue.
        var triangle = NamedGraphs.Complete(3);
        var stage = Stage.OfCuts(
            [("hPlus_ip", TernaryCut.Of(triangle, Quantity.HPlus, [1, -1, 1])),
             ("hHatPlus_ip", TernaryCut.Of(triangle, Quantity.HHatPlus, [1, 0, 0]))]);
        var error = Assert.Throws<DisagreementException>(
            () => GsetRunner.ProveEigenpairs(triangle, stage, Work.Default));
        Assert.StartsWith("hHatPlus_ip", error.Message);
    }

    public void Dispose() => folder.Dispose();

    private GsetResult Run(
        GsetDepth depth, Work? work = null, double seconds = double.PositiveInfinity, GsetEntry? entry = null)
    {
        var runner = new GsetRunner(new(folder.Root, Write, Assert.Fail), depth, seconds);
        return runner.Run(entry ?? Entry, Petersen, work ?? Work.Default);
    }

    private void Write(string path, string text)
    {
        written.Add(Path.GetFileNameWithoutExtension(path)["P.".Length..]);
        File.WriteAllText(path, text);
    }
}
