namespace ExactCheeger.Tests.Studies.Census;

/// <summary>What the script asks of Slurm, whose commands are stand-ins here. CI also runs it on a real one.</summary>
public sealed class SlurmScriptTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [FactNeeding(Outside.Linux, "bash")]
    public void Submit_ThousandsOfParts_AreRangesWithinSlurmsLimit()
    {
        Assert.Equal(["0-2999"], Run("census 3000 -c 11").Output.Lines());
        const string FinishOddParts = "for i in {1..2989..2}; do echo x > job/part-$i.json; done";
        string[] lists = Run($"{FinishOddParts}; census 3000 -c 11").Output.Lines();
        Assert.All(lists, list => Assert.InRange(list.Length, 1, 4095));
        Assert.Equal(
            [.. Enumerable.Range(0, 1495).Select(half => $"{2 * half}"), "2990-2999"],
            lists.SelectMany(list => list.Split(',')));
    }

    [TheoryNeeding(Outside.Linux, "bash")]
    [InlineData("-cq 8", "-q")]
    [InlineData("-c -u 8", "-u")]
    [InlineData("-c 8 0/4", "res/mod")]
    [InlineData("-c 8 graphs.g6", "a file")]
    public void Submit_ArgumentsThatFailEveryTask_AreRefusedAtOnce(string arguments, string cause)
    {
        var refused = Run($"census 4 {arguments}");
        Assert.Equal((2, ""), (refused.Status, refused.Output));
        Assert.Contains(cause, refused.Error, StringComparison.Ordinal);
        Assert.Equal("0-3\n", Run("census 4 -c -d2 8 10:12").Output);
    }

    [FactNeeding(Outside.Linux, "bash")]
    public void Submit_AnotherJob_ReplacesOnlyOneWithoutPartsOrTasks()
    {
        Assert.Equal("0-3\n0-3\n", Run("census 4 -cZ 8; census 4 -c 8").Output);
        Assert.Equal(2, Run("QUEUED=1 census 4 -C 8").Status);
        Assert.Equal(2, Run("echo x > job/part-0.json; census 4 -C 8").Status);
    }

    private ToolResult Run(string commands) => Tool.RunScript(
        $$"""
        sbatch() { echo "$4" >&3; }; squeue() { echo -n "${QUEUED:-}"; }; export -f sbatch squeue
        export GENG=true EXACT_CHEEGER=$0
        census() { bash '{{Repository.PathOf("docs/examples/slurm-census.sh")}}' job "$@" 3>&1 >/dev/null; }
        {{commands}}
        """,
        folder);
}
