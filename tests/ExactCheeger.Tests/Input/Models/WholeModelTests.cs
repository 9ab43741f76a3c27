using System.Text.Json;

namespace ExactCheeger.Tests.Input.Models;

/// <summary>The commands on the small files in <c>Files</c>, each of which was once misread or refused.</summary>
public class WholeModelTests
{
    private const string AsOrLibrary = "--model qubo --sense max --pairs twice";

    [Theory]
    [InlineData("offset.qs --model qubo --pairs twice", "optimum.value", "0")]
    [InlineData("pairs-twice.qs --model qubo", "optimum.value", "-9")]
    [InlineData("offset.qs.xz --model qubo --pairs twice", "optimum.value", "0")]
    [InlineData("scale-offset.qubo", "optimum.value", "5")]
    [InlineData("node-bias.json --model ising --weight bias", "optimum.value", "-7")]
    [InlineData("late-vartype.coo --quantity maxCut", "optimum.value", "-7")]
    [InlineData("bqm.json --model qubo", "optimum.value", "2")]
    [InlineData("model.lp --model qubo", "optimum.value", "2")]
    [InlineData("title.qubo", "optimum.value", "-5")]
    [InlineData("title.qubo --offset -1/2", "optimum.value", "-11/2")]
    [InlineData("no-terms.txt --model qubo", "optimum.value", "0")]
    [InlineData("two-problems.txt#2 " + AsOrLibrary, "optimum.value", "4")]
    [InlineData("edge-triples.json --quantity maxCut", "maxCut", "20")]
    [InlineData("infinite-attribute.json --quantity maxCut", "maxCut", "2")]
    public void Exact_File_HasTheRightValue(string arguments, string field, string value)
    {
        var result = Run("exact", arguments + " --json");
        Assert.Equal((0, value), (result.Status, result.Json.Text(field)));
    }

    [Theory]
    [InlineData("check", "offset.qs --model qubo --pairs twice --value 0", 0, "the minimum is 0")]
    [InlineData("check", "offset.qs --value -9", 1, "refuted")]
    [InlineData("check", "two-problems.txt#2 --value 4 " + AsOrLibrary, 0, "the maximum is 4")]
    [InlineData("check", "networkx1-by-place.json --solution by-place.sol", 0, "attains maxCut 8")]
    [InlineData("exact", "two-problems.txt " + AsOrLibrary, 0, "two-problems.txt#2: a QUBO with 3 variables")]
    [InlineData("exact", "two-problems.txt#3 " + AsOrLibrary, 2, "#1 to #2")]
    [InlineData("exact", "no-terms.txt --model qubo", 0, "3 variables")]
    [InlineData("exact", "late-vartype.coo --quantity maxCut", 0, "an Ising model")]
    [InlineData("exact", "pauli.txt --quantity maxCut", 2, "Pauli strings")]
    [InlineData("exact", "python-dict.txt --model qubo", 2, "dictionary, which is not read; the Python package")]
    [InlineData("exact", "title.qubo --offset ten", 2, "--offset: 'ten' is not a number")]
    [InlineData("exact", "edge-triples.json --offset 1", 2, "add --model qubo")]
    [InlineData("spectrum", "offset.qs", 2, "a QUBO, not a graph")]
    public void Command_File_SaysWhatHolds(string command, string arguments, int status, string said)
    {
        var result = Run(command, arguments);
        Assert.Contains(said, result.Output + result.Error, StringComparison.Ordinal);
        Assert.Equal(status, result.Status);
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("bounds")]
    [InlineData("search")]
    public void Command_Constant_IsInTheObjectiveAndBothEnds(string command)
    {
        var with = Run(command, "offset.qs --json").Json;
        var without = Run(command, "offset.qs --json --offset 0").Json;
        Assert.Equal("9", with.Text("offset"));
        Assert.StartsWith("minimise 9 + ", with.Text("objective"), StringComparison.Ordinal);
        foreach (string field in new[] { "optimum.value", "optimum.bound", "optimum.lower", "optimum.upper" })
            Assert.Equal(9, Number(with, field) - Number(without, field));

        static Rationals.Rational Number(JsonElement json, string path) =>
            ExactCheeger.Core.Numbers.NumberParser.Parse(json.Text(path)!);
    }

