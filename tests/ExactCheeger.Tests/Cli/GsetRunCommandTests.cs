using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using ExactCheeger.Cli.Gset;
using ExactCheeger.Cli.Shell;
using ExactCheeger.Paper.Theorems;

namespace ExactCheeger.Tests.Cli;

public sealed class GsetRunCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Results => folder.PathOf("results");

    [FactNeeding(Outside.Data)]
    public void Run_G14WithBounds_GivesThePublishedFiguresInJsonAndHtml()
    {
        var result = Tool.Run(Arguments("G14", "--bounds", "--json", "--html", folder.PathOf("report.html")));
        var json = result.Json;
        Assert.Equal((0, "confirmed"), (result.Status, json.Text("verdict")));
        Assert.Equal(("2889", "2892"), (json.Text("rsc_hPlus_2tsc"), json.Text("rsc_hPlus_ip")));
        Assert.Equal(("2980", "3064"), (json.Text("paper.rsc_hHatPlus_ip"), json.Text("bestKnown")));

        // CSDP gives 3191.567 for the relaxation without cycles.
        string upper = json.Text("bounds.maxCut.upper")!;
        Assert.Equal(json.Text("search.cut"), json.Text("bounds.maxCut.lower"));
        Assert.InRange(int.Parse(upper, CultureInfo.InvariantCulture), 3064, 3190);
        var page = XDocument.Parse(File.ReadAllText(folder.PathOf("report.html")));
        var row = page.Descendants("tbody").First().Element("tr")!.Elements().ToArray();
        Assert.Equal(
            ["G14", "800", "4694", "2980", row[4].Value, json.Text("search.cut")!, "3064", upper],
            row[..^1].Select(cell => cell.Value));
        Assert.Equal(5, row[^1].Descendants().Count(element => element.Name.LocalName == "title"));
        Assert.DoesNotContain(
            page.Descendants().Attributes(),
            attribute => attribute.Name.LocalName is "src" or "href");
    }

    [FactNeeding(Outside.Data)]
    public void Run_KilledAndResumed_LosesAndRepeatsNothing()
    {
        string[] arguments = Arguments("G14,G15,G16,G17,G18,G19", "--json");
        var start = new ProcessStartInfo(Tool.Executable, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using (var process = Process.Start(start)!)
        {
            Assert.Contains("G14", process.StandardOutput.ReadLine());
            process.Kill();
            process.WaitForExit();
        }

        var saved = Directory.GetFiles(Results, "*.json").ToDictionary(path => path, File.GetLastWriteTimeUtc);
        var resumed = Tool.Run(arguments);
        Assert.NotEmpty(saved);
        Assert.All(saved, file => Assert.Equal(file.Value, File.GetLastWriteTimeUtc(file.Key)));
        Assert.Contains($"6 of 6 graphs confirmed; {saved.Count} used earlier results", resumed.Error);

        var afresh = Tool.Run([.. arguments, "--restart", "--threads", "1"]);
        Assert.Contains("0 used earlier results", afresh.Error);
        Assert.Equal(afresh.Output, resumed.Output);
    }

    [FactNeeding(Outside.Data)]
    public void Run_MissingAndDamagedGraphs_AreNamedAndTheOthersAnswered()
    {
        File.Copy(Outside.DataFile("gset/G14"), folder.PathOf("G14.txt"));
        File.Copy(Outside.DataFile("gset/G14"), folder.PathOf("G11"));
        var result = Tool.Run("gset", "run", "G11", "G12", "G14", "--dir", folder.Root, "--results", Results);
        Assert.Equal(2, result.Status);
        Assert.Matches(@"(?s)no file for G12.*not an intact copy of G11", result.Error);
        Assert.Matches(@"^graph .*\nG14 .* 0\.6161 .* confirmed\n$", result.Output);
    }

    [FactNeeding(Outside.Data)]
    public void Run_WitnessesTableAndCertificates_AreWrittenAndPassTheOtherCommands()
    {
        var published = File.ReadLines(Repository.PathOf("oracle/gset-witnesses.jsonl"));
        string[] kept = [.. published.Where(line => line.Contains("gset:G14", StringComparison.Ordinal))];
        string claims = folder.Write("claims.jsonl", string.Join('\n', kept));
        string page = folder.PathOf("table.md");
        string report = folder.PathOf("report.html");
        string proofs = folder.PathOf("proofs");
        var result = Tool.Run(
            Arguments("G48", "--witnesses", claims, "--table", page, "--certificates", proofs, "--html", report));
        Assert.Equal(0, result.Status);
        Assert.Equal(kept, File.ReadLines(claims).Take(4));
        Assert.Matches(@"^\| graph .*\n.*\n\| G14 .*\n\| G48 \| 1 \| 1 \| 1 \| 6000 \|\n$", File.ReadAllText(page));
        Assert.Equal(0, Tool.Run("verify", Path.Combine(proofs, "G48.json.gz")).Status);
        var check = Tool.RunProgram(
            Tool.Executable,
            ["check", "--claims", claims],
            start => start.Environment["EXACT_CHEEGER_GSET"] = Outside.DataFile("gset"));
        Assert.Equal((0, ""), (check.Status, check.Error));

        var cells = XDocument.Parse(File.ReadAllText(report)).Descendants("td");
        var closed = cells.Where(cell => (string?)cell.Attribute("class") == "closed");
        Assert.Equal(["= 6000", "= 1.0000", "= 1.0000"], closed.Select(cell => cell.Value));
    }

    [Fact]
    public void Run_DamagedWitnesses_StopsBeforeAnyWorkAndLeavesTheFile()
    {
        folder.Write("G1", "never read");
        string claims = folder.Write("claims.jsonl", "\n{");
        var result = Tool.Run("gset", "run", "G1", "--dir", folder.Root, "--results", Results, "--witnesses", claims);
        Assert.Equal((2, false), (result.Status, Directory.Exists(Results)));
        Assert.Contains("claims.jsonl:2: the line is not a whole JSON object", result.Error);
        Assert.Equal("\n{", File.ReadAllText(claims));
    }

    [Theory]
    [InlineData("--table a.md", "name that with --witnesses")]
    [InlineData("--witnesses a --table a", "--witnesses and --table both name 'a'")]
    [InlineData("--witnesses -", "--witnesses takes the name of a file")]
    public void Run_FilesThatCannotBeWritten_AreRefused(string options, string complaint)
    {
        var result = Tool.Run(["gset", "run", "--dir", folder.Root, .. options.Split(' ')]);
        Assert.Equal(2, result.Status);
        Assert.Contains(complaint, result.Error);
    }

    [Fact]
    public void Run_EmptyFolder_SaysHowToGetTheGraphs()
    {
        var result = Tool.Run("gset", "run", "--dir", folder.Root, "--results", Results);
        Assert.Equal((2, false), (result.Status, Directory.Exists(Results)));
        Assert.Contains("gset fetch", result.Error);
    }

    [Theory]
    [InlineData(Verdict.Refuted)]
    [InlineData(Verdict.Undecided)]
    public void Run_FastPathNotConfirmed_StopsBeforeAnyGraph(Verdict verdict)
    {
        folder.Write("G1", "never read");
        var command = new GsetRunCommand
        {
            Compare = (graph, _) =>
                [new CheckResult("ip-engines", graph.Weights.ArePositive ? Verdict.Confirmed : verdict, "planted")],
        };
        using var output = new MemoryStream();
        using var error = new StringWriter();
        using var terminal = new Terminal(Stream.Null, output, () => error, CancellationToken.None);

        var arguments = command.Parse(["G1", "--dir", folder.Root, "--results", Results]);
        Assert.Equal(verdict.ToStatus(), command.Run(arguments, terminal));
        Assert.Matches(
            @"(?s)ip-engines is \w+ on petersen with signs: planted.*printf '10 15\\n1 2 -1\\n", error.ToString());
        Assert.Equal((0, false), (output.Length, Directory.Exists(Results)));
    }

    public void Dispose() => folder.Dispose();

    private string[] Arguments(params string[] more) =>
        ["gset", "run", "--dir", Outside.DataFile("gset"), "--results", Results, .. more];
}
