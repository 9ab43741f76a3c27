using System.Text.RegularExpressions;
using ExactCheeger.Paper.Theorems;

namespace ExactCheeger.Tests.Project;

/// <summary>
/// Every <c>console</c> block of the manual is run, a page's blocks in one shell in a scratch folder. The other lines
/// must be the output, where a line <c>...</c> stands for any lines.
/// </summary>
public partial class ManualTests
{
    private const string Separator = "\u001e";

    public static TheoryData<string> Pages => [.. AllPages];

    public static TheoryData<string> SelfContainedPages =>
        [.. AllPages.Where(page => Sessions(page).Length > 0 && !Needs(page))];

    public static TheoryData<string> PagesNeedingPrograms => [.. AllPages.Where(Needs)];

    private static IEnumerable<string> AllPages =>
    [
        "README.md",
        "oracle/README.md",
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Order(),
    ];

    [TheoryNeeding(Outside.Linux, "bash")]
    [MemberData(nameof(SelfContainedPages))]
    public void ConsoleBlocks_Run_PrintWhatThePageShows(string page) => RunBlocks(page);

    [TheoryNeeding(Outside.Linux, "bash", "python:networkx", "geng", "parallel")]
    [MemberData(nameof(PagesNeedingPrograms))]
    public void ConsoleBlocks_RunWithOutsidePrograms_PrintWhatThePageShows(string page) => RunBlocks(page);

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_InThePage_LeadToAFileAndAHeading(string page)
    {
        var targets = Link().Matches(Text(page)).Select(link => link.Groups[1].Value);
        string[] broken = [.. targets.Where(target => !Resolves(page, target.Split('#')))];
        Assert.Empty(broken);
    }

    [Fact]
    public void Readme_TableOfDocs_ListsEveryPage()
    {
        string readme = Text("README.md");
        Assert.All(AllPages.Skip(1), page => Assert.Contains($"]({page})", readme, StringComparison.Ordinal));
    }

    [Fact]
    public void PaperMap_Files_Exist()
    {
        string[] names = [.. Text("docs/methods/paper.md").Split('`').Where((_, index) => index % 2 == 1)];
        string[] folders = ["src/ExactCheeger", "src/ExactCheeger/Paper/Theorems", "tests/ExactCheeger.Tests"];
        Assert.All(
            names.Where(name => name.EndsWith(".cs", StringComparison.Ordinal)),
            name => Assert.Contains(folders, folder => File.Exists(Repository.PathOf($"{folder}/{name}"))));
    }

    [Fact]
    public void CrosscheckPage_ListedChecks_AreThoseOfTheTool()
    {
        var listed = Text("docs/reference/crosscheck.md").Split('\n')
            .Where(line => line.StartsWith("- `", StringComparison.Ordinal))
            .SelectMany(line => line["- ".Length..line.IndexOf(':')].Split(", "))
            .Select(name => name.Trim('`'));
        Assert.Equal(CrossCheck.Checks.Select(check => check.Name).Order(), listed.Order());
    }

    // The code is compiled and run as part of the tests, or of the check on the packages.
    [Theory]
    [MemberData(nameof(Pages))]
    public void CSharpBlocks_InThePage_AreCodeThatIsRun(string page)
    {
        string examples = Text("tests/ExactCheeger.Tests/Api/ManualExamples.cs");
        string run = Unindented(examples + Text("docs/examples/consumer/Program.cs"));
        Assert.All(Blocks(page, "csharp"), block => Assert.Contains(Unindented(block), run, StringComparison.Ordinal));

        static string Unindented(string code) => string.Join('\n', code.Split('\n').Select(line => line.Trim()));
    }

    private static void RunBlocks(string page)
    {
        using var folder = new TempFolder();
        var sessions = Sessions(page);
        string script = "exec 2>&1\n" + string.Concat(
            sessions.Select(session => $"{session.Command}\nstatus=$?; printf '{Separator}'; (exit $status)\n"));
        string output = Tool.RunProgram("bash", ["-c", script], start =>
        {
            string python = Text(page).Contains("needs: python:networkx", StringComparison.Ordinal)
                ? Path.GetDirectoryName(Outside.PythonWith("networkx")) + ":"
                : "";
            start.WorkingDirectory = folder.Root;
            start.Environment["REPO"] = Repository.Root;
            start.Environment["PATH"] = $"{AppContext.BaseDirectory}:{python}{start.Environment["PATH"]}";
        }).Output;
        Assert.Equal(sessions.Length + 1, output.Split(Separator).Length);
        foreach (var ((command, shown), printed) in sessions.Zip(output.Split(Separator)))
        {
            string pattern = string.Concat(shown.Select(LinePattern));
            string actual = printed.TrimEnd() is [_, ..] text ? text + "\n" : "";
            Assert.True(Regex.IsMatch(actual, $@"\A{pattern}\z"), $"$ {command}\n{printed}");
        }

        static string LinePattern(string line) => line.Trim() == "..." ? @"(.*\n)*?" : Regex.Escape(line) + @"\n";
    }

    private static (string Command, string[] Shown)[] Sessions(string page) =>
    [
        .. Blocks(page, "console")
            .SelectMany(block => ("\n" + block).Split("\n$ ").Skip(1))
            .Select(session => session.TrimEnd().Split('\n'))
            .Select(lines => (lines[0], lines[1..])),
    ];

    private static IEnumerable<string> Blocks(string page, string language) =>
        Text(page).Split($"```{language}\n").Skip(1).Select(rest => rest.Split("\n```")[0]);

    private static bool Needs(string page) => Text(page).StartsWith("<!-- needs:", StringComparison.Ordinal);

    private static string Text(string page) => File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n");

    private static bool Resolves(string page, string[] target)
    {
        string file = target[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, target[0]);
        if (!Path.Exists(Repository.PathOf(file)))
            return false;
        if (target.Length == 1)
            return true;
        var headings = Text(file).Split('\n').Where(line => line.StartsWith('#'));
        return headings.Select(Anchor).Contains(target[1]);

        static string Anchor(string heading)
        {
            string title = heading.TrimStart('#', ' ').ToLowerInvariant();
            var kept = title.Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_');
            return string.Concat(kept).Replace(' ', '-');
        }
    }

    [GeneratedRegex(@"\]\((?!https?:)([^)\s]+)\)")]
    private static partial Regex Link();
}