    [Fact]
    public void Load_ConstantAndPartOfAFile_AreThoseOfTheCommandLine()
    {
        Assert.Equal(9, QuadraticModel.Load(PathOf("offset.qs.xz")).Offset);
        Assert.Equal(-1, QuadraticModel.Load(PathOf("offset.qs"), new() { Offset = -1 }).Offset);
        var second = QuadraticModel.Load(PathOf("two-problems.txt#2"), new() { Kind = ModelKind.Qubo });
        Assert.Equal("qubo, min: 3 variables; 2 x1 x3, -1 x2", second.ToString());
        var options = new ModelReadOptions { Kind = ModelKind.Ising, LinearName = "bias" };
        var spins = QuadraticModel.Load(PathOf("node-bias.json"), options, new() { Unweighted = true });
        Assert.Equal("ising, min: 3 variables; -3 s0, 1 s0 s1, 1 s1, 1 s1 s2", spins.ToString());
    }

    // The minimum is 2, so the answer 4 has the ratio 1/2.
    [TheoryNeeding(Outside.Linux)]
    [InlineData("2", "1", "confirmed")]
    [InlineData("4", "0.5", "confirmed")]
    [InlineData("4", "0.51", "refuted")]
    [InlineData("-5", "0", "refuted")]
    public void Conform_PositiveMinimum_IsRatedAsACost(string answer, string ratio, string verdict)
    {
        using var folder = new TempFolder();
        string[] command =
        [
            "conform", "--json", "--graph", PathOf("bqm.json"), "--min-ratio", ratio, "--save", folder.PathOf("saved"),
            "--", "sh", "-c", $"echo {answer}",
        ];
        Assert.Equal(verdict, Tool.Run(command).Json.Text("verdict"));
    }

    // The program answers with the constant alone, which is right only where no term can gain.
    [TheoryNeeding(Outside.Linux)]
    [InlineData("file", "sed -n 's/^# ObjectiveOffset //p' \"$0\"")]
    [InlineData("jsonl", "while read -r line; do echo \"$line\" | sed 's/.*\"offset\":\"//; s/\".*//'; done")]
    public void Conform_Constant_ReachesTheProgramAndSurvivesShrinking(string protocol, string script)
    {
        using var folder = new TempFolder();
        string saved = folder.PathOf("saved.txt");
        var json = Tool.Run(
            "conform", "--json", "--graph", PathOf("bqm.json"), "--protocol", protocol, "--save", saved,
            "--", "sh", "-c", script).Json;
        Assert.Equal(("7", "wrong-answer"), (json.Text("counterexample.got"), json.Text("counterexample.fault")));
        var shrunk = Tool.Run("exact", saved, "--model", "qubo", "--json").Json;
        Assert.Equal("7", shrunk.Text("offset"));
        Assert.Equal(json.Text("counterexample.expected"), shrunk.Text("optimum.value"));
        Assert.Equal(1, shrunk.At("graph.vertices").GetInt32());
    }

    [Fact]
    public void Read_XzThatIsCutOrChanged_IsRefusedOrUnharmed()
    {
        byte[] packed = File.ReadAllBytes(PathOf("offset.qs.xz"));
        string whole = Reading.Of(packed).Graph;
        for (int at = 6; at < packed.Length; at++)
        {
            Reading.IsRefused(() => Reading.Of(packed[..at]), "damaged or truncated");
            for (int bit = 0; bit < 8; bit++)
            {
                byte[] changed = [.. packed];
                changed[at] ^= (byte)(1 << bit);
                string? read = null;
                var error = Record.Exception(() => read = Reading.Of(changed).Graph);
                Assert.True(error is InputException || read == whole, $"byte {at}, bit {bit}: {read}{error}");
            }
        }
    }

    // The second copy's comments and counts are read too, which shows as a line that is no term.
    [Fact]
    public void Read_XzOfTwoMembersWithPadding_ReadsBoth()
    {
        byte[] packed = File.ReadAllBytes(PathOf("offset.qs.xz"));
        Assert.Equal(9, Reading.Of([.. packed, 0, 0, 0, 0]).Input.Model!.Offset);
        Reading.IsRefused(() => Reading.Of([.. packed, 0, 0, 0, 0, .. packed]), "file:12:|'3 6'");
    }

    private static string PathOf(string name) =>
        Repository.PathOf($"tests/ExactCheeger.Tests/Input/Models/Files/{name}");

    private static ToolResult Run(string command, string arguments) =>
        Tool.Run([command, .. arguments.Split(' ').Select(word => word.Contains('.') ? PathOf(word) : word)]);
}
