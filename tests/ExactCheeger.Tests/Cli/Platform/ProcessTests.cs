namespace ExactCheeger.Tests.Cli.Platform;

/// <summary>The built tool among pipes and signals. Each test waits for a sign of the tool, not for a time.</summary>
public sealed class ProcessTests : IDisposable
{
    // Descriptor 9 is a pipe whose reader has already gone.
    private const string DeadPipe = "mkfifo dead; exec 8<>dead 9>dead 8<&-; ";

    // Job control leaves SIGINT to background jobs.
    private const string Jobs = "set -m; await() { until eval \"$1\" 2>/dev/null; do sleep 0.05; done; }; ";

    private const string TooHard = "random:300,0.5,1";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [TheoryNeeding(Outside.Linux, "bash")]
    [InlineData("check karate --value 60", 1)]
    [InlineData("check karate --value 61", 0)]
    [InlineData("check --claims - <<< $'graph,value\\npetersen,12\\npetersen,12\\npetersen,11'", 1)]
    [InlineData("check --claims - <<< $'graph,value\\npetersen,12\\npetersen,12'", 0)]
    [InlineData("conform --graph path:2 -- sh -c 'echo 0'", 1)]
    [InlineData("crosscheck path:2 path:3", 3)]
    [InlineData("crosscheck path:2", 0)]
    [InlineData("exact - < <(yes Bw)", 0)]
    [InlineData("exact path:3 --certificate c >&9; sed -i 's/\"2\"/\"3\"/' c; \"$0\" verify c", 1)]
    public void Run_WithoutAReader_PassesOnlyWhatWasAllConfirmed(string command, int status) =>
        Assert.Equal(new(status, "", ""), Tool.RunScript($"{DeadPipe}\"$0\" {command} >&9", folder));

    [TheoryNeeding(Outside.Linux, "bash")]
    [InlineData("exact petersen - <&-", "standard input is closed")]
    [InlineData("check petersen --solution - <&-", "standard input is closed")]
    [InlineData("census <&-", "standard input is closed")]
    [InlineData("verify - <&-", "standard input is closed")]
    [InlineData("exact petersen >&-", "standard output is closed")]
    public void Run_ClosedStream_IsRefusedBeforeAnyWork(string command, string cause)
    {
        var result = Tool.RunScript($"\"$0\" {command}", folder);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    // Two signals at once are what `timeout` sends. A second of CPU time shows that the search has begun.
    [TheoryNeeding(Outside.Linux, "bash")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void Exact_Signalled_WritesWhatIsProvenAndItsCertificate(string signal)
    {
        string script = $$"""
            "$0" exact {{TooHard}} --quantity maxCut --time-limit 100 --json --output out --certificate proof &
            await "(( \$(cut -d' ' -f14 /proc/$!/stat) > 100 ))"
            kill -{{signal}} $! $!; wait $!; echo $?; ls
            """;
        Assert.Equal("130\nout\nproof\n", Tool.RunScript(Jobs + script, folder).Output);
        Assert.Contains("\"proven\":false", File.ReadAllText(folder.PathOf("out")), StringComparison.Ordinal);
        Assert.Equal(0, Tool.Run("verify", folder.PathOf("proof")).Status);
    }

    [FactNeeding(Outside.Linux, "bash")]
    public void Exact_HangUpUnderNohup_GoesOn()
    {
        const string Script = """
            mkfifo in; nohup "$0" exact in --output out &
            exec 3>in; kill -HUP $!; echo Bw >&3; exec 3>&-; wait $!; echo $?
            """;
        Assert.Equal("0\n", Tool.RunScript(Script, folder).Output);
    }

    [FactNeeding(Outside.Linux, "bash")]
    public void Exact_InterruptedAmongSeveralGraphs_KeepsTheAnswersBesideTheOutput()
    {
        string script = $$"""
            echo earlier > out; echo earlier > out.unfinished
            "$0" exact petersen {{TooHard}} karate --time-limit 100 --output out &
            await 'grep -q petersen out.*.partial'
            kill -INT $!; wait $!; echo $?; ls; cat out out.unfinished; grep -c '^petersen' out.unfinished-2
            """;
        var result = Tool.RunScript(Jobs + script, folder);
        Assert.Equal("130\nout\nout.unfinished\nout.unfinished-2\nearlier\nearlier\n1\n", result.Output);
        Assert.Contains("out.unfinished-2", result.Error, StringComparison.Ordinal);
    }

    // Opening a named pipe without a writer cannot be cancelled.
    [FactNeeding(Outside.Linux, "bash")]
    public void Exact_SecondSignalWhileStuck_EndsAndStillKeepsTheAnswers()
    {
        const string Script = """
            mkfifo in; "$0" exact petersen in --output out &
            await 'grep -q petersen out.*.partial'
            while kill -TERM $! 2>/dev/null; do sleep 0.2; done; ls
            """;
        Assert.Equal("in\nout.unfinished\n", Tool.RunScript(Jobs + Script, folder).Output);
    }

    // The feed is larger than a pipe holds, so once it is written the tool has read its start. It is one
    // unfinished line, so the signal always finds the tool in a read, and not between two lines.
    [TheoryNeeding(Outside.Linux, "bash")]
    [InlineData("census", "Bw", "1 graph")]
    [InlineData("census --merge -", "", "")]
    [InlineData("verify -", "{", "")]
    public void Run_InterruptedWhileWaitingForInput_Stops(string command, string start, string printed)
    {
        string script = $$"""
            mkfifo in; "$0" {{command}} <in &
            exec 3>in; { echo '{{start}}'; printf '%200000s'; } >&3
            kill -INT $!; wait $!
            """;
        var result = Tool.RunScript(Jobs + script, folder);
        Assert.Equal(130, result.Status);
        Assert.StartsWith(printed, result.Output, StringComparison.Ordinal);
    }

    [TheoryNeeding(Outside.Linux, "bash")]
    [InlineData("awk 'END { print 1 }'", 0)]
    [InlineData("./awk", 1)]
    [InlineData("mine", 2)]
    [InlineData("sh -c 'kill -PIPE $$; echo 1'", 1)]
    public void Conform_Program_IsFoundAndStartedAsByAShell(string command, int status)
    {
        const string Decoys = "printf '#!/bin/sh\\necho 7\\n' | tee awk > mine; chmod +x awk mine; ";
        Assert.Equal(status, Tool.RunScript($"{Decoys}\"$0\" conform --graph path:2 -- {command}", folder).Status);
    }

    [FactNeeding(Outside.Linux, "bash")]
    public void Conform_ProgramThatClosesItsInput_DoesNotEndTheTool()
    {
        const string Script = """
            "$0" conform --protocol jsonl --heuristic --time-limit 1 --graph path:9000 -- sh -c 'exec <&-; echo 0'
            """;
        Assert.Equal(0, Tool.RunScript(Script, folder).Status);
    }
}
