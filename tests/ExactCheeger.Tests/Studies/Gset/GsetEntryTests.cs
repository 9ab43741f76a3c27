using System.Globalization;
using ExactCheeger.Input;
using ExactCheeger.Studies.Gset;

namespace ExactCheeger.Tests.Studies.Gset;

public class GsetEntryTests
{
    internal const string TriangleText = "3 3\n1 2 1\n1 3 -1\n2 3 1\n";

    /// <summary>The fingerprint is what sha256sum prints for <see cref="TriangleText"/>.</summary>
    internal static GsetEntry Triangle { get; } = new("T", 3, 3, "97be7457342b95c9", 2);

    [Theory]
    [InlineData("T", TriangleText)]
    [InlineData("T.txt", "3 3 \r\n3 2 1\r\n1 2 1.0\r\n3 1 -1")]
    public void Load_AnotherSpellingOfTheGraph_IsAccepted(string name, string content)
    {
        using var folder = new TempFolder();
        folder.Write(name, content);
        Assert.Equal(TriangleText, GsetWriter.ToText(Triangle.Load(folder.Root)));
    }

    [Theory]
    [InlineData("3 3\n1 2 1\n1 3 1\n2 3 -1\n", "weights differ")]
    [InlineData("3 3\n1 2 2\n1 3 -2\n2 3 2\n", "weights differ")]
    [InlineData("4 3\n1 2 1\n1 3 -1\n2 3 1\n", "4 vertices and 3 edges in place of 3 and 3")]
    [InlineData("3 3\n1 2 1\n1 3 -1\n", "intact")]
    [InlineData("", "intact")]
    public void Load_DamagedFile_IsNamed(string content, string cause)
    {
        using var folder = new TempFolder();
        string path = folder.Write("T", content);
        string message = Assert.Throws<InputException>(() => Triangle.Load(folder.Root)).Message;
        Assert.StartsWith(path, message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Load_NoFile_SaysHowToGetOne()
    {
        using var folder = new TempFolder();
        var error = Assert.Throws<InputException>(() => Triangle.Load(folder.PathOf("absent")));
        Assert.Matches("gset fetch.*--dir", error.Message);
    }

    [FactNeeding(Outside.Data)]
    public void Catalog_AllGraphs_MatchThePublishedFilesAndCuts()
    {
        var published = File.ReadLines(Outside.DataFile("expected/gset-best-known.csv"))
            .Skip(1)
            .Select(line => line.Split(','));
        Assert.Equal(
            published.Select(row => (row[0], int.Parse(row[1], CultureInfo.InvariantCulture))),
            GsetCatalog.All.Select(entry => (entry.Name, entry.BestKnownCut)));
        Assert.All(GsetCatalog.All, entry => Assert.Equal(entry.Edges, entry.Load(Outside.DataFile("gset")).EdgeCount));
    }
}
