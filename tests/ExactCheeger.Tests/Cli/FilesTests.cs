using System.IO.Pipes;
using System.Xml.Linq;
using ExactCheeger.Input;

namespace ExactCheeger.Tests.Cli;

/// <summary>What a run does to the files and streams around it.</summary>
public sealed class FilesTests : IDisposable
{
    private const string Path3 = "3 2\n1 2 5\n2 3 -7\n";

    private readonly TempFolder folder = new();

    public FilesTests() => folder.Write("g", Path3);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("exact @g --output @./g", "would replace the input")]
    [InlineData("ip @g --svg @g", "would replace the input")]
    [InlineData("check karate --solution @g --certificate @g", "would replace the input")]
    [InlineData("check karate --samples @g --output @g", "would replace the input")]
    [InlineData("exact @g#1 --output @g", "would replace the input")]
    [InlineData("census --merge @g --output @g", "would replace the input")]
    [InlineData("verify @g --output @g", "would replace the input")]
    [InlineData("exact @g --svg @a --certificate @a", "both name")]
    [InlineData("exact @g --svg -", "takes the name of a file")]
    [InlineData("exact @g --svg @absent/a", "no such folder")]
    public void Run_OutputThatCannotBe_IsRefusedBeforeAnyWork(string command, string expected)
    {
        var result = Tool.Run([.. command.Split(' ').Select(word => word[0] == '@' ? In(word[1..]) : word)]);
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(expected, result.Error, StringComparison.Ordinal);
        Assert.Equal(Path3, File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [TheoryNeeding(Outside.Linux, "bash")]
    [InlineData("ln -s . here; \"$0\" exact g --output here/g; echo $?", "2\n")]
    [InlineData("\"$0\" exact g --output G; head -1 g", "3 2\n")]
    [InlineData("mkfifo p; timeout 20 cat p | grep -c maxCut & \"$0\" exact g --output p; wait; test -p p", "1\n")]
    [InlineData("echo kept > o; \"$0\" exact g --json --output /dev/stdout >> o; head -1 o", "kept\n")]
    [InlineData("ln -s g link; \"$0\" exact g --output link; echo $?", "2\n")]
    [InlineData("\"$0\" exact absent 2>&-; echo $?", "2\n")]
    public void Run_InAShell_RespectsPipesLinksAndRedirections(string script, string expected)
    {
        var result = Tool.RunProgram(
            "bash", ["-c", script, Tool.Executable], start => start.WorkingDirectory = folder.Root);
        Assert.Equal((0, expected), (result.Status, result.Output));
    }

    [Fact]
    public void Run_InterruptedBeforeAnAnswer_KeepsEarlierResults()
    {
        var result = Tool.RunWithInput("", ["exact", "karate", "--output", In("g")], new(canceled: true));
        Assert.Equal(130, result.Status);
        Assert.Equal(Path3, File.ReadAllText(In("g")));
    }

    [Fact]
    public void Load_Interrupted_StopsOnAFileAndOnAnIdlePipe()
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        var settings = new ReadSettings
        {
            StandardInput = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle),
            Cancellation = new(canceled: true),
        };
        Assert.Throws<OperationCanceledException>(() => GraphSource.Load(In("g"), settings));
        Assert.Throws<OperationCanceledException>(() => GraphSource.Load("-", settings));
    }

    [TheoryNeeding("bash")]
    [InlineData("<b>&\"]]>.txt", "<b>&\"]]>.txt")]
    [InlineData("\e[2J\uffff.txt", "\\u001b[2J\ufffd.txt")]
    public void Conform_OwnGraph_IsReadByTheOptionsAndNamedAsText(string name, string shown)
    {
        folder.Write(name, Path3);
        var result = Tool.Run(
            "conform", "--graph", In(name), "--format", "gset", "--unweighted", "--junit", In("r"),
            "--", "bash", "-c", "echo 2");
        Assert.Equal(0, result.Status);
        Assert.DoesNotContain('\e', result.Output);
        Assert.Equal(In(shown), (string?)XDocument.Load(In("r")).Descendants("testcase").Single().Attribute("name"));
    }

    [FactNeeding(Outside.Unix)]
    public void Run_LineBreakInAFileName_CannotPassForAResult()
    {
        var result = Tool.Run("exact", folder.Write("a\nb", Path3));
        Assert.Contains("a\\u000ab: 3 vertices", result.Output, StringComparison.Ordinal);
    }

    private string In(string name) => folder.PathOf(name);
}
