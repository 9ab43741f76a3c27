namespace ExactCheeger.Tests.Cli;

public class AppTests
{
    [Theory]
    [InlineData("exatc karate", "did you mean exact?")]
    [InlineData("gset tabels", "did you mean tables?")]
    [InlineData("gset", "gset needs one of: fetch, tables, run")]
    [InlineData("exact karat", "did you mean karate?")]
    [InlineData("exact karate --thread 2", "did you mean --threads?")]
    [InlineData("exact karate -o x", "no option -o; did you mean --offset or --output?")]
    [InlineData("check karate -value 61", "no option -value")]
    [InlineData("gset run --bonds", "did you mean --bounds?")]
    [InlineData("conform --heuristc -- true", "did you mean --heuristic?")]
    [InlineData("verify a.json --jsno", "did you mean --json?")]
    [InlineData("--json exact karate", "a command comes before --json")]
    [InlineData("exact karate --threads two", "--threads takes a number from 1 to 1024, not 'two'")]
    [InlineData("exact karate --time-limit 1,5", "--time-limit takes a number of seconds")]
    [InlineData("exact karate --time-limit NaN", "--time-limit takes a number of seconds")]
    [InlineData("exact karate --seed -1", "--seed takes a whole number")]
    [InlineData("ip karate --ball l3", "--ball takes linf, l2")]
    public void Run_BadUsage_SaysWhatWasMeant(string command, string expected)
    {
        var result = Tool.Run(command.Split(' '));
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(expected, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("check petersen --value 12", "--format auto --header auto --duplicates same --model graph")]
    [InlineData("check petersen --value 12", "--solution-format auto --solution-zero auto --solution-base labels")]
    [InlineData("rsc petersen", "--partition ip --objective hHatPlus --engine fast")]
    public void Run_DefaultsSpeltOut_ChangeNothing(string command, string defaults)
    {
        var result = Tool.Run($"{command} {defaults}".Split(' '));
        Assert.Equal(0, result.Status);
        Assert.Equal(Tool.Run(command.Split(' ')), result);
    }

    [Fact]
    public void Help_EveryCommand_HasAnExampleThatNamesIt()
    {
        string[] commands = [.. Listed(), .. Listed("gset").Select(name => $"gset {name}")];
        Assert.Equal(16, commands.Length);
        Assert.All(commands, command => Assert.Matches(
            $"Example:\n.*exact-cheeger {command}",
            Tool.Run([.. command.Split(' '), "--help"]).Output));

        static IEnumerable<string> Listed(params string[] parent) =>
            Tool.Run([.. parent, "--help"]).Output.Split("Commands:\n")[1].Split("\n\n")[0].Split('\n')
            .Where(line => line[2] != ' ').Select(line => line.Trim().Split(' ')[0]);
    }

    [FactNeeding(Outside.Linux, "script")]
    public void Help_WrappedForATerminal_HasTheSameWords()
    {
        string command = $"stty cols 80; '{Tool.Executable}' rsc --help";
        string screen = Tool.RunProgram("script", ["-qc", command, "/dev/null"]).Output;
        string piped = Tool.RunProgram(Tool.Executable, ["rsc", "--help"]).Output;
        Assert.DoesNotContain("[default", piped, StringComparison.Ordinal);
        Assert.Equal(WordsOfOptions(piped), WordsOfOptions(screen));

        static string[] WordsOfOptions(string help) =>
            help.Split("Options:")[1].Split("Example:")[0]
                .Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }

    [Fact]
    public void Run_NoArguments_ShowsHelpAsBadUsage() =>
        Assert.Equal(Tool.Run("--help") with { Status = 2 }, Tool.Run());

    [Fact]
    public void Version_OfTheTool_IsTheLibrarys() =>
        Assert.Equal(
            $"{typeof(Graph).Assembly.GetName().Version!.ToString(3)}\n",
            Tool.RunProgram(Tool.Executable, ["--version"]).Output.ReplaceLineEndings("\n"));

    [TheoryNeeding(Outside.Linux, "script")]
    [InlineData("", true)]
    [InlineData("1", false)]
    public void Run_OnATerminal_ShowsProgressAndHonoursNoColor(string noColor, bool coloured)
    {
        string command =
            $"'{Tool.Executable}' exact random:100,0.5,1 nosuch --quantity hHatPlus --threads 1 --time-limit 2";
        string screen = Tool.RunProgram("script", ["-qc", command, "/dev/null"], start =>
        {
            start.Environment["NO_COLOR"] = noColor;
            start.Environment["TERM"] = "xterm";
        }).Output;
        Assert.Matches(@"\[\d+ s\] ", screen);
        Assert.Equal(coloured, screen.Contains("\e[31merror:", StringComparison.Ordinal));
    }

    [Fact]
    public void Run_InAPipe_ShowsNoProgress()
    {
        var result = Tool.RunProgram(
            Tool.Executable, ["exact", "random:150,0.5,1", "--threads", "1", "--time-limit", "1.5"]);
        Assert.Equal((3, ""), (result.Status, result.Error));
    }
}
