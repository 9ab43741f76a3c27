using ExactCheeger.Core.Graphs;

namespace ExactCheeger.Tests.Solving.Checkpoints;

public sealed class CheckpointCommandTests : IDisposable
{
    private const string Search = "\"$0\" exact random:88,0.5,2 --quantity maxCut --checkpoint work";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [FactNeeding(Outside.Linux)]
    public void Exact_Killed_GoesOnAndWritesACertificate()
    {
        var result = Tool.RunScript($"""
            {Search} --threads 1 & until [ -s work/*.journal ]; do sleep 0.02; done
            kill -9 $!; wait $!; echo "first $?"
            {Search} --certificate proof.json > /dev/null && ls work/*.journal | wc -l &&
              "$0" verify proof.json > /dev/null
            """, folder);
        Assert.Equal((0, "first 137\n2\n"), (result.Status, result.Output));
    }

    // A limit on the size of files stands for a full disk.
    [FactNeeding(Outside.Linux)]
    public void Exact_FullDisk_SaysSoAndGoesOnLater()
    {
        var result = Tool.RunScript($"""
            (trap '' XFSZ; ulimit -f 200; DOTNET_EnableWriteXorExecute=0 {Search}); echo "first $?"
            {Search} > /dev/null
            """, folder);
        Assert.Equal((0, "first 2\n"), (result.Status, result.Output));
        Assert.Contains("cannot be written", result.Error, StringComparison.Ordinal);
        Assert.Contains("is damaged or unfinished", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("needs --checkpoint", "--shard", "0/2")]
    [InlineData("--shard takes I/N", "--checkpoint", "DIR", "--shard", "2/2")]
    [InlineData("keeps no checkpoint", "--checkpoint", "DIR", "--method", "plain")]
    [InlineData("takes exactly one graph", "--checkpoint", "DIR", "petersen")]
    [InlineData("no whole proof", "--checkpoint", "DIR", "--shard", "0/2", "--certificate", "DIR.json")]
    public void Exact_OptionsThatDoNotFit_AreRefused(string message, params string[] options)
    {
        var result = Tool.Run(
            ["exact", "karate", .. options.Select(word => word.Replace("DIR", folder.PathOf("work")))]);
        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void Exact_ModelWithAnotherOffset_IsAnotherQuestion()
    {
        string[] command = ["exact", folder.Write("model.txt", "2 2\n1 1 -2\n1 2 3\n"), "--model", "qubo"];
        string[] kept = ["--checkpoint", folder.PathOf("work")];
        Assert.Equal(0, Tool.Run([.. command, .. kept]).Status);
        Assert.Contains(
            "another question", Tool.Run([.. command, .. kept, "--offset", "1"]).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Exact_OutOfTime_SaysSoWithARange()
    {
        string[] command = ["exact", "random:130,0.5,1", "--quantity", "maxCut", "--time-limit", "1.5"];
        var range = Tool.Run([.. command, "--json"]).Json.At("estimatedSecondsLeft");
        Assert.InRange(range.At("lower").GetDouble(), 0.001, range.At("upper").GetDouble());
        Assert.Matches("undecided: the time ran out.*\n.*--checkpoint", Tool.Run(command).Output);
    }

    [Fact]
    public void Solve_InTheLibrary_KeepsAndChecksItsWork()
    {
        var graph = NamedGraphs.Random(40, 0.5, 1);
        var options = new OracleOptions { Checkpoint = folder.Root };
        string first = Oracle.Solve(graph, options).ToString();
        Assert.Equal([first, first], [Oracle.Solve(graph).ToString(), Oracle.Solve(graph, options).ToString()]);
        Assert.Single(Directory.GetFiles(folder.Root, "*.journal"));
        Assert.Throws<InputException>(() => Oracle.SolveFor(graph, Quantity.HPlus, options));
    }
}
