using System.Text;
using ExactCheeger.Core.Execution;
using ExactCheeger.Core.Graphs;
using ExactCheeger.Solving;
using ExactCheeger.Solving.Checkpoints;

namespace ExactCheeger.Tests.Solving.Checkpoints;

/// <summary>Runs are stopped by a count of batches, so that no test depends on time.</summary>
public sealed class CheckpointTests : IDisposable
{
    private static readonly Graph Dense = NamedGraphs.Random(76, 0.5, 1);
    private static readonly Lazy<ExactValue> DenseOptimum =
        new(() => ExactSolver.Solve(Dense, Quantity.HMax, Work.Default)!);

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    private string[] JournalPaths => Directory.GetFiles(folder.Root, "*.journal");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Quantity.HMax, 76, 0.5)]
    [InlineData(Quantity.HMax, 130, 0.05)]
    [InlineData(Quantity.HPlus, 70, 0.5)]
    [InlineData(Quantity.HHatPlus, 60, 0.5)]
    [InlineData(Quantity.Cheeger, 64, 0.5)]
    public void Search_StoppedAgainAndAgain_EndsWithTheOptimumAndItsProof(Quantity quantity, int order, double density)
    {
        var graph = NamedGraphs.Random(order, density, 1);
        int runs = 0;
        ExactValue value;
        do
            value = Run(graph, quantity, batches: 3 + runs++, threads: 1 + (runs % 3)).Values[quantity]!;
        while (!value.Proven && runs < 30);
        Assert.InRange(runs, 2, 29);
        Assert.Equal(ExactSolver.Solve(graph, quantity, Work.Default)!.Value, value.Value);
        Proofs.AssertConfirmed(graph, value);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Search_AfterTheEnd_AddsNothing()
    {
        Run(Dense, Quantity.HMax);
        string[] journals = JournalPaths;
        AssertOptimal(Run(Dense, Quantity.HMax));
        Assert.Equal(journals, JournalPaths);
    }

    [Theory]
    [InlineData("torn")]
    [InlineData("flipped")]
    [InlineData("spliced")]
    [InlineData("zeroed")]
    public void Search_DamagedJournal_NamesItOnceAndDoesItAgain(string damage)
    {
        Run(Dense, Quantity.HMax);
        string path = JournalPaths.Single();
        byte[] bytes = File.ReadAllBytes(path);
        int middle = bytes.Length / 2;
        File.WriteAllBytes(path, damage switch
        {
            "torn" => bytes[..middle],
            "flipped" => [.. bytes[..middle], (byte)(bytes[middle] ^ 1), .. bytes[(middle + 1)..]],
            "spliced" => [.. bytes[..middle], .. bytes[(middle + 100)..]],
            _ => new byte[bytes.Length],
        });
        AssertOptimal(Run(Dense, Quantity.HMax));
        Assert.StartsWith($"{path}: the part at byte", warnings[0], StringComparison.Ordinal);
        warnings.Clear();
        AssertOptimal(Run(Dense, Quantity.HMax));
        Assert.Empty(warnings);
    }

    // The checksums are right, the limit is as high as can be, and the best cuts are gone. Only the checker can object.
    [Theory]
    [InlineData(",\n\"bound BBAA\"")]
    [InlineData("")]
    [InlineData(",\n\"bound B\"")]
    [InlineData("]}]}")]
    public void Search_ForgedPartClosesTheFirstGoal_IsNotBelieved(string steps)
    {
        Run(Dense, Quantity.HMax, batches: 3);
        byte[] bytes = Encoding.ASCII.GetBytes(steps);
        var forged = new Part(FirstPart().Goal, Limit: 1 << 20, Effort: 1, bytes.Length, Part.Digest(bytes), Holes: []);
        File.WriteAllText(JournalPaths.Single(), $"{forged.Head()}\n{steps}\n");
        Directory.Delete(folder.PathOf("cuts"), recursive: true);
        AssertOptimal(Run(Dense, Quantity.HMax));
        Assert.Contains("done again", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("AQA=")]
    [InlineData("!")]
    [InlineData(null)]
    public void Search_ForgedPathOfAHole_IsNotBelieved(string? moves)
    {
        Run(Dense, Quantity.HMax, batches: 3);
        var part = FirstPart();
        string text = File.ReadAllText(JournalPaths.Single());
        Hole[] holes = [.. part.Holes[..^1], part.Holes[^1] with { Moves = moves ?? part.Holes[0].Moves }];
        File.WriteAllText(JournalPaths.Single(), text.Replace(part.Head(), (part with { Holes = holes }).Head()));
        AssertOptimal(Run(Dense, Quantity.HMax));
        Assert.NotEmpty(warnings);
    }

    [Theory]
    [InlineData("checkpoint.json")]
    [InlineData("hMax-*")]
    public void Search_DamagedSmallFiles_AreNamed(string pattern)
    {
        Run(Dense, Quantity.HMax, batches: 4);
        string[] paths = Directory.GetFiles(folder.Root, pattern, SearchOption.AllDirectories);
        Array.ForEach(paths, path => File.WriteAllText(path, "+-"));
        AssertOptimal(Run(Dense, Quantity.HMax));
        Assert.All(paths, path => Assert.Contains(warnings, line => line.StartsWith(path, StringComparison.Ordinal)));
    }

    [Fact]
    public void Search_AnotherGraphOrQuestion_IsRefusedAndLeftUntouched()
    {
        Run(Dense, Quantity.HMax, batches: 3);
        string[] before = Listing();
        Assert.Contains(
            "another graph", Refusal(NamedGraphs.Random(76, 0.5, 2), Quantity.HMax), StringComparison.Ordinal);
        Assert.Contains("another question", Refusal(Dense, Quantity.HPlus), StringComparison.Ordinal);
        Assert.Equal(before, Listing());

        string[] Listing() =>
        [
            .. new DirectoryInfo(folder.Root).GetFiles("*", SearchOption.AllDirectories)
                .Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc:O}").Order(),
        ];
    }

    [Fact]
    public void Search_FolderWithOtherFiles_IsRefused()
    {
        folder.Write("thesis.tex", "");
        Assert.Contains("is no checkpoint", Refusal(Dense, Quantity.HMax), StringComparison.Ordinal);
        Assert.Single(Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(null, "0/2")]
    [InlineData("0/2", null)]
    [InlineData("1/2", "1/2")]
    public void Search_TwoRunsOnOneShare_RefusesTheSecond(string? first, string? second)
    {
        using var running = Checkpoint.Open(Request(first), Dense, [Quantity.HMax]);
        Assert.Contains("in use", Refusal(Dense, Quantity.HMax, second), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Quantity.HMax, 88, false)]
    [InlineData(Quantity.HMax, 88, true)]
    [InlineData(Quantity.HHatPlus, 68, true)]
    public void Search_Shards_CloseEveryGoalOnceAndClaimNothing(Quantity quantity, int order, bool atOnce)
    {
        var graph = NamedGraphs.Random(order, 0.5, 2);
        Workers.For(3, atOnce ? 3 : 1, index =>
        {
            var result = Run(graph, quantity, shard: $"{2 - index}/3");
            Assert.Equal((true, false), (result.IsShareClosed, result.Values[quantity]!.Proven));
        });
        var parts = JournalPaths.SelectMany(File.ReadLines).Select(Part.Parse).OfType<Part>().ToArray();
        Assert.Equal(3, JournalPaths.Length);
        Assert.Equal(parts.Length, parts.DistinctBy(part => part.Goal).Count());

        var value = Run(graph, quantity).Values[quantity]!;
        Assert.Equal(3, JournalPaths.Length);
        Assert.Equal(ExactSolver.Solve(graph, quantity, Work.Default)!.Value, value.Value);
        Proofs.AssertConfirmed(graph, value);
    }

    [Fact]
    public void Trade_BetterCutFromAnotherShard_IsTaken()
    {
        using Checkpoint one = Checkpoint.Open(Request("0/2"), Dense, [Quantity.HMax]),
            other = Checkpoint.Open(Request("1/2"), Dense, [Quantity.HMax]);
        CutExchange Exchange(Checkpoint of) => new TreeJournal(of, new(Dense, Quantity.HMax), 0).Cuts;
        var listener = Exchange(other);
        var poor = listener.Trade(Proofs.Unknown(Dense, Quantity.HMax));
        Exchange(one).Keep(DenseOptimum.Value.Witness);
        Assert.Equal(DenseOptimum.Value.Value, listener.Trade(poor, looksNow: true).Witness.Value);
    }

    // The example was stopped with goals open, so its names, its paths and its steps must all still fit.
    [Fact]
    public void Search_StoredExampleOfVersion1_GoesOnWithoutRedoingAnything()
    {
        string example = Repository.PathOf("tests/ExactCheeger.Tests/Solving/Checkpoints/Version1");
        foreach (string path in Directory.GetFiles(example, "*", SearchOption.AllDirectories))
        {
            string copy = folder.PathOf(Path.GetRelativePath(example, path));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(path, copy);
        }

        var stored = JournalPaths.SelectMany(File.ReadLines).Select(Part.Parse).OfType<Part>().ToArray();
        var graph = NamedGraphs.Random(76, 0.5, 4);
        var value = Run(graph, Quantity.HMax).Values[Quantity.HMax]!;
        Proofs.AssertConfirmed(graph, value);
        Assert.Equal(ExactSolver.Solve(graph, Quantity.HMax, Work.Default)!.Value, value.Value);
        Assert.Empty(warnings);
        var all = JournalPaths.SelectMany(File.ReadLines).Select(Part.Parse).OfType<Part>().ToLookup(part => part.Goal);
        Assert.All(stored, part => Assert.Single(all[part.Goal]));
        Assert.All(stored[^1].Holes, hole => Assert.Single(all[hole.NameBelow(stored[^1].Goal)]));
    }

    private static void AssertOptimal(ExactResult result)
    {
        Assert.Equal(DenseOptimum.Value.Value, result.Values[Quantity.HMax]!.Value);
        Proofs.AssertConfirmed(Dense, result.Values[Quantity.HMax]);
    }

    private Part FirstPart() => Part.Parse(File.ReadLines(JournalPaths.Single()).First())!;

    private CheckpointRequest Request(string? shard) =>
        new(folder.Root, warnings.Add) { Shard = shard is null ? null : Share.Parse(shard) };

    private string Refusal(Graph graph, Quantity quantity, string? shard = null) =>
        Assert.Throws<InputException>(() => Run(graph, quantity, shard: shard)).Message;

    private ExactResult Run(
        Graph graph, Quantity quantity, int batches = int.MaxValue, int threads = 2, string? shard = null)
    {
        using var stop = new CancellationTokenSource();
        var work = new Work { Threads = threads, Cancellation = stop.Token, Progress = CountBatch };
        return ExactSolver.Search(graph, [quantity], work, Request(shard));

        void CountBatch(string line)
        {
            if (line.Contains("goals open", StringComparison.Ordinal) && batches-- == 0)
                stop.Cancel();
        }
    }
}
