using System.Globalization;

namespace ExactCheeger.Tests.Studies.Gset;

public class PaperTablesTests
{
    private static readonly Lazy<string[][]> OurRows = new(() => Rows(Tables("--format", "csv").Output));

    [TheoryNeeding(Outside.Data)]
    [InlineData("hPlus_2tsc", "G23")]
    [InlineData("hHatPlus_2tsc", "G23")]
    [InlineData("rsc_hPlus_2tsc", "G23")]
    [InlineData("hPlus_ip", "G15 G23")]
    [InlineData("rsc_hPlus_ip", "G15 G23")]
    public void Tables_DeterminedColumn_EqualsThePaperBut(string column, string exceptions)
    {
        string[] expected = exceptions.Split(' ');
        Assert.Equal(expected, Compare(column).Where(row => row.Ours != row.Paper).Select(row => row.Graph));
        Assert.Equal(expected, OurRows.Value.Where(row => row[^1].Split(' ').Contains(column)).Select(row => row[0]));
    }

    [FactNeeding(Outside.Data)]
    public void Tables_ModifiedThresholdRsc_IsBelowThePaperOnG23Alone() =>
        Assert.Equal(["G23"], Compare("rsc_hHatPlus_2tsc").Where(row => row.Ours < row.Paper).Select(row => row.Graph));

    [TheoryNeeding(Outside.Data)]
    [InlineData("hHatPlus_ip")]
    [InlineData("rsc_hHatPlus_ip")]
    public void Tables_ModifiedIp_IsAboveThePaperInTheMeanAndNeverFarBelow(string column)
    {
        var rows = Compare(column);
        Assert.True(rows.Sum(row => row.Ours - row.Paper) > 0);
        Assert.InRange(rows.Count(row => row.Ours >= row.Paper), 22, 27);
        Assert.All(rows, row => Assert.True(row.Ours >= 0.997m * row.Paper, row.Graph));
    }

    [FactNeeding(Outside.Data)]
    public void Tables_PublishedFigures_AreThePapers() =>
        Assert.Equal(PaperRows().Skip(1), OurRows.Value.Skip(1).Select(row => (string[])[row[0], .. row[9..17]]));

    [FactNeeding(Outside.Data)]
    public Task Tables_Text_IsTheSameOnOneThreadWithoutVectorInstructions()
    {
        string text = Tables().Output;
        var plain = Tool.RunProgram(
            Tool.Executable,
            ["gset", "tables", "--dir", Outside.DataFile("gset"), "--threads", "1"],
            start => start.Environment["DOTNET_EnableHWIntrinsic"] = "0");
        Assert.Equal(text, plain.Output);
        return Verify(text);
    }

    [FactNeeding(Outside.Data)]
    public Task Tables_OtherFormats_MarkTheDifferences()
    {
        string[] formats = ["markdown", "latex", "json"];
        return Verify(string.Concat(formats.Select(format => Tables("G14", "G15", "--format", format).Output)));
    }

    [Fact]
    public void Tables_EmptyFolder_SaysHowToGetTheGraphs()
    {
        using var folder = new TempFolder();
        var result = Tool.Run("gset", "tables", "--dir", folder.Root);
        Assert.Equal(2, result.Status);
        Assert.Contains("gset fetch", result.Error, StringComparison.Ordinal);
    }

    private static ToolResult Tables(params string[] args) =>
        Tool.Run(["gset", "tables", "--dir", Outside.DataFile("gset"), .. args]);

    private static string[][] Rows(string csv) =>
        [.. csv.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n').Select(line => line.Split(','))];

    private static string[][] PaperRows() => Rows(File.ReadAllText(Outside.DataFile("expected/paper-tables.csv")));

    private static (string Graph, decimal Ours, decimal Paper)[] Compare(string column)
    {
        var ours = OurRows.Value;
        var paper = PaperRows();
        Assert.Equal(paper.Select(row => row[0]), ours.Select(row => row[0]));
        return ours.Zip(paper, (our, their) => (Our: our, Their: their))
            .Skip(1)
            .Select(row => (row.Our[0], Figure(row.Our, ours[0]), Figure(row.Their, paper[0])))
            .ToArray();

        decimal Figure(string[] row, string[] header) =>
            decimal.Parse(row[Array.IndexOf(header, column)], CultureInfo.InvariantCulture);
    }
}
