using System.Diagnostics;
using ExactCheeger.Core.Numbers;

namespace ExactCheeger.Tests.Cli;

public class ExactCommandTests
{
    private const string TooHard = "random:200,0.5,1";

    [Fact]
    public void Json_ThreeDifferentConstants_HasTheDocumentedFields()
    {
        var json = Tool.Run("exact", "g6:FCXe_", "--json").Json;
        Assert.Equal(
            [
                "schema", "graph", "fingerprint", "hPlus", "hHatPlus", "hMax", "maxCut", "maxCutBound",
                "estimatedSecondsLeft",
            ],
            json.EnumerateObject().Select(field => field.Name));
        Assert.Equal(
            ["value", "approx", "plus", "minus", "proven", "bound"],
            json.At("hPlus").EnumerateObject().Select(field => field.Name));
        Assert.Equal(
            ("8/9", "9/10", "7/8", "7"),
            (json.Text("hPlus.value"), json.Text("hHatPlus.bound"), json.Text("hMax.value"), json.Text("maxCut")));
        Assert.Equal(4, json.At("hPlus.plus").GetArrayLength() + json.At("hPlus.minus").GetArrayLength());
    }

    [Fact]
    public void Quantity_CheegerOnASignedGraph_IsNull()
    {
        var result = Tool.RunWithInput("3 2\n1 2 5\n2 3 -7\n", "exact", "-", "--quantity", "cheeger,maxCut", "--json");
        Assert.Equal((0, null, "5"), (result.Status, result.Json.Text("cheeger"), result.Json.Text("maxCut")));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("plain")]
    public void TimeLimit_Reached_GivesAnIntervalAndStatus3(string method)
    {
        var result = Tool.Run("exact", TooHard, "--time-limit", "0.3", "--method", method, "--json");
        Assert.Equal(3, result.Status);
        foreach (string quantity in new[] { "hPlus", "hHatPlus", "hMax" })
        {
            Assert.False(result.Json.At($"{quantity}.proven").GetBoolean());
            var value = NumberParser.Parse(result.Json.Text($"{quantity}.value")!);
            var bound = NumberParser.Parse(result.Json.Text($"{quantity}.bound")!);
            Assert.True(value < bound);
        }
    }

    // The answer for the first graph shows that the process is running before the signal is sent.
    [FactNeeding(Outside.Linux, "kill")]
    public void CtrlC_DuringTheSearch_PrintsTheBestSoFarWithStatus130()
    {
        string[] args =
            ["--default-signal=INT", Tool.Executable, "exact", "petersen", TooHard, "--time-limit", "0", "--json"];
        using var process = Process.Start(new ProcessStartInfo("env", args) { RedirectStandardOutput = true })!;
        Assert.Contains("petersen", process.StandardOutput.ReadLine(), StringComparison.Ordinal);
        Thread.Sleep(1500);
        Tool.RunProgram("kill", ["-INT", $"{process.Id}"]);
        Assert.Contains("\"proven\":false", process.StandardOutput.ReadToEnd(), StringComparison.Ordinal);
        process.WaitForExit();
        Assert.Equal(130, process.ExitCode);
    }
}
