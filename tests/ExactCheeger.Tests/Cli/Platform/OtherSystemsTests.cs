using ExactCheeger.Cli.Platform;
using ExactCheeger.Judging.Conformance;

namespace ExactCheeger.Tests.Cli.Platform;

/// <summary>What is decided differently on Windows and macOS, with the system's answers made up.</summary>
public class OtherSystemsTests
{
    [Theory]
    [InlineData("/data/Graph.txt", "/data/graph.txt", true, true)]
    [InlineData("/Data/graph.txt", "/data/graph.txt", true, true)]
    [InlineData("/data/Graph.txt", "/data/graph.txt", false, false)]
    [InlineData("/data/graph.txt", "/data/graph.out", true, false)]
    public void AreSame_NamesThatDifferInCase_DependsOnTheDisk(string first, string second, bool ignores, bool same) =>
        Assert.Equal(same, FileIdentity.AreSame(first, second, _ => ignores));

    [TheoryNeeding(Outside.Unix)]
    [InlineData("/data/Graph.txt", false)]
    [InlineData("/data/graph.txt", true)]
    [InlineData("/DATA/Graph.txt", true)]
    [InlineData("/data/other.txt", false)]
    public void IsMisspelt_OnADiskThatIgnoresCase_ComparesWithTheListing(string path, bool isMisspelt)
    {
        string[] disk = ["/", "/data", "/data/Graph.txt"];
        Assert.Equal(isMisspelt, FileIdentity.IsMisspelt(path, Exists, _ => disk));

        bool Exists(string name) => disk.Contains(name, StringComparer.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(false, null, true, true)]
    [InlineData(false, null, false, false)]
    [InlineData(true, null, true, false)]
    [InlineData(false, "dumb", true, false)]
    public void TakesEscapeCodes_OnWindows_OnlyOnceEnabled(bool isRedirected, string? term, bool enables, bool takes) =>
        Assert.Equal(takes, StandardHandles.TakesEscapeCodes(isRedirected, term, () => enables));

    [Theory]
    [InlineData("npx", @"C:\Program Files\node\npx.cmd")]
    [InlineData("npx.cmd", @"C:\Program Files\node\npx.cmd")]
    [InlineData("python3.12", @"C:\bin\python3.12.exe")]
    [InlineData("awk", @"C:\bin\awk.exe")]
    [InlineData("solver", @".\solver.exe")]
    [InlineData(@"build\solver", @"build\solver.bat")]
    [InlineData("script", null)]
    public void Find_OnWindows_FollowsPathAndPathExt(string name, string? found)
    {
        string[] files =
        [
            @"C:\Program Files\node\npx", @"C:\Program Files\node\npx.cmd", @"C:\bin\python3.12.exe", @"C:\bin\awk.cmd",
            @"C:\bin\awk.exe", @".\awk.exe", @".\solver.exe", @"build\solver.bat", @"C:\bin\script.js",
        ];
        const string Folders = @"C:\bin\;;""C:\Program Files\node""";
        Assert.Equal(found, new ProgramSearch(true, Folders, ".COM;.EXE;.BAT;.CMD;.JS", files.Contains).Find(name));
    }

    [Fact]
    public void BatchArguments_WordsThatCmdWouldExpand_AreQuoted()
    {
        string[] words = ["-v", "a&b", "", "say \"hi\"", "%X%", @"a b\", "end"];
        Assert.Equal(
            """"
            /d /e:on /v:off /s /c ""C:\a b\x.cmd" -v "a&b" "" "say ""hi""" "%%cd:~,%X%%cd:~,%" "a b\\" end"
            """",
            ProgramSearch.BatchArguments(@"C:\a b\x.cmd", words));
        Assert.Throws<InputException>(() => ProgramSearch.BatchArguments("x.cmd", ["a\nb"]));
    }

    [Theory]
    [InlineData(@"C:\graphs\g.txt", @"C:\graphs\g.txt")]
    [InlineData("{}", "\"{}\"")]
    [InlineData("full,positive", "\"full,positive\"")]
    [InlineData("-Dx.y=1", "\"-Dx.y=1\"")]
    [InlineData("it's mine", "\"it's mine\"")]
    [InlineData("{ print $2 } it's", "'{ print $2 } it''s'")]
    public void Quote_OnWindows_SuitsPowerShell(string word, string quoted) =>
        Assert.Equal(quoted, ShellWords.For(isWindows: true, msystem: null).Quote(word));

    [Fact]
    public void Print_EachShell_GetsItsOwnLineBreaks()
    {
        Assert.Equal("\"2 1`n1 2 1\"", ShellWords.For(isWindows: true, msystem: null).Print(["2 1", "1 2 1"]));
        Assert.Equal(@"printf '2 1\n1 2 1\n'", ShellWords.For(isWindows: true, "MINGW64").Print(["2 1", "1 2 1"]));
    }
}
