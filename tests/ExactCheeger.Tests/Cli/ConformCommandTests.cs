using System.Diagnostics;
using System.Xml.Linq;

namespace ExactCheeger.Tests.Cli;

public sealed class ConformCommandTests : IDisposable
{
    private const string Python = "python:fractions";

    private const string BiqBin = @"Maximum value = (?<value>\S+)\s+Solution = \((?<solution>.*)\)";
    private const string MqLib = @""",(?<value>[^,]+),.*\s+Solution:\s+(?<solution>.*)";

    // One child leaves its parent, its session and its environment; the other keeps the output open.
    private const string Spawn =
        "(env -i setsid sleep 300 >/dev/null 2>&1 & echo $! >> pids); sleep 300 & echo $! $$ >> pids; ";

    // A launcher script in front of the interpreter would be paid for in each of hundreds of runs.
    private static readonly Lazy<string> Interpreter = new(() =>
        Tool.RunProgram(Outside.PythonWith("fractions"), ["-c", "import sys; print(sys.executable)"]).Output.Trim());

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [TheoryNeeding(Python)]
    [InlineData("file")]
    [InlineData("jsonl")]
    public void Conform_CorrectBruteForce_Passes(string protocol)
    {
        string script = Repository.PathOf("docs/examples/brute_force.py");
        var result = Conform("--protocol", protocol, "--", Interpreter.Value, "-S", script);
        Assert.Equal(
            (0, "confirmed", 0),
            (result.Status, result.Json.Text("verdict"), result.Json.At("failed").GetInt32()));
        Assert.InRange(result.Json.At("passed").GetInt32(), 50, 100);
    }

    [TheoryNeeding(Python)]
    [InlineData("weights-ignored", 2, "weights-ignored")]
    [InlineData("signs-ignored", 2, "signs-ignored")]
    [InlineData("weights-truncated", 2, "weights-truncated")]
    [InlineData("edges-counted-twice", 2, "edges-counted-twice")]
    [InlineData("bits-reversed", 3, "bits-reversed")]
    [InlineData("doubles", 3, "floating-point")]
    [InlineData("last-edge-lost", 3, null)]
    [InlineData("empty-cut-skipped", 2, null)]
    [InlineData("bisections-only", 2, null)]
    public void Conform_PlantedFault_IsCaughtShrunkAndReplayed(string fault, int vertices, string? slip)
    {
        string script = Repository.PathOf("tests/ExactCheeger.Tests/Judging/Conformance/planted_faults.py");
        string[] solver = ["--protocol", "jsonl", "--", Interpreter.Value, "-S", script, fault];
        var result = Conform(solver);
        var counterexample = result.Json.At("counterexample");
        Assert.Equal(
            (1, vertices, slip),
            (result.Status, counterexample.At("vertices").GetInt32(), result.Json.Text("slip")));
        string file = counterexample.Text("file")!;
        Assert.Equal(counterexample.Text("expected"), Tool.Run("exact", file, "--json").Json.Text("maxCut"));
        var replay = Conform(["--graph", file, .. solver]);
        Assert.Equal(counterexample.Text("detail"), replay.Json.Text("counterexample.detail"));
    }

    [FactNeeding("python:networkx")]
    public void Conform_OneExchange_IsAValidHeuristicThatFallsShort()
    {
        string script = Repository.PathOf("docs/examples/one_exchange.py");
        string[] solver = ["--protocol", "jsonl", "--time-limit", "60", "--", Outside.PythonWith("networkx"), script];
        var result = Conform(["--heuristic", .. solver]);
        Assert.Equal(0, result.Status);
        Assert.InRange(result.Json.At("ratios.mean").GetDouble(), 0.8, 0.999);
    }

    [Theory]
    [InlineData("hHatPlus")]
    [InlineData("cheeger")]
    public void Conform_OurOwnJson_IsAnAnswer(string quantity)
    {
        string[] solver = [Tool.Executable, "exact", "{}", "--quantity", quantity, "--json"];
        Assert.Equal(0, Conform(["--quantity", quantity, "--graph", "g6:FCXe_", "--", .. solver]).Status);
    }

    [TheoryNeeding("sh")]
    [InlineData("file", "echo 1; echo oops >&2; exit 3", "crash", "status 3")]
    [InlineData("file", "kill -SEGV $$", "crash", "signal 11")]
    [InlineData("file", "yes", "endless-output", "16 MB")]
    [InlineData("file", "yes >&2", "endless-output", "16 MB")]
    [InlineData("file", "echo NaN", "nonsense", "'NaN'")]
    [InlineData("file", "true", "nonsense", "without printing")]
    [InlineData("file", "echo '{\"solution\": [1]}'", "nonsense", "1 entry")]
    [InlineData("jsonl", "exit 1", "crash", "status 1")]
    [InlineData("jsonl", "yes | tr -d '\\n'", "endless-output", "16 MB")]
    [InlineData("jsonl", "printf '1\\n1\\n'; cat >/dev/null", "nonsense", "several lines")]
    public void Conform_BrokenProgram_IsAReportedFailure(string protocol, string script, string fault, string detail)
    {
        var result = Conform("--protocol", protocol, "--graph", "path:2", "--", "sh", "-c", script);
        Assert.Equal((1, fault), (result.Status, result.Json.Text("counterexample.fault")));
        Assert.Contains(detail, result.Json.Text("counterexample.detail"), StringComparison.Ordinal);
    }

    // The outputs are laid out as BiqBin's and MQLib's. The path on three vertices has the maximum cut 2.
    [TheoryNeeding("sh")]
    [InlineData(BiqBin, "Nodes = 1\nMaximum value = 2\nSolution = ( 2 )\nWall clock time = 0.00 s", null)]
    [InlineData(BiqBin, "Maximum value = 1\nSolution = ( 1 )\r\nMaximum value = 2\r\nSolution = ( 1 3 )", null)]
    [InlineData(BiqBin, "Maximum value = 2\nSolution = ( )", "attains maxCut 0")]
    [InlineData(BiqBin, "Best value = 2\nSolution = ( 2 )", "matches nothing")]
    [InlineData(MqLib, "0.1,BURER2002,\"g.txt\",2,0.1,[0:0;2:1e-05]\n\nSolution:\n-1 1 -1", null)]
    [InlineData("^cut (?P<value>.*)$", "cut 2\ndone", null)]
    [InlineData("^cut (?P<value>.*)$", "cut 2\ncut two", "'two'")]
    public void Conform_AnswerAmidALog_IsTheLastMatch(string pattern, string log, string? problem)
    {
        string[] solver = ["sh", "-c", "cat \"$0\"", folder.Write("log", log)];
        var result = Conform(["--graph", "path:3", "--answer", pattern, "--", .. solver]);
        Assert.Equal(problem is null ? 0 : 1, result.Status);
        if (problem is null)
            return;
        Assert.Contains(problem, result.Json.Text("counterexample.detail"), StringComparison.Ordinal);
        Assert.Contains("--answer", result.Json.Text("counterexample.replay"), StringComparison.Ordinal);
    }

    [Fact]
    public void Manual_Patterns_AreTheOnesTested() => Assert.All(
        [BiqBin, MqLib],
        pattern => Assert.Contains(
            pattern,
            File.ReadAllText(Repository.PathOf("docs/guides/validate-a-solver.md")),
            StringComparison.Ordinal));

    [FactNeeding("sh")]
    public void Conform_MinRatio_ShrinksAMiss()
    {
        var miss = Conform("--min-ratio", "0.531", "--graph", "petersen", "--", "sh", "-c", "echo 0").Json;
        Assert.Equal("low-ratio", miss.Text("counterexample.fault"));
        Assert.Equal(2, miss.At("counterexample.vertices").GetInt32());
        Assert.Contains("--min-ratio 0.531", miss.Text("counterexample.replay"), StringComparison.Ordinal);
    }

    [FactNeeding("sh")]
    public void Conform_MistypedScript_StopsWithItsError()
    {
        var result = Tool.Run("conform", "--", "sh", folder.PathOf("absent.sh"));
        Assert.Equal(1, result.Status);
        Assert.All(["4 failed", "absent.sh"], part => Assert.Contains(part, result.Output, StringComparison.Ordinal));
        Assert.DoesNotContain("counterexample", result.Output, StringComparison.Ordinal);
    }

    // A single vertex is an eigenvector of the signless operator for 1, and of the modified one never on a triangle.
    [TheoryNeeding("sh")]
    [InlineData("signless", "{\"mu\": 1, \"x\": [0.5, 0, 0]}", 0)]
    [InlineData("signless", "{\"mu\": 0.5, \"x\": [0.5, 0, 0]}", 1)]
    [InlineData("modified", "{\"value\": 0.5, \"solution\": [1, 0, 0]}", 1)]
    [InlineData("modified", "{\"eigenvalue\": 0.3333333, \"eigenvector\": [1, 1.00000001, -1]}", 0)]
    public void Conform_Eigenpair_IsDecided(string op, string answer, int status)
    {
        string[] options = ["--quantity", op, "--graph", "complete:3", "--tolerance", "1e-6"];
        Assert.Equal(status, Conform([.. options, "--", "sh", "-c", $"echo '{answer}'"]).Status);
    }

    [FactNeeding("sh")]
    public void Conform_Arguments_ArriveAsTheyAre()
    {
        string script = "test \"$1\" = 'a b;$HOME *' && test \"$2\" = --json && test \"$3\" = 'd={}' "
            + "&& test -f \"$4\" && echo log && echo 1";
        string[] solver = ["sh", "-c", script, "sh", "a b;$HOME *", "--json", "d={}", "{}"];
        Assert.Equal(0, Conform(["--graph", "path:2", "--", .. solver]).Status);
    }

    [TheoryNeeding(Outside.Linux, "setsid")]
    [InlineData("echo 1", "60", 0)]
    [InlineData("wait", "2", 1)]
    [InlineData("kill -INT $PPID; wait", "60", 130)]
    [InlineData("kill -TERM $PPID; wait", "60", 130)]
    public void Conform_ProgramWithOrphans_LeavesNoProcess(string ending, string seconds, int status)
    {
        // A shell's background job inherits an ignored SIGINT, so the default is restored.
        string[] args =
        [
            "--default-signal", Tool.Executable, "conform", "--graph", "path:2", "--time-limit", seconds,
            "--", "sh", "-c", Spawn + ending,
        ];
        Assert.Equal(status, Tool.RunProgram("env", args, start => start.WorkingDirectory = folder.Root).Status);
        string pids = File.ReadAllText(folder.PathOf("pids"));
        int[] started = [.. pids.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)];
        Assert.Equal(3, started.Length);
        Assert.All(started, id => Assert.Throws<ArgumentException>(() => Process.GetProcessById(id)));
    }

    [FactNeeding("sh")]
    public void Conform_MarkupInNamesAndOutput_StaysTextInJUnit()
    {
        const string Script = @"printf ']]></failure>\033[31m\000\357\277\277\377\n'";
        string graph = folder.Write("<b>&\"x\".txt", "2 1\n1 2 1\n");
        string xml = folder.PathOf("junit.xml");
        Conform("--graph", graph, "--junit", xml, "--", "sh", "-c", Script);
        var only = Assert.Single(XDocument.Load(xml).Descendants("testcase"));
        Assert.EndsWith("<b>&\"x\".txt", only.Attribute("name")!.Value, StringComparison.Ordinal);
        Assert.Contains(@"]]></failure>\u001b[31m", only.Element("failure")!.Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "needs a program")]
    [InlineData("--heuristc -- solver", "no option --heuristc")]
    [InlineData("--min-ratio 87.8 -- solver", "from 0 to 1")]
    [InlineData("--min-ratio 0.5 --quantity signless -- solver", "no ratio")]
    [InlineData("--answer (?<value> -- solver", "--answer")]
    [InlineData("--answer (.*) -- solver", "(?<value>...)")]
    [InlineData("--suite tiny -- solver", "unweighted")]
    [InlineData("--protocol jsonl -- solver {}", "standard input")]
    [InlineData("-- no-such-solver {}", "cannot be started")]
    public void Conform_BadUsage_SaysWhatIsWrong(string args, string cause)
    {
        var result = Conform(args.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    private ToolResult Conform(params string[] args) =>
        Tool.Run(["conform", "--json", "--save", folder.PathOf("counterexample.txt"), .. args]);
}
